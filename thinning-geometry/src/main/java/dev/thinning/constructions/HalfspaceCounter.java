package dev.thinning.constructions;

import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Words;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Counts the rows in a halfspace in O(log n) expected time. By duality each row is a hyperplane and
 * each halfspace a point, so this has the size limit of an {@link Arrangement}. Immutable.
 */
public final class HalfspaceCounter {
  private final ArrangementTree tree;
  private final int dimension;

  private HalfspaceCounter(ArrangementTree tree, int dimension) {
    this.tree = tree;
    this.dimension = dimension;
  }

  /**
   * Builds the search tree.
   *
   * @throws IllegalArgumentException unless the rows are a rectangle of finite values within the
   *     size limit
   */
  public static HalfspaceCounter of(double[][] rows) {
    ArrayChecks.requireTable(rows);
    int dimension = rows[0].length;
    double[][] vectors = new double[rows.length + 1][];
    // A halfspace and its complement share a cell. Any plane that queries seldom lie on picks one.
    Arrays.setAll(
        vectors,
        row ->
            row < rows.length
                ? Arrangement.extend(rows[row], 1, dimension)
                : new SplittableRandom(0).doubles(dimension + 1, 1, 2).toArray());
    return new HalfspaceCounter(new ArrangementTree(vectors, "rows"), dimension);
  }

  /**
   * Returns how many rows x have normal·x > offset. A boundary through a row takes a plain scan.
   *
   * @throws IllegalArgumentException unless the values are finite and the normal fits the rows
   */
  public int count(double[] normal, double offset) {
    return tree.countPositive(Arrangement.extend(normal, -offset, dimension));
  }

  @Override
  public String toString() {
    return "A counter of rows in halfspaces, in " + Words.count(dimension, "dimension");
  }
}
