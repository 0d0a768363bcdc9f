package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.kernel.Panel;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points that move, and their squared distances from blocks of rows. */
final class PointTable {
  /** Points with no more values than this stay in the cache from one block to the next. */
  private static final int CACHED_VALUES = 1 << 16;

  /** With no more features than this, a large block's distances outweigh the points. */
  private static final int NARROW = 100;

  /** A squared distance below this share of the row's squared length has lost too many digits. */
  private static final float CANCELLED = 0x1p-14f;

  private final float[][] points;
  private final float[] squaredLengths;
  private final Chart chart;

  /** Sparse rows need none. */
  private final @Nullable Panel panel;

  /** Shares the points. Whoever moves one must {@link #refresh} it. */
  PointTable(float[][] points, Chart chart) {
    this.points = points;
    this.chart = chart;
    squaredLengths = new float[points.length];
    panel = chart.isSparse() ? null : Panel.ofProducts(points.length, points[0].length);
    IntStream.range(0, points.length).forEach(this::refresh);
  }

  /** Returns how many rows are best measured at once. More of them repay a trip to memory. */
  int blockSize() {
    int width = points[0].length;
    return (width > NARROW && (long) points.length * width > CACHED_VALUES ? 20 : 4) * Panel.TILE;
  }

  /** Threads may refresh different points at once. */
  void refresh(int point) {
    squaredLengths[point] = Floats.squaredLength(points[point]);
    if (panel != null) {
      panel.set(point, points[point], -2);
    }
  }

  /** One thread's rows, and what was measured for them. */
  final class Block {
    private final double[] scratch = new double[chart.isSparse() ? 0 : chart.dimension()];
    private final float[][] rows;
    private final SparseRow[] sparseRows;
    private final float[][] distances;
    private final int[] nearest;
    private final int[] runnerUp;

    /** Has room for so many rows, which changes no result. */
    Block(int size) {
      rows = new float[size][scratch.length];
      sparseRows = new SparseRow[size];
      distances = new float[size][Panel.paddedHeight(points.length)];
      nearest = new int[size];
      runnerUp = new int[size];
    }

    /** Measures the chosen rows from one on, until the block is full. Returns how many it took. */
    int measure(Features features, int[] chosen, int from) {
      int count = Math.min(rows.length, chosen.length - from);
      for (int i = 0; i < count; i++) {
        if (chart.isSparse()) {
          sparseRows[i] = chart.readSparse(features, chosen[from + i]);
        } else {
          chart.read(features, chosen[from + i], scratch, rows[i]);
        }
      }
      return measure(count);
    }

    /** Does the same for the images of a batch's rows. */
    int measure(Focusing lens, int[] batch, int from) {
      int count = Math.min(rows.length, batch.length - from);
      lens.project(batch, from, count, rows);
      return measure(count);
    }

    private int measure(int count) {
      float[] lengths = new float[count];
      for (int i = 0; i < count; i++) {
        lengths[i] =
            chart.isSparse()
                ? (float) sparseRows[i].squaredLength()
                : Floats.squaredLength(rows[i]);
        start(distances[i], lengths[i]);
      }
      if (panel != null) {
        panel.addTerms(rows, count, distances);
      } else {
        addSparseTerms(count);
      }
      for (int i = 0; i < count; i++) {
        rank(i, CANCELLED * lengths[i]);
      }
      return count;
    }

    private void addSparseTerms(int count) {
      for (int point = 0; point < points.length; point++) {
        for (int i = 0; i < count; i++) {
          distances[i][point] -= (float) (2 * sparseRows[i].dot(points[point]));
        }
      }
    }

    private void start(float[] sums, float squaredLength) {
      for (int point = 0; point < squaredLengths.length; point++) {
        sums[point] = squaredLengths[point] + squaredLength;
      }
    }

    /** Finds a row's two nearest points, and measures anew where the product has cancelled. */
    private void rank(int i, float unreliable) {
      float[] to = distances[i];
      float least = Float.POSITIVE_INFINITY;
      float second = Float.POSITIVE_INFINITY;
      float notable = Float.POSITIVE_INFINITY;
      nearest[i] = Index.NONE;
      for (int point = 0; point < points.length; point++) {
        if (to[point] < notable) {
          if (to[point] < unreliable) {
            to[point] = Floats.squaredDistance(row(i), points[point]);
          }
          if (to[point] < least) {
            runnerUp[i] = nearest[i];
            nearest[i] = point;
            second = least;
            least = to[point];
          } else if (to[point] < second) {
            runnerUp[i] = point;
            second = to[point];
          }
          notable = Math.max(second, unreliable);
        }
      }
      runnerUp[i] = runnerUp[i] == Index.NONE ? nearest[i] : runnerUp[i];
    }

    /** Returns a row with its zeros, in an array that must not be changed. */
    float[] row(int i) {
      if (!chart.isSparse()) {
        return rows[i];
      }
      float[] row = new float[chart.dimension()];
      sparseRows[i].addTo(row, 1);
      return row;
    }

    /**
     * Adds to a sum a multiple of the vector from a point to a row. For a sparse row it leaves out
     * the point's part, and returns the multiple of the point that is still to be taken off.
     */
    float addOffset(float[] point, int i, float factor, float[] sum) {
      if (chart.isSparse()) {
        sparseRows[i].addTo(sum, factor);
        return factor;
      }
      Floats.addOffset(point, rows[i], factor, sum);
      return 0;
    }

    /** Returns a row's squared distances by point, in an array that may be longer. */
    float[] distances(int i) {
      return distances[i];
    }

    int nearest(int i) {
      return nearest[i];
    }

    /** Returns the second nearest point, or the nearest if there is only one. */
    int runnerUp(int i) {
      return runnerUp[i];
    }
  }

  /** Takes a measured row. Any thread may call it. */
  @FunctionalInterface
  interface Visitor {
    /** Sees the row that was chosen in some place, which is row i of a block. */
    void visit(int place, Block block, int i);
  }

  /** Measures some rows on all threads. */
  void measure(Features features, int[] chosen, Visitor visitor, Job job) {
    int size = blockSize();
    job.forEach(
        (chosen.length + size - 1) / size,
        () -> {
          Block block = new Block(Math.min(size, chosen.length));
          return (IntConsumer)
              number -> {
                int count = block.measure(features, chosen, number * size);
                for (int i = 0; i < count; i++) {
                  visitor.visit(number * size + i, block, i);
                }
              };
        });
  }
}
