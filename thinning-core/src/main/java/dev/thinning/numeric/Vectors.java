package dev.thinning.numeric;

/**
 * Sums over slices of flat arrays. The first few terms are written out, because starting a loop
 * costs more than they do. Each is within {@link ErrorBounds#sumError}.
 */
public final class Vectors {
  private static final int WRITTEN_OUT = 6;

  private Vectors() {}

  /** Returns the product of the slices that start at i and j. The length is at least 1. */
  public static double dot(double[] a, int i, double[] b, int j, int length) {
    double sum = a[i] * b[j];
    sum += length > 1 ? a[i + 1] * b[j + 1] : 0;
    sum += length > 2 ? a[i + 2] * b[j + 2] : 0;
    sum += length > 3 ? a[i + 3] * b[j + 3] : 0;
    sum += length > 4 ? a[i + 4] * b[j + 4] : 0;
    sum += length > 5 ? a[i + 5] * b[j + 5] : 0;
    return length > WRITTEN_OUT ? finishDot(sum, a, i, b, j, length) : sum;
  }

  private static double finishDot(double start, double[] a, int i, double[] b, int j, int length) {
    double sum = start + a[i + 6] * b[j + 6];
    sum += length > 7 ? a[i + 7] * b[j + 7] : 0;
    sum += length > 8 ? a[i + 8] * b[j + 8] : 0;
    sum += length > 9 ? a[i + 9] * b[j + 9] : 0;
    sum += length > 10 ? a[i + 10] * b[j + 10] : 0;
    sum += length > 11 ? a[i + 11] * b[j + 11] : 0;
    for (int n = 2 * WRITTEN_OUT; n < length; n++) {
      sum += a[i + n] * b[j + n];
    }
    return sum;
  }

  /** Returns the product of two whole vectors. */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** Returns the squared distance between the slices that start at i and j. */
  public static double squaredDistance(double[] a, int i, double[] b, int j, int length) {
    double sum = length > 0 ? square(a[i] - b[j]) : 0;
    sum += length > 1 ? square(a[i + 1] - b[j + 1]) : 0;
    sum += length > 2 ? square(a[i + 2] - b[j + 2]) : 0;
    sum += length > 3 ? square(a[i + 3] - b[j + 3]) : 0;
    sum += length > 4 ? square(a[i + 4] - b[j + 4]) : 0;
    sum += length > 5 ? square(a[i + 5] - b[j + 5]) : 0;
    for (int n = WRITTEN_OUT; n < length; n++) {
      sum += square(a[i + n] - b[j + n]);
    }
    return sum;
  }

  /**
   * Returns the distance between the slice at i and a point, by the slow way only if a square has
   * overflowed, or may have underflowed.
   */
  public static double distance(double[] a, int i, double[] point) {
    double square = squaredDistance(a, i, point, 0, point.length);
    if (square > ErrorBounds.TINY && square < Double.POSITIVE_INFINITY) {
      return Math.sqrt(square);
    }
    double distance = 0;
    for (int n = 0; n < point.length; n++) {
      distance = Math.hypot(distance, a[i + n] - point[n]);
    }
    return distance;
  }

  /** Returns the sum of the differences' magnitudes between the slice at i and a point. */
  public static double manhattanDistance(double[] a, int i, double[] point) {
    double sum = 0;
    for (int n = 0; n < point.length; n++) {
      sum += Math.abs(a[i + n] - point[n]);
    }
    return sum;
  }

  /**
   * Returns a vector at unit length, within {@link ErrorBounds#sumError}, or NaNs for a vector of
   * zeros. The first division gives the same doubles for all vectors on one ray.
   */
  public static double[] unit(double[] vector) {
    return unit(vector, new double[vector.length]);
  }

  /** Like {@link #unit(double[])}, into a given array. */
  public static double[] unit(double[] vector, double[] unit) {
    double largest = largest(vector);
    for (int n = 0; n < unit.length; n++) {
      unit[n] = vector[n] / largest;
    }
    double length = Math.sqrt(dot(unit, 0, unit, 0, unit.length));
    for (int n = 0; n < unit.length; n++) {
      unit[n] = unit[n] / length + 0.0; // Adding zero turns -0.0 into 0.0.
    }
    return unit;
  }

  /** Returns the largest magnitude, or 0 if there are no values. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Writes the slice at i, less a multiple of the slice at j, to the slice at {@code to}. */
  public static void subtractMultiple(double[] a, int i, double factor, int j, int to, int length) {
    for (int n = 0; n < length; n++) {
      a[to + n] = a[i + n] - factor * a[j + n];
    }
  }

  private static double square(double value) {
    return value * value;
  }

  /** Returns a squared distance as four sums, which the processor works on at once. */
  public static double quickSquaredDistance(double[] a, int offset, double[] b) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = 0;
    for (; i + 3 < b.length; i += 4) {
      double d0 = a[offset + i] - b[i];
      double d1 = a[offset + i + 1] - b[i + 1];
      double d2 = a[offset + i + 2] - b[i + 2];
      double d3 = a[offset + i + 3] - b[i + 3];
      sum0 += d0 * d0;
      sum1 += d1 * d1;
      sum2 += d2 * d2;
      sum3 += d3 * d3;
    }
    return sum0 + sum1 + sum2 + sum3 + squaredDistance(a, offset + i, b, i, b.length - i);
  }
}
