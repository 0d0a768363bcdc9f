package dev.thinning;

import dev.thinning.work.Job;
import java.util.BitSet;

/** What every built-in thinner checks, before its run and after it. */
final class Runs {
  private Runs() {}

  static int requireK(int k) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    return k;
  }

  static Job start(ReferenceSet data, int k, RunOptions options) {
    data.requireUnweighted("A method that keeps rows");
    data.requireRows(k);
    Job job = options.start();
    job.unlimited().checkpoint();
    return job;
  }

  /** Adds the earliest other rows until there are the k that a classifier needs. */
  static void fillUp(BitSet rows, int k) {
    for (int count = rows.cardinality(); count < k; count++) {
      rows.set(rows.nextClearBit(0));
    }
  }
}
