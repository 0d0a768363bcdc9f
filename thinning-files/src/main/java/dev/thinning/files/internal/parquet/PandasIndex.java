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

/** What pandas notes about its index in a Parquet file's footer. */
final class PandasIndex {
  static final String KEY = "pandas";

  /** An index that has no column, since it counts evenly. A subset of the rows needs one for it. */
  record Range(String column, long start, long step) {
    long at(int row) {
      return start + step * row;
    }
  }

  private final JsonObject notes;
  private final List<JsonElement> levels;

  PandasIndex(Map<String, String> footer) {
    notes = parse(footer.getOrDefault(KEY, "{}"));
    levels = notes.get("index_columns") instanceof JsonArray list ? list.asList() : List.of();
  }

  private static JsonObject parse(String json) {
    try {
      return JsonParser.parseString(json) instanceof JsonObject object ? object : new JsonObject();
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  boolean includes(String column) {
    return levels.contains(new JsonPrimitive(column));
  }

  /** Returns the range that numbers so many rows, unless it is only their nameless count from 0. */
  Optional<Range> range(long rows, List<String> columns) {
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
    String column = name.filter(free -> !columns.contains(free)).orElse("__index_level_0__");
    return fits && !columns.contains(column) && (name.isPresent() || start != 0 || step != 1)
        ? Optional.of(new Range(column, start, step))
        : Optional.empty();
  }

  private static long whole(JsonObject range, String key) {
    return range.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsLong()
        : 0;
  }

  /** Returns the notes for a file in which the range has become a column. */
  String notesWith(Range range) {
    JsonObject column = new JsonObject();
    column.add("name", levels.get(0).getAsJsonObject().get("name"));
    column.addProperty("field_name", range.column);
    column.addProperty("pandas_type", "int64");
    column.addProperty("numpy_type", "int64");
    column.add("metadata", null);
    JsonObject changed = notes.deepCopy();
    changed.getAsJsonArray("columns").add(column);
    changed.getAsJsonArray("index_columns").set(0, new JsonPrimitive(range.column));
    return changed.toString();
  }
}
