package dev.thinning.smile;

import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Globe;
import dev.thinning.numeric.Vectors;
import java.util.Arrays;
import smile.classification.Classifier;
import smile.classification.KNN;
import smile.math.distance.Distance;
import smile.neighbor.LinearSearch;

/** Smile's k-NN with its tree, on the unit vectors of places or directions. */
final class SphereKnn implements Classifier<double[]> {
  private static final long serialVersionUID = 1L;

  /** Beyond this square, a chord tells angles apart far less well than a unit vector holds them. */
  private static final double NEARLY_OPPOSITE = 3.99;

  private final Metric metric;
  private final int k;
  private final double[][] vectors;
  private final Classifier<double[]> tree;
  private final Classifier<double[]> scan;

  SphereKnn(double[][] x, int[] y, int k, Metric metric) {
    this.metric = metric;
    this.k = k;
    vectors = Arrays.stream(x).map(this::toVector).toArray(double[][]::new);
    tree = KNN.fit(vectors, y, k);
    scan = new KNN<>(LinearSearch.of(vectors, new Angle()), y, k);
  }

  private double[] toVector(double[] row) {
    Surface surface = Internals.surfaceOf(metric);
    surface.require(row, "The query");
    return surface.toPoint(row);
  }

  /** The tree measures chords, which cannot rank rows near the query's antipode. */
  private Classifier<double[]> searchFor(double[] query) {
    int near = 0;
    for (int row = 0; row < vectors.length && near < k; row++) {
      double square = Vectors.squaredDistance(vectors[row], 0, query, 0, query.length);
      near += square <= NEARLY_OPPOSITE ? 1 : 0;
    }
    return near == k ? tree : scan;
  }

  @Override
  public int predict(double[] x) {
    double[] query = toVector(x);
    return searchFor(query).predict(query);
  }

  @Override
  public int predict(double[] x, double[] posteriori) {
    double[] query = toVector(x);
    return searchFor(query).predict(query, posteriori);
  }

  @Override
  public int numClasses() {
    return tree.numClasses();
  }

  @Override
  public int[] classes() {
    return tree.classes();
  }

  @Override
  public boolean soft() {
    return isSoft();
  }

  /** This is the name that later Smile versions call. */
  public boolean isSoft() {
    return true;
  }

  private record Angle() implements Distance<double[]> {
    @Override
    public double d(double[] a, double[] b) {
      return Globe.angle(a, 0, b);
    }
  }
}
