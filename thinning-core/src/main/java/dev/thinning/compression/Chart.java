package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.ErrorBounds;
import dev.thinning.numeric.Quantiles;
import dev.thinning.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which prototypes are learned: floats, with the middle of the rows at 0 and a
 * typical row about 1 away. One scale serves all axes, so distances keep their order. On a sphere,
 * rows first become unit vectors. Immutable.
 */
final class Chart implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A wild value is drawn in to here, where squares still fit a float. */
  private static final double EDGE = 0x1p40;

  /** A row whose usual coordinate is beyond this is no ordinary one. */
  private static final double WILD = 8;

  private final Surface surface;
  private final double[] centre;
  private final double scale;
  private final @Nullable Ranges ranges;

  /** The centre of sparse rows, which is sparse too, since it is made of medians. */
  private final @Nullable SparseRow sparseCentre;

  /** The least and the greatest corner of flat ranges, in the chart. */
  private final float[] lowest;

  private final float[] highest;

  /** Fits a chart to a sample by medians, which wild values do not move. */
  Chart(Features sample, Surface surface, @Nullable Ranges ranges) {
    this.surface = surface;
    this.ranges = ranges;
    centre = new double[surface.dimension(sample.dimension())];
    DoubleStream reaches = sample.isSparse() ? fitSparse(sample) : fitDense(sample);
    sparseCentre = sample.isSparse() ? SparseRow.of(centre) : null;
    double spread = Quantiles.upperMedian(reaches.filter(reach -> reach > 0), 1);
    scale =
        Math.scalb(
            1.0, -Math.getExponent(surface.isSphere() ? Math.max(spread, 1 / EDGE) : spread));
    lowest = new float[ranges == null || surface.isSphere() ? 0 : centre.length];
    highest = new float[lowest.length];
    if (ranges != null) {
      place(ranges.low(), 1, lowest);
      place(ranges.high(), 1, highest);
    }
  }

  /** Sets the centre, and returns how far each row reaches from it. */
  private DoubleStream fitDense(Features sample) {
    double[][] rows = new double[sample.size()][];
    Arrays.setAll(rows, row -> surface.toPoint(sample.row(row)));
    Arrays.setAll(
        centre,
        axis -> Quantiles.upperMedian(Arrays.stream(rows).mapToDouble(row -> row[axis]), 0));
    return Arrays.stream(rows).mapToDouble(this::reach);
  }

  private DoubleStream fitSparse(Features sample) {
    List<SparseRow> rows =
        IntStream.range(0, sample.size())
            .mapToObj(sample::sparseRow)
            .map(surface::toPoint)
            .toList();
    int[] counts = new int[centre.length];
    rows.forEach(row -> IntStream.of(row.places()).forEach(axis -> counts[axis]++));
    Arrays.setAll(
        centre,
        axis ->
            2 * counts[axis] < rows.size()
                ? 0
                : Quantiles.upperMedian(rows.stream().mapToDouble(row -> row.get(axis)), 0));
    SparseRow middle = SparseRow.of(centre);
    return rows.stream().mapToDouble(row -> Vectors.largest(row.plus(middle, -1).values()));
  }

  private Chart(double[] centre) {
    this.centre = centre;
    sparseCentre = null;
    surface = Surface.FLAT;
    scale = 1;
    ranges = null;
    lowest = new float[0];
    highest = lowest;
  }

  /** Returns a flat chart that only moves some place to 0. */
  static Chart around(double[] centre) {
    return new Chart(centre);
  }

  /** Returns the share of a point that is ordinary: 1, or less if it is wild. */
  static float trust(float[] point) {
    return trust(Floats.squaredLength(point), point.length);
  }

  float trust(SparseRow point) {
    return trust(point.squaredLength(), dimension());
  }

  private static float trust(double squaredLength, int dimension) {
    return (float) Math.min(1, WILD * Math.sqrt(dimension / squaredLength));
  }

  /** Returns whether rows are best read by {@link #readSparse}. */
  boolean isSparse() {
    return sparseCentre != null;
  }

  /** Returns a row's coordinates in a chart that {@link #isSparse is sparse}. */
  SparseRow readSparse(Features rows, int row) {
    return surface
        .toPoint(rows.sparseRow(row))
        .plus(Objects.requireNonNull(sparseCentre), -1)
        .map(value -> drawnIn(value * scale));
  }

  private static float drawnIn(double value) {
    return (float) (Math.abs(value) < EDGE ? value : Math.copySign(EDGE, value));
  }

  Surface surface() {
    return surface;
  }

  /** Returns the weight that gives in the user's units what some weight gives in the chart. */
  double unitsOf(float weight) {
    return finite(weight * scale);
  }

  int dimension() {
    return centre.length;
  }

  private double reach(double[] row) {
    return IntStream.range(0, row.length)
        .mapToDouble(axis -> Math.abs(row[axis] - centre[axis]))
        .max()
        .orElseThrow();
  }

  /** Writes a row's coordinates into a point, by way of some scratch space. */
  void read(Features rows, int row, double[] scratch, float[] point) {
    if (surface == Surface.PLACES) {
      place(surface.toPoint(rows.row(row)), 1, point);
      return;
    }
    rows.copy(row, scratch, 0);
    double squares = surface.isSphere() ? Vectors.dot(scratch, scratch) : 1;
    if (squares > ErrorBounds.TINY && squares < Double.POSITIVE_INFINITY) {
      place(scratch, 1 / Math.sqrt(squares), point);
    } else {
      place(Vectors.unit(scratch), 1, point);
    }
  }

  float[] read(Features rows, int row) {
    float[] point = new float[centre.length];
    read(rows, row, new double[centre.length], point);
    return point;
  }

  float[][] readAll(Features rows) {
    return IntStream.range(0, rows.size()).mapToObj(row -> read(rows, row)).toArray(float[][]::new);
  }

  private void place(double[] row, double factor, float[] point) {
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = drawnIn((row[axis] * factor - centre[axis]) * scale);
    }
  }

  /** Moves a point back into the ranges, and onto the sphere of the rows, if there are such. */
  void settle(float[] point) {
    for (int axis = 0; axis < lowest.length; axis++) {
      point[axis] = Math.max(lowest[axis], Math.min(highest[axis], point[axis]));
    }
    if (surface.isSphere() && ranges != null) {
      place(surface.toPoint(confine(toRow(point))), 1, point);
    } else if (surface.isSphere()) {
      normalise(point);
    }
  }

  /** Returns the nearest row within the ranges, if there are any. */
  double[] confine(double[] row) {
    if (ranges == null) {
      return row;
    }
    double[] turned = row.clone();
    if (surface == Surface.PLACES) {
      // The rows' longitudes may run from 0 to 360.
      turned[1] += 360 * Math.rint((ranges.low()[1] + ranges.extent(1) / 2 - row[1]) / 360);
    }
    return ranges.clamp(turned);
  }

  private void normalise(float[] point) {
    double unit = 1 / scale;
    double squares = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double value = centre[axis] + point[axis] * unit;
      squares += value * value;
    }
    double stretch = squares > ErrorBounds.TINY ? 1 / Math.sqrt(squares) : 1;
    double shift = (stretch - 1) * scale;
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = (float) (point[axis] * stretch + centre[axis] * shift);
    }
  }

  /** Returns a point in the user's units. Under the cosine distance it has unit length. */
  double[] toRow(float[] point) {
    return surface.toRow(leave(point));
  }

  /** Returns a place in the space of the surface's points, though it need not be on the surface. */
  double[] leave(float[] point) {
    double[] outside = new double[point.length];
    Arrays.setAll(outside, axis -> finite(centre[axis] + point[axis] / scale));
    return outside;
  }

  /** Undoes {@link #leave}. */
  float[] enter(double[] outside) {
    float[] point = new float[centre.length];
    place(outside, 1, point);
    return point;
  }

  /** Returns the length, in the user's units, whose square in the chart is given. */
  double length(double squared) {
    return finite(Math.sqrt(squared) / scale);
  }

  /** Undoes {@link #length}. */
  double squared(double length) {
    return Math.pow(Math.min(EDGE, length * scale), 2);
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Math.copySign(Double.MAX_VALUE, value);
  }
}
