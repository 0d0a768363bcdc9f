package dev.thinning.work;

import java.util.SplittableRandom;

/** Random orders that depend on a seed alone. */
public final class Shuffle {
  private Shuffle() {}

  /** Returns a shuffled copy. */
  public static int[] of(int[] values, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] shuffled = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int place = random.nextInt(i + 1);
      shuffled[i] = shuffled[place];
      shuffled[place] = values[i];
    }
    return shuffled;
  }
}
