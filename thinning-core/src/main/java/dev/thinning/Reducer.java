package dev.thinning;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A way to make a training set smaller: a {@link Thinner}, which keeps some of its rows, a {@link
 * Compressor}, which learns new ones, or {@link Thinner#then(Reducer) the one and then the other}.
 * Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * for (String text : List.of("exact(k=3)", "compress(keep=2%)", "enn(k=3)+compress")) {
 *   System.out.println(Reducer.parse(text).fit(data));
 * }
 * }</pre>
 */
public sealed interface Reducer extends Serializable permits Thinner, Compressor, CompressingChain {
  /**
   * Reads the text form of any reducer, which its {@code toString} gives. {@link Thinners#parse}
   * and {@link Compressor#parse} describe the steps, which a {@code +} joins.
   *
   * @throws IllegalArgumentException if the text describes none
   */
  static Reducer parse(String text) {
    return parse(text, Map.of());
  }

  /** Like {@link #parse(String)}, with settings for each step that takes them and states none. */
  static Reducer parse(String text, Map<String, String> defaults) {
    return TextParser.parse(text, defaults);
  }

  /** Returns the k of the classifier on all rows that the result stands in for. */
  int k();

  /** Returns the distance of both classifiers. */
  Metric metric();

  /** Returns how both classifiers weigh their votes. */
  default Weights weights() {
    return Weights.UNIFORM;
  }

  /**
   * Returns whether its result has rows in the input's units. Under a projection or a budget in
   * bytes it has none, and is only {@link #fit a model}.
   */
  default boolean givesRows() {
    return true;
  }

  /** Returns the steps of a chain, or else this one alone. */
  default List<? extends Reducer> steps() {
    return List.of(this);
  }

  /** Reduces on every core, with no time limit. */
  default Reduction reduce(ReferenceSet data) {
    return reduce(data, RunOptions.defaults());
  }

  /** Runs {@link Thinner#thin} or {@link Compressor#compress}, and fails as they do. */
  default Reduction reduce(ReferenceSet data, RunOptions options) {
    return this instanceof Thinner thinner
        ? thinner.thin(data, options)
        : ((Compressor) this).compress(data, options);
  }

  /** Fits on every core, with no time limit. */
  default KnnModel fit(ReferenceSet data) {
    return fit(data, RunOptions.defaults());
  }

  /** Reduces the data, and returns the classifier that the result's promise is about. */
  default KnnModel fit(ReferenceSet data, RunOptions options) {
    return reduce(data, options).toModel();
  }
}
