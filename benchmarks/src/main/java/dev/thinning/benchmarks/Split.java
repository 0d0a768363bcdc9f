package dev.thinning.benchmarks;

import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.files.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A file with every fifth row held out, standardised as the other rows say. */
final class Split {
  static final int COUNT = 5;

  private final ReferenceSet training;
  private final double[][] queries;
  private final int[] truth;

  /** Holds out the rows {@code first}, {@code first} + 5, and so on. */
  Split(Table data, int first) {
    int[] y = data.labels();
    int[] train = IntStream.range(0, y.length).filter(i -> i % COUNT != first).toArray();
    int[] test = IntStream.range(0, y.length).filter(i -> i % COUNT == first).toArray();
    double[][] x = data.features();
    IntStream.range(0, x[0].length).forEach(column -> standardise(x, column, train));
    training = ReferenceSet.of(x, y).subset(train);
    queries = Arrays.stream(test).mapToObj(row -> x[row]).toArray(double[][]::new);
    truth = Arrays.stream(test).map(row -> y[row]).toArray();
  }

  private static void standardise(double[][] x, int column, int[] train) {
    double[] values = Arrays.stream(train).mapToDouble(row -> x[row][column]).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / train.length;
    for (double[] row : x) {
      row[column] = (row[column] - mean) / (variance > 0 ? Math.sqrt(variance) : 1);
    }
  }

  ReferenceSet training() {
    return training;
  }

  double[][] queries() {
    return queries;
  }

  /** Returns the percentage of held-out rows whose prediction the subset changes. */
  double changed(int[] rows, int k) {
    return percentDifferent(predict(training.subset(rows), k), predict(training, k));
  }

  /** Returns the subset's accuracy as a percentage. */
  double accuracy(int[] rows, int k) {
    return 100 - percentDifferent(predict(training.subset(rows), k), truth);
  }

  private int[] predict(ReferenceSet rows, int k) {
    return ReferenceClassifier.of(rows, k, Metric.EUCLIDEAN).predict(queries);
  }

  private static double percentDifferent(int[] a, int[] b) {
    return 100.0 * IntStream.range(0, a.length).filter(i -> a[i] != b[i]).count() / a.length;
  }
}
