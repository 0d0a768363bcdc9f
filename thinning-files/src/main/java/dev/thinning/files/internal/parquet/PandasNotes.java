package dev.thinning.files.internal.parquet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** What pandas notes about its index and its columns in a Parquet file's footer. */
final class PandasNotes {
  static final String KEY = "pandas";

  /** An index that has no column, since it counts evenly. A subset of the rows needs one for it. */
  record Range(String column, long start, long step, long rows) {
    LongStream ids() {
      return LongStream.range(0, rows).map(row -> start + step * row);
    }
  }

  private final JsonObject notes;
  private final List<JsonElement> levels;
  private final Map<String, JsonObject> columns;

  PandasNotes(JsonObject notes) {
    this.notes = notes;
    columns = byKey(notes.get("columns"), "field_name");
    levels = notes.get("index_columns") instanceof JsonArray list ? list.asList() : List.of();
  }

  /** Returns the objects of a list, each under the value that it has for a key. */
  static Map<String, JsonObject> byKey(@Nullable JsonElement list, String key) {
    Map<String, JsonObject> found = new LinkedHashMap<>();
    for (JsonElement each : list instanceof JsonArray array ? array : new JsonArray()) {
      if (each instanceof JsonObject entry && entry.get(key) instanceof JsonPrimitive name) {
        found.put(name.getAsString(), entry);
      }
    }
    return found;
  }

  boolean isCategorical(String column) {
    return columns.containsKey(column)
        && new JsonPrimitive("categorical").equals(columns.get(column).get("pandas_type"));
  }

  boolean isIndex(String column) {
    return levels.contains(new JsonPrimitive(column));
  }

  /** Returns the range that numbers so many rows, unless it is only their nameless count from 0. */
  Optional<Range> range(long rows, List<String> taken) {
    if (levels.size() != 1
        || !(levels.get(0) instanceof JsonObject range)
        || !notes.has("columns")
        || !notes.get("columns").isJsonArray()) {
      return Optional.empty();
    }
    long start = whole(range, "start");
    long step = whole(range, "step");
    Optional<String> name =
        range.get("name") instanceof JsonPrimitive given
            ? Optional.of(given.getAsString())
            : Optional.empty();
    boolean fits = step != 0 && -Math.floorDiv(start - whole(range, "stop"), step) == rows;
    String column = name.filter(free -> !taken.contains(free)).orElse("__index_level_0__");
    return fits && !taken.contains(column) && (name.isPresent() || start != 0 || step != 1)
        ? Optional.of(new Range(column, start, step, rows))
        : Optional.empty();
  }

  private static long whole(JsonObject range, String key) {
    return range.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsLong()
        : 0;
  }

  /**
   * Returns the notes for other columns. Those that were not kept need none, unless the range has
   * become one.
   */
  String describing(MessageType schema, Set<String> kept, Optional<Range> index) {
    JsonArray entries = new JsonArray();
    JsonArray indexes = new JsonArray();
    columns.forEach(
        (name, entry) -> {
          if (kept.contains(name)) {
            entries.add(entry);
          }
        });
    levels.stream()
        .filter(level -> level.isJsonPrimitive() && kept.contains(level.getAsString()))
        .forEach(indexes::add);
    index.ifPresent(
        range -> {
          entries.add(entryOf(range));
          indexes.add(range.column);
        });
    JsonObject changed = notes.deepCopy();
    changed.add("columns", entries);
    changed.add("index_columns", indexes);
    // It says what type the names have, such as integers, which a new name may not.
    if (schema.getFields().stream()
        .map(Type::getName)
        .anyMatch(
            name -> !columns.containsKey(name) && !indexes.contains(new JsonPrimitive(name)))) {
      changed.add("column_indexes", new JsonArray());
    }
    return changed.toString();
  }

  private JsonObject entryOf(Range range) {
    JsonObject column = new JsonObject();
    column.add("name", levels.get(0).getAsJsonObject().get("name"));
    column.addProperty("field_name", range.column);
    column.addProperty("pandas_type", "int64");
    column.addProperty("numpy_type", "int64");
    column.add("metadata", null);
    return column;
  }
}
