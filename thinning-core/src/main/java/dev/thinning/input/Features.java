package dev.thinning.input;

import java.util.AbstractList;
import java.util.List;

/** A table of finite values, held in the precision that it was given in. */
public interface Features {
  /** Shares values that lie row after row. */
  static Features of(double[] values, int dimension) {
    return new DoubleFeatures(values, dimension);
  }

  /** Returns the number of rows. */
  int size();

  /** Returns the number of values in a row. */
  int dimension();

  /** Writes a row into an array, from an offset on. */
  void copy(int row, double[] into, int offset);

  /** Returns a copy of a row. */
  default double[] row(int row) {
    double[] values = new double[dimension()];
    copy(row, values, 0);
    return values;
  }

  /** Returns whether the rows are mostly zeros, and are best read by {@link #sparseRow}. */
  default boolean isSparse() {
    return false;
  }

  /** Returns a row without its zeros. */
  default SparseRow sparseRow(int row) {
    return SparseRow.of(row(row));
  }

  /** Returns the same table in a form that can be serialized, and keeps no other in memory. */
  default Features detached() {
    return of(flat(), dimension());
  }

  /** Returns all values, row after row. The array may be shared, and must not be changed. */
  default double[] flat() {
    double[] values = new double[ArrayChecks.cells(size(), dimension())];
    for (int row = 0; row < size(); row++) {
      copy(row, values, row * dimension());
    }
    return values;
  }

  /** Returns a view that copies each row when it is asked for. */
  default List<double[]> asList() {
    return new AbstractList<>() {
      @Override
      public double[] get(int row) {
        return row(row);
      }

      @Override
      public int size() {
        return Features.this.size();
      }
    };
  }

  /** Returns some rows, which are read from this table when they are needed. */
  default Features view(int[] rows) {
    return new Features() {
      @Override
      public int size() {
        return rows.length;
      }

      @Override
      public int dimension() {
        return Features.this.dimension();
      }

      @Override
      public void copy(int row, double[] into, int offset) {
        Features.this.copy(rows[row], into, offset);
      }
    };
  }

  /** Returns some rows as a table that keeps no others in memory. */
  default Features subset(int[] rows) {
    return of(view(rows).flat(), dimension());
  }
}
