package dev.thinning.compression;

import dev.thinning.scoring.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The verdicts on a ladder of sizes, and the choice among them.
 *
 * <p>One size's score is noisy, and the first that passes has often been lucky. So each is judged
 * by a smooth curve through all the scores, and the ladder goes on well beyond the choice. Where
 * that curve is flat, a few rows would still tip the choice a long way. So it is made for many
 * resamples of the held-out rows, and the mean rung wins.
 */
public final class SizeCurve {
  /** Each rung has this many times as many prototypes that are free to move. */
  private static final double STEP = Math.sqrt(2);

  /** The width of the smoothing, in rungs. */
  private static final double BANDWIDTH = 1.5;

  /** The ladder goes on for so many rungs beyond the choice. */
  private static final int LOOK_AHEAD = 3;

  /** And for so many if some k-NN is still better, which shows that there is more to gain. */
  private static final int LOOK_FURTHER = 6;

  /** Sizes up to this many free prototypes cost so little that they are always tried. */
  private static final int CHEAP = 20;

  /**
   * What a size must achieve.
   *
   * @param nearBest whether the loss is against the best size too, and not just the full classifier
   * @param recallShare the share of its recall that each class must keep
   */
  public record Aim(boolean nearBest, double loss, double recallShare) {
    /**
     * Returns whether a verdict matches the full classifier. Near the best, a size fails only by
     * more than chance, since giving up would help nobody where no other size is better.
     */
    public boolean isMatchedBy(Verdict verdict) {
      return verdict.passes(
          loss, nearBest ? verdict.heldOut().loss().overall().chance() : 0, recallShare);
    }
  }

  private final Aim aim;
  private final int fixed;
  private final int lowest;
  private final int highest;
  private final double bestKnn;
  private final List<Verdict> rungs = new ArrayList<>();

  /** The rungs below this one are out, since finished prototypes of at least their size failed. */
  private int firstOpen;

  /**
   * Takes the range of sizes, and the accuracy of the best k-NN.
   *
   * @param fixed how many rows of any size belong to whole classes, fewer than the lowest
   */
  public SizeCurve(Aim aim, int fixed, int lowest, int highest, double bestKnn) {
    this.aim = aim;
    this.fixed = fixed;
    this.lowest = lowest;
    this.highest = highest;
    this.bestKnn = bestKnn;
  }

  /** Returns the next size to try, unless the choice is plain or the ladder has ended. */
  public OptionalInt next() {
    if (rungs.isEmpty()) {
      return OptionalInt.of(lowest);
    }
    int last = size(rungs.size() - 1);
    boolean promising =
        (aim.nearBest ? bestKnn : full())
            > Arrays.stream(smoothed()).max().orElseThrow() + aim.loss;
    int beyond = rungs.size() - 1 - chosenRung().orElse(rungs.size());
    if (last == highest
        || (beyond >= (promising ? LOOK_FURTHER : LOOK_AHEAD) && last - fixed >= CHEAP)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        (int) Math.min(highest, Math.max(last + 1, fixed + Math.round(STEP * (last - fixed)))));
  }

  /** Takes the verdict on the next size. */
  public void add(Verdict verdict) {
    rungs.add(verdict);
  }

  /** Returns the least size that achieves the aim, as far as the ladder has gone. */
  public OptionalInt choice() {
    return chosenRung().stream().map(this::size).findFirst();
  }

  /** Rules out the choice and all below it. */
  public void reject() {
    firstOpen = chosenRung().orElseThrow() + 1;
  }

  private double full() {
    return rungs.get(0).heldOut().full().overall().value();
  }

  private int size(int rung) {
    return rungs.get(rung).heldOut().size();
  }

  private OptionalInt chosenRung() {
    double[] curve = smoothed();
    int[] matching =
        IntStream.range(firstOpen, rungs.size())
            .filter(rung -> aim.isMatchedBy(rungs.get(rung)))
            .filter(rung -> aim.nearBest || curve[rung] >= full() - aim.loss)
            .toArray();
    if (matching.length == 0) {
      return OptionalInt.empty();
    }
    double usual =
        IntStream.range(0, rungs.get(0).heldOut().resampledLosses().length)
            .map(i -> firstOnTarget(matching, smoothed(score -> score.resampledLosses()[i])))
            .average()
            .orElseThrow();
    return Arrays.stream(matching).filter(rung -> rung >= Math.round(usual)).findFirst();
  }

  private int firstOnTarget(int[] matching, double[] accuracy) {
    double full = full();
    double best = Arrays.stream(matching).mapToDouble(rung -> accuracy[rung]).max().orElseThrow();
    // If the full classifier is barely in reach, the very top of a flat curve would be a lottery.
    double target =
        aim.nearBest
            ? Math.min(Math.max(best, full) - aim.loss, best - aim.loss / 2)
            : Math.min(best, full - aim.loss);
    return Arrays.stream(matching)
        .filter(rung -> accuracy[rung] >= target)
        .findFirst()
        .orElseThrow();
  }

  private double[] smoothed() {
    return smoothed(score -> score.loss().overall().value());
  }

  /** Fits a line to the logarithm of the error around each rung (Cleveland, 1979). */
  private double[] smoothed(ToDoubleFunction<Score> loss) {
    double floor = 1.0 / rungs.get(0).heldOut().rows() + aim.loss;
    double[] errors =
        rungs.stream()
            .mapToDouble(rung -> Math.log(floor + Math.max(0, 1 - full() + rung.expected(loss))))
            .toArray();
    return IntStream.range(0, errors.length)
        .mapToDouble(rung -> 1 + floor - Math.exp(lineAt(rung, errors)))
        .toArray();
  }

  private static double lineAt(int centre, double[] values) {
    double total = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    for (int i = 0; i < values.length; i++) {
      double offset = i - centre;
      double weight = Math.exp(-offset * offset / (2 * BANDWIDTH * BANDWIDTH));
      total += weight;
      x += weight * offset;
      y += weight * values[i];
      xx += weight * offset * offset;
      xy += weight * offset * values[i];
    }
    return values.length == 1 ? values[0] : (xx * y - x * xy) / (total * xx - x * x);
  }
}
