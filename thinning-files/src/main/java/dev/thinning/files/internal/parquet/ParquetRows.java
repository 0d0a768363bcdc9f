package dev.thinning.files.internal.parquet;

import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** Puts together the rows that are written, from the columns of a source and from new ones. */
final class ParquetRows {
  /** Undoing a scaler moves a float by less than this share of the largest value. */
  private static final double ROUNDING = 1e-12;

  private ParquetRows() {}

  /** Floats and doubles keep their column's type. Nothing else can hold a prototype. */
  static Type typeOf(NewRows.Field field, NewRows rows, MessageType source) {
    Optional<Type> own =
        Optional.of(field.column()).filter(column -> column >= 0).map(source::getType);
    Optional<PrimitiveType> element = own.flatMap(ParquetCells::elementOf);
    boolean floats =
        element.filter(ParquetCells::isSingle).isPresent()
            && (rows.convention().columns().areSingle() || areFloats(field, rows));
    PlainType plain = floats ? PlainType.FLOAT : PlainType.DOUBLE;
    if (element.filter(plain::stores).isPresent()) {
      return own.orElseThrow();
    }
    return field.isVector() ? plain.list(field.name()) : plain.column(field.name());
  }

  private static boolean areFloats(NewRows.Field field, NewRows rows) {
    double[] values =
        rows.rows().stream().flatMapToDouble(row -> Arrays.stream(field.of(row))).toArray();
    double slack = ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
    return Arrays.stream(values).allMatch(value -> Math.abs(value - (float) value) <= slack);
  }

  static Type typeOf(LabelColumn labels) {
    return (labels.areWhole() ? PlainType.LONG : PlainType.STRING).column(labels.name());
  }

  static void addLabel(String word, LabelColumn labels, Group to, int place) {
    if (labels.areWhole()) {
      to.add(place, Long.parseLong(word));
    } else {
      to.add(place, word);
    }
  }

  /** Returns a row with room for further columns. */
  static Group widened(Group row, MessageType schema) {
    int own = row.getType().getFieldCount();
    if (own == schema.getFieldCount()) {
      return row;
    }
    Group wider = new SimpleGroup(schema);
    IntStream.range(0, own).forEach(column -> copy(row, column, wider, column));
    return wider;
  }

  static void copy(Group from, int column, Group to, int place) {
    Type type = to.getType().getType(place);
    for (int i = 0; i < from.getFieldRepetitionCount(column); i++) {
      if (!type.isPrimitive()) {
        to.add(place, from.getGroup(column, i));
        continue;
      }
      switch (type.asPrimitiveType().getPrimitiveTypeName()) {
        case BOOLEAN -> to.add(place, from.getBoolean(column, i));
        case INT32 -> to.add(place, from.getInteger(column, i));
        case INT64 -> to.add(place, from.getLong(column, i));
        case FLOAT -> to.add(place, from.getFloat(column, i));
        case DOUBLE -> to.add(place, from.getDouble(column, i));
        case INT96 -> to.add(place, from.getInt96(column, i));
        case BINARY, FIXED_LEN_BYTE_ARRAY -> to.add(place, from.getBinary(column, i));
      }
    }
  }
}
