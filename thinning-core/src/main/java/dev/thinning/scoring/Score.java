package dev.thinning.scoring;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/**
 * How prototypes of one size did beside the full classifier, on the same held-out rows.
 *
 * @param loss the full classifier's accuracy less that of the prototypes
 * @param changedShare the share of rows on which the two disagree
 * @param resampledLosses the overall loss as it might have come out on other such rows
 */
@SuppressWarnings("ArrayRecordComponent")
public record Score(
    int size,
    int rows,
    Means full,
    Means compressed,
    Means loss,
    double changedShare,
    double[] resampledLosses) {
  /** A mean over so many independent units, and its standard error. */
  public record Mean(double value, double error, int units) {
    /**
     * Returns half the width of a 95% interval. The second term is Wilson's, which keeps a few rows
     * that all agree from looking certain.
     */
    public double margin() {
      double z = 1.96;
      return Math.hypot(z * error, z * z / (2 * (units + z * z)));
    }

    /** Returns how far it must lie from another value to be clearly apart. */
    public double chance() {
      return 1.5 * error;
    }
  }

  /**
   * A mean over all rows, with each class counting alike, and within each class that was scored.
   */
  public record Means(Mean overall, Mean balanced, SortedMap<Integer, Mean> byClass) {}

  /**
   * Returns whether the accuracy falls by no more than allowed, and the classes hold up too. They
   * rest on fewer rows, so only a fall that is beyond chance counts against them.
   *
   * @param recallShare the share of its recall that each class must keep
   */
  public boolean passes(double maxLoss, double recallShare) {
    return loss.overall.value <= maxLoss
        && loss.balanced.value <= maxLoss + loss.balanced.error
        && weakenedClasses(recallShare).length == 0;
  }

  /** Returns the classes that plainly keep less than a share of their recall. */
  public int[] weakenedClasses(double recallShare) {
    return full.byClass.entrySet().stream()
        .filter(
            recall -> {
              Mean fall = Objects.requireNonNull(loss.byClass.get(recall.getKey()));
              return fall.value > (1 - recallShare) * recall.getValue().value + 2 * fall.error;
            })
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }
}
