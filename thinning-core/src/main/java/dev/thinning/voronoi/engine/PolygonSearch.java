package dev.thinning.voronoi.engine;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.geometry.Space;
import dev.thinning.neighbors.Points;
import dev.thinning.neighbors.Rounding;
import dev.thinning.neighbors.Sites;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link VertexSearch} for the plane, where a pivot needs no matrix: it walks once round a bounded
 * cell, anticlockwise.
 *
 * <p>The edge between p inside and q outside lies on the line (p + q + t(q - p)⊥) / 2. A site s
 * ties with them at t = (s - p)·(s - q) / (q - p)×(s - p), and the edge ends at the least such t
 * that changes the cell. The search gives up unless error bounds prove that one site alone gets
 * there first, and then the next edge is a true one too. Not thread-safe.
 */
final class PolygonSearch {
  private static final int VERTEX_SITES = 3;
  private static final double ERROR = Rounding.sumError(2);

  private final Sites sites;
  private final Points points;
  private final DelaunayGraph.Reader graph;
  private final IntArrayList around = new IntArrayList();

  /** The sites inside and then those outside, with their coordinates. */
  private int[] members = new int[0];

  private double[] xs = new double[0];
  private double[] ys = new double[0];
  private int insideEnd;
  private int end;

  /** For each edge, its two members and the one that ends it. */
  private final IntArrayList edges = new IntArrayList();

  /** The end of each edge. */
  private double[] corners = new double[32];

  PolygonSearch(Space space, DelaunayGraph.Reader graph) {
    this.graph = graph;
    sites = space.sites();
    points = space.points();
  }

  static boolean suits(Space space) {
    return space.rank() == 2 && space.points().dimension() == 2;
  }

  /** Solves a cell from the sites of a vertex that was proved simple, or returns null. */
  @Nullable SolvedCell solve(int[] cell, int[] vertex) {
    if (Cells.splitSite(sites, cell) != Sites.NONE
        || vertex[0] == Sites.NONE
        || vertex[1] == Sites.NONE
        || vertex[2] == Sites.NONE) {
      return null;
    }
    load(cell);
    int firstIn = memberOf(vertex, 0, insideEnd);
    int firstOut = memberOf(vertex, insideEnd, end);
    edges.elementsCount = 0;
    int p = firstIn;
    int q = firstOut;
    do {
      int next = p == Sites.NONE || q == Sites.NONE ? Sites.NONE : followEdge(p, q);
      if (next == Sites.NONE) {
        return null;
      }
      edges.add(p, q);
      edges.add(next);
      p = next < insideEnd ? next : p;
      q = next < insideEnd ? q : next;
    } while (p != firstIn || q != firstOut);
    return describe(cell);
  }

  private void load(int[] cell) {
    graph.surroundings(cell, around);
    if (members.length < cell.length + around.size()) {
      members = new int[2 * (cell.length + around.size())];
      xs = new double[members.length];
      ys = new double[members.length];
    }
    end = 0;
    for (int i = 0; i < cell.length; i++) {
      if (i == 0 || cell[i] != cell[i - 1]) {
        add(cell[i]);
      }
    }
    insideEnd = end;
    for (int i = 0; i < around.size(); i++) {
      add(around.buffer[i]);
    }
  }

  private void add(int site) {
    members[end] = site;
    xs[end] = points.get(site, 0);
    ys[end++] = points.get(site, 1);
  }

  private int memberOf(int[] vertex, int from, int to) {
    for (int i = from; i < to; i++) {
      if (members[i] == vertex[0] || members[i] == vertex[1] || members[i] == vertex[2]) {
        return i;
      }
    }
    return Sites.NONE;
  }

  /** Returns the member that ends an edge, and notes where, or returns NONE if in doubt. */
  private int followEdge(int p, int q) {
    double nx = xs[q] - xs[p];
    double ny = ys[q] - ys[p];
    int first = Sites.NONE;
    double firstTime = Double.POSITIVE_INFINITY;
    double firstDoubt = 0;
    double runnerUp = Double.POSITIVE_INFINITY;
    for (int s = 0; s < end; s++) {
      double ax = xs[s] - xs[p];
      double ay = ys[s] - ys[p];
      double cross = nx * ay - ny * ax;
      double crossError = ERROR * (Math.abs(nx * ay) + Math.abs(ny * ax)) + Rounding.TINY;
      double speed = s < insideEnd ? -cross : cross;
      if (speed < -crossError || s == p || s == q) {
        continue;
      }
      if (speed < 4 * crossError) {
        return Sites.NONE;
      }
      double alongX = ax * (xs[s] - xs[q]);
      double alongY = ay * (ys[s] - ys[q]);
      double reciprocal = 1 / cross;
      double time = (alongX + alongY) * reciprocal;
      double dotError = ERROR * (Math.abs(alongX) + Math.abs(alongY)) + Rounding.TINY;
      double doubt = 2 * (dotError + Math.abs(time) * crossError) * Math.abs(reciprocal);
      double loser = time < firstTime ? firstTime - firstDoubt : time - doubt;
      runnerUp = loser < runnerUp ? loser : runnerUp;
      if (time < firstTime) {
        first = s;
        firstTime = time;
        firstDoubt = doubt;
      }
    }
    int at = 2 * edges.size() / VERTEX_SITES;
    corners = at == corners.length ? Arrays.copyOf(corners, 2 * at) : corners;
    corners[at] = xs[p] + (nx - firstTime * ny) / 2;
    corners[at + 1] = ys[p] + (ny + firstTime * nx) / 2;
    return firstTime + firstDoubt < runnerUp ? first : Sites.NONE;
  }

  private SolvedCell describe(int[] cell) {
    int count = edges.size() / VERTEX_SITES;
    SolvedCell solved = new SolvedCell(cell, count, 2, VERTEX_SITES);
    double[] result = solved.points();
    for (int edge = 0, before = count - 1; edge < count; before = edge++) {
      int at = VERTEX_SITES * edge;
      solved.setFacet(sites, edge, members[edges.buffer[at]], members[edges.buffer[at + 1]]);
      for (int i = 0; i < VERTEX_SITES; i++) {
        solved.setHint(edge, i, members[edges.buffer[at + i]]);
      }
      for (int axis = 0; axis < 2; axis++) {
        result[2 * edge + axis] = (corners[2 * before + axis] + corners[2 * edge + axis]) / 2;
        result[2 * count + axis] += corners[2 * edge + axis] / count;
      }
    }
    return solved;
  }
}
