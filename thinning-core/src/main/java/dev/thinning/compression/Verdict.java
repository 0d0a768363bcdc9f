package dev.thinning.compression;

import dev.thinning.scoring.Score;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a trial found of some prototypes.
 *
 * @param heldOut the score on rows unlike any that were learned from
 * @param repeats the final prototypes' score on {@link Repeats repeats}, once they are learned, if
 *     there are enough of those to matter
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

  /** Returns whether the {@link Score#passes scores pass}, with repeats and without. */
  public boolean passes(double maxLoss, double recallShare) {
    return heldOut.passes(maxLoss, recallShare)
        && (repeats == null
            || !repeatsOften
            || repeats.passes(maxLoss - lossOnUnseenRows(), recallShare));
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
