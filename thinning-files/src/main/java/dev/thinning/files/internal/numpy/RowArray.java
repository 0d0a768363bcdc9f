package dev.thinning.files.internal.numpy;

import dev.thinning.input.SparseRow;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** What a column of an {@code .npz} is read from: one array, or the several of a sparse matrix. */
interface RowArray {
  /** Walks down the rows. */
  interface Cursor extends Closeable {
    void next() throws IOException;

    double number(int element);

    String text(int element);

    double[] vector();

    /** Copies some elements that floats can hold, and returns whether all are finite. */
    default boolean copyFloats(int first, int count, float[] into, int offset) {
      return false;
    }

    /** Returns the row without its zeros, if it is stored so. */
    default @Nullable SparseRow sparse() {
      return null;
    }
  }

  /** Returns the length of the first axis, or -1 for a single value. */
  long rows();

  /** Returns the elements in a row, or any number beyond the limit if they are too many. */
  int width();

  NpyType type();

  String describe();

  Cursor open() throws IOException;

  /** Writes the given rows, in this form and under a name. */
  void copy(String name, BitSet records, ZipOutputStream zip) throws IOException;

  void copyWhole(String name, ZipOutputStream zip) throws IOException;
}
