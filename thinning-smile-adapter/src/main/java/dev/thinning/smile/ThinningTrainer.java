package dev.thinning.smile;

import static java.util.Objects.requireNonNull;

import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import java.util.Arrays;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import smile.classification.Classifier;
import smile.classification.DataFrameClassifier;
import smile.data.DataFrame;
import smile.data.formula.Formula;

/**
 * Thins the rows that it is given, and trains on those that are left. Passed to {@code
 * CrossValidation}, it sees the training rows of each fold and never a test row. Immutable.
 */
public abstract class ThinningTrainer
    implements Classifier.Trainer<double[], ThinnedClassifier>,
        BiFunction<double[][], int[], ThinnedClassifier> {
  private final Thinner thinner;
  private final RunOptions options;

  ThinningTrainer(Thinner thinner, RunOptions options) {
    this.thinner = thinner;
    this.options = options;
  }

  /** Returns a trainer that thins with these threads, limits and progress reports. */
  public abstract ThinningTrainer withOptions(RunOptions other);

  final RunOptions options() {
    return options;
  }

  /** Trains on the kept rows, which have at least two classes. */
  abstract Classifier<double[]> train(double[][] x, int[] y);

  final Thinner thinner() {
    return thinner;
  }

  @Override
  public final ThinnedClassifier fit(double[][] x, int[] y) {
    ThinnedArrays kept = new ThinnedArrays(x, y, thinner.thin(ReferenceSet.of(x, y), options));
    // Smile refuses to train on a single class.
    boolean constant = Arrays.stream(kept.y()).allMatch(label -> label == kept.y()[0]);
    return new ThinnedClassifier(kept.thinning(), constant ? null : train(kept.x(), kept.y()));
  }

  /** Ignores the properties: the thinner holds every setting. */
  @Override
  public final ThinnedClassifier fit(double[][] x, int[] y, Properties params) {
    return fit(x, y);
  }

  /**
   * Trains on a data frame.
   *
   * @throws IllegalArgumentException if a feature is categorical or has a missing value
   */
  public final ThinnedFrameClassifier fit(Formula formula, DataFrame data) {
    AtomicReference<ThinnedClassifier> model = new AtomicReference<>();
    DataFrameClassifier onTuples =
        Frames.train(formula, data, (x, y) -> model.updateAndGet(none -> fit(x, y)));
    return new ThinnedFrameClassifier(onTuples, requireNonNull(model.get()));
  }

  @Override
  public final ThinnedClassifier apply(double[][] x, int[] y) {
    return fit(x, y);
  }
}
