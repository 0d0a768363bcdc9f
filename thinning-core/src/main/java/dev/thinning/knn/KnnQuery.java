package dev.thinning.knn;

import dev.thinning.numeric.ExactSum;
import dev.thinning.numeric.Index;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What one search asks for, and then the rows that it found, nearest first. Reusable. */
public final class KnnQuery {

  private int[] rows = new int[8];
  private double[] distances = new double[rows.length];
  private int size;
  private int wanted;
  private double bound;
  private int excluded;
  private @Nullable IntPredicate filter;

  /** Settles the doubts about rows' distances from the query, unless rounded ones will do. */
  private @Nullable MetricSpace judge;

  private double[] query = {};
  private final ExactSum scratch = new ExactSum();

  /** Forgets everything, and asks for the nearest {@code count} rows. */
  public KnnQuery nearest(int count) {
    wanted = count;
    size = 0;
    bound = Double.POSITIVE_INFINITY;
    excluded = Index.NONE;
    filter = null;
    judge = null;
    return this;
  }

  /** Admits no row that is further than this. */
  public KnnQuery within(double distance) {
    bound = distance;
    return this;
  }

  /** Leaves one row out, by its number: its duplicates still count. */
  public KnnQuery except(int row) {
    excluded = row;
    return this;
  }

  /** Admits only the rows that pass a test. */
  public KnnQuery among(IntPredicate test) {
    filter = test;
    return this;
  }

  /** Ranks by true distance. The distances of the rows found then ascend only within rounding. */
  void trulyFrom(double[] given, MetricSpace space) {
    query = given;
    judge = space.norm() == MetricSpace.Norm.UNKNOWN ? null : space;
  }

  /** Returns the greatest distance at which a row may rank before one at the given distance. */
  double reach(double distance) {
    return judge == null ? distance : judge.reach(distance);
  }

  /** Returns the rows found so far, in a list that goes on taking offers. */
  public KnnQuery copy() {
    KnnQuery copy = new KnnQuery().nearest(wanted);
    for (int rank = 0; rank < size; rank++) {
      copy.insert(rows[rank], distances[rank]);
    }
    return copy;
  }

  int wanted() {
    return wanted;
  }

  /** Forgets the rows that were found, which must be too few to have lowered the bound. */
  void reopen() {
    size = 0;
  }

  boolean isFull() {
    return size == wanted;
  }

  /** Returns a distance beyond which no row can enter. */
  public double bound() {
    return bound;
  }

  boolean admits(int row) {
    return row != excluded && (filter == null || filter.test(row));
  }

  /** Ranks a row. Returns false if neither it nor a later copy of it can enter. */
  public boolean offer(int row, double distance) {
    if (distance > bound || (size == wanted && !follows(size - 1, row, distance))) {
      return false;
    }
    if (admits(row)) {
      insert(row, distance);
    }
    return true;
  }

  private void insert(int row, double distance) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      distances = Arrays.copyOf(distances, 2 * size);
    }
    int rank = size < wanted ? size++ : size - 1;
    // Nearly all rows that make way are clearly further, which one comparison shows.
    double reach = reach(distance);
    for (; rank > 0 && (distances[rank - 1] > reach || follows(rank - 1, row, distance)); rank--) {
      rows[rank] = rows[rank - 1];
      distances[rank] = distances[rank - 1];
    }
    rows[rank] = row;
    distances[rank] = distance;
    if (size == wanted) {
      bound = reach(distances[size - 1]);
    }
  }

  private boolean follows(int rank, int row, double distance) {
    double ranked = distances[rank];
    if (ranked > distance ? ranked > reach(distance) : distance > reach(ranked)) {
      return ranked > distance;
    }
    int order = judge == null ? 0 : judge.compare(rows[rank], row, query, scratch);
    return order > 0 || (order == 0 && rows[rank] > row);
  }

  /** Returns the row that was {@link MetricSpace#pose posed}. */
  public double[] query() {
    return query;
  }

  /** Returns how many rows were found. */
  public int size() {
    return size;
  }

  /** Returns a row that was found; rank 0 is the nearest. */
  public int row(int rank) {
    return rows[rank];
  }

  /** Returns the array that the rows found are the first of. */
  int[] rows() {
    return rows;
  }

  /** Returns the first so many rows, or all that were found. */
  public int[] first(int count) {
    return Arrays.copyOf(rows, Math.min(count, size));
  }

  /** Returns the distance of a row that was found. */
  public double distance(int rank) {
    return distances[rank];
  }

  /** Writes the rows into {@code width} places of a table, and pads them with NONE. */
  public void copyRows(int[] table, int offset, int width) {
    System.arraycopy(rows, 0, table, offset, size);
    Arrays.fill(table, offset + size, offset + width, Index.NONE);
  }
}
