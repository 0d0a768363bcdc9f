package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.PrincipalAxes;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link Projection} while it is learned: a map from the rows' {@link Chart} to the prototypes'.
 *
 * <p>If its values must lie on a grid, it looks through the rounded ones from the start, and the
 * steps add up in the unrounded ones (Courbariaux, Bengio and David, "BinaryConnect", NIPS 2015).
 * So the learning makes up for the rounding.
 *
 * @param source the rows' chart
 * @param spreads how much each of their coordinates varies, in the user's units
 * @param axes for each axis, the unrounded weight of each coordinate
 * @param steps for each axis, the step that its weights are rounded to, if the bits are few
 */
@SuppressWarnings("ArrayRecordComponent")
record Lens(Chart source, double[] spreads, float[][] axes, float[] steps, int bits)
    implements Serializable {
  /** At the start, the spread within a class counts this much beside that between classes. */
  private static final float WITHIN = 0.5f;

  private static final int ITERATIONS = 4;

  /**
   * Starts from the principal axes of rows in random order, each drawn towards its class's mean.
   */
  static Lens of(Examples sample, Chart source, Shape shape, Job job) {
    if (source.isSparse()) {
      SparseScatter scatter = new SparseScatter(sample, source, WITHIN);
      double[][] axes =
          PrincipalAxes.find(
              scatter::times, source.dimension(), shape.axes(), ITERATIONS, job.unlimited());
      return of(source, scatter.variances(), PrincipalAxes.toFloats(axes), shape);
    }
    float[][] points = source.readAll(sample.features());
    for (float[] point : points) {
      Floats.scale(point, Chart.trust(point));
    }
    double[] variances = new double[source.dimension()];
    Arrays.setAll(variances, i -> variance(points, i));
    for (int[] rows : sample.rowsByClass(1 + IntStream.of(sample.classes()).max().orElseThrow())) {
      float[] mean = new float[source.dimension()];
      IntStream.of(rows).forEach(row -> Floats.addMultiple(points[row], 1f / rows.length, mean));
      IntStream.of(rows).forEach(row -> Floats.approach(points[row], mean, 1 - WITHIN));
    }
    MetricSpace space =
        MetricSpace.euclidean(
            Stream.of(points).flatMapToDouble(Floats::stream).toArray(), source.dimension());
    float[][] axes = new PrincipalAxes(space, shape.axes(), ITERATIONS, job.unlimited()).toFloats();
    return of(source, variances, axes, shape);
  }

  private static Lens of(Chart source, double[] variances, float[][] axes, Shape shape) {
    double[] spreads =
        Arrays.stream(variances).map(source::length).map(Floats::shortened).toArray();
    return new Lens(source, spreads, axes, new float[axes.length], shape.mapBits()).refitted();
  }

  private static double variance(float[][] points, int i) {
    double mean = Stream.of(points).mapToDouble(point -> point[i]).sum() / points.length;
    return Stream.of(points).mapToDouble(point -> Math.pow(point[i] - mean, 2)).sum()
        / points.length;
  }

  /** Returns a copy whose steps suit its weights. */
  Lens refitted() {
    float[] fitted = new float[axes.length];
    for (int axis = 0; axis < axes.length && isRounded(); axis++) {
      fitted[axis] = Grid.stepFor(axes[axis], bits);
    }
    return new Lens(source, spreads, Floats.copy(axes), fitted, bits);
  }

  Lens copy() {
    return new Lens(source, spreads, Floats.copy(axes), steps, bits);
  }

  private boolean isRounded() {
    return bits < Float.SIZE;
  }

  /** Returns the weights that an axis looks through, in its own array or in some scratch space. */
  float[] weights(int axis, float[] scratch) {
    if (!isRounded()) {
      return axes[axis];
    }
    Grid.round(axes[axis], steps[axis], bits, scratch);
    return scratch;
  }

  /** Returns the map as it is now, in the user's units. */
  Projection toProjection() {
    int width = axes.length;
    double[] units = new double[width];
    Arrays.setAll(units, axis -> source.unitsOf(steps[axis]));
    Grid grid = isRounded() ? new Grid(bits, new double[width], units) : null;
    double[] map = new double[source.dimension() * width];
    for (int axis = 0; axis < width; axis++) {
      float[] weights = weights(axis, new float[source.dimension()]);
      for (int i = 0; i < weights.length; i++) {
        double weight = source.unitsOf(weights[i]);
        map[i * width + axis] = grid == null ? weight : grid.value(grid.code(weight, axis), axis);
      }
    }
    return new Projection(source.surface(), Features.of(map, width), grid, spreads);
  }

  /** Returns the chart in which that map puts each row where this lens does. */
  Chart chart() {
    return Chart.around(toProjection().ofPoint(source.leave(new float[source.dimension()])));
  }
}
