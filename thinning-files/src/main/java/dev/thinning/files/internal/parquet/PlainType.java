package dev.thinning.files.internal.parquet;

import java.util.Locale;
import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * The types of the columns that we add, with the names that other libraries' notes have for them.
 */
enum PlainType {
  LONG(PrimitiveTypeName.INT64, "int64"),
  FLOAT(PrimitiveTypeName.FLOAT, "float32"),
  DOUBLE(PrimitiveTypeName.DOUBLE, "float64"),
  STRING(PrimitiveTypeName.BINARY, "string");

  private final PrimitiveTypeName stored;
  private final String inPython;

  PlainType(PrimitiveTypeName stored, String inPython) {
    this.stored = stored;
    this.inPython = inPython;
  }

  /** Returns the type of a column that we added, or of its elements. */
  static PlainType of(Type column) {
    return column.isPrimitive()
        ? Stream.of(values())
            .filter(type -> type.stores(column.asPrimitiveType()))
            .findFirst()
            .orElseThrow()
        : of(column.asGroupType().getType(0));
  }

  boolean stores(PrimitiveType type) {
    return type.getPrimitiveTypeName() == stored;
  }

  Type column(String name) {
    return Types.required(stored)
        .as(this == STRING ? LogicalTypeAnnotation.stringType() : null)
        .named(name);
  }

  Type list(String name) {
    return Types.requiredList().requiredElement(stored).named(name);
  }

  String inPython() {
    return inPython;
  }

  String inSpark() {
    return name().toLowerCase(Locale.ROOT);
  }
}
