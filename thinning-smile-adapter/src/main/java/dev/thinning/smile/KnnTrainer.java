package dev.thinning.smile;

import dev.thinning.Thinner;
import smile.classification.Classifier;
import smile.classification.KNN;
import smile.math.distance.EuclideanDistance;
import smile.neighbor.LinearSearch;

/** Thins, and then fits Smile's k-NN with the thinner's k. The thinner's promise holds. */
public final class KnnTrainer extends ThinningTrainer {
  private final boolean earlierRowTies;

  KnnTrainer(Thinner thinner, boolean earlierRowTies) {
    super(thinner);
    this.earlierRowTies = earlierRowTies;
  }

  /**
   * Returns a trainer whose models give a distance tie to the earlier row, by scanning the kept
   * rows. With {@code exact}, answers then match Smile's linear search over all rows on ties too.
   * Smile's default k-d tree breaks ties by its shape, which changes with the rows.
   */
  public KnnTrainer withEarlierRowTies() {
    return new KnnTrainer(thinner(), true);
  }

  @Override
  Classifier<double[]> train(double[][] x, int[] y) {
    int k = thinner().k();
    return earlierRowTies
        ? new KNN<>(LinearSearch.of(x, new EuclideanDistance()), y, k)
        : KNN.fit(x, y, k);
  }
}
