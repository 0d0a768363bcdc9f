package dev.thinning.input;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The values of a row that are not 0. The arrays are shared, and must not be changed.
 *
 * @param places their columns, ascending
 */
@SuppressWarnings("ArrayRecordComponent")
public record SparseRow(int[] places, double[] values) implements Serializable {
  /** The row of zeros. */
  public static final SparseRow ZERO = new SparseRow(new int[0], new double[0]);

  /** Leaves out a row's zeros. */
  public static SparseRow of(double[] row) {
    int[] places = IntStream.range(0, row.length).filter(place -> row[place] != 0).toArray();
    return new SparseRow(places, IntStream.of(places).mapToDouble(place -> row[place]).toArray());
  }

  /**
   * Copies a user's pairs, which may come in any order, and calls them by a name in a message.
   *
   * @throws IllegalArgumentException unless each value has an index of its own, within the width
   */
  public static SparseRow checked(int[] indices, double[] values, int width, String name) {
    if (indices.length != values.length) {
      throw new IllegalArgumentException(
          "%s has %s indices but %s values".formatted(name, indices.length, values.length));
    }
    int[] order =
        IndirectSort.mergesort(
            0, indices.length, (a, b) -> Integer.compare(indices[a], indices[b]));
    int[] places = new int[order.length];
    double[] sorted = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      places[i] = indices[order[i]];
      sorted[i] = values[order[i]];
      if (places[i] < 0 || places[i] >= width || (i > 0 && places[i] == places[i - 1])) {
        throw new IllegalArgumentException(
            "%s has the index %s, which is repeated or is not from 0 to %s"
                .formatted(name, places[i], width - 1));
      }
    }
    return withoutZeros(places, sorted, order.length);
  }

  /** Takes over two arrays, of which the first so many entries count. */
  private static SparseRow withoutZeros(int[] places, double[] values, int count) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      places[size] = places[i];
      values[size] = values[i];
      size += values[i] != 0 ? 1 : 0;
    }
    return size == places.length
        ? new SparseRow(places, values)
        : new SparseRow(Arrays.copyOf(places, size), Arrays.copyOf(values, size));
  }

  /** Returns the number of values. */
  public int size() {
    return places.length;
  }

  /** Returns the value in a column. */
  public double get(int place) {
    int at = Arrays.binarySearch(places, place);
    return at < 0 ? 0 : values[at];
  }

  /** Returns whether no value is NaN or infinite. */
  public boolean isFinite() {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  /** Returns the row with its zeros. */
  public double[] toDense(int width) {
    double[] row = new double[width];
    addTo(row, 1);
    return row;
  }

  /** Returns the sum of the squares. */
  public double squaredLength() {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }

  /** Returns the product with a dense row. */
  public double dot(double[] row) {
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      sum += values[i] * row[places[i]];
    }
    return sum;
  }

  /** The same for floats. */
  public double dot(float[] row) {
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      sum += values[i] * row[places[i]];
    }
    return sum;
  }

  /** Adds a multiple of this row to a dense one. */
  public void addTo(double[] sum, double factor) {
    for (int i = 0; i < places.length; i++) {
      sum[places[i]] += factor * values[i];
    }
  }

  /** The same for floats. */
  public void addTo(float[] sum, double factor) {
    for (int i = 0; i < places.length; i++) {
      sum[places[i]] += (float) (factor * values[i]);
    }
  }

  /** Returns this row plus a multiple of another. */
  public SparseRow plus(SparseRow other, double factor) {
    int[] union = new int[size() + other.size()];
    double[] sums = new double[union.length];
    int count = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); count++) {
      int mine = i < size() ? places[i] : Integer.MAX_VALUE;
      int theirs = j < other.size() ? other.places[j] : Integer.MAX_VALUE;
      union[count] = Math.min(mine, theirs);
      sums[count] =
          (mine <= theirs ? values[i++] : 0) + (theirs <= mine ? factor * other.values[j++] : 0);
    }
    return withoutZeros(union, sums, count);
  }

  /** Returns the row with each value changed, in order. The zeros stay as they are. */
  public SparseRow map(DoubleUnaryOperator change) {
    double[] changed = new double[values.length];
    Arrays.setAll(changed, i -> change.applyAsDouble(values[i]));
    return withoutZeros(places.clone(), changed, size());
  }
}
