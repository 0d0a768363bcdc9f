package dev.thinning.smile;

import dev.thinning.Metric;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import smile.classification.Classifier;
import smile.classification.KNN;
import smile.math.distance.Distance;
import smile.math.distance.EuclideanDistance;
import smile.neighbor.LinearSearch;

/**
 * Thins, and then fits Smile's k-NN with the thinner's k and metric. The thinner's promise holds.
 */
public final class KnnTrainer extends ThinningTrainer {
  private final boolean earlierRowTies;

  KnnTrainer(Thinner thinner, RunOptions options, boolean earlierRowTies) {
    super(thinner, options);
    this.earlierRowTies = earlierRowTies;
  }

  /**
   * Returns a trainer whose models give a distance tie to the earlier row, by scanning the kept
   * rows. With {@code exact}, answers then match Smile's linear search over all rows on ties too.
   * Smile's default k-d tree breaks ties by its shape, which changes with the rows.
   */
  public KnnTrainer withEarlierRowTies() {
    return new KnnTrainer(thinner(), options(), true);
  }

  @Override
  public KnnTrainer withOptions(RunOptions other) {
    return new KnnTrainer(thinner(), other, earlierRowTies);
  }

  @Override
  Classifier<double[]> train(double[][] x, int[] y) {
    int k = thinner().k();
    if (!thinner().metric().equals(Metric.EUCLIDEAN)) {
      // Smile's trees need the triangle inequality, which cosine and users' functions may lack.
      return new KNN<>(LinearSearch.of(x, new MetricDistance(thinner().metric())), y, k);
    }
    return earlierRowTies
        ? new KNN<>(LinearSearch.of(x, new EuclideanDistance()), y, k)
        : KNN.fit(x, y, k);
  }

  private record MetricDistance(Metric metric) implements Distance<double[]> {
    @Override
    public double d(double[] a, double[] b) {
      return metric.distance(a, b);
    }
  }
}
