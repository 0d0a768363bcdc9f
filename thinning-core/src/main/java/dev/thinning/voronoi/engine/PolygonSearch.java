package dev.thinning.voronoi.engine;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.geometry.Space;
import dev.thinning.neighbors.Sites;
import org.jspecify.annotations.Nullable;

/** {@link VertexSearch} for the plane, where a pivot needs no matrix. Not thread-safe. */
final class PolygonSearch {
  private final Sites sites;
  private final DelaunayGraph.Reader graph;
  private final IntArrayList around = new IntArrayList();
  private final Polygon polygon;

  PolygonSearch(Space space, DelaunayGraph.Reader graph) {
    this.graph = graph;
    sites = space.sites();
    polygon = new Polygon(space);
  }

  /** Solves a cell from the sites of a vertex that was proved simple, or returns null. */
  @Nullable SolvedCell solve(int[] cell, int[] vertex) {
    if (Cells.splitSite(sites, cell) != Sites.NONE
        || vertex[0] == Sites.NONE
        || vertex[1] == Sites.NONE
        || vertex[2] == Sites.NONE) {
      return null;
    }
    graph.surroundings(cell, around);
    polygon.startWith(cell);
    for (int i = 0; i < around.size(); i++) {
      polygon.add(around.buffer[i]);
    }
    return polygon.traceFrom(vertex[0], vertex[1], vertex[2]) ? describe(cell) : null;
  }

  private SolvedCell describe(int[] cell) {
    int count = polygon.edgeCount();
    SolvedCell solved = new SolvedCell(cell, count, 2, Polygon.VERTEX_SITES);
    double[] result = solved.points();
    for (int edge = 0, before = count - 1; edge < count; before = edge++) {
      solved.setFacet(sites, edge, polygon.site(edge, 0), polygon.site(edge, 1));
      for (int i = 0; i < Polygon.VERTEX_SITES; i++) {
        solved.setHint(edge, i, polygon.site(edge, i));
      }
      for (int axis = 0; axis < 2; axis++) {
        result[2 * edge + axis] = (polygon.corner(before, axis) + polygon.corner(edge, axis)) / 2;
        result[2 * count + axis] += polygon.corner(edge, axis) / count;
      }
    }
    return solved;
  }
}
