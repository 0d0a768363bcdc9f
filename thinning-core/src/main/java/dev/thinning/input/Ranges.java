package dev.thinning.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The least and the greatest value of each feature. */
@SuppressWarnings("ArrayRecordComponent")
public record Ranges(double[] low, double[] high) implements Serializable {
  /** A value that is out by less than this share of its range has only been rounded there. */
  private static final double ROUNDING = 1e-6;

  /** Measures at least one row. */
  public static Ranges of(Features rows) {
    if (rows.isSparse()) {
      return ofSparse(rows);
    }
    Ranges ranges = new Ranges(rows.row(0), rows.row(0));
    double[] values = new double[rows.dimension()];
    for (int row = 1; row < rows.size(); row++) {
      rows.copy(row, values, 0);
      ranges.widen(values);
    }
    return ranges;
  }

  /** Measures at least one row. */
  public static Ranges of(List<double[]> rows) {
    Ranges ranges = new Ranges(rows.get(0).clone(), rows.get(0).clone());
    rows.forEach(ranges::widen);
    return ranges;
  }

  private static Ranges ofSparse(Features rows) {
    double[] low = rows.row(0);
    double[] high = rows.row(0);
    int[] counts = new int[rows.dimension()];
    for (int row = 0; row < rows.size(); row++) {
      SparseRow some = rows.sparseRow(row);
      for (int i = 0; i < some.size(); i++) {
        int axis = some.places()[i];
        low[axis] = Math.min(low[axis], some.values()[i]);
        high[axis] = Math.max(high[axis], some.values()[i]);
        counts[axis]++;
      }
    }
    Arrays.setAll(low, axis -> counts[axis] < rows.size() ? Math.min(0, low[axis]) : low[axis]);
    Arrays.setAll(high, axis -> counts[axis] < rows.size() ? Math.max(0, high[axis]) : high[axis]);
    return new Ranges(low, high);
  }

  private void widen(double[] row) {
    for (int axis = 0; axis < row.length; axis++) {
      low[axis] = row[axis] < low[axis] ? row[axis] : low[axis];
      high[axis] = row[axis] > high[axis] ? row[axis] : high[axis];
    }
  }

  /** Takes in the ranges of other rows, and returns these. */
  public Ranges merge(Ranges other) {
    widen(other.low);
    widen(other.high);
    return this;
  }

  /** Returns the nearest row that lies within the ranges. */
  public double[] clamp(double[] row) {
    double[] within = new double[row.length];
    Arrays.setAll(within, axis -> Math.max(low[axis], Math.min(high[axis], row[axis])));
    return within;
  }

  /** Returns the length of a range. */
  public double extent(int axis) {
    return high[axis] - low[axis];
  }

  /** Returns whether a value lies in its range, once that is widened by some share each way. */
  public boolean holds(int axis, double value, double margin) {
    return value >= low[axis] - margin * extent(axis)
        && value <= high[axis] + margin * extent(axis);
  }

  /** Returns the share of some rows' values that lie outside. */
  public double shareOutside(Features rows) {
    long outside =
        IntStream.range(0, rows.size())
            .mapToObj(rows::row)
            .mapToLong(
                row ->
                    IntStream.range(0, row.length)
                        .filter(axis -> !holds(axis, row[axis], ROUNDING))
                        .count())
            .sum();
    return (double) outside / rows.size() / rows.dimension();
  }
}
