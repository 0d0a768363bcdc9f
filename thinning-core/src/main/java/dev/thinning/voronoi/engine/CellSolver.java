package dev.thinning.voronoi.engine;

import dev.thinning.neighbors.Sites;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the facets of one cell at a time, by the fastest search that can prove them. */
final class CellSolver {
  private final LiftedCell lifted;
  private final @Nullable VertexSearch vertexSearch;
  private final BisectorSearch bisectorSearch;
  private final int[] noHint;

  CellSolver(DelaunayGraph graph) {
    lifted = new LiftedCell(graph);
    vertexSearch =
        VertexSearch.suits(graph.space()) ? new VertexSearch(graph.space(), lifted) : null;
    bisectorSearch = new BisectorSearch(graph.space(), lifted);
    noHint = new int[graph.space().rank() + 1];
    Arrays.fill(noHint, Sites.NONE);
  }

  SolvedCell solve(int[] cell) {
    return solve(cell, noHint);
  }

  /** Takes the sites of a vertex of the cell as a hint, with NONE for infinity. */
  SolvedCell solve(int[] cell, int[] hint) {
    lifted.load(cell);
    SolvedCell solved = vertexSearch == null ? null : vertexSearch.solve(cell, hint);
    solved = solved == null ? bisectorSearch.solve(cell) : solved;
    if (solved == null) {
      throw new IllegalStateException("The cell of sites " + Arrays.toString(cell) + " is empty");
    }
    return solved;
  }

  /** Returns whether any open set of points has these sites as its nearest. */
  boolean isCell(int[] cell) {
    lifted.load(cell);
    return bisectorSearch.solve(cell) != null;
  }
}
