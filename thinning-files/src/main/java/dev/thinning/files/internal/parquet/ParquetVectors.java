package dev.thinning.files.internal.parquet;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.thinning.files.internal.VectorText;
import dev.thinning.input.FloatFeatures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Parquet's columns of vectors: lists of numbers in any of their layouts, and Spark's ML vectors.
 */
final class ParquetVectors {
  private static final List<String> SPARK_FIELDS = List.of("type", "size", "indices", "values");

  private static final int SPARK_DENSE = 1;

  private ParquetVectors() {}

  /** Returns the type of the elements, if a field is a vector. */
  static Optional<PrimitiveType> elementOf(Type field) {
    return elementOfList(isSparks(field) ? field.asGroupType().getType("values") : field);
  }

  private static boolean isSparks(Type field) {
    return !field.isPrimitive()
        && field.asGroupType().getFields().stream()
            .map(Type::getName)
            .toList()
            .equals(SPARK_FIELDS);
  }

  /** A list is a chain of single fields, of which just one repeats. */
  private static Optional<PrimitiveType> elementOfList(Type field) {
    int repeats = field.isRepetition(Type.Repetition.REPEATED) ? 1 : 0;
    Type inner = field;
    while (!inner.isPrimitive() && inner.asGroupType().getFieldCount() == 1) {
      inner = inner.asGroupType().getType(0);
      repeats += inner.isRepetition(Type.Repetition.REPEATED) ? 1 : 0;
    }
    return repeats == 1 && inner.isPrimitive() && ParquetCells.isNumber(inner.asPrimitiveType())
        ? Optional.of(inner.asPrimitiveType())
        : Optional.empty();
  }

  /** Returns a vector, with NaN for a null element, or null if it is null itself. */
  static double @Nullable [] read(Group row, int column) {
    if (row.getFieldRepetitionCount(column) == 0) {
      return null;
    }
    if (!isSparks(row.getType().getType(column))) {
      return list(row, column);
    }
    Group parts = row.getGroup(column, 0);
    double[] values = list(parts, SPARK_FIELDS.indexOf("values"));
    return parts.getFieldRepetitionCount("size") == 0
        ? values
        : VectorText.spread(
            parts.getInteger("size", 0), list(parts, SPARK_FIELDS.indexOf("indices")), values);
  }

  /**
   * Adds floats or doubles to a row: a dense vector in its column's layout, or one plain number.
   */
  static void write(double[] values, Group row, int column) {
    Type type = row.getType().getType(column);
    if (isSparks(type)) {
      write(
          values, row.addGroup(column).append("type", SPARK_DENSE), SPARK_FIELDS.indexOf("values"));
    } else if (type.isRepetition(Type.Repetition.REPEATED) && values.length > 1) {
      Arrays.stream(values).forEach(value -> write(new double[] {value}, row, column));
    } else if (!type.isPrimitive()) {
      write(values, row.addGroup(column), 0);
    } else if (ParquetCells.isSingle(type.asPrimitiveType())) {
      row.add(column, FloatFeatures.round(values[0]));
    } else {
      row.add(column, values[0]);
    }
  }

  private static double[] list(Group parent, int field) {
    DoubleArrayList values = new DoubleArrayList();
    collect(parent, field, values);
    return values.toArray();
  }

  private static void collect(Group parent, int field, DoubleArrayList values) {
    Type type = parent.getType().getType(field);
    int count = parent.getFieldRepetitionCount(field);
    if (count == 0 && type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED)) {
      values.add(Double.NaN);
    }
    for (int i = 0; i < count; i++) {
      if (type.isPrimitive()) {
        values.add(ParquetCells.number(parent, field, i));
      } else {
        collect(parent.getGroup(field, i), 0, values);
      }
    }
  }
}
