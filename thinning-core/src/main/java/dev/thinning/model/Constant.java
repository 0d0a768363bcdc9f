package dev.thinning.model;

import dev.thinning.compression.Budget;
import dev.thinning.compression.Grid;
import dev.thinning.compression.Shape;
import dev.thinning.input.Features;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers, row after row, and the type that they are to be stored in. The array is shared. */
@SuppressWarnings("ArrayRecordComponent")
public record Constant(Element type, List<Integer> shape, double[] values) {
  /** A code of four bits is stored with this much added, so that it has no sign. */
  public static final int NIBBLE_ZERO = 8;

  /** Returns one with one axis. */
  public static Constant of(Element type, double... values) {
    return new Constant(type, List.of(values.length), values);
  }

  /** Returns whole numbers in the narrowest type. */
  public static Constant of(int[] numbers) {
    double[] values = IntStream.of(numbers).asDoubleStream().toArray();
    return of(Element.narrowestFor(values), values);
  }

  /**
   * Returns the codes of a table on a grid. Two of four bits share an unsigned byte, with the
   * earlier in its low half, and each row starts a new byte.
   */
  static Constant codes(Features table, Grid grid) {
    int stride = (int) Budget.bytesOf(table.dimension(), grid.bits());
    double[] stored = new double[table.size() * stride];
    for (int row = 0; row < table.size(); row++) {
      double[] values = table.row(row);
      for (int column = 0; column < values.length; column++) {
        int code = grid.code(values[column], column);
        if (grid.bits() == Byte.SIZE) {
          stored[row * stride + column] = code;
        } else {
          stored[row * stride + column / 2] +=
              (code + NIBBLE_ZERO) << (Shape.NIBBLE * (column % 2));
        }
      }
    }
    return new Constant(
        grid.bits() == Byte.SIZE ? Element.I8 : Element.U8, List.of(table.size(), stride), stored);
  }

  /** Returns how many bytes it takes. */
  public long bytes() {
    return (long) values.length * type.size;
  }

  /** Returns those bytes, little-endian. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(bytes())).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      type.put(value, bytes);
    }
    return bytes.array();
  }
}
