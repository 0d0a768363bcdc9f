package dev.thinning.voronoi;

import java.util.Arrays;

/**
 * The wall between two cells, on the bisector of the two rows that swap across it. Immutable.
 *
 * <p>Duplicates swap together. The two cells then differ in several rows of the same two locations,
 * and {@link #leaving} and {@link #entering} are the lowest of those.
 */
public interface Facet {
  /** Returns the rows of the cell from which the facet was found, ascending. */
  int[] rows();

  /** Returns the rows of the cell on the other side, ascending. */
  int[] neighbourRows();

  /** Returns a point inside the facet. */
  double[] point();

  /** Returns the row that is in the first cell alone. */
  default int leaving() {
    return firstOnlyIn(rows(), neighbourRows());
  }

  /** Returns the row that is in the other cell alone. */
  default int entering() {
    return firstOnlyIn(neighbourRows(), rows());
  }

  private static int firstOnlyIn(int[] cell, int[] other) {
    int at = 0;
    while (Arrays.binarySearch(other, cell[at]) >= 0) {
      at++;
    }
    return cell[at];
  }
}
