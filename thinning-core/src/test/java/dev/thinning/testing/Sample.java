package dev.thinning.testing;

import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinner;
import dev.thinning.input.ArrayChecks;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rows and labels for a test. */
public record Sample(double[][] x, int[] y) {
  public int size() {
    return x.length;
  }

  public int dimension() {
    return x[0].length;
  }

  public ReferenceSet toSet() {
    return ReferenceSet.of(x, y);
  }

  public Points toPoints() {
    return Points.of(ArrayChecks.flatten(x), dimension());
  }

  public Sites toSites() {
    return Sites.of(toPoints(), y, Job.withThreads(1));
  }

  public int[] thinnedBy(Thinner thinner) {
    return thinner.thin(toSet()).rows();
  }

  public Sample subset(int[] rows) {
    return new Sample(
        Arrays.stream(rows).mapToObj(row -> x[row]).toArray(double[][]::new),
        Arrays.stream(rows).map(row -> y[row]).toArray());
  }

  public Sample withLabels(IntPredicate test) {
    return subset(IntStream.range(0, size()).filter(row -> test.test(y[row])).toArray());
  }

  /** Returns the share of the rows that a model gets right. */
  public double accuracyOf(KnnModel model) {
    return 1 - Blobs.shareDifferent(model.predict(x), y);
  }

  /** Returns the share of the rows that a model finds stranger than all but 5% of known ones. */
  public double refusedBy(KnnModel model) {
    return Arrays.stream(x).filter(row -> model.novelty(row) > 0.95).count() / (double) size();
  }

  public Sample map(DoubleUnaryOperator change) {
    return new Sample(
        Arrays.stream(x)
            .map(row -> Arrays.stream(row).map(change).toArray())
            .toArray(double[][]::new),
        y);
  }

  @Override
  public String toString() {
    return size() > 100
        ? size() + " rows of " + dimension()
        : Arrays.deepToString(x) + " labelled " + Arrays.toString(y);
  }
}
