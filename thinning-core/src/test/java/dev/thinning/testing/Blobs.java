package dev.thinning.testing;

import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinning;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** An endless source of rows from overlapping Gaussian clouds, two for each class. */
public final class Blobs {
  private final Random random;
  private final int classes;
  private final double[][] centres;

  public Blobs(int dimension, int classes, long seed) {
    this.classes = classes;
    random = new Random(seed);
    centres = new double[2 * classes][];
    double reach = 9 / Math.sqrt(dimension);
    Arrays.setAll(centres, i -> random.doubles(dimension, -reach, reach).toArray());
  }

  public Sample draw(int rows) {
    double[][] x = new double[rows][];
    int[] y = new int[rows];
    for (int row = 0; row < rows; row++) {
      int cloud = random.nextInt(centres.length);
      x[row] = Arrays.stream(centres[cloud]).map(c -> c + random.nextGaussian()).toArray();
      y[row] = cloud % classes;
    }
    return new Sample(x, y);
  }

  /** Returns the share of queries whose prediction a thinning changes. */
  public static double changed(ReferenceSet data, Thinning result, double[][] queries) {
    ReferenceSet kept = data.subset(result.rows());
    return shareDifferent(
        ReferenceClassifier.of(data, result.k(), Metric.EUCLIDEAN).predict(queries),
        ReferenceClassifier.of(kept, result.k(), Metric.EUCLIDEAN).predict(queries));
  }

  public static double shareDifferent(int[] a, int[] b) {
    return (double) IntStream.range(0, a.length).filter(i -> a[i] != b[i]).count() / a.length;
  }
}
