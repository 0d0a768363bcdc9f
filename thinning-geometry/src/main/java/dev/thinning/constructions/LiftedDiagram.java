package dev.thinning.constructions;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.constructions.hull.MemoryGuard;
import dev.thinning.constructions.lifted.CellComplex;
import dev.thinning.constructions.lifted.DualComplex;
import dev.thinning.constructions.lifted.HiddenCells;
import dev.thinning.constructions.lifted.LiftedSites;
import dev.thinning.constructions.lifted.SingleCell;
import dev.thinning.constructions.lifted.SumHull;
import dev.thinning.constructions.lifted.VertexTable;
import dev.thinning.input.ArrayChecks;
import dev.thinning.numeric.SortedMultisets;
import dev.thinning.voronoi.Diagram;
import dev.thinning.voronoi.DiagramSize;
import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.Vertex;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Order-k Voronoi and power diagrams as convex hulls one dimension up, built order by order, after
 * Aurenhammer, <i>A New Duality Result Concerning Voronoi Diagrams</i>. The whole diagram is held
 * in memory. Its cells and facets owe nothing to the core's walk, and so check it.
 *
 * <p>The paper takes the hull's facets for simplices and reads the next order off their triangles.
 * Above the plane they are not, even in general position. So flat sides are merged exactly, and the
 * next order is read off the true edges: each cell, with the row that enters across each facet.
 * With weights that can miss cells, which {@link HiddenCells} then finds at O(n) for each vertex.
 */
public final class LiftedDiagram implements Diagram {
  private final LiftedSites sites;
  private final int k;
  private final boolean weighted;
  private final CellComplex complex;

  private LiftedDiagram(double[][] rows, double[] weights, int k) {
    this.k = k;
    Job job = Job.withThreads(1);
    sites = new LiftedSites(rows, weights, job);
    weighted = Arrays.stream(weights).anyMatch(weight -> weight != weights[0]);
    if (sites.rank() == 0 || k == rows.length) {
      complex = new SingleCell(sites, sites.heaviest(k));
      return;
    }
    CellComplex last = new SingleCell(sites, new int[0]);
    for (int order = 1; order <= k; order++) {
      last = build(order == 1 ? singletons() : successors(last), job);
    }
    complex = last;
  }

  /**
   * Builds the Voronoi diagram.
   *
   * @throws IllegalArgumentException unless the rows are a rectangle of finite values and k is
   *     between 1 and their number
   */
  public static LiftedDiagram of(double[][] rows, int k) {
    return of(rows, new double[rows.length], k);
  }

  /**
   * Builds the power diagram, in which a row's distance is its squared distance less its weight. A
   * row may then be in no cell. Where ties are degenerate, several rows may swap across one facet,
   * and the vertices are those of some perturbation.
   *
   * @throws IllegalArgumentException also unless there is one finite weight for each row
   */
  public static LiftedDiagram of(double[][] rows, double[] weights, int k) {
    ArrayChecks.requireTable(rows);
    ArrayChecks.requireOrder(k, rows.length);
    if (weights.length != rows.length || !Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "There must be one finite weight for each of the " + rows.length + " rows");
    }
    return MemoryGuard.within("diagram", () -> new LiftedDiagram(rows, weights, k));
  }

  private Set<IntArrayList> singletons() {
    Set<IntArrayList> sets = new LinkedHashSet<>();
    IntStream.range(0, sites.size()).forEach(site -> sets.add(IntArrayList.from(site)));
    return sets;
  }

  /** A cell that holds only some of a site's rows is always followed by the next of them. */
  private Set<IntArrayList> successors(CellComplex before) {
    Set<IntArrayList> sets = new LinkedHashSet<>();
    for (int facet = 0; facet < before.facetCount(); facet++) {
      for (int side = 0; side < 2; side++) {
        int[] cell = before.cell(before.side(facet, side));
        int[] entering = SortedMultisets.minus(before.cell(before.side(facet, 1 - side)), cell);
        int next =
            Arrays.stream(cell)
                .filter(site -> sites.hasMore(cell, site))
                .findFirst()
                .orElse(entering[0]);
        sets.add(IntArrayList.from(SortedMultisets.with(cell, next, 1)));
      }
    }
    if (weighted) {
      addSwaps(sets.iterator().next().toArray(), sets);
    }
    return sets;
  }

  /** Adds enough single swaps of a set for the sums to span the space. */
  private void addSwaps(int[] set, Set<IntArrayList> sets) {
    int[] open =
        IntStream.range(0, sites.size()).filter(site -> sites.hasMore(set, site)).toArray();
    for (int entering : open) {
      sets.add(IntArrayList.from(SortedMultisets.swap(set, set[0], entering)));
    }
    for (int leaving : set) {
      sets.add(IntArrayList.from(SortedMultisets.swap(set, leaving, open[0])));
    }
  }

  private DualComplex build(Set<IntArrayList> sets, Job job) {
    while (true) {
      SumHull hull = SumHull.of(sites, sets.stream().map(IntArrayList::toArray).toList(), job);
      List<int[]> hidden = weighted ? new HiddenCells(sites, hull).find() : List.of();
      if (hidden.isEmpty()) {
        return new DualComplex(sites, hull);
      }
      hidden.forEach(set -> sets.add(IntArrayList.from(set)));
    }
  }

  @Override
  public DiagramSize enumerate(DiagramVisitor visitor) {
    return complex.visit(visitor, Job.withThreads(1));
  }

  @Override
  public long enumerateVertices(Consumer<Vertex> visitor) {
    VertexTable table = new VertexTable(sites, k, Job.withThreads(1));
    if (sites.isFull() && complex instanceof DualComplex dual) {
      MemoryGuard.run("diagram", () -> dual.forEachJunction(table::add));
    }
    return table.visit(visitor);
  }

  /**
   * Computes the full face structure, as that of the dual. A face of dimension j here stands for
   * the diagram's face of dimension d - j, and its vertices are the cells around that, numbered in
   * the order in which {@link #enumerate} visits them. Here d is the rank of the rows.
   */
  public FaceGraph faces() {
    Job job = Job.withThreads(1);
    return complex instanceof DualComplex dual
        ? MemoryGuard.within(
            "face structure",
            () -> new FaceGraph(dual.hullFacets(), dual.rank(), dual::cellOf, job))
        : new FaceGraph(new int[][] {{0}}, 0, cell -> cell, job);
  }

  @Override
  public String toString() {
    return "An order-" + k + (weighted ? " power" : " Voronoi") + " diagram, by lifting";
  }
}
