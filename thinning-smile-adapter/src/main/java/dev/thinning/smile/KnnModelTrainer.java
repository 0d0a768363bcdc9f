package dev.thinning.smile;

import dev.thinning.Internals;
import dev.thinning.Reducer;
import dev.thinning.RunOptions;
import dev.thinning.hosts.Training;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.BiFunction;
import smile.classification.Classifier;
import smile.classification.DataFrameClassifier;
import smile.data.DataFrame;
import smile.data.formula.Formula;

/**
 * Trains a soft classifier with any reducer, whose promise is about that very model. Immutable.
 *
 * <pre>{@code
 * var trainer = new KnnModelTrainer(Reducer.parse("compress")).withScaling("standard");
 * var scores = CrossValidation.classification(5, x, y, trainer);
 * }</pre>
 */
public final class KnnModelTrainer
    implements Classifier.Trainer<double[], KnnModelClassifier>,
        DataFrameClassifier.Trainer<KnnModelFrameClassifier>,
        BiFunction<double[][], int[], KnnModelClassifier> {
  private final Training training;

  /** Takes a thinner, a compressor or a chain. */
  public KnnModelTrainer(Reducer reducer) {
    this(new Training(reducer));
  }

  private KnnModelTrainer(Training training) {
    this.training = training;
  }

  /**
   * Returns a trainer whose models scale the features themselves: "standard", "minmax" or "none".
   * Any queries of {@code approx} are scaled too, so give them in the original units.
   */
  public KnnModelTrainer withScaling(String kind) {
    return new KnnModelTrainer(
        new Training(training.reducer(), kind, training.fills(), training.options()));
  }

  /**
   * Returns a trainer that takes NaN and null for gaps, as its models then do. A number gets the
   * training median, and a missing category is a value of its own.
   */
  public KnnModelTrainer withFilledGaps() {
    return new KnnModelTrainer(
        new Training(training.reducer(), training.scaling(), true, training.options()));
  }

  /** Returns a trainer with these threads, limits and progress reports. */
  public KnnModelTrainer withOptions(RunOptions options) {
    return new KnnModelTrainer(
        new Training(training.reducer(), training.scaling(), training.fills(), options));
  }

  private KnnModelTrainer with(Properties params) {
    Map<String, String> settings = ThinningTrainer.settingsOf(params);
    String scaling = Objects.requireNonNullElse(settings.remove("scaling"), training.scaling());
    return new KnnModelTrainer(
        new Training(
            Internals.override(training.reducer(), settings),
            scaling,
            training.fills(),
            training.options()));
  }

  @Override
  public KnnModelClassifier fit(double[][] x, int[] y) {
    return new KnnModelClassifier(
        training.fit(training.prepare(training.table(Arrays.asList(x)), List.of(), y)));
  }

  /**
   * Trains with other settings, as a search does. The keys are {@code scaling} and those of the
   * text form, such as {@code k}, {@code keep} or {@code project}.
   *
   * @throws IllegalArgumentException if the method has no such key
   */
  @Override
  public KnnModelClassifier fit(double[][] x, int[] y, Properties params) {
    return with(params).fit(x, y);
  }

  /**
   * Trains on a data frame. A nominal, ordinal, string or boolean column is one-hot encoded.
   *
   * @throws IllegalArgumentException if a column is missing, or a value that is not filled
   */
  @Override
  public KnnModelFrameClassifier fit(Formula formula, DataFrame data) {
    TrainingFrame frame = TrainingFrame.of(formula, data, training);
    return new KnnModelFrameClassifier(
        frame.encoding(), new KnnModelClassifier(training.fit(frame.rows())));
  }

  /** Like {@link #fit(double[][], int[], Properties)}, on a data frame. */
  @Override
  public KnnModelFrameClassifier fit(Formula formula, DataFrame data, Properties params) {
    return with(params).fit(formula, data);
  }

  @Override
  public KnnModelClassifier apply(double[][] x, int[] y) {
    return fit(x, y);
  }
}
