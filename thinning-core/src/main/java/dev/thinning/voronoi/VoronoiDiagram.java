package dev.thinning.voronoi;

import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Words;
import dev.thinning.sites.Points;
import dev.thinning.work.Job;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The order-k Voronoi diagram of some rows. Nothing is computed until it is enumerated, and results
 * are streamed: only the k rows of each cell are remembered. Immutable.
 *
 * <p>A diagram that an estimate shows to be far too large is refused at once.
 */
public final class VoronoiDiagram implements Diagram {
  private final Points points;
  private final int k;
  private final int threads;
  private final long memoryLimit;

  private VoronoiDiagram(Points points, int k, int threads, long memoryLimit) {
    this.points = points;
    this.k = k;
    this.threads = threads;
    this.memoryLimit = memoryLimit;
  }

  /**
   * Copies the rows. The diagram uses every core and up to half the heap.
   *
   * @throws IllegalArgumentException unless the rows are a rectangle of finite values and k is
   *     between 1 and their number
   */
  public static VoronoiDiagram of(double[][] rows, int k) {
    double[] values = ArrayChecks.flatten(rows);
    ArrayChecks.requireOrder(k, rows.length);
    return new VoronoiDiagram(
        Points.of(values, rows[0].length),
        k,
        Runtime.getRuntime().availableProcessors(),
        Job.defaultMemory());
  }

  /**
   * Returns a copy that uses at most this many threads, the caller's included.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public VoronoiDiagram withThreads(int count) {
    return new VoronoiDiagram(points, k, Job.requireThreads(count), memoryLimit);
  }

  /** Returns a copy that may remember this many bytes of cells or vertices. */
  public VoronoiDiagram withMemoryLimit(long bytes) {
    return new VoronoiDiagram(points, k, threads, bytes);
  }

  @Override
  public DiagramSize enumerate(DiagramVisitor visitor) {
    return new Enumeration(points, k, job(visitor)).whole(visitor);
  }

  /**
   * Visits the starting cells, every cell that can be reached from them through cells that pass the
   * filter, and all facets of those. A cell is given by its rows; the filter gets them ascending,
   * on the caller's thread.
   *
   * @throws IllegalArgumentException if a start is not a cell of the diagram
   * @throws DiagramTooLargeException if the cells reached do not fit
   */
  public DiagramSize enumerate(
      Collection<int[]> starts, Predicate<int[]> filter, DiagramVisitor visitor) {
    return new Enumeration(points, k, job(visitor)).part(List.copyOf(starts), filter, visitor);
  }

  @Override
  public long enumerateVertices(Consumer<Vertex> visitor) {
    return new Enumeration(points, k, job(new DiagramVisitor() {})).vertices(visitor);
  }

  private Job job(DiagramVisitor visitor) {
    return new Job(
        threads, null, memoryLimit, (stage, done, total) -> visitor.progress(done, total));
  }

  @Override
  public String toString() {
    return "The order-" + k + " Voronoi diagram of " + Words.count(points.size(), "row");
  }
}
