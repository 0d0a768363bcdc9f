package dev.thinning.voronoi;

/** The points that have the same k nearest rows. Immutable. */
public interface Cell {
  /** Returns the k rows, ascending. */
  int[] rows();

  /** Returns a point inside the cell. */
  double[] interiorPoint();

  /** Returns how many facets the cell has. */
  int facetCount();
}
