package dev.thinning.compression;

import dev.thinning.scoring.Score;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a trial found of some prototypes.
 *
 * @param heldOut the score on rows unlike any that were learned from
 * @param repeats the score of prototypes from all rows on {@link Repeats repeats}, if there are
 *     enough of those to matter
 * @param repeatedShare the share of new rows that are expected to be repeats
 * @param repeatsOften whether that is so many that the size must pass on them
 */
public record Verdict(
    Score heldOut, @Nullable Score repeats, double repeatedShare, boolean repeatsOften) {
  /** Returns the prototypes' accuracy on the held-out rows. */
  public double accuracy() {
    return heldOut.compressed().overall().value();
  }

  /** Returns the loss that is expected if new rows repeat old ones as often as those each other. */
  public double lossWithRepeats() {
    return lossOnUnseenRows() + (repeats == null ? 0 : repeats.loss().overall().value());
  }

  private double lossOnUnseenRows() {
    return (1 - repeatedShare) * heldOut.loss().overall().value();
  }

  /**
   * Returns whether the {@link Score#passes scores pass}, with repeats and without.
   *
   * @param slack what may be lost besides on the held-out rows, since they are only a sample
   */
  boolean passes(double maxLoss, double slack, double recallShare) {
    return heldOut.passes(maxLoss + slack, recallShare)
        && (repeats == null
            || !repeatsOften
            || repeats.passes(
                maxLoss + (1 - repeatedShare) * slack - lossOnUnseenRows(), recallShare));
  }

  /** Returns some loss of the scores, as it bears on the choice of a size. */
  double expected(ToDoubleFunction<Score> loss) {
    return repeats == null || !repeatsOften
        ? loss.applyAsDouble(heldOut)
        : (1 - repeatedShare) * loss.applyAsDouble(heldOut) + loss.applyAsDouble(repeats);
  }

  /** Returns how much more accurate these prototypes are than others that had the same trial. */
  public Score.Mean gainOver(Verdict other) {
    double gain =
        other.expected(score -> score.loss().overall().value())
            - expected(score -> score.loss().overall().value());
    double variance =
        IntStream.range(0, heldOut.resampledLosses().length)
            .mapToDouble(
                i ->
                    other.expected(score -> score.resampledLosses()[i])
                        - expected(score -> score.resampledLosses()[i]))
            .map(resampled -> Math.pow(resampled - gain, 2))
            .average()
            .orElseThrow();
    return new Score.Mean(gain, Math.sqrt(variance), heldOut.loss().overall().units());
  }

  /** Returns the classes that plainly keep less than a share of their recall. */
  public int[] weakenedClasses(double recallShare) {
    return IntStream.concat(
            Arrays.stream(heldOut.weakenedClasses(recallShare)),
            repeats == null
                ? IntStream.empty()
                : Arrays.stream(repeats.weakenedClasses(recallShare)))
        .distinct()
        .sorted()
        .toArray();
  }
}
