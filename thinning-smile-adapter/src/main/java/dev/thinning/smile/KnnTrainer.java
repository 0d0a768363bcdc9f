package dev.thinning.smile;

import dev.thinning.ApproxThinner;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.Metric;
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
 * Thins, and then fits Smile's k-NN with the thinner's k and metric. The thinner's promise holds.
 */
public final class KnnTrainer extends ThinningTrainer {
  private final Thinner thinner;
  private final boolean earlierRowTies;
  private final @Nullable List<Tuple> queries;

  KnnTrainer(
      Thinner thinner, RunOptions options, boolean earlierRowTies, @Nullable List<Tuple> queries) {
    super(options, thinner.metric());
    if (thinner.weights() != Weights.UNIFORM && thinner.guarantee() != Guarantee.EXACT) {
      throw new IllegalArgumentException(
          "Smile's k-NN takes a plain vote, but " + thinner + " chooses rows for a weighted one");
    }
    this.thinner = thinner;
    this.queries = queries;
    this.earlierRowTies = earlierRowTies;
  }

  /**
   * Returns a trainer whose models give a distance tie to the earlier row, by scanning the kept
   * rows. With {@code exact}, answers then match Smile's linear search over all rows on ties too.
   * Smile's default k-d tree breaks ties by its shape, which changes with the rows.
   */
  public KnnTrainer withEarlierRowTies() {
    return new KnnTrainer(thinner, options(), true, queries);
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
    if (thinner.steps().stream().noneMatch(KnnTrainer::wantsQueries)) {
      throw new IllegalArgumentException(
          "Only an approx that has no queries yet can take them, not " + thinner);
    }
    return new KnnTrainer(thinner, options(), earlierRowTies, Versions.rows(queries));
  }

  private static boolean wantsQueries(Thinner step) {
    return step instanceof ApproxThinner approx && approx.queries().isEmpty();
  }

  @Override
  public KnnTrainer withOptions(RunOptions other) {
    return new KnnTrainer(thinner, other, earlierRowTies, queries);
  }

  @Override
  ThinningTrainer withSettings(Map<String, String> settings) {
    return new KnnTrainer(
        Internals.override(thinner, settings), options(), earlierRowTies, queries);
  }

  @Override
  ThinnedClassifier train(ReferenceSet rows, @Nullable Encoding encoding) {
    return ThinnedClassifier.of(
        rows,
        thinnerFor(encoding).thin(rows, options()),
        (x, y) -> knn(x, y, thinner.k(), thinner.metric(), !earlierRowTies && suitsTree()));
  }

  /** Under the cosine, inexact methods serve wide rows, which no tree searches faster. */
  private boolean suitsTree() {
    return thinner.metric().equals(Metric.COSINE)
        ? thinner.guarantee().compareTo(Guarantee.BOUNDARY) <= 0
        : thinner.metric().equals(Metric.EUCLIDEAN) || thinner.metric().equals(Metric.HAVERSINE);
  }

  private Thinner thinnerFor(@Nullable Encoding encoding) {
    if (queries == null) {
      return thinner;
    }
    if (encoding == null) {
      throw new IllegalArgumentException(
          "Arrays have no column names to match the queries with. Train on a frame, or give"
              + " ApproxThinner.withQueries an array");
    }
    double[][] vectors = encodeQueries(queries, encoding);
    return thinner.steps().stream()
        .map(step -> wantsQueries(step) ? ((ApproxThinner) step).withQueries(vectors) : step)
        .reduce(Thinner::then)
        .orElseThrow();
  }

  private static double[][] encodeQueries(List<Tuple> queries, Encoding encoding) {
    try {
      return encoding.encode(queries).toArray(double[][]::new);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("The queries cannot be used. " + e.getMessage(), e);
    }
  }

  /** Only the Euclidean metric and those of the sphere can have a tree. */
  static Classifier<double[]> knn(double[][] x, int[] y, int k, Metric metric, boolean withTree) {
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
