package dev.thinning.sites;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.numeric.Index;
import java.util.stream.IntStream;

/** Rows that can tell whether they lie at the same place. */
public interface Locations {
  /** Returns the locations of rows that are read one at a time, for one thread. */
  static Locations of(Features rows) {
    double[] one = new double[rows.dimension()];
    double[] other = new double[rows.dimension()];
    return new Locations() {
      @Override
      public int size() {
        return rows.size();
      }

      @Override
      public boolean coincide(int a, int b) {
        if (rows.isSparse()) {
          return rows.sparseRow(a).plus(rows.sparseRow(b), -1).size() == 0;
        }
        rows.copy(a, one, 0);
        rows.copy(b, other, 0);
        return IntStream.range(0, one.length).allMatch(axis -> one[axis] == other[axis]);
      }

      @Override
      public long locationHash(int row) {
        if (rows.isSparse()) {
          SparseRow some = rows.sparseRow(row);
          long hash = 0;
          for (int i = 0; i < some.size(); i++) {
            hash = extendHash(extendHash(hash, some.places()[i]), some.values()[i]);
          }
          return hash;
        }
        rows.copy(row, one, 0);
        long hash = 0;
        for (double value : one) {
          hash = extendHash(hash, value);
        }
        return hash;
      }
    };
  }

  /** Mixes one more coordinate into a hash. Adding zero turns -0.0 into 0.0. */
  static long extendHash(long hash, double coordinate) {
    long bits = Double.doubleToRawLongBits(coordinate + 0.0);
    return (hash ^ (hash >>> 29) ^ bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  /** Returns the number of rows. */
  int size();

  /** Returns whether two rows have the same coordinates. */
  boolean coincide(int a, int b);

  /** Returns a hash that rows share if they coincide. */
  long locationHash(int row);

  /** Returns, for each row, the first row at its location. */
  default int[] firstCopies() {
    int[] next = new int[size()];
    int[] firstCopies = new int[size()];
    for (int first : Sites.linkDuplicates(this, next)) {
      for (int row = first; row != Index.NONE; row = next[row]) {
        firstCopies[row] = first;
      }
    }
    return firstCopies;
  }
}
