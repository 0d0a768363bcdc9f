package dev.thinning.files;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Rows of features, packed into chunks that never need copying as they grow. A category is stored
 * as its code, and spread over its columns when the row is asked for.
 */
final class FeatureRows extends AbstractList<double[]> implements RandomAccess {
  private static final int CHUNK_VALUES = 1 << 15;

  private final int stored;
  private final int rowsPerChunk;
  private final List<double[]> chunks = new ArrayList<>();

  /** The first column of each stored value. */
  private final int[] offsets;

  /**
   * For a category, how far beyond its first column each code lies, or -1. For a number, nothing.
   */
  private final int[][] columnOfCode;

  private int width;
  private int size;

  FeatureRows(int stored) {
    this.stored = stored;
    rowsPerChunk = Math.max(1, CHUNK_VALUES / stored);
    offsets = new int[stored];
    columnOfCode = new int[stored][];
  }

  void append(double[] values) {
    if (size % rowsPerChunk == 0) {
      chunks.add(new double[rowsPerChunk * stored]);
    }
    System.arraycopy(
        values, 0, chunks.get(chunks.size() - 1), size++ % rowsPerChunk * stored, stored);
  }

  /** Gives the next stored value one column. Each is laid out once, in order, before any read. */
  void layOutNumber(int place) {
    offsets[place] = width++;
  }

  /** Gives the next stored value a column for each category. */
  void layOutCategory(int place, int[] categoryOfCode, int categories) {
    offsets[place] = width;
    columnOfCode[place] = categoryOfCode;
    width += categories;
  }

  /** Returns the first column of a stored value. */
  int offset(int place) {
    return offsets[place];
  }

  @Override
  public double[] get(int row) {
    double[] chunk = chunks.get(Objects.checkIndex(row, size) / rowsPerChunk);
    double[] features = new double[width];
    for (int place = 0, at = row % rowsPerChunk * stored; place < stored; place++, at++) {
      if (columnOfCode[place] == null) {
        features[offsets[place]] = chunk[at];
      } else if (columnOfCode[place][(int) chunk[at]] >= 0) {
        features[offsets[place] + columnOfCode[place][(int) chunk[at]]] = 1;
      }
    }
    return features;
  }

  @Override
  public int size() {
    return size;
  }
}
