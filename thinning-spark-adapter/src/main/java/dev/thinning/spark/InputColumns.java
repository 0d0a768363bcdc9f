package dev.thinning.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.hex;
import static org.apache.spark.sql.functions.lit;

import dev.thinning.Internals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** The columns that thinning reads. Making one refuses a schema that lacks them. */
record InputColumns(
    StructType schema,
    String featuresName,
    String labelName,
    Optional<String> idName,
    Optional<String> weightName) {
  InputColumns {
    requireFeatures(schema, featuresName);
    DataType label = typeOf(schema, labelName);
    if (!(label instanceof NumericType
        || label instanceof StringType
        || label.equals(DataTypes.BooleanType))) {
      throw wrongType(labelName, "numbers, strings or booleans", label);
    }
    if (weightName.isPresent() && !(typeOf(schema, weightName.get()) instanceof NumericType)) {
      throw wrongType(weightName.get(), "numbers", typeOf(schema, weightName.get()));
    }
    if (idName.isPresent()) {
      DataType id = typeOf(schema, idName.get());
      if (!(id instanceof NumericType
          || id instanceof StringType
          || id.typeName().matches("date|timestamp.*"))) {
        throw wrongType(idName.get(), "numbers, strings or times", id);
      }
    }
  }

  /** Returns a column, which must hold vectors or arrays. */
  static Column requireFeatures(StructType schema, String name) {
    DataType features = typeOf(schema, name);
    if (!features.equals(SQLDataTypes.VectorType())
        && !(features instanceof ArrayType array && array.elementType() instanceof NumericType)) {
      throw wrongType(name, "an ML vector or an array of numbers", features);
    }
    return named(name);
  }

  /** Returns a column of any type. */
  static Column require(StructType schema, String name) {
    typeOf(schema, name);
    return named(name);
  }

  private static DataType typeOf(StructType schema, String name) {
    if (!Arrays.asList(schema.fieldNames()).contains(name)) {
      throw new IllegalArgumentException(
          "There is no column '"
              + name
              + "'; the columns are "
              + String.join(", ", schema.fieldNames()));
    }
    return schema.apply(name).dataType();
  }

  private static IllegalArgumentException wrongType(String name, String wanted, DataType type) {
    return new IllegalArgumentException(
        "Column '" + name + "' must hold " + wanted + ", not " + type.catalogString());
  }

  /**
   * Returns the features as a vector, or an array of doubles, or one of longs, which may not fit.
   */
  Column features() {
    return typeOf(schema, featuresName) instanceof ArrayType array
            && !array.elementType().equals(DataTypes.LongType)
        ? named(featuresName).cast("array<double>")
        : named(featuresName);
  }

  /** Returns the labels, in a form that Java and Spark tell apart alike. */
  Column label() {
    DataType type = typeOf(schema, labelName);
    if (type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType)) {
      return named(labelName).plus(lit(0.0)); // Turns -0.0 into 0.0.
    }
    // Bytes keep their order and their differences, even if they are not valid text.
    return type instanceof StringType ? hex(named(labelName)) : named(labelName);
  }

  /** A {@code VectorAssembler} leaves the names of the columns that it joined. */
  void requireLatitudeFirst() {
    if (!hasVectors()) {
      return;
    }
    Option<Attribute[]> attributes =
        AttributeGroup.fromStructField(schema.apply(featuresName)).attributes();
    List<String> names =
        Arrays.stream(attributes.isEmpty() ? new Attribute[0] : attributes.get())
            .map(attribute -> attribute.name().isEmpty() ? "" : attribute.name().get())
            .toList();
    if (Internals.hasLongitudeFirst(names)) {
      throw new IllegalArgumentException(
          "Column '"
              + featuresName
              + "' holds "
              + names
              + ", but the haversine metric takes the latitude first. Assemble them in that order");
    }
  }

  boolean hasVectors() {
    return typeOf(schema, featuresName).equals(SQLDataTypes.VectorType());
  }

  /** Returns the labels as they were given. */
  Column givenLabel() {
    return named(labelName);
  }

  Optional<Column> weight() {
    return weightName.map(name -> named(name).cast("double"));
  }

  Optional<Column> id() {
    return idName.map(InputColumns::named);
  }

  /** Quotes the name, which may hold dots. */
  private static Column named(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }
}
