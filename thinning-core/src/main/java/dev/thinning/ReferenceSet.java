package dev.thinning;

import com.carrotsearch.hppc.IntHashSet;
import dev.thinning.neighbors.Points;
import dev.thinning.neighbors.Rows;
import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.neighbors.knn.MetricSpace;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The labelled rows that a k-nearest-neighbour classifier consults. Immutable. */
public final class ReferenceSet {
  private final int dimension;
  private final double[] values;

  /** The distinct labels, ascending. */
  private final int[] labels;

  /** For each row, the place of its label among the distinct ones. */
  private final int[] classes;

  private ReferenceSet(int dimension, double[] values, int[] rowLabels) {
    this.dimension = dimension;
    this.values = values;
    IntHashSet distinct = new IntHashSet();
    for (int label : rowLabels) {
      distinct.add(label);
    }
    labels = distinct.toArray();
    Arrays.sort(labels);
    classes = new int[rowLabels.length];
    Arrays.setAll(classes, row -> Arrays.binarySearch(labels, rowLabels[row]));
  }

  /**
   * Copies rows of features and their labels, which may be any ints.
   *
   * @throws IllegalArgumentException if there are no rows or no features, the lengths disagree, or
   *     a value is NaN or infinite; the message numbers rows and columns from 0
   */
  public static ReferenceSet of(double[][] features, int[] labels) {
    return of(Arrays.asList(features), labels);
  }

  /** Like {@link #of(double[][], int[])}. A list that makes its rows on demand saves one copy. */
  public static ReferenceSet of(List<double[]> features, int[] labels) {
    if (features.size() != labels.length) {
      throw new IllegalArgumentException(
          "There are " + features.size() + " rows but " + labels.length + " labels");
    }
    double[] values = Rows.flatten(features);
    return new ReferenceSet(values.length / labels.length, values, labels);
  }

  /** Returns the number of rows. */
  public int size() {
    return classes.length;
  }

  /** Returns the number of features in each row. */
  public int dimension() {
    return dimension;
  }

  /** Returns a copy of a row's features. */
  public double[] features(int row) {
    Objects.checkIndex(row, size());
    return Arrays.copyOfRange(values, row * dimension, (row + 1) * dimension);
  }

  /** Returns a row's label. */
  public int label(int row) {
    return labels[classes[row]];
  }

  /** Returns the number of rows with each label. */
  public SortedMap<Integer, Integer> classCounts() {
    int[] counts = new int[labels.length];
    for (int label : classes) {
      counts[label]++;
    }
    return byLabel(counts);
  }

  /**
   * Returns the given rows, in the given order, as a set of their own.
   *
   * @throws IllegalArgumentException if no row is given
   */
  public ReferenceSet subset(int[] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("There are no rows");
    }
    int[] rowLabels = Arrays.stream(rows).map(this::label).toArray();
    double[] chosen = new double[Math.multiplyExact(rows.length, dimension)];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(values, rows[i] * dimension, chosen, i * dimension, dimension);
    }
    return new ReferenceSet(dimension, chosen, rowLabels);
  }

  /** Counts the given rows by label. Every label of the whole set has an entry. */
  SortedMap<Integer, Integer> classCounts(int[] rows) {
    int[] counts = new int[labels.length];
    for (int row : rows) {
      counts[classes[row]]++;
    }
    return byLabel(counts);
  }

  private SortedMap<Integer, Integer> byLabel(int[] counts) {
    SortedMap<Integer, Integer> map = new TreeMap<>();
    for (int i = 0; i < labels.length; i++) {
      map.put(labels[i], counts[i]);
    }
    return Collections.unmodifiableSortedMap(map);
  }

  Points points() {
    return Points.of(values, dimension);
  }

  LabelledRows measuredBy(Metric metric) {
    MetricSpace space =
        metric instanceof StandardMetric known
            ? known.space(values, dimension)
            : MetricSpace.custom(values, dimension, metric::distance);
    return new LabelledRows(space, classes);
  }

  /** Refuses queries that do not have this set's features. */
  void requireDimension(int width) {
    if (width != dimension) {
      throw new IllegalArgumentException(
          "The queries have " + width + " features, but the rows have " + dimension);
    }
  }

  /** Refuses a k that the rows cannot serve. */
  void requireRows(int k) {
    if (k > size()) {
      throw new IllegalArgumentException("k is " + k + " but there are only " + size() + " rows");
    }
  }

  int labelOfClass(int number) {
    return labels[number];
  }

  int[] classes() {
    return classes;
  }

  @Override
  public String toString() {
    return size() + " rows, " + dimension + " features, " + labels.length + " classes";
  }
}
