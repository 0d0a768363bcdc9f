package dev.thinning.cli.verify.oracle;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** How plain search measures: in flat space exactly, and on a sphere by angles in doubles. */
public enum Ruler {
  FLAT,
  DIRECTIONS,
  PLACES;

  /** Angles that differ by less than this many radians count as a tie. */
  private static final double ROUNDING = 1e-12;

  private static final double POLE = 90;
  private static final double DATE_LINE = 180;

  /** Returns the point that stands for a row. All rows at one location have the same. */
  public double[] toPoint(double[] row) {
    if (this != PLACES) {
      return this == FLAT ? row : unit(row);
    }
    double longitude = Math.IEEEremainder(row[1], 2 * DATE_LINE);
    double east = Math.toRadians(longitude == -DATE_LINE ? DATE_LINE : longitude);
    double north = Math.toRadians(row[0]);
    double across = Math.abs(row[0]) == POLE ? 0 : Math.cos(north);
    return new double[] {across * Math.cos(east), across * Math.sin(east), Math.sin(north)};
  }

  /** Returns a row for a point, which on a sphere may have any length. */
  public double[] toRow(double[] point) {
    if (this != PLACES) {
      return settle(point);
    }
    return new double[] {
      Math.toDegrees(Math.atan2(point[2], Math.hypot(point[0], point[1]))),
      Math.toDegrees(Math.atan2(point[1], point[0]))
    };
  }

  /** Brings a point onto the sphere, if there is one and the point has left it. */
  double[] settle(double[] point) {
    return this == FLAT || Math.abs(length(point) - 1) < 1e-15 ? point : unit(point);
  }

  /** Returns which of two points is nearer to a query, as a sign. */
  int compare(double[] a, double[] b, double[] query) {
    return this == FLAT
        ? Distances.compare(a, b, query)
        : Double.compare(angle(a, query), angle(b, query));
  }

  boolean ties(double[] a, double[] b, double[] query) {
    return this == FLAT
        ? compare(a, b, query) == 0
        : Math.abs(angle(a, query) - angle(b, query)) < ROUNDING;
  }

  /** Returns the greatest squared length that may tie with one, on a scale of about 1. */
  double withTies(double square) {
    return this == FLAT ? square : square + 4 * ROUNDING * (Math.sqrt(square) + ROUNDING);
  }

  /** Returns a constant multiple of the distance to a point, given its squared length. */
  double distance(double[] point, double[] query, double square) {
    return switch (this) {
      case FLAT -> Math.sqrt(square);
      case DIRECTIONS -> square;
      case PLACES -> angle(point, query);
    };
  }

  private static double angle(double[] a, double[] b) {
    return 2 * Math.atan2(length(plus(a, -1, b)), length(plus(a, 1, b)));
  }

  private static double[] plus(double[] a, int sign, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + sign * b[i]);
    return sum;
  }

  /** The sum is compensated, so that a long unit vector is still known as one. */
  private static double length(double[] vector) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (double x : vector) {
      squares.accept(x * x);
    }
    return Math.sqrt(squares.getSum());
  }

  /** A vector of zeros gets some direction. */
  private static double[] unit(double[] vector) {
    double largest = 0;
    for (double x : vector) {
      largest = Math.max(largest, Math.abs(x));
    }
    if (largest == 0) {
      double[] ones = new double[vector.length];
      Arrays.fill(ones, 1);
      return unit(ones);
    }
    double[] tame = divided(vector, largest);
    return divided(tame, length(tame));
  }

  private static double[] divided(double[] vector, double divisor) {
    double[] quotient = new double[vector.length];
    Arrays.setAll(quotient, i -> vector[i] / divisor);
    return quotient;
  }
}
