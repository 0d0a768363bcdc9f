package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The few values that each column of a table may take: its centre, plus a whole number of its
 * steps. That number is the value's <em>code</em>. Immutable, and the arrays are shared.
 *
 * @param bits the size of a signed code, which is 4 or 8
 */
@SuppressWarnings("ArrayRecordComponent")
public record Grid(int bits, double[] centres, double[] steps) implements Serializable {
  /** A few large values may be clipped, if the finer step makes up for it. */
  private static final double[] REACHES = {1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3};

  /** Refuses numbers that are no grid. */
  public Grid {
    if ((bits != Shape.NIBBLE && bits != Byte.SIZE)
        || centres.length != steps.length
        || !Arrays.stream(steps).allMatch(step -> step > 0)) {
      throw new IllegalArgumentException("the steps are out of range");
    }
  }

  /** Fits a grid that spans some rows. */
  static Grid spanning(Features rows, int bits) {
    Ranges ranges = Ranges.of(rows);
    double[] centres = new double[rows.dimension()];
    double[] steps = new double[centres.length];
    for (int axis = 0; axis < steps.length; axis++) {
      double half = ranges.high()[axis] / 2 - ranges.low()[axis] / 2;
      double middle = ranges.low()[axis] + half;
      steps[axis] =
          half > 0 ? Floats.shortened(Math.max(Double.MIN_NORMAL, half / mostCode(bits))) : 1;
      centres[axis] = Floats.shortened(middle, half > 0 ? steps[axis] / 2 : 0);
    }
    return new Grid(bits, centres, steps);
  }

  /** Returns this grid, but for the columns in which some rows lie more than a step beyond it. */
  Grid covering(Features rows) {
    Ranges ranges = Ranges.of(rows);
    Grid wider = spanning(rows, bits);
    for (int axis = 0; axis < steps.length; axis++) {
      int beyond = mostCode(bits) + 1;
      if (ranges.low()[axis] >= value(-beyond, axis)
          && ranges.high()[axis] <= value(beyond, axis)) {
        wider.centres[axis] = centres[axis];
        wider.steps[axis] = steps[axis];
      }
    }
    return wider;
  }

  /** Returns the step about 0 that moves some values least. */
  static float stepFor(float[] values, int bits) {
    float largest = 0;
    for (float value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    float[] rounded = new float[values.length];
    float best = 1;
    float least = Float.POSITIVE_INFINITY;
    for (double reach : REACHES) {
      float step = Math.max(Float.MIN_NORMAL, (float) (reach * largest / mostCode(bits)));
      round(values, step, bits, rounded);
      float error = Floats.squaredDistance(values, rounded);
      if (error < least && largest > 0) {
        least = error;
        best = step;
      }
    }
    return best;
  }

  /** Rounds values to a step about 0. */
  static void round(float[] values, float step, int bits, float[] rounded) {
    float most = mostCode(bits);
    float inverse = 1 / step;
    for (int i = 0; i < values.length; i++) {
      rounded[i] = step * (float) Math.rint(Math.max(-most, Math.min(most, values[i] * inverse)));
    }
  }

  static int mostCode(int bits) {
    return (1 << (bits - 1)) - 1;
  }

  /** Returns the code that is nearest to a value in some column. */
  public int code(double value, int column) {
    double code = Math.rint((value - centres[column]) / steps[column]);
    return (int) Math.max(-mostCode(bits), Math.min(mostCode(bits), code));
  }

  /** Returns the value of a code in some column. */
  public double value(int code, int column) {
    return centres[column] + code * steps[column];
  }

  /** Returns the nearest row on the grid. */
  public double[] round(double[] row) {
    double[] rounded = new double[row.length];
    Arrays.setAll(rounded, column -> value(code(row[column], column), column));
    return rounded;
  }
}
