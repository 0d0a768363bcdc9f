package dev.thinning.selection.classic;

import dev.thinning.knn.LabelledRows;
import dev.thinning.selection.SizeLimits;
import dev.thinning.work.Shuffle;
import java.util.BitSet;

/** A random sample in which each class has its share, as nearly as the minimum for each allows. */
public final class StratifiedSample {
  private StratifiedSample() {}

  /** Draws {@code size} rows, which the limits must allow. */
  public static BitSet select(LabelledRows data, int size, SizeLimits limits, long seed) {
    long[] quotas = limits.apportion(size, limits.census()::count);
    BitSet kept = new BitSet();
    for (int row : Shuffle.of(data.all(), seed)) {
      kept.set(row, quotas[data.classOf(row)]-- > 0);
    }
    return kept;
  }
}
