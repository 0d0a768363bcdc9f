package dev.thinning.smile;

import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.hosts.Training;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;
import smile.data.DataFrame;
import smile.data.formula.Formula;

/**
 * Thins or compresses the rows that it is given, and trains on the result. Passed to {@code
 * CrossValidation}, it sees the training rows of each fold and never a test row. Immutable.
 */
public abstract class ThinningTrainer
    implements Classifier.Trainer<double[], ThinnedClassifier>,
        BiFunction<double[][], int[], ThinnedClassifier> {
  private final RunOptions options;
  private final Training training;

  ThinningTrainer(RunOptions options, Reducer reducer) {
    training = new Training(reducer);
    this.options = options;
  }

  /** Returns a trainer that thins with these threads, limits and progress reports. */
  public abstract ThinningTrainer withOptions(RunOptions other);

  /** Returns this trainer with other values for some keys of its text form. */
  abstract ThinningTrainer withSettings(Map<String, String> settings);

  final RunOptions options() {
    return options;
  }

  /** Trains on rows that came as a frame with an encoding, or else as arrays. */
  abstract ThinnedClassifier train(ReferenceSet rows, @Nullable Encoding encoding);

  @Override
  public final ThinnedClassifier fit(double[][] x, int[] y) {
    return train(ReferenceSet.of(x, y), null);
  }

  /**
   * Trains with other settings, as a grid search does. The keys are those of the text form, such as
   * {@code k} or {@code keep}. In a chain, each goes to every step that has it.
   *
   * @throws IllegalArgumentException if the method has no such key
   */
  @Override
  public final ThinnedClassifier fit(double[][] x, int[] y, Properties params) {
    return withSettings(settingsOf(params)).fit(x, y);
  }

  static Map<String, String> settingsOf(Properties params) {
    Map<String, String> settings = new HashMap<>();
    params.stringPropertyNames().forEach(key -> settings.put(key, params.getProperty(key).strip()));
    // Those leave out any value that was put as a number.
    params.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }

  /**
   * Trains on a data frame. A nominal, ordinal, string or boolean column is one-hot encoded.
   *
   * @throws IllegalArgumentException if a column or a value is missing
   */
  public final ThinnedFrameClassifier fit(Formula formula, DataFrame data) {
    TrainingFrame frame = TrainingFrame.of(formula, data, training);
    return new ThinnedFrameClassifier(frame.encoding(), train(frame.rows(), frame.encoding()));
  }

  @Override
  public final ThinnedClassifier apply(double[][] x, int[] y) {
    return fit(x, y);
  }
}
