package dev.thinning.compression;

import dev.thinning.knn.Surface;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The mean of each class's points, which is the plainest set of prototypes.
 *
 * @param weights the total weight behind each mean
 */
@SuppressWarnings("ArrayRecordComponent")
record ClassMeans(double[][] means, double[] weights) implements Serializable {
  /** Returns the means of the classes that have rows. */
  static Examples of(RowStore rows, Surface surface, Job job) {
    int count = rows.census().classes();
    ClassMeans all =
        rows.onAllRows((some, block, own) -> of(some, count, surface), ClassMeans::merge, job);
    int[] present = IntStream.range(0, count).filter(label -> all.weights[label] > 0).toArray();
    return Examples.of(
        IntStream.of(present).mapToObj(label -> surface.toRow(all.means[label])).toList(),
        present,
        null);
  }

  private static ClassMeans of(Examples rows, int count, Surface surface) {
    ClassMeans sums =
        new ClassMeans(
            new double[count][surface.dimension(rows.features().dimension())], new double[count]);
    if (rows.features().isSparse()) {
      double[] totals = rows.weightByClass(count);
      for (int row = 0; row < rows.size(); row++) {
        int label = rows.classes()[row];
        surface
            .toPoint(rows.features().sparseRow(row))
            .addTo(sums.means[label], rows.weight(row) / totals[label]);
      }
      return new ClassMeans(sums.means, totals);
    }
    for (int row = 0; row < rows.size(); row++) {
      sums.add(rows.classes()[row], surface.toPoint(rows.features().row(row)), rows.weight(row));
    }
    return sums;
  }

  private ClassMeans merge(ClassMeans other) {
    IntStream.range(0, weights.length)
        .filter(label -> other.weights[label] > 0)
        .forEach(label -> add(label, other.means[label], other.weights[label]));
    return this;
  }

  private void add(int label, double[] point, double weight) {
    weights[label] += weight;
    double share = weight / weights[label];
    for (int axis = 0; axis < point.length; axis++) {
      means[label][axis] = (1 - share) * means[label][axis] + share * point[axis];
    }
  }
}
