package dev.thinning.voronoi;

import dev.thinning.neighbors.Sites;
import dev.thinning.voronoi.engine.Cells;
import dev.thinning.voronoi.engine.SolvedCell;
import java.util.Arrays;

/** The points that have the same k nearest rows. Immutable. */
public final class Cell {
  private final Sites sites;
  private final SolvedCell solved;

  Cell(Sites sites, SolvedCell solved) {
    this.sites = sites;
    this.solved = solved;
  }

  /** Returns the k rows, ascending. */
  public int[] rows() {
    return Cells.sortedRows(sites, solved.sites());
  }

  /** Returns a point inside the cell. */
  public double[] interiorPoint() {
    return sites.points().toGiven(solved.interiorPoint(), 0);
  }

  /** Returns how many facets the cell has. */
  public int facetCount() {
    return solved.facetCount();
  }

  @Override
  public String toString() {
    return Arrays.toString(rows());
  }
}
