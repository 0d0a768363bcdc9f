package dev.thinning.selection.tolerance;

import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The exact one-sided test, at 95% confidence, that a share of changes is within a tolerance. */
public final class BinomialBound {
  private static final double RISK = 0.05;

  private BinomialBound() {}

  /** Returns the most changes that pass among so many queries, or -1 if even none would not. */
  public static int mostChanges(int queries, double tolerance) {
    return mostChanges(queries, tolerance, 1);
  }

  /** Does the same for one of so many tests, which share the risk between them. */
  static int mostChanges(int queries, double tolerance, int tests) {
    int passes = -1;
    int fails = queries;
    while (fails - passes > 1) {
      int changes = (passes + fails) >>> 1;
      // The chance of no more than that many, if the true share were just beyond the tolerance.
      if (RegularizedBeta.complement(tolerance, changes + 1, queries - changes) <= RISK / tests) {
        passes = changes;
      } else {
        fails = changes;
      }
    }
    return passes;
  }

  /** Returns the number of queries among which no change at all just passes. */
  public static long fewestQueries(double tolerance) {
    return tolerance == 0
        ? Long.MAX_VALUE
        : (long) Math.ceil(Math.log(RISK) / Math.log1p(-tolerance));
  }

  /** Returns the true share at which so many changes are exceeded with some chance. */
  static double shareFailing(int queries, int changes, double chance) {
    double low = 0;
    double high = 1;
    for (int bit = 0; bit < Float.SIZE && changes < queries; bit++) {
      double share = (low + high) / 2;
      boolean seldom = RegularizedBeta.value(share, changes + 1, queries - changes) < chance;
      low = seldom ? share : low;
      high = seldom ? high : share;
    }
    return high;
  }
}
