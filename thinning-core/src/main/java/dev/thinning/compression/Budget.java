package dev.thinning.compression;

import java.util.stream.IntStream;

/**
 * The bytes that a model's constants may take, and what prototypes of each {@link Shape} cost.
 * {@code model.Constants} lists the arrays that are counted here.
 *
 * @param overhead what the scaler, the fill values and the labels take
 * @param width the number of features
 */
public record Budget(long bytes, long overhead, int width, int classes) {
  /**
   * This much is left for a compiler's padding, and for the numbers in the formulas. A large budget
   * leaves up to twice as much, since a compiler that vectorises copies some constants.
   */
  public static final int RESERVE = 128;

  /** The novelty can have so many steps, each with one at 95%. It takes the first that is cheap. */
  private static final int[] NOVELTY_STEPS = {Evidence.STEPS, 100, 40, 20};

  /** The novelty is cheap if it takes at most this share. */
  private static final double CHEAP = 0.03;

  private static final int CALIBRATION = 4 * Float.BYTES;

  /** Returns what is left to a compiler. */
  public long reserve() {
    return RESERVE + Math.min(RESERVE, bytes / 64);
  }

  int noveltySteps() {
    return IntStream.of(NOVELTY_STEPS)
        .filter(steps -> steps * Float.BYTES <= CHEAP * bytes)
        .findFirst()
        .orElse(NOVELTY_STEPS[NOVELTY_STEPS.length - 1]);
  }

  /** Returns the bytes in a row of so many values. */
  public static long bytesOf(int values, int bits) {
    return ((long) values * bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  long bytesOfMap(Shape shape) {
    return width * bytesOf(shape.axes(), shape.mapBits())
        + (shape.mapBits() < Float.SIZE ? (long) shape.axes() * Float.BYTES : 0);
  }

  /** Returns how much of this budget so many prototypes take. */
  public long cost(Shape shape, long size) {
    int values = shape.axes() > 0 ? shape.axes() : width;
    return reserve()
        + overhead
        + CALIBRATION
        + (noveltySteps() + 1L) * Float.BYTES
        + (long) classes * (size > Short.MAX_VALUE ? Integer.BYTES : Short.BYTES)
        + bytesOfMap(shape)
        + (shape.rowBits() < Float.SIZE ? 2L * values * Float.BYTES : 0)
        + size * bytesOf(values, shape.rowBits());
  }

  /** Returns the most prototypes that fit, which may be below 1. */
  public long mostRows(Shape shape) {
    long each = cost(shape, 1) - cost(shape, 0);
    long most = Math.floorDiv(bytes - cost(shape, 0), each);
    return most <= Short.MAX_VALUE
        ? most
        : Math.max(Short.MAX_VALUE, most - (cost(shape, most) - bytes + each - 1) / each);
  }

  /**
   * Returns the least budget from this one on that holds so many prototypes. A larger one sets more
   * aside.
   */
  long leastFor(Shape shape, long size) {
    long least = 0;
    for (long needed = bytes; needed > least; ) {
      least = needed;
      needed = new Budget(least, overhead, width, classes).cost(shape, size);
    }
    return least;
  }
}
