package dev.thinning.sites;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.util.Arrays;

/**
 * Sorts points into the order of a k-d tree's leaves, and remembers where each range was split.
 *
 * <p>A range is split at the mean of a small sample, along the sample's widest axis. That takes one
 * pass, and the sample's extremes land on opposite sides, so the depth stays logarithmic. Small
 * ranges are split by class first, which gives the searches for one class tight boxes.
 */
final class KdTreeBuilder {
  static final int LEAF_SIZE = 12;
  private static final int SAMPLE_SIZE = 24;
  private static final int FEWEST_OF_A_CLASS = 4;
  private static final int LARGEST_CLASS_SPLIT = 96;
  private static final int RANGES_PER_THREAD = 8;
  private static final int SMALLEST_TASK = 4096;

  /** So few rows need no checkpoints, whose classes take a fresh JVM longer than the work does. */
  private static final int BRIEF = 1 << 15;

  private final Points source;

  /** The class of each row in {@link #rows}, moved along with it. */
  private final int[] classes;

  private final int dimension;
  private final int[] rows;
  private final double[] coordinates;

  /**
   * The split of each range, filed under its key: the last place of a left half, or the first place
   * of a right half or of the whole. No two ranges that are split share a key.
   */
  private final int[] splits;

  private KdTreeBuilder(Points source, int[] rows, int[] classes) {
    this.classes = new int[rows.length];
    Arrays.setAll(this.classes, i -> classes[rows[i]]);
    this.source = source;
    this.rows = rows;
    dimension = source.dimension();
    coordinates = source.gatherWorking(rows);
    splits = new int[rows.length];
  }

  /** Reorders {@code rows} in place. */
  static KdTreeBuilder of(Points source, int[] rows, int[] classes, Job job) {
    KdTreeBuilder order = new KdTreeBuilder(source, rows, classes);
    if (job.threads() == 1 && rows.length <= BRIEF) {
      order.advance(0, rows.length, 0, rows.length);
      return order;
    }
    int taskSize = Math.max(SMALLEST_TASK, rows.length / job.threads() / RANGES_PER_THREAD);
    IntArrayList ranges = IntArrayList.from(0, rows.length, 0);
    while (!ranges.isEmpty()) {
      int[] level = ranges.toArray();
      job.forEach(
          level.length / 3,
          () -> i -> order.advance(level[3 * i], level[3 * i + 1], level[3 * i + 2], taskSize));
      ranges.clear();
      for (int i = 0; i < level.length; i += 3) {
        if (level[i + 1] - level[i] > taskSize) {
          int middle = order.split(level[i + 2]);
          ranges.add(level[i], middle, middle - 1, middle, level[i + 1], middle);
        }
      }
    }
    return order;
  }

  int[] rows() {
    return rows;
  }

  Points points() {
    return source.reordered(rows, coordinates);
  }

  int split(int key) {
    return splits[key];
  }

  /** Splits a large range once, and a small one all the way down. */
  private void advance(int from, int to, int key, int taskSize) {
    if (to - from <= LEAF_SIZE) {
      return;
    }
    int middle = to - from <= LARGEST_CLASS_SPLIT ? byClass(from, to) : to;
    middle = middle < to ? middle : divide(from, to);
    splits[key] = middle;
    if (to - from <= taskSize) {
      advance(from, middle, middle - 1, taskSize);
      advance(middle, to, middle, taskSize);
    }
  }

  private int divide(int from, int to) {
    int stride = Math.max(1, (to - from) / SAMPLE_SIZE);
    int widestAxis = Index.NONE;
    double widest = 0;
    double pivot = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double first = coordinates[from * dimension + axis];
      double sum = 0;
      double squares = 0;
      int count = 0;
      for (int i = from; i < to; i += stride, count++) {
        double offset = coordinates[i * dimension + axis] - first;
        sum += offset;
        squares += offset * offset;
      }
      double spread = squares - sum * sum / count;
      if (spread > widest) {
        widest = spread;
        widestAxis = axis;
        pivot = first + sum / count;
      }
    }
    int middle = widestAxis == Index.NONE ? from : partition(from, to, widestAxis, pivot);
    return middle == from || middle == to ? (from + to) >>> 1 : middle;
  }

  /** Returns the end of the first row's class, or {@code to} if that would be a lopsided split. */
  private int byClass(int from, int to) {
    int label = classes[from];
    int count = 0;
    for (int i = from; i < to; i++) {
      count += classes[i] == label ? 1 : 0;
    }
    if (count == to - from || count < FEWEST_OF_A_CLASS) {
      return to;
    }
    for (int i = from, middle = from; i < to; i++) {
      if (classes[i] == label) {
        swap(i, middle++);
      }
    }
    return from + count;
  }

  /**
   * Swaps at every step, because a branch on the comparison would be mispredicted half the time.
   */
  private int partition(int from, int to, int axis, double pivot) {
    int middle = from;
    for (int i = from; i < to; i++) {
      long below = Double.doubleToRawLongBits(coordinates[i * dimension + axis] - pivot) >>> 63;
      swap(i, middle);
      middle += (int) below;
    }
    return middle;
  }

  private void swap(int i, int j) {
    int row = rows[i];
    rows[i] = rows[j];
    rows[j] = row;
    int label = classes[i];
    classes[i] = classes[j];
    classes[j] = label;
    for (int a = i * dimension, b = j * dimension, end = a + dimension; a < end; a++, b++) {
      double value = coordinates[a];
      coordinates[a] = coordinates[b];
      coordinates[b] = value;
    }
  }
}
