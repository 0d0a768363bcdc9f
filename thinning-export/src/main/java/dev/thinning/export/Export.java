package dev.thinning.export;

import dev.thinning.KnnModel;
import dev.thinning.input.Quotes;

/**
 * A model as ONNX, or as a C header. Both take a query's features in their original units and
 * order, with categories already encoded, and scan all the model's rows. Immutable.
 *
 * <pre>{@code
 * Files.write(Path.of("model.onnx"), Export.of(model).toOnnx());
 * Files.writeString(Path.of("model.h"), Export.of(model).toC());
 * }</pre>
 */
public final class Export {
  private final Blueprint blueprint;

  private Export(Blueprint blueprint) {
    this.blueprint = blueprint;
  }

  /**
   * Prepares a model.
   *
   * @throws IllegalArgumentException if it has a metric of your own, or values whose squares would
   *     overflow or vanish
   */
  public static Export of(KnnModel model) {
    return new Export(new Blueprint(model));
  }

  /**
   * Returns an ONNX file of standard operators. Its input is a batch of {@code features}, and its
   * outputs are {@code label}, {@code probabilities} and, for prototypes, {@code novelty}.
   *
   * @throws IllegalArgumentException if it would exceed ONNX's 2 GB
   */
  public byte[] toOnnx() {
    return new OnnxFile(blueprint).build().toByteArray();
  }

  /** Returns a C99 header that defines {@code int thin_predict(const float *x)} and its kin. */
  public String toC() {
    return toC("thin");
  }

  /**
   * Like {@link #toC()}, with another start for every name.
   *
   * @throws IllegalArgumentException unless that is a letter and then letters, digits or
   *     underscores
   */
  public String toC(String prefix) {
    if (!prefix.matches("[A-Za-z]\\w*")) {
      throw new IllegalArgumentException(
          Quotes.quote(prefix)
              + " cannot start a name in C; use a letter, and then letters, digits or underscores");
    }
    return new CHeader(blueprint, prefix).toString();
  }

  /**
   * Says in plain words where rounding may give another answer than the model's. Each export holds
   * this too.
   */
  public String rounding() {
    return blueprint.rounding;
  }
}
