package dev.thinning.selection.classic;

import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.work.Shuffle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A random sample in which each class has its share, as nearly as the minimum for each allows. */
public final class StratifiedSample {
  private StratifiedSample() {}

  /** Draws {@code size} rows, which must be enough for every class's minimum. */
  public static BitSet select(LabelledRows data, int size, int minPerClass, long seed) {
    int[] quotas = apportion(data.countByClass(data.all()), size, minPerClass);
    BitSet kept = new BitSet();
    for (int row : Shuffle.of(data.all(), seed)) {
      kept.set(row, quotas[data.classOf(row)]-- > 0);
    }
    return kept;
  }

  /** Gives each place beyond the minimums to the class that is furthest below its share. */
  private static int[] apportion(int[] counts, int size, int minPerClass) {
    long total = Arrays.stream(counts).sum();
    int[] quotas = Arrays.stream(counts).map(count -> Math.min(count, minPerClass)).toArray();
    PriorityQueue<Integer> neediest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(c -> quotas[c] * total - (long) counts[c] * size)
                .thenComparingInt(c -> c));
    IntStream.range(0, counts.length).forEach(neediest::add);
    for (int given = Arrays.stream(quotas).sum(); given < size; given++) {
      int label = neediest.remove();
      quotas[label]++;
      neediest.add(label);
    }
    return quotas;
  }
}
