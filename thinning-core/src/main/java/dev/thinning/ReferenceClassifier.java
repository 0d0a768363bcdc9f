package dev.thinning;

import dev.thinning.input.ArrayChecks;
import dev.thinning.model.Lineage;

/**
 * The k-nearest-neighbour classifier that promises are stated for. It ranks rows by their true
 * distance, and then by their number: under the standard metrics, rounding never decides. Its
 * queries are in the units of the rows, where a {@link KnnModel} would scale them itself.
 * Immutable.
 */
public final class ReferenceClassifier {
  private final ReferenceSet data;
  private final KnnModel model;

  private ReferenceClassifier(ReferenceSet data, int k, Metric metric, Weights weights) {
    this.data = data;
    data.surfaceUnder(metric);
    model = KnnModel.of(data.with(Lineage.ARRAYS), k, metric, weights);
  }

  /**
   * Indexes the rows.
   *
   * @throws IllegalArgumentException if k is below 1 or exceeds the number of rows
   */
  public static ReferenceClassifier of(ReferenceSet data, int k, Metric metric) {
    return of(data, k, metric, Weights.UNIFORM);
  }

  /** Like {@link #of(ReferenceSet, int, Metric)}, with a choice of how much each vote counts. */
  public static ReferenceClassifier of(ReferenceSet data, int k, Metric metric, Weights weights) {
    data.requireUnweighted("k-NN on all rows");
    return new ReferenceClassifier(data, k, metric, weights);
  }

  /**
   * Returns one query's label, as fast as {@link KnnModel#predict(double[])}.
   *
   * @throws IllegalArgumentException unless the query is finite and as wide as the rows
   */
  public int predict(double[] query) {
    return model.predict(query);
  }

  /** Predicts on every core. */
  public int[] predict(double[][] queries) {
    return model.predict(checked(queries));
  }

  /**
   * Returns each query's label. The time limit does not apply.
   *
   * @throws IllegalArgumentException unless the queries are finite and as wide as the rows
   */
  public int[] predict(double[][] queries, RunOptions options) {
    return model.predict(checked(queries), options);
  }

  private double[][] checked(double[][] queries) {
    if (queries.length > 0) {
      data.requireDimension(ArrayChecks.requireTable(queries));
    }
    return queries;
  }

  @Override
  public String toString() {
    return model.k() + "-NN on " + data;
  }
}
