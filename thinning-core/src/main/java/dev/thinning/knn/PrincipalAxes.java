package dev.thinning.knn;

import static dev.thinning.numeric.Vectors.dot;

import dev.thinning.kernel.Panel;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The directions in which a sample of the rows spreads most, by subspace iteration. Immutable. */
public final class PrincipalAxes {
  private static final int SAMPLE = 1536;

  private final double[] origin;
  private final double[][] axes;
  private final double reach;

  /** Finds some axes. Any beyond the rank of the rows is zero. */
  public PrincipalAxes(MetricSpace space, int count, int iterations, Job job) {
    origin = new double[space.dimension()];
    double[][] sample = centredSample(space);
    reach = Math.sqrt(Arrays.stream(sample).mapToDouble(row -> dot(row, row)).max().orElse(0));
    axes = find(vector -> timesScatter(vector, sample), origin.length, count, iterations, job);
  }

  /**
   * Returns the axes of rows that are known only by their scatter matrix's product with a vector.
   */
  public static double[][] find(
      UnaryOperator<double[]> scatter, int dimension, int count, int iterations, Job job) {
    SplittableRandom random = new SplittableRandom(0);
    double[][] axes = new double[count][];
    Arrays.setAll(axes, i -> random.doubles(dimension, -1, 1).toArray());
    for (int i = 0; i < iterations; i++) {
      job.forEach(count, () -> axis -> axes[axis] = scatter.apply(axes[axis]));
      orthonormalise(axes);
    }
    return axes;
  }

  private double[][] centredSample(MetricSpace space) {
    double[][] sample = new double[Math.min(SAMPLE, space.size())][origin.length];
    for (int i = 0; i < sample.length; i++) {
      space.copy((int) ((long) i * space.size() / sample.length), sample[i]);
      addMultiple(origin, 1.0 / sample.length, sample[i]);
    }
    Arrays.stream(sample).forEach(row -> addMultiple(row, -1, origin));
    return sample;
  }

  private static double[] timesScatter(double[] vector, double[][] sample) {
    double[] product = new double[vector.length];
    for (double[] row : sample) {
      addMultiple(product, dot(row, vector), row);
    }
    return product;
  }

  private static void orthonormalise(double[][] axes) {
    for (int i = 0; i < axes.length; i++) {
      double[] axis = axes[i];
      double before = dot(axis, axis);
      for (int j = 0; j < i; j++) {
        addMultiple(axis, -dot(axis, axes[j]), axes[j]);
      }
      double after = dot(axis, axis);
      double factor = after > 1e-20 * before ? 1 / Math.sqrt(after) : 0;
      Arrays.setAll(axis, n -> axis[n] * factor);
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Returns the middle of the sample. The caller must not change the array. */
  double[] origin() {
    return origin;
  }

  /** Returns how far from its middle the sample reaches. */
  double reach() {
    return reach;
  }

  /** Returns the axes in single precision. */
  public float[][] toFloats() {
    return toFloats(axes);
  }

  /** The same for those that {@link #find} gave. */
  public static float[][] toFloats(double[][] axes) {
    float[][] rounded = new float[axes.length][axes[0].length];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int i = 0; i < axes[axis].length; i++) {
        rounded[axis][i] = (float) axes[axis][i];
      }
    }
    return rounded;
  }

  /** Returns them for the kernel. */
  Panel toPanel() {
    Panel panel = Panel.ofProducts(axes.length, origin.length);
    float[][] rounded = toFloats();
    IntStream.range(0, axes.length).forEach(axis -> panel.set(axis, rounded[axis], 1));
    return panel;
  }

  /** Writes a point's place along each axis, from {@code shadow[offset]} on. */
  public void project(double[] point, double[] shadow, int offset) {
    double[] centred = point.clone();
    addMultiple(centred, -1, origin);
    for (int axis = 0; axis < axes.length; axis++) {
      shadow[offset + axis] = dot(centred, axes[axis]);
    }
  }
}
