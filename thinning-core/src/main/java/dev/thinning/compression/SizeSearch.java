package dev.thinning.compression;

import java.util.function.IntPredicate;

/**
 * Finds about the least size that passes a test. It climbs from below, where trials are cheap, and
 * then bisects. Scores are noisy, so it stops well short of the single row.
 */
public final class SizeSearch {
  private static final int CLIMB = 4;
  private static final double CLOSE_ENOUGH = 1.25;

  private SizeSearch() {}

  /**
   * Tests sizes in a range, and leaves it to the test to remember them. The last size that passed
   * is the least.
   *
   * @param fixed how many rows of any size belong to whole classes, fewer than the lowest
   */
  public static void run(int fixed, int lowest, int highest, IntPredicate passes) {
    int failed = 0;
    int passed = lowest - fixed;
    while (!passes.test(fixed + passed)) {
      if (fixed + passed == highest) {
        return;
      }
      failed = passed;
      passed = (int) Math.min(highest - fixed, (long) CLIMB * failed);
    }
    while (failed > 0 && passed > Math.max(failed + 1, CLOSE_ENOUGH * failed)) {
      int middle = Math.max(failed + 1, (int) Math.sqrt((double) failed * passed));
      if (passes.test(fixed + middle)) {
        passed = middle;
      } else {
        failed = middle;
      }
    }
  }
}
