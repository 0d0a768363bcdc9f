package dev.thinning.compression;

import dev.thinning.input.SparseRow;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How sparse points spread, once each is drawn towards the mean of its class. Such points would be
 * dense, so they are never made.
 */
final class SparseScatter {
  private final SparseRow[] points;
  private final int[] classes;
  private final SparseRow[] means;
  private final double within;
  private final int dimension;

  /** Takes the share of its offset from its class's mean that each point keeps. */
  SparseScatter(Examples sample, Chart chart, double within) {
    this.within = within;
    classes = sample.classes();
    dimension = chart.dimension();
    points = new SparseRow[sample.size()];
    for (int row = 0; row < points.length; row++) {
      SparseRow point = chart.readSparse(sample.features(), row);
      float trust = chart.trust(point);
      points[row] = point.map(value -> trust * value);
    }
    means =
        Stream.of(sample.rowsByClass(1 + IntStream.of(classes).max().orElseThrow()))
            .map(rows -> SparseRow.of(meanOf(rows)))
            .toArray(SparseRow[]::new);
  }

  private double[] meanOf(int[] rows) {
    double[] mean = new double[dimension];
    IntStream.of(rows).forEach(row -> points[row].addTo(mean, 1.0 / rows.length));
    return mean;
  }

  /** Returns the variance of each coordinate, among the points as they were. */
  double[] variances() {
    double[] mean = meanOf(IntStream.range(0, points.length).toArray());
    double[] variances = new double[dimension];
    Stream.of(points)
        .forEach(point -> point.map(value -> value * value).addTo(variances, 1.0 / points.length));
    Arrays.setAll(variances, i -> Math.max(0, variances[i] - mean[i] * mean[i]));
    return variances;
  }

  /** Returns the product of the scatter matrix with a vector. */
  double[] times(double[] vector) {
    double[] ofMeans = Stream.of(means).mapToDouble(mean -> mean.dot(vector)).toArray();
    double[] along = new double[points.length];
    Arrays.setAll(
        along, row -> within * points[row].dot(vector) + (1 - within) * ofMeans[classes[row]]);
    double middle = Arrays.stream(along).average().orElseThrow();
    double[] product = new double[dimension];
    double[] byClass = new double[means.length];
    for (int row = 0; row < points.length; row++) {
      points[row].addTo(product, within * (along[row] - middle));
      byClass[classes[row]] += (1 - within) * (along[row] - middle);
    }
    IntStream.range(0, means.length).forEach(label -> means[label].addTo(product, byClass[label]));
    return product;
  }
}
