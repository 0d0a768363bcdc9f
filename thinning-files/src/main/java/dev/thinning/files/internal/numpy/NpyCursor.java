package dev.thinning.files.internal.numpy;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;
import org.apache.commons.io.IOUtils;

/** Walks down the rows of a NumPy array, and holds only a block of them. */
final class NpyCursor implements RowArray.Cursor {
  private static final int BLOCK_BYTES = 1 << 18;

  /** Fortran's order costs one read for each column of a block, so its blocks are larger. */
  private static final int TRANSPOSED_BLOCK_BYTES = 1 << 22;

  private final NpyArray array;
  private final NpyType type;
  private final int rowBytes;
  private final int blockRows;
  private final ByteBuffer block;
  private final FloatBuffer floats;
  private final float[] differences;
  private final float[] zeros;
  private final ReadableByteChannel channel;
  private long row = -1;
  private int start;

  NpyCursor(NpyArray array) throws IOException {
    this.array = array;
    type = array.type();
    Limits.requireColumns(array.width(), "a row of the array");
    if ((long) array.width() * type.size() > Limits.RECORD_LENGTH) {
      throw Limits.exceeded("a row of the array has", Limits.RECORD_LENGTH, "bytes");
    }
    rowBytes = array.width() * type.size();
    blockRows =
        Math.max(
            1,
            (array.isTransposed() ? TRANSPOSED_BLOCK_BYTES : BLOCK_BYTES) / Math.max(1, rowBytes));
    block = ByteBuffer.allocateDirect(blockRows * rowBytes).order(type.order());
    floats = block.asFloatBuffer();
    differences = new float[array.width()];
    zeros = new float[array.width()];
    channel =
        array.isTransposed()
            ? FileChannel.open(array.source().whole())
            : array.source().openChannel();
    IOUtils.read(channel, ByteBuffer.allocate(array.dataStart()));
  }

  @Override
  public void next() throws IOException {
    row++;
    start = (int) (row % blockRows) * rowBytes;
    if (row % blockRows != 0) {
      return;
    }
    int count = (int) Math.min(blockRows, array.rows() - row);
    if (array.isTransposed()) {
      transpose((FileChannel) channel, count);
      return;
    }
    if (IOUtils.read(channel, block.slice(0, count * rowBytes)) < count * rowBytes) {
      throw NpyArray.damaged();
    }
    if (row + count == array.rows() && IOUtils.read(channel, ByteBuffer.allocate(1)) > 0) {
      throw new InputException(
          "more data follows the NumPy array; save several arrays with numpy.savez");
    }
  }

  private void transpose(FileChannel from, int count) throws IOException {
    int size = type.size();
    if (from.size() != array.dataStart() + array.rows() * rowBytes) {
      throw NpyArray.damaged();
    }
    byte[] column = new byte[count * size];
    byte[] rows = new byte[count * rowBytes];
    for (int element = 0; element < array.width(); element++) {
      from.position(array.dataStart() + (placeInFortranOrder(element) * array.rows() + row) * size);
      IOUtils.readFully(from, ByteBuffer.wrap(column));
      for (int i = 0; i < count; i++) {
        System.arraycopy(column, i * size, rows, i * rowBytes + element * size, size);
      }
    }
    block.put(0, rows);
  }

  /** Reverses the order of the axes within a row. */
  private long placeInFortranOrder(int element) {
    long[] shape = array.shape();
    long place = 0;
    long rest = element;
    for (int axis = shape.length - 1; axis > 0; axis--) {
      place = place * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return place;
  }

  @Override
  public double number(int element) {
    return type.number(block, start + element * type.size());
  }

  @Override
  public String text(int element) {
    return type.text(block, start + element * type.size());
  }

  @Override
  public double[] vector() {
    double[] values = new double[array.width()];
    Arrays.setAll(values, this::number);
    return values;
  }

  byte[] bytes() {
    byte[] bytes = new byte[rowBytes];
    block.get(start, bytes);
    return bytes;
  }

  @Override
  public boolean copyFloats(int first, int count, float[] into, int offset) {
    if (type.kind() == 'f' && type.size() == Float.BYTES) {
      floats.get(start / Float.BYTES + first, into, offset, count);
    } else {
      for (int i = 0; i < count; i++) {
        into[offset + i] = (float) number(first + i);
      }
    }
    // Unlike a test of each value, these steps are vectorised. Only a finite x has x - x = 0.
    System.arraycopy(into, offset, differences, 0, count);
    for (int i = 0; i < count; i++) {
      differences[i] -= differences[i];
    }
    return Arrays.equals(differences, 0, count, zeros, 0, count);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
