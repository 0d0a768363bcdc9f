package dev.thinning.files.internal.table;

import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.format.Format;
import dev.thinning.input.Features;
import dev.thinning.input.OnDemandFeatures;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import dev.thinning.numeric.Quantiles;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of features, as doubles or floats, packed into chunks that never need copying as they grow.
 * A category is stored as its code, and spread over its columns when the row is asked for.
 */
public final class FeatureRows extends AbstractList<double[]> implements RandomAccess {
  private static final int CHUNK_VALUES = 1 << 15;

  private final int stored;
  private final boolean single;
  private final int rowsPerChunk;
  private final List<double[]> doubles = new ArrayList<>();
  private final List<float[]> floats = new ArrayList<>();

  /** The rows, if they are held without their zeros and in no chunk. */
  private final @Nullable List<SparseRow> sparse;

  private long sparseValues;

  /** For a stored category, how far beyond its first column each code lies, or -1. */
  private final int[] @Nullable [] columnOfCode;

  /** How many columns each stored value takes. */
  private final int[] widths;

  private int width;
  private boolean encoded;

  /** For each feature, what is given in place of a stored NaN, if there is any. */
  private double[] fill = {};

  private int size;

  /** Rows of a known number get one chunk, which the garbage collector need not move. */
  FeatureRows(int stored, boolean single, boolean withoutZeros, OptionalLong expectedRows) {
    sparse = withoutZeros ? new ArrayList<>() : null;
    this.stored = stored;
    this.single = single;
    rowsPerChunk = (int) Math.max(1, expectedRows.orElse(CHUNK_VALUES / stored));
    columnOfCode = new int[stored][];
    widths = new int[stored];
    Arrays.fill(widths, 1);
    width = stored;
  }

  public boolean isSingle() {
    return single;
  }

  private int offset(int row) {
    return row % rowsPerChunk * stored;
  }

  private <T> T nextChunk(List<T> chunks, IntFunction<T> maker) {
    if (size / rowsPerChunk == chunks.size()) {
      chunks.add(maker.apply(rowsPerChunk * stored));
    }
    return chunks.get(size / rowsPerChunk);
  }

  boolean isSparse() {
    return sparse != null;
  }

  /** Returns whether the rows stay without their zeros, which an encoded category has few of. */
  public boolean staysSparse() {
    return sparse != null && !encoded;
  }

  /** Returns what sparse rows take. */
  long sparseBytes() {
    return Limits.sparseBytes(size, sparseValues);
  }

  void append(SparseRow row) {
    Objects.requireNonNull(sparse).add(row);
    sparseValues += row.size();
    size++;
  }

  void append(double[] values) {
    if (sparse != null) {
      append(SparseRow.of(values));
      return;
    }
    int at = offset(size);
    if (single) {
      float[] chunk = nextChunk(floats, float[]::new);
      for (int slot = 0; slot < stored; slot++) {
        chunk[at + slot] = (float) values[slot];
      }
    } else {
      System.arraycopy(values, 0, nextChunk(doubles, double[]::new), at, stored);
    }
    size++;
  }

  /** Appends a row straight from the file's floats, from a column on, if the cells allow it. */
  boolean appendFloats(Format.Cells cells, int column) {
    boolean copied =
        cells.copyFloats(column, stored, nextChunk(floats, float[]::new), offset(size));
    size += copied ? 1 : 0;
    return copied;
  }

  /** Gives a stored code a column for each category, before any row is asked for. */
  void layOutCategory(int slot, int[] categoryOfCode, int categories) {
    columnOfCode[slot] = categoryOfCode;
    widths[slot] = categories;
    width += categories - 1;
    encoded = true;
  }

  /** Writes a row's features into an array, from an offset on. */
  void copy(int row, double[] into, int offset) {
    int at = offset(Objects.checkIndex(row, size));
    if (sparse != null) {
      spread(sparse.get(row).toDense(stored), 0, into, offset);
    } else if (single) {
      float[] chunk = floats.get(row / rowsPerChunk);
      for (int slot = 0; slot < stored; slot++) {
        into[offset + slot] = chunk[at + slot];
      }
    } else if (encoded) {
      spread(doubles.get(row / rowsPerChunk), at, into, offset);
    } else {
      System.arraycopy(doubles.get(row / rowsPerChunk), at, into, offset, stored);
    }
    for (int i = 0; i < fill.length; i++) {
      into[offset + i] = Double.isNaN(into[offset + i]) ? fill[i] : into[offset + i];
    }
  }

  /** Fills the gaps, before any row is asked for. */
  void fillWith(List<Double> values) {
    fill = values.stream().mapToDouble(value -> value).toArray();
  }

  /** Returns the median of a stored number, as a float or a double, unless no row has one. */
  OptionalDouble median(int slot, boolean isFloat) {
    double[] values =
        IntStream.range(0, size)
            .mapToDouble(row -> stored(row, slot))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    if (values.length == 0) {
      return OptionalDouble.empty();
    }
    double median = Quantiles.median(Arrays.stream(values));
    return OptionalDouble.of(isFloat ? (float) median : median);
  }

  private double stored(int row, int slot) {
    if (sparse != null) {
      return sparse.get(row).get(slot);
    }
    return single
        ? floats.get(row / rowsPerChunk)[offset(row) + slot]
        : doubles.get(row / rowsPerChunk)[offset(row) + slot];
  }

  private void spread(double[] chunk, int at, double[] into, int offset) {
    Arrays.fill(into, offset, offset + width, 0);
    for (int slot = 0, column = offset; slot < stored; column += widths[slot++]) {
      int[] places = columnOfCode[slot];
      if (places == null) {
        into[column] = chunk[at + slot];
      } else if (places[(int) chunk[at + slot]] >= 0) {
        into[column + places[(int) chunk[at + slot]]] = 1;
      }
    }
  }

  @Override
  public double[] get(int row) {
    double[] features = new double[width];
    copy(row, features, 0);
    return features;
  }

  @Override
  public int size() {
    return size;
  }

  /** Returns the rows for the core to read in place. */
  public Features inPlace() {
    if (sparse != null && !encoded) {
      return SparseFeatures.of(
          IntStream.range(0, size)
              .mapToObj(
                  row -> sparse.get(row).isFinite() ? sparse.get(row) : SparseRow.of(get(row)))
              .toList(),
          width);
    }
    return new OnDemandFeatures() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public int dimension() {
        return width;
      }

      @Override
      public void copy(int row, double[] into, int offset) {
        FeatureRows.this.copy(row, into, offset);
      }
    };
  }
}
