package dev.thinning.knn;

import dev.thinning.numeric.Arcs;
import dev.thinning.numeric.ExactSum;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Says which of two rows is nearer to a query, with no rounding. It takes the rows as they were
 * given, starting at i and at j among some values, and returns a negative sign if the first is
 * nearer. That is slow, so it is asked only where the distances in doubles leave a doubt.
 */
final class TrueOrder {
  /** Whole numbers below this give terms under 2<sup>31</sup>, so any row's sum fits a long. */
  private static final double SMALL = 0x1p14;

  private TrueOrder() {}

  /** The squares of the query's own values cancel, and so does an axis on which the rows agree. */
  static int bySquares(double[] values, int i, int j, double[] query, ExactSum scratch) {
    long sum = 0;
    for (int axis = 0; axis < query.length; axis++) {
      double a = values[i + axis];
      double b = values[j + axis];
      if (a != b && !(isSmallAndWhole(a) && isSmallAndWhole(b) && isSmallAndWhole(query[axis]))) {
        return byAnySquares(values, i, j, query, scratch.clear());
      }
      sum += ((long) (a - b)) * ((long) (a + b - 2 * query[axis]));
    }
    return Long.signum(sum);
  }

  /** Most ties are among such numbers. */
  private static boolean isSmallAndWhole(double value) {
    return Math.abs(value) < SMALL && value == Math.rint(value);
  }

  private static int byAnySquares(
      double[] values, int i, int j, double[] query, ExactSum difference) {
    for (int axis = 0; axis < query.length; axis++) {
      double a = values[i + axis];
      double b = values[j + axis];
      if (a != b) {
        difference.addProduct(a, a);
        difference.addProduct(-b, b);
        for (int twice = 0; twice < 2; twice++) {
          difference.addProduct(-a, query[axis]);
          difference.addProduct(b, query[axis]);
        }
      }
    }
    return difference.signum();
  }

  static int byMagnitudes(double[] values, int i, int j, double[] query, ExactSum scratch) {
    ExactSum difference = scratch.clear();
    for (int axis = 0; axis < query.length; axis++) {
      double a = values[i + axis];
      double b = values[j + axis];
      if (a != b) {
        int sideOfA = a > query[axis] ? 1 : -1;
        int sideOfB = b > query[axis] ? 1 : -1;
        difference.addProduct(sideOfA, a);
        difference.addProduct(-sideOfB, b);
        difference.addProduct(sideOfB - sideOfA, query[axis]);
      }
    }
    return difference.signum();
  }

  /** Returns whether the straight line between two rows is at most so long. */
  static boolean areWithin(double[] values, int i, int j, int width, double length) {
    ExactSum excess = new ExactSum();
    excess.addProduct(-length, length);
    for (int axis = 0; axis < width; axis++) {
      double a = values[i + axis];
      double b = values[j + axis];
      excess.addProduct(a, a);
      excess.addProduct(b, b);
      excess.addProduct(-a, b);
      excess.addProduct(-a, b);
    }
    return excess.signum() <= 0;
  }

  /** The nearer row has the greater a·q / |a|. Squaring that, with its sign, clears the root. */
  static int byAngles(double[] values, int i, int j, double[] query) {
    int width = query.length;
    BigDecimal first = dot(values, i, query, 0, width);
    BigDecimal second = dot(values, j, query, 0, width);
    if (first.signum() * second.signum() <= 0) {
      return second.compareTo(first);
    }
    return first.signum()
        * second
            .pow(2)
            .multiply(dot(values, i, values, i, width))
            .compareTo(first.pow(2).multiply(dot(values, j, values, j, width)));
  }

  private static BigDecimal dot(double[] a, int i, double[] b, int j, int width) {
    ExactSum sum = new ExactSum();
    for (int axis = 0; axis < width; axis++) {
      sum.addProduct(a[i + axis], b[j + axis]);
    }
    return sum.value();
  }

  /** Returns whether two rows on a surface are equally near to every query. */
  static boolean coincide(Surface surface, double[] values, int i, int j, int width) {
    if (Arrays.equals(values, i, i + width, values, j, j + width)) {
      return true;
    }
    if (surface == Surface.PLACES) {
      return Arcs.coincide(values, i, j);
    }
    // Only a copy is as near to a row as that is to itself.
    double[] first = Arrays.copyOfRange(values, i, i + width);
    return (surface == Surface.FLAT
            ? bySquares(values, i, j, first, new ExactSum())
            : byAngles(values, i, j, first))
        == 0;
  }
}
