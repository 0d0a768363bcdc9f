package dev.thinning.selection;

import java.util.Arrays;
import java.util.Locale;

/** Checks a size that a user asked for. */
public final class Sizes {
  private Sizes() {}

  /** Returns the fewest rows that give a classifier k, and each class its minimum. */
  public static long smallest(long[] classCounts, int minPerClass, int k) {
    return Math.max(k, minimums(classCounts, minPerClass));
  }

  private static long minimums(long[] classCounts, int minPerClass) {
    return Arrays.stream(classCounts).map(count -> Math.min(count, minPerClass)).sum();
  }

  /** Returns the size, or explains why no set of that size will do. */
  public static long require(long size, long[] classCounts, int minPerClass, int k) {
    long total = Arrays.stream(classCounts).sum();
    if (size >= smallest(classCounts, minPerClass, k) && size <= total) {
      return size;
    }
    long needed = minimums(classCounts, minPerClass);
    String obstacle = "a classifier with k=" + k + " needs " + k;
    if (size > total) {
      obstacle = "there are no more";
    } else if (needed >= k) {
      long classes = Arrays.stream(classCounts).filter(count -> count > 0).count();
      obstacle =
          String.format(
              Locale.ROOT,
              "%,d classes with a minimum of %,d each need %,d",
              classes,
              minPerClass,
              needed);
    }
    throw new IllegalArgumentException(
        String.format(Locale.ROOT, "Cannot keep %,d of %,d rows: %s", size, total, obstacle));
  }
}
