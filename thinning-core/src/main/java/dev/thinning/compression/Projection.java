package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.Surface;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A linear map from the points of rows to a few axes, among which the distance is Euclidean.
 * Immutable.
 *
 * @param map for each coordinate of a point, what one unit of it adds along each axis
 * @param grid what those values lie on, if anything; its centres are 0
 * @param spreads how much each coordinate varied among the training rows
 */
@SuppressWarnings({"ArrayRecordComponent", "serial"})
public record Projection(Surface surface, Features map, @Nullable Grid grid, double[] spreads)
    implements Serializable {
  private static final int ROWS_AT_ONCE = 64;

  /** Refuses parts that do not fit together. */
  public Projection {
    if (surface == Surface.PLACES || spreads.length != map.size()) {
      throw new IllegalArgumentException("the map is for other rows");
    }
  }

  /** Returns the number of axes. */
  public int axes() {
    return map.dimension();
  }

  /** Returns a row's place along the axes. A value that would overflow is drawn in. */
  public double[] apply(double[] row) {
    return ofPoint(surface.toPoint(row));
  }

  /** The same for a sparse row, to the last digit. */
  public double[] apply(SparseRow row) {
    SparseRow point = surface.toPoint(row);
    double[] image = new double[axes()];
    for (int i = 0; i < point.size(); i++) {
      addColumn(map.flat(), point.places()[i], point.values()[i], image);
    }
    return drawnIn(image);
  }

  double[] ofPoint(double[] point) {
    return ofPoint(point, new double[axes()]);
  }

  /** Writes the place of a row's point on the {@link #surface}, and returns that array. */
  public double[] ofPoint(double[] point, double[] image) {
    double[] weights = map.flat();
    Arrays.fill(image, 0);
    for (int i = 0; i < point.length; i++) {
      addColumn(weights, i, point[i], image);
    }
    return drawnIn(image);
  }

  private static void addColumn(double[] weights, int column, double value, double[] image) {
    for (int axis = 0; axis < image.length && value != 0; axis++) {
      image[axis] += value * weights[column * image.length + axis];
    }
  }

  private static double[] drawnIn(double[] image) {
    for (int axis = 0; axis < image.length; axis++) {
      image[axis] = Double.isFinite(image[axis]) ? image[axis] : Double.MAX_VALUE;
    }
    return image;
  }

  /** Returns the places of some rows. */
  public Features apply(Features rows, Job job) {
    double[] images = new double[Math.multiplyExact(rows.size(), axes())];
    IntConsumer some =
        part -> {
          for (int row = part * ROWS_AT_ONCE;
              row < Math.min(rows.size(), (part + 1) * ROWS_AT_ONCE);
              row++) {
            double[] image = rows.isSparse() ? apply(rows.sparseRow(row)) : apply(rows.row(row));
            System.arraycopy(image, 0, images, row * axes(), axes());
          }
        };
    job.unlimited().forEach((rows.size() + ROWS_AT_ONCE - 1) / ROWS_AT_ONCE, () -> some);
    return Features.of(images, axes());
  }

  Examples apply(Examples rows, Job job) {
    return new Examples(apply(rows.features(), job), rows.classes(), rows.weights());
  }

  /**
   * Returns each feature's share in telling some prototypes apart. It goes by the square of how far
   * the feature's usual change moves a row along the lines between them.
   */
  public double[] influences(Features prototypes) {
    Chart chart = new Chart(prototypes, Surface.FLAT, null);
    float[][] offsets = chart.readAll(prototypes);
    float[] mean = new float[axes()];
    Stream.of(offsets).forEach(offset -> Floats.addMultiple(offset, 1f / offsets.length, mean));
    Stream.of(offsets).forEach(offset -> Floats.addMultiple(mean, -1, offset));
    double[] squares = new double[map.size()];
    for (int i = 0; i < squares.length; i++) {
      double[] weights = map.row(i);
      for (float[] offset : offsets) {
        double along = 0;
        for (int axis = 0; axis < offset.length; axis++) {
          along += spreads[i] * weights[axis] * offset[axis];
        }
        squares[i] += along * along;
      }
    }
    double total = Arrays.stream(squares).sum();
    return Arrays.stream(squares).map(square -> total > 0 ? square / total : 0).toArray();
  }
}
