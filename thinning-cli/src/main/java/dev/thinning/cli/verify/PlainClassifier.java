package dev.thinning.cli.verify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reference classifier by a scan of every row. Close distances are compared exactly. */
public final class PlainClassifier {
  private final double[][] rows;
  private final int[] labels;
  private final int k;
  private final int width;

  /** A power of two that keeps the squares of ordinary differences in range. */
  private final double unit;

  private final double[] scaledRows;

  /** Takes at least k rows. Labels are class numbers from 0. */
  public PlainClassifier(double[][] rows, int[] labels, int k) {
    this.rows = rows;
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
   * @param winner the most frequent of them, or the lowest of those
   * @param tied whether the k-th row is exactly as far as a row at another location
   */
  public record Answer(List<Integer> labels, int winner, boolean tied) {}

  int size() {
    return rows.length;
  }

  double[] row(int row) {
    return rows[row];
  }

  int label(int row) {
    return labels[row];
  }

  /** Classifies a query. Thread-safe. */
  public Answer classify(double[] query) {
    List<Neighbour> ranked = contenders(query);
    ranked.sort(
        (a, b) -> {
          int order = compareDistances(a, b);
          return order != 0 ? order : Integer.compare(a.row, b.row);
        });
    Neighbour last = ranked.get(k - 1);
    boolean tied =
        ranked.stream().anyMatch(n -> !coincide(n, last) && compareDistances(n, last) == 0);
    List<Integer> nearest = ranked.stream().limit(k).map(n -> labels[n.row]).toList();
    return new Answer(nearest, winner(nearest), tied);
  }

  /** Returns the nearest row that has another label, within rounding, or -1. */
  int nearestEnemy(double[] query, int label) {
    double[] scaled = scale(query);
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

  private static int winner(List<Integer> labels) {
    int[] sorted = labels.stream().mapToInt(label -> label).sorted().toArray();
    int winner = sorted[0];
    for (int i = 0, run = 0, longest = 0; i < sorted.length; i++) {
      run = i > 0 && sorted[i] == sorted[i - 1] ? run + 1 : 1;
      if (run > longest) {
        longest = run;
        winner = sorted[i];
      }
    }
    return winner;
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
        contenders.add(new Neighbour(row, distance, query));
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
    return Arrays.stream(query).map(x -> x * unit).toArray();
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
    return rough * (1 + (width + 4) * 1e-15) + 1e-290;
  }

  private int compareDistances(Neighbour a, Neighbour b) {
    if (a.rough > withDoubt(b.rough) || b.rough > withDoubt(a.rough)) {
      return Double.compare(a.rough, b.rough);
    }
    return coincide(a, b) ? 0 : a.exact().compareTo(b.exact());
  }

  private boolean coincide(Neighbour a, Neighbour b) {
    for (int i = 0; i < width; i++) {
      if (rows[a.row][i] != rows[b.row][i]) {
        return false;
      }
    }
    return true;
  }

  private final class Neighbour {
    final int row;
    final double rough;
    private final double[] query;
    private @Nullable BigDecimal exact;

    Neighbour(int row, double rough, double[] query) {
      this.row = row;
      this.rough = rough;
      this.query = query;
    }

    BigDecimal exact() {
      if (exact == null) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < width; i++) {
          sum = sum.add(new BigDecimal(rows[row][i]).subtract(new BigDecimal(query[i])).pow(2));
        }
        exact = sum;
      }
      return exact;
    }
  }
}
