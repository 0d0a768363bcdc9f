package dev.thinning.smile;

import dev.thinning.ApproxThinner;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.Reduction;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Weights;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;
import smile.classification.KNN;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.math.distance.Distance;
import smile.math.distance.EuclideanDistance;
import smile.neighbor.LinearSearch;

/**
 * Thins or compresses, and then fits Smile's k-NN with the result's k and metric. The reducer's
 * promise holds.
 */
public final class KnnTrainer extends ThinningTrainer {
  private final Reducer reducer;
  private final boolean earlierRowTies;
  private final @Nullable List<Tuple> queries;

  KnnTrainer(
      Reducer reducer, RunOptions options, boolean earlierRowTies, @Nullable List<Tuple> queries) {
    super(options, reducer);
    if (reducer instanceof Thinner thinner
        && thinner.weights() != Weights.UNIFORM
        && thinner.guarantee() != Guarantee.EXACT) {
      throw new IllegalArgumentException(
          "Smile's k-NN takes a plain vote, but " + thinner + " chooses rows for a weighted one");
    }
    this.reducer = reducer;
    this.queries = queries;
    this.earlierRowTies = earlierRowTies;
  }

  /**
   * Returns a trainer whose models give a distance tie to the earlier row, by scanning the kept
   * rows. With {@code exact}, answers then match Smile's linear search over all rows on ties too.
   * Smile's default k-d tree breaks ties by its shape, which changes with the rows.
   */
  public KnnTrainer withEarlierRowTies() {
    return new KnnTrainer(reducer, options(), true, queries);
  }

  /**
   * Returns a trainer that gives {@code approx} these {@linkplain ApproxThinner#withQueries
   * queries}. They are read as the model reads a frame that it predicts: through the formula, by
   * name, and with no need of a label. So a {@code Transform} of the training frame must be applied
   * to them too. The trainer then takes frames only.
   *
   * @throws IllegalArgumentException if the thinner has no {@code approx} that lacks queries
   */
  public KnnTrainer withQueries(DataFrame queries) {
    if (reducer.steps().stream().noneMatch(KnnTrainer::wantsQueries)) {
      throw new IllegalArgumentException(
          "Only an approx that has no queries yet can take them, not " + reducer);
    }
    return new KnnTrainer(reducer, options(), earlierRowTies, Versions.rows(queries));
  }

  private static boolean wantsQueries(Reducer step) {
    return step instanceof ApproxThinner approx && approx.queries().isEmpty();
  }

  @Override
  public KnnTrainer withOptions(RunOptions other) {
    return new KnnTrainer(reducer, other, earlierRowTies, queries);
  }

  @Override
  ThinningTrainer withSettings(Map<String, String> settings) {
    return new KnnTrainer(
        Internals.override(reducer, settings), options(), earlierRowTies, queries);
  }

  @Override
  ThinnedClassifier train(ReferenceSet rows, @Nullable Encoding encoding) {
    Reduction result = Internals.requireRows(reducerFor(encoding)).reduce(rows, options());
    return new ThinnedClassifier(
        rows,
        result,
        (x, y) -> knn(x, y, result.k(), result.metric(), !earlierRowTies && suitsTree()));
  }

  /** Under the cosine, inexact methods serve wide rows, which no tree searches faster. */
  private boolean suitsTree() {
    return reducer.metric().equals(Metric.COSINE)
        ? reducer instanceof Thinner thinner
            && thinner.guarantee().compareTo(Guarantee.BOUNDARY) <= 0
        : Internals.hasGeometry(reducer.metric());
  }

  private Reducer reducerFor(@Nullable Encoding encoding) {
    if (queries == null) {
      return reducer;
    }
    if (encoding == null) {
      throw new IllegalArgumentException(
          "Arrays have no column names to match the queries with. Train on a frame, or give"
              + " ApproxThinner.withQueries an array");
    }
    double[][] vectors = encodeQueries(queries, encoding);
    return Internals.map(
        reducer, step -> wantsQueries(step) ? ((ApproxThinner) step).withQueries(vectors) : step);
  }

  private static double[][] encodeQueries(List<Tuple> queries, Encoding encoding) {
    try {
      return encoding.encode(queries).toArray(double[][]::new);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("The queries cannot be used. " + e.getMessage(), e);
    }
  }

  /** Only the Euclidean metric and those of the sphere can have a tree. */
  private static Classifier<double[]> knn(
      double[][] x, int[] y, int k, Metric metric, boolean withTree) {
    boolean flat = metric.equals(Metric.EUCLIDEAN);
    if (withTree) {
      return flat ? KNN.fit(x, y, k) : new SphereKnn(x, y, k, metric);
    }
    Distance<double[]> distance = flat ? new EuclideanDistance() : new MetricDistance(metric);
    return new KNN<>(LinearSearch.of(x, distance), y, k);
  }

  private record MetricDistance(Metric metric) implements Distance<double[]> {
    @Override
    public double d(double[] a, double[] b) {
      return metric.distance(a, b);
    }
  }
}
