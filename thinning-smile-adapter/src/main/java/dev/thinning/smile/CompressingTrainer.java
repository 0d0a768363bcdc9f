package dev.thinning.smile;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Learns prototypes, and then fits Smile's k-NN on them. */
final class CompressingTrainer extends ThinningTrainer {
  private final Compressor compressor;

  CompressingTrainer(Compressor compressor, RunOptions options) {
    super(options, compressor.metric());
    this.compressor = compressor;
  }

  @Override
  public ThinningTrainer withOptions(RunOptions other) {
    return new CompressingTrainer(compressor, other);
  }

  @Override
  ThinningTrainer withSettings(Map<String, String> settings) {
    return new CompressingTrainer(Internals.override(compressor, settings), options());
  }

  @Override
  ThinnedClassifier train(ReferenceSet rows, @Nullable Encoding encoding) {
    Compression result = compressor.compress(rows, options());
    return ThinnedClassifier.of(
        result,
        (x, y) ->
            KnnTrainer.knn(
                x, y, result.k(), result.metric(), !result.metric().equals(Metric.COSINE)));
  }
}
