package dev.thinning.cli.verify.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The reference classifier by a scan of every row. Close distances are compared exactly. */
public final class PlainClassifier {
  private final double[][] rows;
  private final int[] labels;
  private final int k;
  private final int width;
  private final Ruler ruler;
  private final boolean weighted;

  /** A power of two that keeps the squares of ordinary differences in range. */
  private final double unit;

  private final double[] scaledRows;

  /**
   * Takes at least k rows. Labels are class numbers from 0.
   *
   * @param weighted whether a vote counts by one over its distance
   */
  public PlainClassifier(double[][] given, int[] labels, int k, Ruler ruler, boolean weighted) {
    rows = Arrays.stream(given).map(ruler::toPoint).toArray(double[][]::new);
    this.ruler = ruler;
    this.weighted = weighted;
    this.labels = labels;
    this.k = k;
    width = rows[0].length;
    double largest =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1);
    unit = largest == 0 ? 1 : Math.scalb(1.0, -Math.max(-1000, Math.getExponent(largest)));
    scaledRows = Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(x -> x * unit).toArray();
  }

  /**
   * What a classifier says of one query.
   *
   * @param labels the labels of the k nearest rows, nearest first
   * @param shares each of those labels' share of the vote
   * @param tied whether the k-th row is as far as a row at another location
   */
  public record Answer(List<Integer> labels, SortedMap<Integer, Double> shares, boolean tied) {
    /** Returns the label with the greatest share, or the lowest of those. */
    public int winner() {
      return Collections.max(shares.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
  }

  Ruler ruler() {
    return ruler;
  }

  int size() {
    return rows.length;
  }

  double[] row(int row) {
    return rows[row];
  }

  int label(int row) {
    return labels[row];
  }

  /** Classifies the ruler's point for a query. Thread-safe. */
  public Answer classify(double[] point) {
    double[] query = ruler.settle(point);
    List<Neighbour> contenders = contenders(query);
    List<Neighbour> nearest = rowsOutToKth(contenders, query).subList(0, k);
    Neighbour last = nearest.get(k - 1);
    boolean tied = false;
    for (Neighbour next : contenders) {
      tied = tied || ties(next, last, query);
    }
    Integer[] voted = new Integer[k];
    Arrays.setAll(voted, rank -> labels[nearest.get(rank).row]);
    return new Answer(List.of(voted), shares(nearest, query), tied);
  }

  /** Returns the nearest row that has another label, within rounding, or -1. */
  int nearestEnemy(double[] query, int label) {
    double[] scaled = scale(ruler.settle(query));
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < rows.length; row++) {
      double distance = labels[row] == label ? least : roughDistance(row, scaled);
      if (distance < least) {
        least = distance;
        nearest = row;
      }
    }
    return nearest;
  }

  private SortedMap<Integer, Double> shares(List<Neighbour> voters, double[] query) {
    double[] weights = new double[k];
    boolean touching = false;
    for (int i = 0; i < k; i++) {
      Neighbour voter = voters.get(i);
      weights[i] = weighted ? 1 / ruler.distance(rows[voter.row], query, voter.rough) : 1;
      touching |= Double.isInfinite(weights[i]);
    }
    SortedMap<Integer, Double> shares = new TreeMap<>();
    double total = 0;
    for (int i = 0; i < k; i++) {
      // A distance that overflows must still count for something.
      double weight =
          touching
              ? (Double.isInfinite(weights[i]) ? 1 : 0)
              : Math.max(weights[i], Double.MIN_NORMAL);
      shares.merge(labels[voters.get(i).row], weight, Double::sum);
      total += weight;
    }
    double sum = total;
    shares.replaceAll((label, weight) -> weight / sum);
    return shares;
  }

  /** Returns the k nearest rows and those tied with the last of them, by distance and number. */
  private List<Neighbour> rowsOutToKth(List<Neighbour> contenders, double[] query) {
    List<Neighbour> ranked = new ArrayList<>();
    for (Neighbour next : contenders) {
      int place = ranked.size();
      int order = place < k ? -1 : compare(next, ranked.get(k - 1), query);
      if (order == 0) {
        ranked.add(next);
      } else if (order < 0) {
        place = Math.min(place, k - 1);
        while (place > 0 && compare(next, ranked.get(place - 1), query) < 0) {
          place--;
        }
        ranked.add(place, next);
        if (ranked.size() > k && compare(ranked.get(k - 1), ranked.get(k), query) < 0) {
          ranked.subList(k, ranked.size()).clear();
        }
      }
    }
    return ranked;
  }

  /** Returns every row that may be among the k nearest, or tied with the last of them. */
  private List<Neighbour> contenders(double[] query) {
    double[] scaled = scale(query);
    double[] least = new double[k];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    double limit = Double.POSITIVE_INFINITY;
    List<Neighbour> contenders = new ArrayList<>();
    for (int row = 0; row < rows.length; row++) {
      double distance = roughDistance(row, scaled);
      if (distance <= limit) {
        contenders.add(new Neighbour(row, distance));
        int at = k - 1;
        if (distance < least[at]) {
          for (; at > 0 && least[at - 1] > distance; at--) {
            least[at] = least[at - 1];
          }
          least[at] = distance;
          limit = withDoubt(least[k - 1]);
        }
      }
    }
    contenders.removeIf(n -> n.rough > withDoubt(least[k - 1]));
    return contenders;
  }

  private double[] scale(double[] query) {
    double[] scaled = new double[width];
    for (int i = 0; i < width; i++) {
      scaled[i] = query[i] * unit;
    }
    return scaled;
  }

  private double roughDistance(int row, double[] scaled) {
    double sum = 0;
    for (int i = 0, at = row * width; i < width; i++) {
      double difference = scaledRows[at + i] - scaled[i];
      sum += difference * difference;
    }
    return sum;
  }

  /** Anything computed to be further than this is truly further than the given distance. */
  private double withDoubt(double rough) {
    return ruler.withTies(rough + Distances.doubt(rough, width));
  }

  private int compare(Neighbour a, Neighbour b, double[] query) {
    if (a.rough > withDoubt(b.rough) || b.rough > withDoubt(a.rough)) {
      return Double.compare(a.rough, b.rough);
    }
    return ruler.compare(rows[a.row], rows[b.row], query);
  }

  private boolean ties(Neighbour other, Neighbour last, double[] query) {
    return !coincide(other, last)
        && withDoubt(other.rough) >= last.rough
        && ruler.ties(rows[other.row], rows[last.row], query);
  }

  private boolean coincide(Neighbour a, Neighbour b) {
    for (int i = 0; i < width; i++) {
      if (rows[a.row][i] != rows[b.row][i]) {
        return false;
      }
    }
    return true;
  }

  private record Neighbour(int row, double rough) {}
}
