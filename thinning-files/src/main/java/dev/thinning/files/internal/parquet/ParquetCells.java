package dev.thinning.files.internal.parquet;

import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.text.Encoding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * One row of a Parquet file. A float counts at its exact value, and a boolean as 0 or 1.
 *
 * @param classLabels the columns in which -1 means that there is no value
 * @param signedZeros whether -0 is spelt apart from 0, as an old report needs
 */
record ParquetCells(Group row, BitSet classLabels, boolean signedZeros) implements Format.Cells {
  /** Dates and times are text here, because the number that stores one means little. */
  static Column columnOf(Type field) {
    boolean plain = isPlain(field);
    Optional<PrimitiveType> element = elementOf(field);
    Kind kind =
        element.isEmpty()
            ? Kind.NESTED
            : !plain ? Kind.VECTOR : isNumber(element.get()) ? Kind.NUMBER : Kind.TEXT;
    return new Column(field.getName(), kind, element.filter(ParquetCells::isSingle).isPresent());
  }

  private static boolean isPlain(Type field) {
    return field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED);
  }

  /** Returns the type of a plain column, or of a vector's elements. */
  static Optional<PrimitiveType> elementOf(Type field) {
    return isPlain(field) ? Optional.of(field.asPrimitiveType()) : ParquetVectors.elementOf(field);
  }

  static boolean isNumber(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean number =
        switch (type.getPrimitiveTypeName()) {
          case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> false;
          default -> meaning == null || meaning instanceof IntLogicalTypeAnnotation;
        };
    return number || meaning instanceof DecimalLogicalTypeAnnotation || isHalf(type);
  }

  private static boolean isHalf(PrimitiveType type) {
    return type.getLogicalTypeAnnotation() instanceof Float16LogicalTypeAnnotation;
  }

  static boolean isSingle(PrimitiveType type) {
    return isHalf(type) || type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.FLOAT;
  }

  private static PrimitiveType type(Group group, int field) {
    return group.getType().getType(field).asPrimitiveType();
  }

  private boolean isVector(int column) {
    return !isPlain(row.getType().getType(column));
  }

  private boolean isNull(int column) {
    return row.getFieldRepetitionCount(column) == 0
        || (classLabels.get(column) && number(row, column, 0) == -1);
  }

  @Override
  public double number(int column) {
    return isNull(column) || isVector(column) ? Double.NaN : number(row, column, 0);
  }

  static double number(Group group, int field, int index) {
    PrimitiveType type = type(group, field);
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> group.getDouble(field, index);
      case FLOAT -> group.getFloat(field, index);
      case BOOLEAN -> group.getBoolean(field, index) ? 1 : 0;
      default ->
          isHalf(type)
              ? Numbers.ofHalf(group.getBinary(field, index).get2BytesLittleEndian())
              : Numbers.parse(text(group, field, index));
    };
  }

  @Override
  public double @Nullable [] vector(int column) {
    return ParquetVectors.read(row, column);
  }

  @Override
  public String text(int column) {
    if (isNull(column)) {
      return "";
    }
    if (isVector(column)) {
      return VectorText.format(Objects.requireNonNull(vector(column)));
    }
    String text = text(row, column, 0);
    return text.equals("-0.0") && !isLiteral(column) && !signedZeros ? "0.0" : text;
  }

  private static String text(Group group, int field, int index) {
    PrimitiveType type = type(group, field);
    if (type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(unscaled(group, field, index), decimal.getScale()).toString();
    }
    if (isSingle(type) || type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.DOUBLE) {
      double value = number(group, field, index);
      return Double.isNaN(value)
          ? ""
          : isSingle(type) ? Float.toString((float) value) : Double.toString(value);
    }
    // The library's stringifier knows signs, dates and times.
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> type.stringifier().stringify(group.getInteger(field, index));
      case INT64 -> type.stringifier().stringify(group.getLong(field, index));
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation
              ? type.stringifier().stringify(group.getBinary(field, index))
              : Encoding.decodeOrHex(
                  group.getBinary(field, index).toByteBuffer(), StandardCharsets.UTF_8);
      case INT96 -> instantOf(group.getInt96(field, index));
      default -> group.getValueToString(field, index);
    };
  }

  /** Impala's and Spark's old timestamps: the nanoseconds of the day, and then a Julian day. */
  private static String instantOf(Binary value) {
    ByteBuffer bytes = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, bytes.getInt())
        .atStartOfDay()
        .plusNanos(nanos)
        .toString();
  }

  /** Parquet has nulls of its own, so a text such as NA is a value. */
  @Override
  public boolean isLiteral(int column) {
    return isVector(column) || !isNumber(type(row, column));
  }

  private static BigInteger unscaled(Group group, int field, int index) {
    return switch (type(group, field).getPrimitiveTypeName()) {
      case INT32 -> BigInteger.valueOf(group.getInteger(field, index));
      case INT64 -> BigInteger.valueOf(group.getLong(field, index));
      default -> new BigInteger(group.getBinary(field, index).getBytes());
    };
  }
}
