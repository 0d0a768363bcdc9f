package dev.thinning.smile;

import dev.thinning.Internals;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;

/** Thins, and then calls a trainer of the user's choice. */
final class OtherTrainer extends ThinningTrainer {
  private final Thinner thinner;
  private final BiFunction<double[][], int[], ? extends Classifier<double[]>> trainer;

  OtherTrainer(
      Thinner thinner,
      RunOptions options,
      BiFunction<double[][], int[], ? extends Classifier<double[]>> trainer) {
    super(options, thinner);
    this.thinner = thinner;
    this.trainer = trainer;
  }

  @Override
  public ThinningTrainer withOptions(RunOptions other) {
    return new OtherTrainer(thinner, other, trainer);
  }

  @Override
  ThinningTrainer withSettings(Map<String, String> settings) {
    return new OtherTrainer((Thinner) Internals.override(thinner, settings), options(), trainer);
  }

  @Override
  ThinnedClassifier train(ReferenceSet rows, @Nullable Encoding encoding) {
    return new ThinnedClassifier(
        rows, Internals.withoutPromise(thinner.thin(rows, options())), trainer::apply);
  }
}
