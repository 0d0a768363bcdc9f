package dev.thinning.knn;

import java.util.Arrays;

/**
 * The way from a row, as it was given, to its point in a {@link MetricSpace}, and back.
 *
 * @param exponent flat rows are divided by this power of two
 * @param origin what is first taken from them, if there is such a power
 */
@SuppressWarnings("ArrayRecordComponent")
record Embedding(Surface surface, int exponent, double[] origin) {
  /** Each row is its own point. */
  static final Embedding VERBATIM = onto(Surface.FLAT);

  /** Within this many powers of two from 1, squares neither overflow nor vanish. */
  private static final int TAME_EXPONENT = 200;

  static Embedding onto(Surface surface) {
    return new Embedding(surface, 0, new double[0]);
  }

  /** Rescales only rows of extreme spread, since a copy of wide data is costly. */
  static Embedding taming(double[] values, int dimension) {
    double[] reaches = new double[dimension];
    for (int row = 0; row < values.length; row += dimension) {
      for (int axis = 0; axis < dimension; axis++) {
        double reach = Math.abs(values[row + axis] - values[axis]);
        reaches[axis] = reach > reaches[axis] ? reach : reaches[axis];
      }
    }
    double spread = Arrays.stream(reaches).max().orElseThrow();
    int exponent = Math.getExponent(spread);
    if (spread == 0 || Math.abs(exponent) <= TAME_EXPONENT) {
      return VERBATIM;
    }
    // Magnifying a large constant column would overflow. Moving any other would round it.
    double[] origin = new double[dimension];
    Arrays.setAll(origin, axis -> reaches[axis] == 0 && exponent < 0 ? values[axis] : 0);
    return new Embedding(Surface.FLAT, exponent, origin);
  }

  boolean isVerbatim() {
    return surface == Surface.FLAT && exponent == 0;
  }

  /** Writes a row's point, and returns that array. */
  double[] toPoint(double[] row, double[] point) {
    if (exponent == 0) {
      return surface.toPoint(row, point);
    }
    for (int axis = 0; axis < row.length; axis++) {
      point[axis] = Math.scalb(row[axis] - origin[axis], -exponent);
    }
    return point;
  }

  /** Returns the points of rows that lie one after another. It may be the same array. */
  double[] toPoints(double[] values, int width) {
    if (exponent == 0) {
      return surface.toPoints(values, width);
    }
    double[] points = new double[values.length];
    Arrays.setAll(points, at -> Math.scalb(values[at] - origin[at % width], -exponent));
    return points;
  }

  /** Returns a finite row whose point is about the given one. */
  double[] toRow(double[] point) {
    if (exponent == 0) {
      return surface.toRow(point);
    }
    double[] row = new double[point.length];
    Arrays.setAll(row, axis -> Math.scalb(point[axis], exponent) + origin[axis]);
    Arrays.setAll(row, axis -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, row[axis])));
    return row;
  }
}
