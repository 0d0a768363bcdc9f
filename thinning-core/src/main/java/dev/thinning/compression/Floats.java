package dev.thinning.compression;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Arithmetic on vectors of one length, in forms that the JIT runs fast. */
final class Floats {
  private Floats() {}

  /** Keeps four sums, because the JIT may not reorder the additions of one. */
  static float squaredLength(float[] x) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int i = 0;
    for (; i + 4 <= x.length; i += 4) {
      a += x[i] * x[i];
      b += x[i + 1] * x[i + 1];
      c += x[i + 2] * x[i + 2];
      d += x[i + 3] * x[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * x[i];
    }
    return (a + b) + (c + d);
  }

  static float squaredDistance(float[] x, float[] y) {
    float sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum;
  }

  /** Adds a multiple of the vector between two points to a sum. */
  static void addOffset(float[] from, float[] to, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * (to[i] - from[i]);
    }
  }

  /** Moves a point this share of the way to another. */
  static void approach(float[] point, float[] target, float share) {
    addOffset(point, target, share, point);
  }

  static void addMultiple(float[] x, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  static float[][] copy(float[][] points) {
    return Arrays.stream(points).map(float[]::clone).toArray(float[][]::new);
  }

  /** Rounds to as many digits as a float has, whatever the exponent. */
  static double shortened(double value) {
    int exponent = Math.getExponent(value);
    double rounded = Math.scalb((double) (float) Math.scalb(value, -exponent), exponent);
    return Double.isFinite(rounded) ? rounded : value;
  }

  /** Does the same, unless that would move the value by more than is negligible. */
  static double shortened(double value, double negligible) {
    return Math.abs(shortened(value) - value) <= negligible ? shortened(value) : value;
  }

  static void scale(float[] x, float factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  static DoubleStream stream(float[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i]);
  }
}
