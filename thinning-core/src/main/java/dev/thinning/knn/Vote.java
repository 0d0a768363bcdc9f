package dev.thinning.knn;

import com.carrotsearch.hppc.IntDoubleHashMap;
import dev.thinning.numeric.Index;
import java.util.Arrays;

/**
 * The reference classifier's vote: the class with most votes wins, and a tie goes to the lowest.
 */
public final class Vote {
  /** Up to this many voters, counting in place is faster than sorting. */
  private static final int FEW = 12;

  private Vote() {}

  /** Returns the winner among the first k rows found, or NONE if there is no row. */
  public static int winner(KnnQuery found, int k, int[] classes) {
    int[] rows = found.first(k);
    return winner(rows, 0, rows.length, classes);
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
   * Returns the winner among voters of these classes, or NONE if there is none. Each counts by one
   * over its distance, and if that is infinite for some, only those count.
   */
  public static int weighted(int[] labels, double[] distances) {
    double[] weights = weights(distances);
    IntDoubleHashMap totals = new IntDoubleHashMap();
    int winner = Index.NONE;
    double most = -1;
    for (int i = 0; i < labels.length; i++) {
      double total = totals.addTo(labels[i], weights[i]);
      if (total > most || (total == most && labels[i] < winner)) {
        winner = labels[i];
        most = total;
      }
    }
    return winner;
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
