package dev.thinning.spark;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.ReferenceSet;
import dev.thinning.blocks.BlockWork;
import dev.thinning.compression.RowStore;
import dev.thinning.input.Features;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.Surface;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Some rows in flat arrays: each one's number in the whole set, class and features. Immutable. */
final class Batch implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int width;
  private final long[] numbers;
  private final int[] classes;
  private final double[] values;

  /**
   * Only compress takes sparse rows, which leave out their zeros. These have the column of each
   * value and the end of each row, and are otherwise empty.
   */
  private final int[] places;

  private final int[] ends;

  /** Only compress takes weights. Rows that have none leave this empty. */
  private final double[] weights;

  private Batch(Builder builder) {
    width = builder.width;
    numbers = builder.numbers.toArray();
    classes = builder.classes.toArray();
    values = builder.values.toArray();
    places = builder.places.toArray();
    ends = builder.ends.toArray();
    weights = builder.weights.toArray();
  }

  /** Joins batches into one, in row order. */
  static Batch merge(Iterator<Batch> batches, int width) {
    Builder all = new Builder(width);
    batches.forEachRemaining(all::addAll);
    return all.build().inRowOrder();
  }

  int size() {
    return numbers.length;
  }

  int width() {
    return width;
  }

  long[] numbers() {
    return numbers;
  }

  int[] classes() {
    return classes;
  }

  double[] values() {
    return values;
  }

  double[] features(int row) {
    return isSparse()
        ? sparseRow(row).toDense(width)
        : Arrays.copyOfRange(values, row * width, (row + 1) * width);
  }

  private boolean isSparse() {
    return ends.length > 0;
  }

  private SparseRow sparseRow(int row) {
    int start = row == 0 ? 0 : ends[row - 1];
    return new SparseRow(
        Arrays.copyOfRange(places, start, ends[row]), Arrays.copyOfRange(values, start, ends[row]));
  }

  /** Returns numbers that only identical rows share: their features, unless those are sparse. */
  double[] identity(int row) {
    if (!isSparse()) {
      return features(row);
    }
    SparseRow some = sparseRow(row);
    return DoubleStream.concat(
            IntStream.of(some.places()).asDoubleStream(), DoubleStream.of(some.values()))
        .toArray();
  }

  private Features table() {
    return isSparse()
        ? SparseFeatures.of(IntStream.range(0, size()).mapToObj(this::sparseRow).toList(), width)
        : Features.of(values, width);
  }

  Batch select(IntStream rows) {
    Builder chosen = new Builder(width);
    rows.forEach(row -> chosen.add(this, row));
    return chosen.build();
  }

  /** Returns these rows with their points in place of their features. */
  Batch on(Surface surface) {
    if (!surface.isSphere()) {
      return this;
    }
    Builder points = new Builder(surface.dimension(width));
    for (int row = 0; row < size(); row++) {
      points.add(numbers[row], classes[row], surface.toPoint(features(row)), 0);
    }
    return points.build();
  }

  Batch inRowOrder() {
    return select(
        Arrays.stream(
            IndirectSort.mergesort(0, size(), (a, b) -> Long.compare(numbers[a], numbers[b]))));
  }

  /** Returns, of the rows that share a location and a class, only the first so many. */
  Batch firstCopies(int most, Surface surface) {
    if (size() <= most) {
      return this;
    }
    BitSet kept = asBlock().firstCopies(most, surface);
    return kept.cardinality() == size() ? this : select(kept.stream());
  }

  /** Returns the core's algorithms on these rows. */
  BlockWork asBlock() {
    return new BlockWork(values, width, classes);
  }

  /** Runs a task of the learner on these rows, as the block with some number. */
  <T> T run(RowStore.Task<T> task, int block) {
    return BlockWork.run(
        task, table(), classes, weights.length > 0 ? weights : null, block, Tasks.options());
  }

  ReferenceSet toReferenceSet(List<String> names) {
    if (isSparse()) {
      SparseFeatures.requireRoom(size(), width, SparseFeatures.COPIES);
    }
    return ReferenceSet.of(table().asList(), classes).withClassNames(names);
  }

  /** Collects rows in the order given. */
  static final class Builder {
    private static final int FULL_VALUES = 1 << 18;

    private final int width;
    private final LongArrayList numbers = new LongArrayList();
    private final IntArrayList classes = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();
    private final IntArrayList places = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    Builder(int width) {
      this.width = width;
    }

    void add(long number, int label, double[] features, int offset) {
      numbers.add(number);
      classes.add(label);
      values.add(features, offset, width);
    }

    /** Either all rows are sparse, or none. */
    void add(long number, int label, SparseRow features) {
      numbers.add(number);
      classes.add(label);
      places.add(features.places());
      values.add(features.values());
      ends.add(values.size());
    }

    void add(Batch from, int row) {
      if (from.isSparse()) {
        add(from.numbers[row], from.classes[row], from.sparseRow(row));
      } else {
        add(from.numbers[row], from.classes[row], from.values, row * width);
      }
      if (from.weights.length > 0) {
        weigh(from.weights[row]);
      }
    }

    /** Gives the last row a weight. Either all rows get one, or none. */
    void weigh(double weight) {
      weights.add(weight);
    }

    Builder addAll(Batch from) {
      numbers.add(from.numbers);
      classes.add(from.classes);
      IntStream.of(from.ends).forEach(end -> ends.add(values.size() + end));
      places.add(from.places);
      values.add(from.values);
      weights.add(from.weights);
      return this;
    }

    int size() {
      return numbers.size();
    }

    /** Returns whether the rows are as many as are best stored and sent together. */
    boolean isFull() {
      return Math.max(size(), values.size()) >= FULL_VALUES;
    }

    Batch build() {
      return new Batch(this);
    }
  }
}
