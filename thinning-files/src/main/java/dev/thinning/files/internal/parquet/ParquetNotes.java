package dev.thinning.files.internal.parquet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * What other libraries note about the columns in a Parquet footer. Their readers trust it over the
 * schema, so a file with other columns needs it rewritten. A column that is kept keeps its notes.
 */
final class ParquetNotes {
  private static final String SPARK = "org.apache.spark.sql.parquet.row.metadata";
  private static final String HUGGING_FACE = "huggingface";

  private final MessageType schema;
  private final Map<String, String> footer;
  private final Optional<ArrowSchema> arrow;

  /** Those of the footer and of Arrow, without Arrow's schema itself. */
  private final Map<String, String> notes;

  private final JsonObject features;
  private final PandasNotes pandas;

  ParquetNotes(FileMetaData file) {
    schema = file.getSchema();
    footer = new TreeMap<>(file.getKeyValueMetaData());
    footer.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
    notes = new TreeMap<>(footer);
    arrow = ArrowSchema.of(notes.remove(ArrowSchema.KEY), schema);
    arrow.ifPresent(own -> notes.putAll(own.notes()));
    features = member(member(parse(HUGGING_FACE), "info"), "features");
    pandas = new PandasNotes(parse(PandasNotes.KEY));
  }

  private JsonObject parse(String key) {
    try {
      return JsonParser.parseString(notes.getOrDefault(key, "")) instanceof JsonObject object
          ? object
          : new JsonObject();
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  private static JsonObject member(JsonObject parent, String name) {
    return parent.get(name) instanceof JsonObject object ? object : new JsonObject();
  }

  PandasNotes pandas() {
    return pandas;
  }

  /** Returns whether another file has the same columns, and means the same by their numbers. */
  boolean agreesWith(ParquetNotes other) {
    return schema.getFields().equals(other.schema.getFields()) && features.equals(other.features);
  }

  /** Returns whether Hugging Face numbers a column's classes, with -1 for a row that has none. */
  boolean isClassLabel(String column) {
    return new JsonPrimitive("ClassLabel").equals(member(features, column).get("_type"));
  }

  /** Returns whether a column's dictionary lists its categories, in their order. */
  boolean isCategorical(String column) {
    return arrow
        .map(own -> own.isCategorical(column))
        .orElseGet(() -> pandas.isCategorical(column));
  }

  /**
   * Returns the footer of a file with these columns.
   *
   * @param index the range that has become one of them, if any
   * @param outgrown those that have more categories than in this file
   */
  Map<String, String> describing(
      MessageType columns, Optional<PandasNotes.Range> index, Set<String> outgrown) {
    if (columns.getFields().equals(schema.getFields()) && outgrown.isEmpty()) {
      return footer;
    }
    Set<String> kept =
        columns.getFields().stream()
            .filter(
                column ->
                    schema.containsField(column.getName())
                        && schema.getType(column.getName()).equals(column))
            .map(Type::getName)
            .collect(Collectors.toSet());
    List<String> lost =
        schema.getFields().stream()
            .map(Type::getName)
            .filter(name -> !kept.contains(name))
            .map(name -> new JsonPrimitive(name).toString())
            .toList();
    Map<String, String> changed = new TreeMap<>();
    notes.forEach(
        (key, note) -> {
          switch (key) {
            case PandasNotes.KEY -> changed.put(key, pandas.describing(columns, kept, index));
            case SPARK -> changed.put(key, forSpark(columns, kept));
            case HUGGING_FACE -> changed.put(key, forHuggingFace(columns, kept));
            default -> {
              // An unknown note that names a lost column would be false.
              if (lost.stream().noneMatch(note::contains)) {
                changed.put(key, note);
              }
            }
          }
        });
    arrow
        .map(own -> own.describing(columns, kept, outgrown, changed))
        .ifPresent(text -> changed.put(ArrowSchema.KEY, text));
    return changed;
  }

  private String forSpark(MessageType columns, Set<String> kept) {
    JsonObject struct = parse(SPARK);
    Map<String, JsonObject> old = PandasNotes.byKey(struct.get("fields"), "name");
    JsonArray fields = new JsonArray();
    for (Type column : columns.getFields()) {
      fields.add(kept.contains(column.getName()) ? old.get(column.getName()) : sparkField(column));
    }
    struct.add("fields", fields);
    return struct.toString();
  }

  private static JsonElement sparkField(Type column) {
    String plain = PlainType.of(column).inSpark();
    Object type =
        column.isPrimitive()
            ? plain
            : Map.of("type", "array", "elementType", plain, "containsNull", false);
    return toJson(
        Map.of("name", column.getName(), "type", type, "nullable", true, "metadata", Map.of()));
  }

  private String forHuggingFace(MessageType columns, Set<String> kept) {
    JsonObject changed = new JsonObject();
    for (Type column : columns.getFields()) {
      if (!kept.contains(column.getName())) {
        Object value = Map.of("dtype", PlainType.of(column).inPython(), "_type", "Value");
        changed.add(
            column.getName(),
            toJson(column.isPrimitive() ? value : Map.of("feature", value, "_type", "Sequence")));
      } else if (features.has(column.getName())) {
        changed.add(column.getName(), features.get(column.getName()));
      }
    }
    JsonObject all = parse(HUGGING_FACE);
    member(all, "info").add("features", changed);
    return all.toString();
  }

  /** Sorts the keys, so that the same rows give the same bytes. */
  private static JsonElement toJson(Object value) {
    if (value instanceof Map<?, ?> entries) {
      JsonObject object = new JsonObject();
      new TreeMap<Object, Object>(entries)
          .forEach((key, entry) -> object.add(key.toString(), toJson(entry)));
      return object;
    }
    return value instanceof Boolean truth
        ? new JsonPrimitive(truth)
        : new JsonPrimitive(value.toString());
  }
}
