package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.kernel.Panel;
import java.util.Arrays;

/**
 * A batch of rows in front of a {@link Lens}, each at a place in the batch. Threads may work on
 * different tiles of rows at once, or on different axes.
 */
interface Inputs {
  /** Returns room for a batch in a chart, in front of so many axes. */
  static Inputs of(Chart chart, int axes) {
    return chart.isSparse() ? new Sparse(chart, axes) : new Dense(chart, axes);
  }

  /** Copies the weights that an axis looks through. */
  void aim(int axis, float[] weights);

  /** Reads the rows for so many places from one on. */
  void read(Features rows, int[] batch, int from, int count);

  /** Adds to one row a multiple of the vector between two others. */
  void shift(int place, int from, int to, float factor);

  /** Adds the images of so many rows from one on to an array for each. */
  void project(int from, int count, float[][] images);

  /** Returns the share of a row that is ordinary. */
  float trust(int place);

  /** Adds a multiple of a row to a sum. */
  void addTo(int place, float factor, float[] sum);

  /** Rows with all their coordinates. */
  final class Dense implements Inputs {
    private final Chart chart;
    private final Panel panel;
    private final float[][] points;

    private Dense(Chart chart, int axes) {
      this.chart = chart;
      panel = Panel.ofProducts(axes, chart.dimension());
      points = new float[Recipe.BATCH][chart.dimension()];
    }

    @Override
    public void aim(int axis, float[] weights) {
      panel.set(axis, weights, 1);
    }

    @Override
    public void read(Features rows, int[] batch, int from, int count) {
      double[] scratch = new double[rows.dimension()];
      for (int place = from; place < from + count; place++) {
        chart.read(rows, batch[place], scratch, points[place]);
      }
    }

    @Override
    public void shift(int place, int from, int to, float factor) {
      Floats.addOffset(points[from], points[to], factor, points[place]);
    }

    @Override
    public void project(int from, int count, float[][] images) {
      panel.addTerms(Arrays.copyOfRange(points, from, from + count), count, images);
    }

    @Override
    public float trust(int place) {
      return Chart.trust(points[place]);
    }

    @Override
    public void addTo(int place, float factor, float[] sum) {
      Floats.addMultiple(points[place], factor, sum);
    }
  }

  /** Rows without their zeros. */
  final class Sparse implements Inputs {
    private final Chart chart;
    private final float[][] axes;
    private final SparseRow[] points = new SparseRow[Recipe.BATCH];

    private Sparse(Chart chart, int count) {
      this.chart = chart;
      axes = new float[count][chart.dimension()];
    }

    @Override
    public void aim(int axis, float[] weights) {
      System.arraycopy(weights, 0, axes[axis], 0, weights.length);
    }

    @Override
    public void read(Features rows, int[] batch, int from, int count) {
      for (int place = from; place < from + count; place++) {
        points[place] = chart.readSparse(rows, batch[place]);
      }
    }

    @Override
    public void shift(int place, int from, int to, float factor) {
      points[place] = points[place].plus(points[to].plus(points[from], -1), factor);
    }

    @Override
    public void project(int from, int count, float[][] images) {
      for (int axis = 0; axis < axes.length; axis++) {
        for (int i = 0; i < count; i++) {
          images[i][axis] += (float) points[from + i].dot(axes[axis]);
        }
      }
    }

    @Override
    public float trust(int place) {
      return chart.trust(points[place]);
    }

    @Override
    public void addTo(int place, float factor, float[] sum) {
      points[place].addTo(sum, factor);
    }
  }
}
