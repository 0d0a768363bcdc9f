package dev.thinning.voronoi;

/**
 * Receives a diagram piece by piece, on the thread that asked for it, and in the same order on any
 * number of threads. An exception thrown here stops the enumeration and reaches its caller.
 */
public interface DiagramVisitor {
  /** Receives each cell once. */
  default void cell(Cell cell) {}

  /** Receives each facet once, after the cell from which it was found. */
  default void facet(Facet facet) {}

  /** Says how many cells are finished, and how many have been found so far. */
  default void progress(long finished, long found) {}
}
