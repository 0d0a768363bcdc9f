package dev.thinning.knn;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.numeric.Vectors;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Measures a sparse query against all rows at once, in time that follows the values which they
 * share. It lists the rows that have a value in each column, and sums the products from those
 * lists. Immutable.
 */
public final class SparseScan {
  /** Two squares that differ by less than this share may be in the wrong order. */
  public static final double ROUNDING = 1e-5;

  /** A square below this share of the terms that gave it has lost too many digits. */
  private static final double CANCELLED = 1e-4;

  private final Features rows;
  private final Surface surface;

  /** Points are divided by this power of two, so that their squares neither overflow nor vanish. */
  private final int exponent;

  private final double[] squaredLengths;

  /** Where each column's list starts, among the owners and their values. */
  private final int[] starts;

  private final int[] owners;
  private final double[] values;

  /** Indexes rows of which each has a point on a surface. */
  public SparseScan(Features rows, Surface surface) {
    this.rows = rows;
    this.surface = surface;
    starts = new int[rows.dimension() + 1];
    double largest = 0;
    for (int row = 0; row < rows.size(); row++) {
      SparseRow point = surface.toPoint(rows.sparseRow(row));
      largest = Math.max(largest, Vectors.largest(point.values()));
      IntStream.of(point.places()).forEach(place -> starts[place + 1]++);
    }
    exponent = largest > 0 ? Math.getExponent(largest) : 0;
    Arrays.parallelPrefix(starts, Math::addExact);
    owners = new int[starts[rows.dimension()]];
    values = new double[owners.length];
    squaredLengths = new double[rows.size()];
    int[] next = starts.clone();
    for (int row = 0; row < rows.size(); row++) {
      SparseRow point = toPoint(rows.sparseRow(row));
      squaredLengths[row] = point.squaredLength();
      for (int i = 0; i < point.size(); i++) {
        int at = next[point.places()[i]]++;
        owners[at] = row;
        values[at] = point.values()[i];
      }
    }
  }

  private SparseRow toPoint(SparseRow row) {
    return surface.toPoint(row).map(value -> Math.scalb(value, -exponent));
  }

  /** Writes each row's squared distance from a query, on a scale that {@link #length} undoes. */
  public double[] measure(SparseRow query, double[] squares) {
    SparseRow point = toPoint(query);
    Arrays.fill(squares, 0);
    for (int i = 0; i < point.size(); i++) {
      int place = point.places()[i];
      for (int at = starts[place]; at < starts[place + 1]; at++) {
        squares[owners[at]] += point.values()[i] * values[at];
      }
    }
    double own = point.squaredLength();
    for (int row = 0; row < squares.length; row++) {
      double terms = own + squaredLengths[row];
      double square = terms - 2 * squares[row];
      squares[row] =
          square >= CANCELLED * terms
              ? square
              : toPoint(rows.sparseRow(row)).plus(point, -1).squaredLength();
    }
    return squares;
  }

  /** Returns the length of the straight line that has this square. */
  public double length(double square) {
    return Math.scalb(Math.sqrt(square), exponent);
  }

  /** Takes the nearest rows of a query. Any thread may call it. */
  @FunctionalInterface
  public interface Answer {
    /** Receives them, nearest first, with their lengths. */
    void accept(int query, int[] rows, double[] lengths);
  }

  /** Finds the k nearest rows of each query, on all threads. */
  public void nearest(Features queries, int k, Answer answer, Job job) {
    job.forEach(
        queries.size(),
        () -> {
          double[] squares = new double[rows.size()];
          KnnQuery found = new KnnQuery();
          return (IntConsumer)
              query -> {
                measure(queries.sparseRow(query), squares);
                found.nearest(k);
                for (int row = 0; row < squares.length; row++) {
                  found.offer(row, squares[row]);
                }
                int[] nearest = found.first(k);
                answer.accept(
                    query,
                    nearest,
                    IntStream.of(nearest).mapToDouble(row -> length(squares[row])).toArray());
              };
        });
  }
}
