package dev.thinning.voronoi.engine;

import dev.thinning.sites.Sites;
import dev.thinning.work.IntTupleTable;
import java.util.stream.IntStream;

/**
 * A rough size for a diagram, from a few cells of order 1.
 *
 * <p>The cells of order 2 are the Delaunay edges. For evenly spread points each further order
 * multiplies them as the binomial coefficient C(k + d - 3, d - 1) grows, which matches Kaller's
 * tables within a factor of two.
 *
 * @param cells about how many cells there are
 * @param facets about how many facets
 * @param vertices about how many vertices
 */
public record SizeEstimate(double cells, double facets, double vertices) {
  private static final int SAMPLES = 8;

  /** Estimates the whole diagram of order k. */
  public static SizeEstimate of(DelaunayGraph graph, int k) {
    Sites sites = graph.space().sites();
    int n = sites.size();
    int d = graph.space().rank();
    CellSolver solver = new CellSolver(graph);
    double degree =
        IntStream.range(0, SAMPLES)
            .map(i -> (int) ((2L * i + 1) * n / (2 * SAMPLES)))
            .map(site -> solver.solve(new int[] {site}).facetCount())
            .average()
            .orElse(0);
    long rows = IntStream.range(0, n).mapToLong(site -> Math.min(k, sites.weight(site))).sum();
    int sitesInCell = (int) Math.ceil((double) k * n / rows);
    int order = Math.max(1, Math.min(sitesInCell, n - sitesInCell));
    // Beyond half the sites, only those near the hull take part.
    int active = sitesInCell > n / 2 ? Math.min(n, 2 * order + d) : n;
    double cells =
        Math.min(binomial(n, order), active * (1 + degree / 2 * binomial(order + d - 3, d - 1)));
    double facets = cells * (order == 1 ? degree : d * (d + 1)) / 2;
    // A cell has about 2, 6, 27, 160 and 1,100 vertices in dimensions 1 to 5: roughly (d + 1)!.
    double simplices =
        active * IntStream.rangeClosed(1, d).asDoubleStream().reduce(1, (a, b) -> a * b);
    double vertices = simplices * (binomial(order + d - 1, d) - binomial(order - 1, d));
    return new SizeEstimate(
        cells, facets, Math.min(vertices, Math.min(binomial(n, d + 1), neighbourly(n, d, order))));
  }

  /** Bounds the spheres with fewer than k sites inside, within a small factor. */
  private static double neighbourly(int n, int d, int order) {
    return 2 * binomial(n - (d + 2) / 2, (d + 1) / 2) * binomial(order + d / 2, order - 1);
  }

  private static double binomial(int n, int k) {
    double ways = k < 0 || k > n ? 0 : 1;
    for (int i = 1; i <= Math.min(k, n - k); i++) {
      ways = ways * (n + 1 - i) / i;
    }
    return ways;
  }

  /** Returns about how many bytes it takes to remember the cells. */
  public double bytesForCells(int k, int rank) {
    return cells * IntTupleTable.bytesPerRecord(k + rank + 1);
  }

  /** Returns about how many bytes it takes to remember the vertices. */
  public double bytesForVertices(int k, int rank) {
    return vertices * IntTupleTable.bytesPerRecord(k + rank);
  }
}
