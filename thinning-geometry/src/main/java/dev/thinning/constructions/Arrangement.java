package dev.thinning.constructions;

import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Words;
import dev.thinning.numeric.Index;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The cells into which hyperplanes cut space, and which of them holds a point, in O(log n) expected
 * time. There may be at most 1,000,000 cells in general position: that is 1,413 lines in the plane,
 * 181 planes in space, or 70 hyperplanes in four dimensions. Immutable.
 */
public final class Arrangement {
  private final ArrangementTree tree;
  private final int dimension;

  private Arrangement(ArrangementTree tree, int dimension) {
    this.tree = tree;
    this.dimension = dimension;
  }

  /**
   * Builds the search tree for the hyperplanes normals[i]·x = offsets[i].
   *
   * @throws IllegalArgumentException if a value is not finite, a normal is zero, the sizes
   *     disagree, or there could be too many cells
   */
  public static Arrangement of(double[][] normals, double[] offsets) {
    ArrayChecks.requireTable(normals);
    int dimension = normals[0].length;
    if (offsets.length != normals.length) {
      throw new IllegalArgumentException(
          "There are " + normals.length + " normals but " + offsets.length + " offsets");
    }
    double[][] vectors = new double[normals.length + 1][];
    for (int i = 0; i < normals.length; i++) {
      if (Arrays.stream(normals[i]).allMatch(value -> value == 0)) {
        throw new IllegalArgumentException("Normal " + i + " is zero");
      }
      vectors[i] = extend(normals[i], -offsets[i], dimension);
    }
    vectors[normals.length] = extend(new double[dimension], 1, dimension);
    return new Arrangement(new ArrangementTree(vectors, "hyperplanes"), dimension);
  }

  /** Checks a vector from the user, and appends one more entry. */
  static double[] extend(double[] vector, double last, int dimension) {
    double[] longer = Arrays.copyOf(vector, vector.length + 1);
    longer[vector.length] = last;
    if (vector.length != dimension || !Arrays.stream(longer).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "There must be "
              + dimension
              + " coordinates and all values must be finite: "
              + Arrays.toString(vector));
    }
    return longer;
  }

  /** Returns the number of cells, which are open and numbered from 0. */
  public int cellCount() {
    return tree.cellCount();
  }

  /**
   * Returns the cell that holds a point, or nothing if it lies on a hyperplane.
   *
   * @throws IllegalArgumentException unless the point is finite and of the right dimension
   */
  public OptionalInt cellOf(double[] point) {
    int cell = tree.cellOf(extend(point, 1, dimension));
    return cell == Index.NONE ? OptionalInt.empty() : OptionalInt.of(cell);
  }

  /**
   * Returns how many hyperplanes have normal·point > offset. A point on one takes a plain scan.
   *
   * @throws IllegalArgumentException unless the point is finite and of the right dimension
   */
  public int countAbove(double[] point) {
    return tree.countPositive(extend(point, 1, dimension));
  }

  @Override
  public String toString() {
    return Words.count(cellCount(), "cell") + " in " + Words.count(dimension, "dimension");
  }
}
