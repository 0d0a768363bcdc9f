package dev.thinning.constructions;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.affine.AffineFrame;
import dev.thinning.constructions.hull.HullState;
import dev.thinning.constructions.hull.MemoryGuard;
import dev.thinning.constructions.hull.MergedFacets;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Words;
import dev.thinning.numeric.Index;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The convex hull of rows in any dimension, built incrementally after Stewart, <i>Efficient
 * Construction of Convex Hulls from Spherical Distributions in Higher Dimensions</i> (1992): from a
 * whole set, or online, or one after the other.
 *
 * <p>Facets and vertices are the true ones: a cube has six facets, and a row in the middle of an
 * edge is no vertex. Of equal rows the first counts. The hull of flat input is taken within its
 * flat, so a square in space has four facets, and a single point has none. Not thread-safe.
 */
public final class ConvexHull {
  private final int width;
  private final AffineFrame flat;

  /** The rows that were outside when they came, from which a hull of higher rank can be built. */
  private final List<double[]> outsiders = new ArrayList<>();

  private final IntArrayList numbers = new IntArrayList();
  private @Nullable HullState state;
  private @Nullable MergedFacets merged;
  private int size;

  private ConvexHull(int width) {
    this.width = width;
    flat = new AffineFrame(width);
  }

  /**
   * Returns an empty hull, for rows of this many features that arrive one by one.
   *
   * @throws IllegalArgumentException if the dimension is below 1
   */
  public static ConvexHull empty(int dimension) {
    if (dimension < 1) {
      throw new IllegalArgumentException("The dimension must be at least 1, not " + dimension);
    }
    return new ConvexHull(dimension);
  }

  /**
   * Builds the hull of a whole set.
   *
   * @throws IllegalArgumentException unless the rows are a rectangle of finite values
   */
  public static ConvexHull of(double[][] rows) {
    double[] values = ArrayChecks.flatten(rows);
    ConvexHull hull = new ConvexHull(rows[0].length);
    Job job = Job.withThreads(1);
    hull.size = rows.length;
    for (int row : Sites.linkDuplicates(Points.of(values, hull.width), new int[rows.length])) {
      job.checkpoint();
      hull.remember(rows[row], row);
      if (!hull.flat.isFull()) {
        hull.flat.add(AffineFrame.homogeneous(rows[row]));
      }
    }
    hull.built();
    return hull;
  }

  private void remember(double[] row, int number) {
    outsiders.add(row.clone());
    numbers.add(number);
  }

  /** Returns the mesh, or null for a point. After a failure it is built anew. */
  private @Nullable HullState built() {
    if (state == null && rank() > 0) {
      state =
          MemoryGuard.within(
              "hull", () -> new HullState(flat, outsiders, numbers.toArray(), Job.withThreads(1)));
    }
    return state;
  }

  /**
   * Adds a row under the next number, and returns whether it was outside. A facet that it sees is
   * found by the Two-Flat walk.
   *
   * @throws IllegalArgumentException unless the row is finite and has the hull's dimension
   */
  public boolean add(double[] row) {
    requireFit(row);
    int number = size++;
    int rank = flat.rank();
    if (!flat.isFull()) {
      flat.add(AffineFrame.homogeneous(row));
    }
    if (flat.rank() > rank) {
      remember(row, number);
      merged = null;
      state = null;
      return true;
    }
    HullState current = built();
    state = null; // Until the update has succeeded.
    remember(row, number);
    boolean outside = false;
    if (current != null) {
      outside = MemoryGuard.within("hull", () -> current.offer(row, number));
    }
    state = current;
    if (outside) {
      merged = null;
    } else {
      outsiders.remove(--numbers.elementsCount);
    }
    return outside;
  }

  /**
   * Returns whether a point lies in the hull or on its boundary.
   *
   * @throws IllegalArgumentException unless the point is finite and has the hull's dimension
   */
  public boolean contains(double[] point) {
    requireFit(point);
    if (!flat.isFull() && !flat.holds(AffineFrame.homogeneous(point))) {
      return false;
    }
    HullState current = built();
    return current == null || !current.offer(point, Index.NONE);
  }

  private void requireFit(double[] row) {
    if (ArrayChecks.requireTable(new double[][] {row}) != width) {
      throw new IllegalArgumentException(
          "The row has " + row.length + " features, but the hull has " + width);
    }
  }

  /** Returns the dimension of the flat that the rows span, or -1 if there is no row. */
  public int rank() {
    return flat.rank();
  }

  private MergedFacets merged(HullState of) {
    if (merged == null) {
      merged = MemoryGuard.within("hull", () -> new MergedFacets(of.mesh()));
    }
    return merged;
  }

  /** Returns the rows that are vertices, ascending. */
  public int[] vertices() {
    HullState current = built();
    return current == null ? numbers.toArray() : rowsOf(merged(current).vertices(), current);
  }

  private static int[] rowsOf(int[] points, HullState of) {
    return Arrays.stream(points).map(of.space()::rowOf).toArray();
  }

  /** Returns the facets as they are now, each as its vertices, ascending. */
  public List<int[]> facets() {
    HullState current = built();
    if (current == null) {
      return List.of();
    }
    int[][] facets = merged(current).facets();
    return new AbstractList<>() {
      @Override
      public int[] get(int facet) {
        return rowsOf(facets[facet], current);
      }

      @Override
      public int size() {
        return facets.length;
      }
    };
  }

  /** Computes the facial graph, whose vertices are row numbers. */
  public FaceGraph faces() {
    return MemoryGuard.within(
        "facial graph",
        () ->
            new FaceGraph(
                facets().toArray(int[][]::new), rank() - 1, row -> row, Job.withThreads(1)));
  }

  @Override
  public String toString() {
    return Words.format(
        "A hull of rank %d with %,d vertices, in %s",
        rank(), vertices().length, Words.count(width, "dimension"));
  }
}
