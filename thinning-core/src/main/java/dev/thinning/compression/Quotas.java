package dev.thinning.compression;

import dev.thinning.input.Words;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How many prototypes each class has after an {@link Update}. */
final class Quotas {
  /** The old prototypes all stay if new classes still get this share of the old rate. */
  private static final double FAIR = 0.75;

  private final long[] had;

  /** A class can gain a prototype for each of its new rows. */
  private final long[] most;

  private final Census census;
  private final Learner learner;

  /** The old prototypes for each unit of a class's {@link Learner#claim}. */
  private final double rate;

  /** Takes each class's old prototypes, and its new rows. */
  Quotas(int[][] prototypes, int[][] rows, Census census, Learner learner) {
    this.census = census;
    this.learner = learner;
    had = Stream.of(prototypes).mapToLong(some -> some.length).toArray();
    most =
        IntStream.range(0, had.length)
            .mapToLong(label -> had[label] + rows[label].length)
            .toArray();
    int[] open =
        IntStream.range(0, had.length)
            .filter(label -> had[label] > 0 && !learner.pinned().get(label))
            .toArray();
    rate =
        open.length == 0
            ? 0
            : IntStream.of(open).mapToLong(label -> had[label]).sum()
                / IntStream.of(open).mapToDouble(learner::claim).sum();
  }

  /**
   * Returns the quotas for a total size, or else those that give new classes the old rate.
   *
   * @param gains the share by which each old class grows, if there is no size
   * @throws IllegalArgumentException if the classes cannot have that size
   */
  long[] of(OptionalInt size, Supplier<double[]> gains) {
    if (size.isEmpty()) {
      return atOldRate(gains.get());
    }
    long[] whole =
        IntStream.range(0, had.length)
            .mapToLong(label -> learner.pinned().get(label) ? had[label] : 0)
            .toArray();
    SizeLimits limits = limits(census, most, whole);
    if (size.getAsInt() < limits.smallest() || size.getAsInt() > limits.largest()) {
      throw new IllegalArgumentException(
          Words.format(
              "The updated model can have from %,d to %,d prototypes, not %,d: each class needs one, and can gain one for each of its new rows",
              limits.smallest(), limits.largest(), size.getAsInt()));
    }
    long[] floors =
        IntStream.range(0, had.length)
            .mapToLong(
                label ->
                    had[label] > 0
                        ? had[label]
                        : Math.min(
                            most[label],
                            Math.max(1, Math.round(FAIR * rate * learner.claim(label)))))
            .toArray();

    if (Arrays.stream(floors).sum() <= size.getAsInt()) {
      return limits.apportion(size.getAsInt(), learner::claim, floors);
    }
    long[] shrinking =
        IntStream.range(0, had.length)
            .mapToLong(label -> had[label] > 0 ? had[label] : most[label])
            .toArray();
    return limits(census, shrinking, whole).apportion(size.getAsInt(), learner::claim);
  }

  /**
   * Returns limits for a census's classes that its rows need not back: the most for each, and any
   * fixed sizes.
   */
  static SizeLimits limits(Census census, long[] most, long[] fixed) {
    return new SizeLimits(new Census(census.names(), most), 1, 1, 1).withClassSizes(fixed);
  }

  /** Rounds the running total, so that many small classes get their share together. */
  private long[] atOldRate(double[] gains) {
    long[] quotas = had.clone();
    double owed = 0;
    for (int label = 0; label < quotas.length; label++) {
      if (had[label] == 0 && most[label] > 0) {
        owed += rate * learner.claim(label);
        quotas[label] = Math.max(1, Math.min(most[label], Math.round(owed)));
        owed = Math.max(-0.5, Math.min(0.5, owed - quotas[label]));
      } else if (gains[label] > 0) {
        quotas[label] =
            Math.min(
                most[label], had[label] + (long) Math.ceil(had[label] * Math.min(1, gains[label])));
      }
    }
    return quotas;
  }
}
