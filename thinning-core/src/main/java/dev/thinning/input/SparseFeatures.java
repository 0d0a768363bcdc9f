package dev.thinning.input;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows that are held without their zeros. Subsets share them. */
public final class SparseFeatures implements Features, Serializable {
  private static final long serialVersionUID = 1L;

  /** The dense kernel is about this many times as fast for each value. */
  private static final int KERNEL_LEAD = 16;

  /** Narrower rows cost little whatever they hold. */
  private static final int NARROWEST = 64;

  /** How many times the size of a dense table a method takes, with its working arrays. */
  public static final int COPIES = 3;

  private final SparseRow[] rows;
  private final int dimension;
  private final boolean sparse;

  /** The dense table, for as long as a method holds it. */
  private transient volatile @Nullable WeakReference<double[]> dense;

  private SparseFeatures(SparseRow[] rows, int dimension, boolean sparse) {
    this.rows = rows;
    this.dimension = dimension;
    this.sparse = sparse;
  }

  /** Shares some rows. */
  public static Features of(List<SparseRow> rows, int dimension) {
    long values = rows.stream().mapToLong(SparseRow::size).sum();
    return new SparseFeatures(
        rows.toArray(SparseRow[]::new), dimension, repays(values, rows.size(), dimension));
  }

  /**
   * Copies a user's rows.
   *
   * @throws IllegalArgumentException unless there are some, and each has finite values at distinct
   *     indices within the dimension
   */
  public static Features checked(int[][] indices, double[][] values, int dimension) {
    if (indices.length != values.length || indices.length == 0 || dimension < 1) {
      throw new IllegalArgumentException(
          "There are indices for %s rows and values for %s, of %s features"
              .formatted(indices.length, values.length, dimension));
    }
    SparseRow[] rows = new SparseRow[indices.length];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = SparseRow.checked(indices[row], values[row], dimension, "Row " + row);
      for (int i = 0; i < rows[row].size(); i++) {
        ArrayChecks.requireFinite(rows[row].values()[i], row, rows[row].places()[i]);
      }
    }
    return of(Arrays.asList(rows), dimension);
  }

  /**
   * Returns whether a table with so many values beside its zeros is best worked on without them.
   */
  public static boolean repays(long values, long rows, int dimension) {
    return dimension >= NARROWEST && KERNEL_LEAD * values <= rows * dimension;
  }

  /** Returns the rows of a {@link #isSparse sparse} table, and then those of any other. */
  public static Features join(Features first, Features second) {
    return new SparseFeatures(
        IntStream.range(0, first.size() + second.size())
            .mapToObj(
                row ->
                    row < first.size()
                        ? first.sparseRow(row)
                        : second.sparseRow(row - first.size()))
            .toArray(SparseRow[]::new),
        first.dimension(),
        true);
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean isSparse() {
    return sparse;
  }

  @Override
  public SparseRow sparseRow(int row) {
    return rows[row];
  }

  @Override
  public void copy(int row, double[] into, int offset) {
    Arrays.fill(into, offset, offset + dimension, 0);
    for (int i = 0; i < rows[row].size(); i++) {
      into[offset + rows[row].places()[i]] = rows[row].values()[i];
    }
  }

  /** A few sparse rows can stand for a vast table, which this refuses to make. */
  @Override
  public double[] flat() {
    WeakReference<double[]> known = dense;
    double[] values = known == null ? null : known.get();
    if (values == null) {
      requireRoom(size(), dimension, COPIES);
      values = Features.super.flat();
      dense = new WeakReference<>(values);
    }
    return values;
  }

  /** Refuses to make sparse rows dense unless the heap holds so many copies of them. */
  public static void requireRoom(int rows, int dimension, int copies) {
    long heap = Runtime.getRuntime().maxMemory();
    double bytes = (double) copies * Double.BYTES * rows * dimension;
    if (bytes > heap) {
      throw new IllegalArgumentException(
          Words.format(
              "Thinning makes rows dense, and %,d rows of %,d features would need %,.0f MB, but the heap has %,d. Select or hash features first, or raise -Xmx. Only prototypes are learned from rows that stay sparse",
              rows, dimension, bytes / (1 << 20), heap >> 20));
    }
  }

  @Override
  public Features view(int[] chosen) {
    return new SparseFeatures(
        IntStream.of(chosen).mapToObj(row -> rows[row]).toArray(SparseRow[]::new),
        dimension,
        sparse);
  }

  @Override
  public Features subset(int[] chosen) {
    return view(chosen);
  }

  @Override
  public Features detached() {
    return this;
  }
}
