package dev.thinning.cli.options;

import dev.thinning.Weights;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --weights}, for the commands whose votes are uniform unless it is given. */
public final class WeightsOption {
  @Option(
      names = "--weights",
      paramLabel = "uniform|distance",
      description =
          "Whether the classifier counts each vote alike (the default), or by one over its distance.")
  private @Nullable Weights weights;

  public Weights weights() {
    return weights == null ? Weights.UNIFORM : weights;
  }

  @Nullable Weights given() {
    return weights;
  }
}
