package dev.thinning.testing;

import java.util.Arrays;
import java.util.Random;

/** Kinds of random data, most of them awkward on purpose. */
public enum Shape {
  /** Large integers in general position. */
  SCATTERED,
  /** A small lattice, with duplicates. */
  GRID,
  /** A lattice in which one column is constant or the sum of the others. */
  FLAT,
  /** Integers on a few concentric spheres. */
  SPHERES,
  /** Doubles in general position. */
  UNIFORM,
  /** A lattice of tenths, whose ties hold only up to rounding. */
  DECIMALS,
  /** One column is the rounded sum of the others. */
  NEARLY_FLAT,
  /** Lattice points, each moved by a few units in the last place. */
  ULPS,
  /** Magnitudes from the least double to nearly the greatest. */
  WILD,
  /** Tenths, of which a few are a far mark for a missing value. */
  SENTINELS,
  /** Tenths, beside a first column that counts in billions. */
  UNEQUAL;

  /** Returns whether no row can miss being relevant by a relative 1e-9 or less. */
  public boolean isIntegral() {
    return ordinal() <= SPHERES.ordinal();
  }

  /** Returns whether the values differ so much in size that boxes and doubles decide little. */
  public boolean spansMagnitudes() {
    return ordinal() >= WILD.ordinal();
  }

  /** Draws rows in two to four classes: regions around random rows, at times with noise. */
  public Sample draw(Random random, int rows, int dimension) {
    int side = 2 + random.nextInt(2 + (int) Math.pow(rows, 1.0 / dimension));
    boolean constant = random.nextBoolean();
    double[][] x = new double[rows][dimension];
    for (double[] row : x) {
      Arrays.setAll(row, axis -> coordinate(random, side));
      if (this == UNEQUAL) {
        row[0] = 1e9 * random.nextInt(3);
      } else if (this == SPHERES) {
        onSphere(row, random);
      } else if ((this == FLAT || this == NEARLY_FLAT) && dimension > 1) {
        row[0] = this == FLAT && constant ? 7 : Arrays.stream(row).skip(1).sum();
      }
    }
    return new Sample(x, label(x, random));
  }

  private double coordinate(Random random, int side) {
    return switch (this) {
      case SCATTERED -> random.nextInt(100_000);
      case GRID, FLAT, SPHERES -> random.nextInt(side);
      case UNIFORM, NEARLY_FLAT -> random.nextDouble();
      case DECIMALS -> (random.nextInt(side) + 11) / 10.0;
      case UNEQUAL -> random.nextInt(10 * side) / 10.0;
      case SENTINELS ->
          random.nextInt(12) > 0
              ? random.nextInt(10 * side) / 10.0
              : random.nextBoolean() ? -9_999_999_999.0 : 1e20;
      case ULPS -> 1 + random.nextInt(side) + random.nextInt(3) * Math.ulp(4.0);
      case WILD ->
          Math.scalb(
              random.nextInt(7) - 3.0, new int[] {-1074, -540, 0, 0, 1021}[random.nextInt(5)]);
    };
  }

  private static void onSphere(double[] row, Random random) {
    double square;
    do {
      Arrays.setAll(row, axis -> random.nextInt(19) - 9);
      square = Arrays.stream(row).map(value -> value * value).sum();
    } while (square != 25 && square != 65 && square != 81);
  }

  private static int[] label(double[][] x, Random random) {
    int[] centres = random.ints(2 + random.nextInt(3), 0, x.length).toArray();
    double noise = random.nextInt(3) == 0 ? Math.min(0.15, 20.0 / x.length) : 0;
    int[] y = new int[x.length];
    for (int row = 0; row < x.length; row++) {
      for (int c = 1; c < centres.length; c++) {
        if (distance(x[row], x[centres[c]]) < distance(x[row], x[centres[y[row]]])) {
          y[row] = c;
        }
      }
      y[row] = random.nextDouble() < noise ? random.nextInt(centres.length) : y[row];
    }
    return y;
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum = Math.hypot(sum, a[axis] - b[axis]);
    }
    return sum;
  }
}
