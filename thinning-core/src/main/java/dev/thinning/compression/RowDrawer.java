package dev.thinning.compression;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws a class by its weight, and then one of its rows by theirs. */
final class RowDrawer {
  private final int[][] rowsByClass;
  private final SplittableRandom random;

  /** The total weight of the classes up to and with each. */
  private final double[] classTotals;

  /** The same for the rows of each class, unless they count alike. */
  private final double[] @Nullable [] rowTotals;

  RowDrawer(Examples rows, double[] classWeights, long seed) {
    rowsByClass = rows.rowsByClass(classWeights.length);
    random = new SplittableRandom(seed);
    classTotals =
        runningTotals(
            IntStream.range(0, classWeights.length)
                .mapToDouble(label -> rowsByClass[label].length > 0 ? classWeights[label] : 0));
    rowTotals = new double[classWeights.length][];
    for (int label = 0; label < classWeights.length && rows.weights() != null; label++) {
      rowTotals[label] = runningTotals(Arrays.stream(rowsByClass[label]).mapToDouble(rows::weight));
    }
  }

  private static double[] runningTotals(DoubleStream weights) {
    double[] totals = weights.toArray();
    for (int i = 1; i < totals.length; i++) {
      totals[i] += totals[i - 1];
    }
    return totals;
  }

  int[] draw(int count) {
    int[] batch = new int[count];
    for (int i = 0; i < count; i++) {
      int label = drawFrom(classTotals);
      int[] rows = rowsByClass[label];
      double[] totals = rowTotals[label];
      batch[i] = rows[totals == null ? random.nextInt(rows.length) : drawFrom(totals)];
    }
    return batch;
  }

  /** Returns the first place whose total exceeds a random value, which is never one of weight 0. */
  private int drawFrom(double[] totals) {
    double value = random.nextDouble(totals[totals.length - 1]);
    int low = 0;
    int high = totals.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (totals[middle] > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
