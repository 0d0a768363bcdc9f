package dev.thinning;

import java.util.List;

/**
 * A way to choose which rows of a training set to keep. Thinners are immutable and safe to share
 * between threads. The {@code toString} of a built-in one is read back by {@link Thinners#parse},
 * unless it holds queries or a metric of your own. Store that text: the serial form is only for
 * sending a thinner to a JVM with the same release.
 */
public non-sealed interface Thinner extends Reducer {
  /** Returns the k of the classifier that the rows are chosen for. */
  @Override
  int k();

  /** Returns the distance of the classifier that the rows are chosen for. */
  @Override
  Metric metric();

  /** Returns how the classifier that the rows are chosen for weighs its votes. */
  @Override
  default Weights weights() {
    return Weights.UNIFORM;
  }

  /** Returns the least that every result promises. */
  Guarantee guarantee();

  /**
   * Returns this method under another metric.
   *
   * @throws IllegalArgumentException if the method needs round balls, which only the Euclidean, the
   *     cosine and the haversine metric have
   */
  Thinner withMetric(Metric metric);

  /**
   * Returns this method for a classifier that weighs its votes in this way. Only {@code approx}
   * then keeps other rows: {@code exact} keeps every kind of vote, and the heuristics promise none.
   *
   * @throws IllegalArgumentException if the method's promise is about plain votes alone, as that of
   *     {@code boundary} is
   */
  default Thinner withWeights(Weights weights) {
    if (weights != weights()) {
      throw new IllegalArgumentException(this + " cannot take " + weights + " weights");
    }
    return this;
  }

  /**
   * Returns this method, changed so that it drops no row of the classes with these {@link
   * ReferenceSet#withClassNames names}.
   *
   * @throws IllegalArgumentException if further rows would break the method's promise, as they
   *     would that of {@code boundary}
   */
  default Thinner withProtected(String... classes) {
    throw new IllegalArgumentException(this + " cannot protect a class");
  }

  /**
   * Returns {@code exact}, changed so that it also keeps a row within this distance of every row
   * that it drops. Then no query's nearest distance grows by more than that. It is in kilometres
   * under the haversine metric. The time limit does not apply to choosing those rows.
   *
   * @throws IllegalArgumentException for another method, or a distance that is negative or not
   *     finite
   */
  default Thinner withCover(double distance) {
    throw new IllegalArgumentException(this + " cannot take a cover; exact can");
  }

  /**
   * Returns a thinner that runs this one, and then the next on what is left. The next one's promise
   * is then about those rows, so the chain's {@link #guarantee} is {@link Guarantee#NONE} unless
   * all steps but one change nothing. A share to keep stays a share of all the rows.
   */
  default Thinner then(Thinner next) {
    return Chain.of(this, next);
  }

  /**
   * Like {@link #then(Thinner)}, for any reducer. A {@link Compressor} that follows is measured on
   * the rows that this thinner kept, which after editing are easier than new ones. A {@link
   * Comparison} measures the whole chain.
   */
  default Reducer then(Reducer next) {
    if (next instanceof CompressingChain chain) {
      return then(chain.first()).then(chain.last());
    }
    return next instanceof Thinner thinner
        ? then(thinner)
        : new CompressingChain(this, (Compressor) next);
  }

  /** Returns the thinners in a chain, or else this one alone. */
  @Override
  default List<Thinner> steps() {
    return List.of(this);
  }

  /** Thins on every core, with no time limit. */
  default Thinning thin(ReferenceSet data) {
    return thin(data, RunOptions.defaults());
  }

  /**
   * Thins the data, and keeps at least k rows. The result does not depend on the number of threads.
   *
   * @throws IllegalArgumentException if k exceeds the number of rows, the size asked for is
   *     impossible, or editing leaves fewer than k rows
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted; its
   *     interrupt status stays set
   */
  Thinning thin(ReferenceSet data, RunOptions options);
}
