package dev.thinning.smile;

import dev.thinning.Compressor;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.hosts.Training;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import smile.classification.Classifier;
import smile.data.DataFrame;
import smile.data.formula.Formula;

/** The entry points for Smile. */
public final class SmileThinning {
  private SmileThinning() {}

  /** Returns a trainer that thins its rows and then fits Smile's k-NN, with the thinner's k. */
  public static KnnTrainer knn(Thinner thinner) {
    return knn((Reducer) thinner);
  }

  /** Returns the trainer for any reducer, such as {@code enn(3)} and then a compressor. */
  public static KnnTrainer knn(Reducer reducer) {
    return new KnnTrainer(reducer, RunOptions.defaults(), false, null);
  }

  /**
   * Returns a trainer that learns prototypes and then fits Smile's 1-NN on them. They keep the
   * accuracy, not the answers. If no size is within a maximum loss, it fits the full k-NN.
   */
  public static ThinningTrainer knn(Compressor compressor) {
    return knn((Reducer) compressor);
  }

  /**
   * Returns a trainer that thins its rows and hands the rest to another trainer. That carries <b>no
   * promise</b>: the rows are chosen for k-NN, and any other classifier may change its answers. The
   * model's {@link Thinning} says so.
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
    ReferenceSet rows = ReferenceSet.of(x, y);
    return new ThinnedArrays(rows, thinner.thin(rows));
  }

  /**
   * Returns the kept rows with all their columns. The formula names the label and the features.
   * Categories are one-hot encoded for the thinning, so the promise is about a k-NN that encodes
   * them so, and not by Smile's dummy or level coding.
   *
   * @throws IllegalArgumentException if a column or a value is missing
   */
  public static DataFrame thin(Formula formula, DataFrame data, Thinner thinner) {
    Thinning thinning = thinner.thin(TrainingFrame.of(formula, data, new Training(thinner)).rows());
    boolean[] kept = new boolean[thinning.originalSize()];
    for (int row : thinning.rows()) {
      kept[row] = true;
    }
    return Versions.select(data, kept);
  }

  /**
   * Loads a model that Smile's {@code Write.object} saved. Use it in place of {@code Read.object},
   * which from Smile 6.3 on refuses classes other than Smile's and the JDK's basic ones. This
   * allows the same, and Thinning's own.
   *
   * @throws java.io.InvalidClassException if the file holds another class, such as your own metric
   */
  public static Object read(Path file) throws IOException, ClassNotFoundException {
    return ModelFiles.read(file);
  }
}
