package dev.thinning;

import com.carrotsearch.hppc.IntHashSet;
import dev.thinning.compression.Examples;
import dev.thinning.compression.LocalRows;
import dev.thinning.compression.RowStore;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Features;
import dev.thinning.input.FloatFeatures;
import dev.thinning.input.RowWeights;
import dev.thinning.input.SparseFeatures;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.Surface;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.Transform;
import dev.thinning.selection.Census;
import dev.thinning.sites.Points;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The labelled rows that a k-nearest-neighbour classifier consults. Immutable. */
public final class ReferenceSet {

  private final Features features;
  private final Lineage lineage;

  /** The distinct labels, ascending. */
  private final int[] labels;

  /** For each row, the place of its label among the distinct ones. */
  private final int[] classes;

  /** The name of each label. A subset keeps those of the classes that it lacks. */
  private final SortedMap<Integer, String> names;

  /** For each row, its group, numbered from 0. */
  private final int @Nullable [] groups;

  private final double @Nullable [] weights;

  private ReferenceSet(
      ReferenceSet rows, SortedMap<Integer, String> names, int @Nullable [] groups) {
    this(rows, rows.features, rows.lineage, names, groups, rows.weights);
  }

  private ReferenceSet(
      ReferenceSet rows,
      Features features,
      Lineage lineage,
      SortedMap<Integer, String> names,
      int @Nullable [] groups,
      double @Nullable [] weights) {
    this.weights = weights;
    this.features = features;
    this.lineage = lineage;
    labels = rows.labels;
    classes = rows.classes;
    this.names = names;
    this.groups = groups;
  }

  ReferenceSet(Features features, Lineage lineage, int[] rowLabels) {
    this.features = features;
    this.lineage = lineage;
    labels = distinct(rowLabels);
    classes = placesAmong(labels, rowLabels);
    names = new TreeMap<>();
    Arrays.stream(labels).forEach(label -> names.put(label, String.valueOf(label)));
    groups = null;
    weights = null;
  }

  private static int[] distinct(int[] values) {
    IntHashSet distinct = new IntHashSet();
    for (int value : values) {
      distinct.add(value);
    }
    return Arrays.stream(distinct.toArray()).sorted().toArray();
  }

  private static int[] placesAmong(int[] sorted, int[] values) {
    int[] places = new int[values.length];
    Arrays.setAll(places, i -> Arrays.binarySearch(sorted, values[i]));
    return places;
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
    requireLabels(features.size(), labels);
    double[] values = ArrayChecks.flatten(features);
    return new ReferenceSet(
        Features.of(values, values.length / labels.length), Lineage.ARRAYS, labels);
  }

  /**
   * Like {@link #of(double[][], int[])}, in half the memory. A {@link Compressor} reads the floats
   * as they are; a thinner widens them to doubles while it runs. Beyond 2<sup>26</sup> values the
   * rows are shared instead of copied, and must not be changed afterwards.
   */
  public static ReferenceSet of(float[][] features, int[] labels) {
    requireLabels(features.length, labels);
    return new ReferenceSet(FloatFeatures.of(features), Lineage.ARRAYS, labels);
  }

  /**
   * Like {@link #of(double[][], int[])}, for rows that are 0 but for some values, at indices from 0
   * in any order. A {@link Compressor} leaves them so; a thinner makes them dense if that fits.
   */
  public static ReferenceSet ofSparse(
      int dimension, int[][] indices, double[][] values, int[] labels) {
    requireLabels(indices.length, labels);
    return new ReferenceSet(
        SparseFeatures.checked(indices, values, dimension), Lineage.ARRAYS, labels);
  }

  private static void requireLabels(int rows, int[] labels) {
    if (rows != labels.length) {
      throw new IllegalArgumentException(
          "There are " + rows + " rows but " + labels.length + " labels");
    }
  }

  /**
   * Returns these rows with a name for each label. Goals and warnings call classes by name, which
   * by default is the label in decimal digits.
   *
   * @throws IllegalArgumentException if a label has no name, or a name is given twice
   */
  public ReferenceSet withClassNames(Map<Integer, String> nameOfLabel) {
    for (int label : labels) {
      if (nameOfLabel.get(label) == null) {
        throw new IllegalArgumentException("The label " + label + " has no name");
      }
    }
    if (Set.copyOf(nameOfLabel.values()).size() < nameOfLabel.size()) {
      throw new IllegalArgumentException("Two classes have the same name");
    }
    return new ReferenceSet(this, new TreeMap<>(nameOfLabel), groups);
  }

  /** Like {@link #withClassNames(Map)}, where label i has the name at index i. */
  public ReferenceSet withClassNames(List<String> classNames) {
    Map<Integer, String> nameOfLabel = new HashMap<>();
    classNames.forEach(name -> nameOfLabel.put(nameOfLabel.size(), name));
    return withClassNames(nameOfLabel);
  }

  /**
   * Returns these rows in groups, such as subjects or blocks of time, whose rows are more alike
   * than new ones would be. Wherever rows are held out, a group leaves together.
   *
   * @param groupOfRow any number for each row
   * @throws IllegalArgumentException if there is not one for each row
   */
  public ReferenceSet withGroups(int[] groupOfRow) {
    if (groupOfRow.length != size()) {
      throw new IllegalArgumentException(
          "There are " + size() + " rows but " + groupOfRow.length + " group numbers");
    }
    return new ReferenceSet(this, names, placesAmong(distinct(groupOfRow), groupOfRow));
  }

  /**
   * Returns these rows with weights: a row of weight 2 counts as two, and one of weight 0 is left
   * out. A {@link Compressor} and {@link KnnModel#update} honour them. Whatever keeps rows as they
   * are refuses them, since its classifier gives each row one vote.
   *
   * @throws IllegalArgumentException unless each row has one that is 0 or from 1e-100 to 1e100, and
   *     not all are 0
   */
  public ReferenceSet withRowWeights(double[] weightOfRow) {
    return new ReferenceSet(
        this, features, lineage, names, groups, RowWeights.checked(weightOfRow, size()));
  }

  /** Returns the number of rows. */
  public int size() {
    return classes.length;
  }

  /** Returns the number of features in each row. */
  public int dimension() {
    return features.dimension();
  }

  /** Returns a copy of a row's features. */
  public double[] features(int row) {
    Objects.checkIndex(row, size());
    return features.row(row);
  }

  Features features() {
    return features;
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
   * Returns the given rows, in the given order, as a set of their own with the same names, groups
   * and weights.
   *
   * @throws IllegalArgumentException if no row is given
   */
  public ReferenceSet subset(int[] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("There are no rows");
    }
    return subset(rows, features.subset(rows), lineage.subset(rows));
  }

  private ReferenceSet subset(int[] rows, Features own, Lineage from) {
    int[] rowLabels = Arrays.stream(rows).map(this::label).toArray();
    ReferenceSet subset =
        new ReferenceSet(
            new ReferenceSet(own, from, rowLabels),
            own,
            from,
            names,
            null,
            weights == null ? null : Arrays.stream(rows).mapToDouble(this::weight).toArray());
    int[] all = groups;
    return all == null
        ? subset
        : subset.withGroups(Arrays.stream(rows).map(row -> all[row]).toArray());
  }

  /**
   * Returns the rows that a method kept, which remember their numbers here. If they are most of the
   * rows, a copy would take more memory than it lets go, so they are read in place.
   */
  ReferenceSet keeping(int[] rows) {
    return subset(
        rows,
        rows.length > size() / 2 ? features.view(rows) : features.subset(rows),
        lineage.detached(Arrays.stream(rows).map(lineage::numberOf).toArray()));
  }

  /** Returns the same rows with another account of where they came from. */
  ReferenceSet with(Lineage other) {
    return new ReferenceSet(this, features, other, names, groups, weights);
  }

  /** Returns the same rows at other places, which nothing leads back from. */
  ReferenceSet at(Features places) {
    return new ReferenceSet(this, places, Lineage.ARRAYS, names, groups, weights);
  }

  /** Returns the rows as another transform makes them of their original features. */
  ReferenceSet transformedBy(Transform transform) {
    Intake intake = new Intake(lineage.intake().columns().orElse(null), transform);
    Features unscaled = unscaled();
    return new ReferenceSet(
        this,
        transform.apply(unscaled),
        new Lineage(intake, unscaled, lineage.floats(), lineage.numbers()),
        names,
        groups,
        weights);
  }

  /** Returns the features in their original units and order: within rounding, if they are gone. */
  Features unscaled() {
    Transform transform = lineage.intake().transform();
    if (lineage.unscaled() != null || transform.isIdentity()) {
      return Objects.requireNonNullElse(lineage.unscaled(), features);
    }
    return Features.of(
        ArrayChecks.flatten(features.asList().stream().map(transform::undo).toList()), dimension());
  }

  /** Numbers the classes as {@link #classes} does. Those that have only a name come last. */
  Census census() {
    SortedMap<Integer, Integer> counts = classCounts();
    List<Integer> order = Arrays.stream(labelsOfClasses()).boxed().toList();
    return new Census(
        order.stream().map(label -> Objects.requireNonNull(names.get(label))).toList(),
        order.stream().mapToLong(label -> counts.getOrDefault(label, 0)).toArray());
  }

  /** Returns the label of each class of the {@link #census}. */
  int[] labelsOfClasses() {
    IntStream absent =
        names.keySet().stream()
            .mapToInt(label -> label)
            .filter(label -> Arrays.binarySearch(labels, label) < 0);
    return IntStream.concat(Arrays.stream(labels), absent).toArray();
  }

  Map<Integer, String> names() {
    return names;
  }

  int @Nullable [] groups() {
    return groups;
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns the rows that count: all but those of weight 0. */
  ReferenceSet counted() {
    int[] rows = IntStream.range(0, size()).filter(row -> weight(row) > 0).toArray();
    if (rows.length == 0) {
      throw new IllegalArgumentException("Every row has the weight 0");
    }
    return rows.length == size() ? this : keeping(rows);
  }

  ReferenceSet unweighted() {
    return weights == null ? this : new ReferenceSet(this, features, lineage, names, groups, null);
  }

  /** Refuses rows that have weights, which something cannot honour. */
  void requireUnweighted(String what) {
    if (weights != null) {
      throw new IllegalArgumentException(
          what
              + " cannot honour row weights, since its classifier gives each row one vote; compress can");
    }
  }

  /** Returns the rows as the learner reads them, with classes numbered as in some census. */
  RowStore store(int[] classOfRow, List<String> classNames) {
    return new LocalRows(
        new Examples(features, classOfRow, weights), classNames, groups, lineage::rounded);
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

  Lineage lineage() {
    return lineage;
  }

  /** Returns what the rows lie on, and refuses places that are known to be the wrong way round. */
  Surface surfaceUnder(Metric metric) {
    Surface surface = StandardMetric.surfaceOf(metric);
    if (surface == Surface.PLACES && lineage.hasLongitudeFirst()) {
      throw new IllegalArgumentException(
          "The haversine metric takes the latitude first, but the table has the longitude first. Apply Scaler.swapping() to its rows and to the queries");
    }
    return surface;
  }

  Points points(Metric metric) {
    return surfaceUnder(metric).locate(features.flat(), dimension());
  }

  LabelledRows measuredBy(Metric metric) {
    surfaceUnder(metric);
    return new LabelledRows(StandardMetric.spaceOf(metric, features.flat(), dimension()), classes);
  }

  LabelledRows measuredBy(Metric metric, Weights weights) {
    return measuredBy(metric).weighted(weights == Weights.DISTANCE);
  }

  /** Refuses queries that do not have this set's features. */
  void requireDimension(int width) {
    if (width != dimension()) {
      throw new IllegalArgumentException(
          "The queries have " + width + " features, but the rows have " + dimension());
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
    return size() + " rows, " + dimension() + " features, " + labels.length + " classes";
  }
}
