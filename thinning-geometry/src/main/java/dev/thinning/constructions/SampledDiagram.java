package dev.thinning.constructions;

import dev.thinning.constructions.hull.MemoryGuard;
import dev.thinning.constructions.lifted.Junction;
import dev.thinning.constructions.lifted.LiftedSites;
import dev.thinning.constructions.lifted.VertexTable;
import dev.thinning.constructions.sampled.Bracket;
import dev.thinning.constructions.sampled.CentreBox;
import dev.thinning.constructions.sampled.CircleSearch;
import dev.thinning.constructions.sampled.PlanarComplex;
import dev.thinning.input.ArrayChecks;
import dev.thinning.voronoi.Diagram;
import dev.thinning.voronoi.DiagramSize;
import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.Vertex;
import dev.thinning.voronoi.VoronoiDiagram;
import dev.thinning.work.Job;
import dev.thinning.work.MemoryBudget;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Planar order-k Voronoi diagrams by sampling and dividing, after Clarkson, <i>New Applications of
 * Random Sampling in Computational Geometry</i> (section 6). It finds the vertices directly, with
 * no lower order and no walk, so the time for each hardly grows with k. Immutable.
 *
 * <p>As in the paper, the circles are divided into regions, a random sample brackets the circles of
 * each from within and without, and only the sites in between go on. The paper's regions are the
 * triangulated cones of the sample's own diagram, whose corners are ratios of high degree and which
 * overlap heavily unless the sample is huge. Here they are halved boxes, which doubles hold
 * exactly. Sites inside the inner bracket are set aside too, so the division ends at a handful of
 * sites, where the paper's ends at a multiple of k and calls another algorithm.
 */
public final class SampledDiagram implements Diagram {
  private static final int HANDFUL = 8;

  /** Beyond this a box's corners would not be exact. */
  private static final int DEEPEST = 90;

  /** A division is in vain if both halves keep nearly all. After this many, the box is searched. */
  private static final int PATIENCE = 5;

  private static final double NEARLY_ALL = 0.95;
  private static final double REAL_PROGRESS = 0.75;

  private final LiftedSites sites;
  private final int k;

  private SampledDiagram(LiftedSites sites, int k) {
    this.sites = sites;
    this.k = k;
  }

  /**
   * Copies the rows. Nothing is computed until the diagram is enumerated. Rows on a line have no
   * vertex to find, and no box can divide rows whose magnitudes differ by more than doubles can
   * express, so those diagrams are the core's.
   *
   * @throws IllegalArgumentException unless the rows have two finite features each, and k is
   *     between 1 and their number
   */
  public static Diagram of(double[][] rows, int k) {
    ArrayChecks.requireTable(rows);
    ArrayChecks.requireOrder(k, rows.length);
    if (rows[0].length != 2) {
      throw new IllegalArgumentException(
          "The sampled construction needs 2 features, not " + rows[0].length);
    }
    LiftedSites sites = new LiftedSites(rows, new double[rows.length], Job.withThreads(1));
    return sites.isFull() && sites.points().isLossless() && k < rows.length
        ? new SampledDiagram(sites, k)
        : VoronoiDiagram.of(rows, k);
  }

  @Override
  public DiagramSize enumerate(DiagramVisitor visitor) {
    Job job = Job.withThreads(1);
    MemoryBudget budget = new MemoryBudget(job.memory());
    PlanarComplex complex = new PlanarComplex(sites, k, budget);
    new Division(job, budget, complex::add).run();
    return complex.visit(visitor, job);
  }

  @Override
  public long enumerateVertices(Consumer<Vertex> visitor) {
    Job job = Job.withThreads(1);
    VertexTable table = new VertexTable(sites, k, job);
    new Division(job, new MemoryBudget(job.memory()), table::add).run();
    return table.visit(visitor);
  }

  private final class Division {
    private final Job job;
    private final CircleSearch search;
    private final SplittableRandom random = new SplittableRandom(0);

    Division(Job job, MemoryBudget budget, Consumer<Junction> found) {
      this.job = job;
      search = new CircleSearch(sites, budget, found);
    }

    void run() {
      int[] all = IntStream.range(0, sites.size()).toArray();
      MemoryGuard.run(
          "diagram",
          () ->
              CentreBox.plane()
                  .forEach(
                      box -> divide(new Bracket(box, all, k, new int[0], null), 0, all.length, 0)));
    }

    /**
     * The wasted divisions are counted since the number of open sites last fell well below a mark.
     */
    private void divide(Bracket bracket, int depth, int mark, int wasted) {
      job.checkpoint();
      int open = bracket.open().length;
      if (!bracket.isLive()) {
        return;
      }
      if (open <= HANDFUL || depth == DEEPEST || wasted == PATIENCE) {
        search.search(bracket);
        return;
      }
      Bracket low = bracket.narrow(bracket.box().half(-1, depth), sites, random);
      Bracket high = bracket.narrow(bracket.box().half(1, depth), sites, random);
      boolean inVain = Math.min(low.open().length, high.open().length) > NEARLY_ALL * open;
      for (Bracket half : new Bracket[] {low, high}) {
        boolean progress = half.open().length < REAL_PROGRESS * mark;
        divide(
            half,
            depth + 1,
            progress ? half.open().length : mark,
            progress ? 0 : wasted + (inVain ? 1 : 0));
      }
    }
  }

  @Override
  public String toString() {
    return "An order-" + k + " Voronoi diagram, by sampling";
  }
}
