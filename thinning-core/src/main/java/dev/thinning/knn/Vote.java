package dev.thinning.knn;

import com.carrotsearch.hppc.IntDoubleHashMap;
import dev.thinning.numeric.Index;
import java.util.Arrays;

/**
 * The reference classifier's vote: the class with most votes wins, and a tie goes to the lowest.
 */
public final class Vote {
  /** Up to this many voters, counting in place is faster than sorting. */
  static final int FEW = 12;

  private final IntDoubleHashMap totals = new IntDoubleHashMap();
  private int winner = Index.NONE;
  private double most = -1;
  private boolean touching;

  /** Forgets every voter. */
  void clear() {
    totals.clear();
    winner = Index.NONE;
    most = -1;
    touching = false;
  }

  /** Counts a voter by one over its distance. If that is infinite for some, only those count. */
  void add(int label, double distance) {
    double weight = 1 / distance;
    boolean touches = Double.isInfinite(weight);
    if (touches && !touching) {
      clear();
      touching = true;
    }
    double total = totals.addTo(label, touches ? 1 : touching ? 0 : weight);
    if (total > most || (total == most && label < winner)) {
      winner = label;
      most = total;
    }
  }

  /** Returns the winner so far, or NONE. */
  int winner() {
    return winner;
  }

  /** Returns the winner among the first k rows found, or NONE if there is no row. */
  public static int winner(KnnQuery found, int k, int[] classes) {
    return winner(found.rows(), 0, Math.min(k, found.size()), classes);
  }

  /** Returns the winner among k rows of a table, up to the first NONE; or NONE if that is first. */
  public static int winner(int[] rows, int offset, int k, int[] classes) {
    int end = offset;
    while (end < offset + k && rows[end] != Index.NONE) {
      end++;
    }
    return end - offset <= FEW
        ? byCounting(rows, offset, end, classes)
        : bySorting(rows, offset, end, classes);
  }

  /**
   * Returns the winner among voters of these classes, each {@link #add counted} by its distance.
   */
  public static int weighted(int[] labels, double[] distances) {
    Vote vote = new Vote();
    for (int i = 0; i < labels.length; i++) {
      vote.add(labels[i], distances[i]);
    }
    return vote.winner();
  }

  /** Returns how much each voter counts in a {@link #weighted} vote. */
  public static double[] weights(double[] distances) {
    double[] weights = Arrays.stream(distances).map(distance -> 1 / distance).toArray();
    boolean touching = Arrays.stream(weights).anyMatch(Double::isInfinite);
    return touching
        ? Arrays.stream(weights).map(weight -> Double.isInfinite(weight) ? 1 : 0).toArray()
        : weights;
  }

  private static int byCounting(int[] rows, int from, int to, int[] classes) {
    int winner = Index.NONE;
    int most = 0;
    for (int i = from; i < to && to - i >= most; i++) {
      int label = classes[rows[i]];
      int votes = 0;
      for (int j = i; j < to; j++) {
        votes += classes[rows[j]] == label ? 1 : 0;
      }
      if (votes > most || (votes == most && label < winner)) {
        winner = label;
        most = votes;
      }
    }
    return winner;
  }

  private static int bySorting(int[] rows, int from, int to, int[] classes) {
    int[] labels = new int[to - from];
    Arrays.setAll(labels, i -> classes[rows[from + i]]);
    Arrays.sort(labels);
    int winner = labels[0];
    int most = 1;
    for (int i = 1; i < labels.length; i++) {
      if (labels[i] == labels[i - most]) {
        winner = labels[i];
        most++;
      }
    }
    return winner;
  }
}
