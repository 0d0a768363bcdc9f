package dev.thinning.selection.approx;

import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.work.Shuffle;
import java.util.Arrays;

/**
 * Sets random training rows aside as queries: a fifth of them, or up to half if the tolerance needs
 * more, or fewer if that is already plenty.
 */
public final class HoldOut {
  /** With this many changes expected, the bound lies within a tenth of the true share. */
  private static final double PLENTY_OF_CHANGES = 400;

  private final LabelledRows data;
  private final int[] shuffled;
  private final int held;

  /** Leaves at least k rows. */
  public HoldOut(LabelledRows data, int k, double tolerance, long seed) {
    this.data = data;
    shuffled = Shuffle.of(data.all(), ~seed);
    held = (int) count(data.size(), k, tolerance);
  }

  /** Returns how many of so many rows are held out. */
  public static long count(long rows, int k, double tolerance) {
    long ample = Math.min(rows / 5, (long) (PLENTY_OF_CHANGES / tolerance));
    long wanted = Math.max(ample, BinomialBound.fewestQueries(tolerance));
    return Math.min(wanted, Math.min(rows / 2, rows - k));
  }

  /** Returns the held-out rows' locations. */
  public double[][] queries() {
    double[][] queries = new double[held][data.space().dimension()];
    for (int i = 0; i < held; i++) {
      data.space().copy(shuffled[i], queries[i]);
    }
    return queries;
  }

  /** Returns the other rows, ascending. */
  public int[] rest() {
    return Arrays.stream(shuffled, held, shuffled.length).sorted().toArray();
  }
}
