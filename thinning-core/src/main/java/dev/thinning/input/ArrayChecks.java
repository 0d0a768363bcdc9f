package dev.thinning.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Checks the arrays that users hand in. Messages number rows and columns from 0. */
public final class ArrayChecks {
  private static final int MOST_VALUES = Integer.MAX_VALUE - 8;

  private ArrayChecks() {}

  /**
   * Copies a table into one array, row after row.
   *
   * @throws IllegalArgumentException unless it is a rectangle of finite values, and not empty
   */
  public static double[] flatten(double[][] rows) {
    return flatten(Arrays.asList(rows));
  }

  /** Like {@link #flatten(double[][])}, for rows that may be made on demand. */
  public static double[] flatten(List<double[]> rows) {
    return flatten(rows, false);
  }

  /** Like that, and may let NaN pass for a gap. */
  public static double[] flatten(List<double[]> rows, boolean gaps) {
    int width = requireWidth(rows.size(), rows::get);
    double[] values = new double[cells(rows.size(), width)];
    for (int row = 0; row < rows.size(); row++) {
      System.arraycopy(requireRow(rows.get(row), row, width, gaps), 0, values, row * width, width);
    }
    return values;
  }

  /** Returns the length of an array for a table, or refuses one that is too large. */
  static int cells(int rows, int width) {
    if ((long) rows * width > MOST_VALUES) {
      throw new IllegalArgumentException(
          rows + " rows of " + width + " features are more than one array can hold");
    }
    return rows * width;
  }

  /**
   * Returns the length of each row.
   *
   * @throws IllegalArgumentException as {@link #flatten(double[][])} does
   */
  public static int requireTable(double[][] rows) {
    return requireTable(rows.length, row -> rows[row]);
  }

  static int requireTable(float[][] rows) {
    return requireTable(rows.length, row -> rows[row] == null ? null : widen(rows[row]));
  }

  private static int requireTable(int size, IntFunction<double @Nullable []> rows) {
    int width = requireWidth(size, rows);
    for (int row = 0; row < size; row++) {
      requireRow(rows.apply(row), row, width, false);
    }
    return width;
  }

  private static double[] widen(float[] row) {
    double[] wide = new double[row.length];
    Arrays.setAll(wide, column -> row[column]);
    return wide;
  }

  /** Refuses an array that has not one place for each class's probability. */
  public static void requireRoom(int classes, double[] probabilities) {
    if (probabilities.length != classes) {
      throw new IllegalArgumentException(
          "There are "
              + classes
              + " classes, but room for "
              + probabilities.length
              + " probabilities");
    }
  }

  /** Refuses a k that so many rows have no diagram of. */
  public static void requireOrder(int k, int rows) {
    if (k < 1 || k > rows) {
      throw new IllegalArgumentException(
          "k must be between 1 and the number of rows, " + rows + ", not " + k);
    }
  }

  private static int requireWidth(int size, IntFunction<double @Nullable []> rows) {
    if (size == 0) {
      throw new IllegalArgumentException("There are no rows");
    }
    int width = present(rows.apply(0), 0).length;
    if (width == 0) {
      throw new IllegalArgumentException("Row 0 has no features");
    }
    return width;
  }

  private static double[] present(double @Nullable [] features, int row) {
    if (features == null) {
      throw new IllegalArgumentException("Row " + row + " is null");
    }
    return features;
  }

  private static double[] requireRow(double @Nullable [] given, int row, int width, boolean gaps) {
    double[] features = present(given, row);
    if (features.length != width) {
      throw new IllegalArgumentException(
          "Ragged rows: row %s has %s features but row 0 has %s, so column %s is %s"
              .formatted(
                  row,
                  features.length,
                  width,
                  Math.min(features.length, width),
                  features.length < width ? "missing" : "extra"));
    }
    for (int column = 0; column < width; column++) {
      requireFinite(gaps && Double.isNaN(features[column]) ? 0 : features[column], row, column);
    }
    return features;
  }

  static void requireFinite(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "Features must be finite, but row " + row + ", column " + column + " is " + value);
    }
  }
}
