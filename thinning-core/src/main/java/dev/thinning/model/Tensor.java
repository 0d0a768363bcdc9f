package dev.thinning.model;

import dev.thinning.compression.Budget;
import dev.thinning.compression.Grid;
import dev.thinning.compression.Shape;
import dev.thinning.input.Features;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An array of a safetensors file: little-endian numbers, row after row. */
@SuppressWarnings("ArrayRecordComponent")
record Tensor(Element type, List<Integer> shape, byte[] bytes) {
  /** The most that one of Java's arrays holds. */
  static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  /** Stores values in the narrowest type that changes none of them. */
  static Tensor of(double[] values, List<Integer> shape) throws IOException {
    return of(new Constant(Element.narrowestFor(values), shape, values));
  }

  static Tensor of(Constant array) throws IOException {
    if (array.bytes() > MOST_BYTES) {
      throw new IOException("the model's rows take more than the 2 GB that its file can hold");
    }
    return new Tensor(array.type(), array.shape(), array.toBytes());
  }

  static Tensor of(double[] values) throws IOException {
    return of(values, List.of(values.length));
  }

  static Tensor of(Features rows) throws IOException {
    return of(rows.flat(), List.of(rows.size(), rows.dimension()));
  }

  static Tensor of(int[] values) throws IOException {
    return of(IntStream.of(values).asDoubleStream().toArray());
  }

  /** Returns the values, or refuses them unless they are finite and have so many axes. */
  double[] toDoubles(int axes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    double[] values = new double[bytes.length / type.size];
    boolean finite = true;
    for (int i = 0; i < values.length; i++) {
      values[i] = type.next(buffer);
      finite &= Double.isFinite(values[i]);
    }
    if (shape.size() != axes || !finite) {
      throw new IllegalArgumentException(
          "an array has the wrong shape, or a value that is not finite");
    }
    return values;
  }

  Features toFeatures() {
    return Features.of(toDoubles(2), shape.get(1));
  }

  /** Undoes {@link Constant#codes}, for a grid of these centres and steps. */
  Grid toGrid(double[] centres, double[] steps) {
    return new Grid(type == Element.I8 ? Byte.SIZE : Shape.NIBBLE, centres, steps);
  }

  Features toFeatures(Grid grid) {
    double[] stored = toDoubles(2);
    int width = grid.steps().length;
    int stride = shape.get(1);
    if (type.size != 1 || stride != Budget.bytesOf(width, grid.bits())) {
      throw new IllegalArgumentException("some codes do not go with their steps");
    }
    double[] values = new double[Math.multiplyExact(shape.get(0), width)];
    for (int i = 0; i < values.length; i++) {
      int column = i % width;
      int code =
          grid.bits() == Byte.SIZE
              ? (int) stored[i]
              : (((int) stored[i / width * stride + column / 2] >> (Shape.NIBBLE * (column % 2)))
                      & 15)
                  - Constant.NIBBLE_ZERO;
      values[i] = grid.value(code, column);
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("some steps are too long");
    }
    return Features.of(values, width);
  }

  int[] toInts() {
    if (type == Element.F32 || type == Element.F64) {
      throw new IllegalArgumentException("an array has decimals where whole numbers belong");
    }
    return Arrays.stream(toDoubles(1)).mapToInt(value -> (int) value).toArray();
  }
}
