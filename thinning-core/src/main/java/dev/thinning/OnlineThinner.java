package dev.thinning;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Words;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Surface;
import dev.thinning.selection.Selection;
import dev.thinning.selection.exact.ExactSelection;
import dev.thinning.selection.exact.OnlineSelection;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Points;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Thins rows as they arrive. After each call the kept rows are precisely those that {@link
 * Thinners#exact} gives on all rows so far, which are numbered from 0 in order of arrival.
 *
 * <p>A dropped row can become relevant again, so all rows stay in memory. A call that fails or is
 * interrupted adds nothing. Not thread-safe.
 */
public final class OnlineThinner {
  /** How one call changed the kept set. Immutable. */
  public static final class Change {
    private final int[] entered;
    private final int[] left;

    private Change(int[] entered, int[] left) {
      this.entered = entered;
      this.left = left;
    }

    /** Returns the rows that are kept now and were not before, ascending. */
    public int[] entered() {
      return entered.clone();
    }

    /** Returns the rows that were kept before and are not now, ascending. */
    public int[] left() {
      return left.clone();
    }

    @Override
    public String toString() {
      return "entered " + Arrays.toString(entered) + ", left " + Arrays.toString(left);
    }
  }

  /** A batch that adds more than one part in this many is cheaper to thin with all the rest. */
  private static final int LARGE_BATCH = 16;

  private final int k;
  private final Surface surface;
  private final CopyLimit copies;
  private final RunOptions options;
  private final DoubleArrayList values = new DoubleArrayList();

  /** On a sphere, the rows' unit vectors. */
  private final DoubleArrayList vectors = new DoubleArrayList();

  private final IntArrayList classes = new IntArrayList();
  private final IntIntHashMap classOfLabel = new IntIntHashMap();
  private final IntArrayList labelOfClass = new IntArrayList();
  private final BitSet kept = new BitSet();

  /** The rows that the current call has moved in or out an odd number of times. */
  private IntHashSet flipped = new IntHashSet();

  private @Nullable OnlineSelection index;
  private boolean mixed;
  private int dimension;
  private int vectorLength;

  OnlineThinner(int k, Metric metric, Copies copies, RunOptions options) {
    surface = StandardMetric.surfaceOf(metric);
    this.k = Runs.requireK(k);
    this.copies = copies.limit(k);
    this.options = options;
  }

  /** Adds one row. See {@link #addAll}. */
  public Change add(double[] features, int label) {
    return addAll(new double[][] {features}, new int[] {label});
  }

  /**
   * Adds rows, and returns their net effect.
   *
   * @throws IllegalArgumentException if a value is not finite, a length disagrees, or the metric
   *     cannot measure a row
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Change addAll(double[][] features, int[] labels) {
    requireFit(features, labels);
    double[][] located = locate(features);
    int before = size();
    boolean wasMixed = mixed;
    boolean done = false;
    flipped = new IntHashSet();
    try {
      insert(features, located, labels, options.start().unlimited());
      done = true;
    } finally {
      if (!done) {
        Arrays.stream(flipped.toArray()).forEach(kept::flip);
        classes.elementsCount = before;
        values.elementsCount = before * dimension;
        vectors.elementsCount = before * vectorLength;
        mixed = wasMixed;
        index = null;
      }
    }
    int[] moved = Arrays.stream(flipped.toArray()).sorted().toArray();
    return new Change(
        Arrays.stream(moved).filter(kept::get).toArray(),
        Arrays.stream(moved).filter(row -> !kept.get(row)).toArray());
  }

  private void requireFit(double[][] features, int[] labels) {
    if (features.length != labels.length) {
      throw new IllegalArgumentException(
          "There are " + features.length + " rows but " + labels.length + " labels");
    }
    if (features.length > 0) {
      int width = ArrayChecks.requireTable(features);
      if (size() > 0 && width != dimension) {
        throw new IllegalArgumentException(
            "The new rows have " + width + " features, but the earlier ones have " + dimension);
      }
      dimension = width;
    }
  }

  /** Returns the rows as the geometry sees them. */
  private double[][] locate(double[][] features) {
    if (features.length == 0 || !surface.isSphere()) {
      return features;
    }
    MetricSpace space = MetricSpace.along(surface, ArrayChecks.flatten(features), dimension);
    vectorLength = space.dimension();
    return space.rows(IntStream.range(0, features.length).toArray());
  }

  private void insert(double[][] features, double[][] located, int[] labels, Job job) {
    boolean oneByOne = features.length <= size() / LARGE_BATCH;
    for (int i = 0; i < features.length; i++) {
      job.checkpoint();
      oneByOne = oneByOne && (mixed || classOf(labels[i]) == classes.get(0));
      append(features[i], labels[i]);
      vectors.add(located[i], 0, vectorLength);
      oneByOne = oneByOne && (!mixed || update(located[i], job));
    }
    if (features.length > 0 && (!oneByOne || !mixed)) {
      index = null;
      BitSet all =
          mixed
              ? ExactSelection.select(points(size()), classes.toArray(), k, copies, job).rows()
              : Selection.firstRows(Math.min(k, size())).rows();
      all.xor(kept);
      all.stream().forEach(this::flip);
    }
  }

  private int classOf(int label) {
    if (classOfLabel.putIfAbsent(label, labelOfClass.size())) {
      labelOfClass.add(label);
    }
    return classOfLabel.get(label);
  }

  private void append(double[] features, int label) {
    values.add(features, 0, dimension);
    classes.add(classOf(label));
    mixed |= classes.get(size() - 1) != classes.get(0);
  }

  /** Accounts for the last row, or returns false if it changes the space too much for that. */
  private boolean update(double[] features, Job job) {
    int row = size() - 1;
    if (index == null || !index.takes(features)) {
      Points earlier = points(row);
      if (!earlier.isLossless() || (earlier.isOnSphere() && earlier.freedom() == 0)) {
        return false;
      }
      index =
          new OnlineSelection(
              earlier, Arrays.copyOf(classes.buffer, row), this::features, k, copies, job);
    }
    if (!index.takes(features)) {
      return false;
    }
    Arrays.stream(index.add(features, row, classes.buffer, kept, job).toArray())
        .forEach(this::flip);
    return true;
  }

  private Points points(int rows) {
    return surface.isSphere()
        ? Points.onSphere(Arrays.copyOf(vectors.buffer, rows * vectorLength), vectorLength)
        : Points.of(Arrays.copyOf(values.buffer, rows * dimension), dimension);
  }

  private void flip(int row) {
    kept.flip(row);
    if (!flipped.add(row)) {
      flipped.remove(row);
    }
  }

  /** Returns the number of rows so far, kept or not. */
  public int size() {
    return classes.size();
  }

  /** Returns the kept rows, ascending. While there are fewer than k rows, that is all of them. */
  public int[] rows() {
    return kept.stream().toArray();
  }

  /** Returns a copy of any row's features, so that the caller need not hold the dropped rows. */
  public double[] features(int row) {
    Objects.checkIndex(row, size());
    return Arrays.copyOfRange(values.buffer, row * dimension, (row + 1) * dimension);
  }

  /** Returns any row's label. */
  public int label(int row) {
    return labelOfClass.get(classes.get(Objects.checkIndex(row, size())));
  }

  @Override
  public String toString() {
    return Words.format(
        "exact(k=%d) keeps %,d of the %,d rows so far", k, kept.cardinality(), size());
  }
}
