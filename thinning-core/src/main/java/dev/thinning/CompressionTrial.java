package dev.thinning;

import dev.thinning.input.Words;
import java.io.Serializable;

/**
 * How prototypes of one size did on rows that they were not learned from. The trial learns from the
 * remaining rows, and the full classifier has only those too. A size that is not chosen is learned
 * only briefly, so its figures err on the safe side.
 *
 * @param size the number of prototypes, for all rows, that was tried
 * @param heldOutRows how many rows were scored
 * @param full the accuracy of k-NN on the remaining rows
 * @param compressed the accuracy of 1-NN on the prototypes
 * @param lossMargin half the width of a 95% confidence interval around the {@link #loss}
 * @param changedShare the share of rows on which the two disagree
 * @param passes whether the loss, the balanced accuracy and each recall were as the goal allows,
 *     also on new rows that repeat old ones if many of those repeat each other; a goal that is a
 *     size is held to half a point; below the chosen size none passes, since the whole curve
 *     decides
 */
public record CompressionTrial(
    int size,
    int heldOutRows,
    Accuracy full,
    Accuracy compressed,
    double lossMargin,
    double changedShare,
    boolean passes)
    implements Serializable {
  /** Returns the accuracy that was lost, which is negative if the prototypes did better. */
  public double loss() {
    return full.share() - compressed.share();
  }

  @Override
  public String toString() {
    return Words.format(
        "%s: %s right on %,d held-out rows, against %s for all rows, which %s",
        Words.count(size, "prototype"),
        compressed,
        heldOutRows,
        full,
        passes ? "passes" : "does not pass");
  }
}
