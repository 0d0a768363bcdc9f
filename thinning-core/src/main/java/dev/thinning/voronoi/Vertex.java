package dev.thinning.voronoi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The centre of a sphere through d + 1 rows, at which several cells meet. Immutable. */
public final class Vertex {
  private final int number;
  private final int k;
  private final int[] generators;
  private final int[] enclosed;
  private final double[] point;
  private final int[] neighbours;

  /** Copies what a construction of the order-k diagram has found. */
  public Vertex(
      int number, int k, int[] generators, int[] enclosed, double[] point, int[] neighbours) {
    this.number = number;
    this.k = k;
    this.generators = generators.clone();
    this.enclosed = enclosed.clone();
    this.point = point.clone();
    this.neighbours = neighbours.clone();
  }

  /** Returns the vertex's place in the enumeration, from 0. */
  public int number() {
    return number;
  }

  /** Returns the sphere's centre. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the d + 1 rows on the sphere, ascending. */
  public int[] generators() {
    return generators.clone();
  }

  /** Returns the rows inside the sphere, ascending. There are between k - d and k - 1. */
  public int[] enclosed() {
    return enclosed.clone();
  }

  /** Returns the numbers of the vertices that a bounded edge joins to this one. A line has none. */
  public int[] neighbours() {
    return neighbours.clone();
  }

  /**
   * Returns the rows of each cell that meets here: those enclosed, and any choice of generators.
   */
  public List<int[]> cells() {
    List<int[]> cells = new ArrayList<>();
    choose(Arrays.copyOf(enclosed, k), enclosed.length, 0, cells);
    return cells;
  }

  private void choose(int[] rows, int filled, int from, List<int[]> cells) {
    if (filled == k) {
      cells.add(Arrays.stream(rows).sorted().toArray());
      return;
    }
    for (int corner = from; corner <= generators.length - (k - filled); corner++) {
      rows[filled] = generators[corner];
      choose(rows, filled + 1, corner + 1, cells);
    }
  }

  @Override
  public String toString() {
    return Arrays.toString(generators) + " around " + Arrays.toString(enclosed);
  }
}
