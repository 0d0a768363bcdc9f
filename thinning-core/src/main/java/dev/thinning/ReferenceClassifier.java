package dev.thinning;

import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Features;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.RowIndex;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.Objects;

/**
 * The k-nearest-neighbour classifier that promises are stated for. It ranks rows by their true
 * distance, and then by their number: under the standard metrics, rounding never decides.
 * Immutable.
 */
public final class ReferenceClassifier {
  private final ReferenceSet data;
  private final int k;
  private final LabelledRows rows;
  private final RowIndex index;

  private ReferenceClassifier(ReferenceSet data, int k, Metric metric, Weights weights) {
    this.data = data;
    this.k = k;
    rows = data.measuredBy(metric, weights);
    index = RowIndex.of(rows.space(), rows.all(), Job.withThreads(1));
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
    data.requireRows(Runs.requireK(k));
    return new ReferenceClassifier(data, k, metric, Objects.requireNonNull(weights));
  }

  /** Predicts on every core. */
  public int[] predict(double[][] queries) {
    return predict(queries, RunOptions.defaults());
  }

  /**
   * Returns each query's label. The time limit does not apply.
   *
   * @throws IllegalArgumentException unless the queries are finite and as wide as the rows
   */
  public int[] predict(double[][] queries, RunOptions options) {
    if (queries.length == 0) {
      return new int[0];
    }
    Features given = Features.of(ArrayChecks.flatten(queries), queries[0].length);
    data.requireDimension(given.dimension());
    rows.space().surface().require(given, "Query");
    int[] classes =
        rows.classify(queries, index, k, options.start().unlimited().stage("Predicting"));
    return Arrays.stream(classes).map(data::labelOfClass).toArray();
  }

  @Override
  public String toString() {
    return k + "-NN on " + data;
  }
}
