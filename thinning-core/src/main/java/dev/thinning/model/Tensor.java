package dev.thinning.model;

import dev.thinning.input.Features;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An array of a safetensors file: little-endian numbers, row after row. */
@SuppressWarnings("ArrayRecordComponent")
record Tensor(Type type, List<Integer> shape, byte[] bytes) {
  /** The most that one of Java's arrays holds. */
  static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  /** The types of element that a model uses, by their names in the file, narrowest first. */
  enum Type {
    U8(1),
    I16(2),
    I32(4),
    F32(4),
    F64(8);

    final int size;

    Type(int size) {
      this.size = size;
    }

    private boolean holds(double value) {
      return switch (this) {
        case U8 -> ((int) value & 0xff) == value;
        case I16 -> (short) value == value;
        case I32 -> (int) value == value;
        case F32 -> (float) value == value;
        case F64 -> true;
      };
    }

    private ByteBuffer put(double value, ByteBuffer into) {
      return switch (this) {
        case U8 -> into.put((byte) (int) value);
        case I16 -> into.putShort((short) value);
        case I32 -> into.putInt((int) value);
        case F32 -> into.putFloat((float) value);
        case F64 -> into.putDouble(value);
      };
    }

    private double next(ByteBuffer from) {
      return switch (this) {
        case U8 -> Byte.toUnsignedInt(from.get());
        case I16 -> from.getShort();
        case I32 -> from.getInt();
        case F32 -> from.getFloat();
        case F64 -> from.getDouble();
      };
    }
  }

  /** Stores values in the narrowest type that changes none of them. */
  static Tensor of(double[] values, List<Integer> shape) throws IOException {
    Type type =
        Stream.of(Type.values())
            .filter(each -> Arrays.stream(values).allMatch(each::holds))
            .findFirst()
            .orElseThrow();
    if ((long) values.length * type.size > MOST_BYTES) {
      throw new IOException("the model's rows take more than the 2 GB that its file can hold");
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * type.size).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      type.put(value, bytes);
    }
    return new Tensor(type, shape, bytes.array());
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
    Arrays.setAll(values, i -> type.next(buffer));
    if (shape.size() != axes || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "an array has the wrong shape, or a value that is not finite");
    }
    return values;
  }

  Features toFeatures() {
    return Features.of(toDoubles(2), shape.get(1));
  }

  int[] toInts() {
    if (type == Type.F32 || type == Type.F64) {
      throw new IllegalArgumentException("an array has decimals where whole numbers belong");
    }
    return Arrays.stream(toDoubles(1)).mapToInt(value -> (int) value).toArray();
  }
}
