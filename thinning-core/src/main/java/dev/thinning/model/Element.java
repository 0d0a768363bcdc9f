package dev.thinning.model;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;

/** The types of element that a model uses, by their names in the file, narrowest first. */
public enum Element {
  U8(1),
  I8(1),
  I16(2),
  I32(4),
  F32(4),
  F64(8);

  public final int size;

  Element(int size) {
    this.size = size;
  }

  boolean holds(double value) {
    return switch (this) {
      case U8 -> ((int) value & 0xff) == value;
      case I8 -> (byte) value == value;
      case I16 -> (short) value == value;
      case I32 -> (int) value == value;
      case F32 -> (float) value == value;
      case F64 -> true;
    };
  }

  ByteBuffer put(double value, ByteBuffer into) {
    return switch (this) {
      case U8, I8 -> into.put((byte) (int) value);
      case I16 -> into.putShort((short) value);
      case I32 -> into.putInt((int) value);
      case F32 -> into.putFloat((float) value);
      case F64 -> into.putDouble(value);
    };
  }

  double next(ByteBuffer from) {
    return switch (this) {
      case U8 -> Byte.toUnsignedInt(from.get());
      case I8 -> from.get();
      case I16 -> from.getShort();
      case I32 -> from.getInt();
      case F32 -> from.getFloat();
      case F64 -> from.getDouble();
    };
  }

  /** Returns the first that changes none of some values. Signed bytes are kept for codes. */
  static Element narrowestFor(double[] values) {
    return Stream.of(U8, I16, I32, F32)
        .filter(each -> Arrays.stream(values).allMatch(each::holds))
        .findFirst()
        .orElse(F64);
  }
}
