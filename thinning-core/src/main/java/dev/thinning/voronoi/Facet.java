package dev.thinning.voronoi;

import dev.thinning.neighbors.Sites;
import dev.thinning.voronoi.engine.Cells;
import dev.thinning.voronoi.engine.SolvedCell;
import java.util.Arrays;

/**
 * The wall between two cells, on the bisector of the two rows that swap across it. Immutable.
 *
 * <p>Duplicates swap together. The two cells then differ in several rows of the same two locations,
 * and {@link #leaving} and {@link #entering} are the lowest of those.
 */
public final class Facet {
  private final Sites sites;
  private final SolvedCell cell;
  private final int index;

  Facet(Sites sites, SolvedCell cell, int index) {
    this.sites = sites;
    this.cell = cell;
    this.index = index;
  }

  /** Returns the rows of the cell from which the facet was found, ascending. */
  public int[] rows() {
    return Cells.sortedRows(sites, cell.sites());
  }

  /** Returns the rows of the cell on the other side, ascending. */
  public int[] neighbourRows() {
    return Cells.sortedRows(sites, cell.neighbour(index));
  }

  /** Returns the row that is in the first cell alone. */
  public int leaving() {
    return firstRowOutside(cell.neighbour(index), cell.leaving(index));
  }

  /** Returns the row that is in the other cell alone. */
  public int entering() {
    return firstRowOutside(cell.sites(), cell.entering(index));
  }

  /** Returns a point inside the facet. */
  public double[] point() {
    return sites.points().toGiven(cell.pointOn(index), 0);
  }

  private int firstRowOutside(int[] other, int site) {
    int row = sites.firstRow(site);
    for (int i = Cells.count(other, site); i > 0; i--) {
      row = sites.nextRow(row);
    }
    return row;
  }

  @Override
  public String toString() {
    return Arrays.toString(rows()) + " | " + Arrays.toString(neighbourRows());
  }
}
