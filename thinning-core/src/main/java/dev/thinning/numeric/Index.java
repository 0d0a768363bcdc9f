package dev.thinning.numeric;

import java.util.stream.IntStream;

/** Rows, sites, nodes, slots, facets and classes are all numbered from 0. */
public final class Index {
  /** Stands for none of them. */
  public static final int NONE = -1;

  private Index() {}

  /** Returns so many numbers below a size, evenly spaced from 0. */
  public static IntStream spaced(int size, int count) {
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
  }
}
