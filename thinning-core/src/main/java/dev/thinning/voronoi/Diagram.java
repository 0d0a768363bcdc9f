package dev.thinning.voronoi;

import java.util.function.Consumer;

/**
 * An order-k diagram, however it is constructed. Constructions differ in the order of their results
 * and in the points that they pick inside cells and facets.
 *
 * <p>An interrupt stops an enumeration with a {@link java.util.concurrent.CancellationException}.
 */
public interface Diagram {
  /**
   * Visits every cell and facet.
   *
   * @throws DiagramTooLargeException if the diagram does not fit in memory
   */
  DiagramSize enumerate(DiagramVisitor visitor);

  /**
   * Visits every vertex, on the caller's thread, and returns their number. Data of lower rank than
   * its number of columns has none.
   *
   * <p>Degenerate input is resolved by symbolic perturbation: every squared distance to a row is
   * reduced by an infinitesimal that is far larger for an earlier row. Where more than d + 1 rows
   * share a sphere, several vertices therefore have the same point, and some of the cells that they
   * name are only infinitesimally wide.
   *
   * @throws DiagramTooLargeException if the vertices do not fit in memory
   */
  long enumerateVertices(Consumer<Vertex> visitor);
}
