package dev.thinning.smile;

import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import java.util.function.BiFunction;
import smile.classification.Classifier;
import smile.data.DataFrame;
import smile.data.formula.Formula;

/** The entry points for Smile. */
public final class SmileThinning {
  private SmileThinning() {}

  /** Returns a trainer that thins its rows and then fits Smile's k-NN, with the thinner's k. */
  public static KnnTrainer knn(Thinner thinner) {
    return new KnnTrainer(thinner, RunOptions.defaults(), false);
  }

  /**
   * Returns a trainer that thins its rows and hands the rest to another trainer. That carries <b>no
   * promise</b>: the rows are chosen for k-NN, and any other classifier may change its answers.
   */
  public static ThinningTrainer before(
      Thinner thinner, BiFunction<double[][], int[], ? extends Classifier<double[]>> trainer) {
    return new OtherTrainer(thinner, RunOptions.defaults(), trainer);
  }

  /**
   * Returns copies of the kept rows, in their original order.
   *
   * @throws IllegalArgumentException as {@link ReferenceSet#of} does
   */
  public static ThinnedArrays thin(double[][] x, int[] y, Thinner thinner) {
    return new ThinnedArrays(x, y, thinner.thin(ReferenceSet.of(x, y)));
  }

  /**
   * Returns the kept rows with all their columns. The formula names the label and the features.
   *
   * @throws IllegalArgumentException if a feature is categorical or has a missing value
   */
  public static DataFrame thin(Formula formula, DataFrame data, Thinner thinner) {
    Thinning thinning = thinner.thin(Frames.toReferenceSet(formula, data));
    return Frames.select(data, thinning.rows(), thinning.originalSize());
  }
}
