package dev.thinning.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.thinning.input.CellText;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's text was read, where that is not the usual way. What is null is not known.
 *
 * @param decimal "point" or "comma"
 * @param encoding the name of a code page
 * @param skipLines how many lines were passed over on request
 * @param title the start of the first of those
 * @param na the markers of a missing value
 */
public record Spelling(
    @Nullable Character delimiter,
    @Nullable String decimal,
    @Nullable String encoding,
    int skipLines,
    @Nullable String title,
    @Nullable List<String> na) {
  /** Nothing is known. */
  public static final Spelling UNKNOWN = new Spelling(null, null, null, 0, null, null);

  /** Refuses what no file could have. */
  public Spelling {
    if (skipLines < 0
        || (decimal != null && !decimal.equals("point") && !decimal.equals("comma"))) {
      throw new IllegalArgumentException("the decimal mark or the lines to skip make no sense");
    }
  }

  /** Returns whether there is nothing to remember, as for a plain CSV. */
  public boolean isPlain() {
    return (delimiter == null || delimiter == ',')
        && decimal == null
        && encoding == null
        && skipLines == 0
        && na == null;
  }

  /** Returns the markers that are numbers, such as -999, ascending. */
  public double[] missingNumbers() {
    return Stream.ofNullable(na)
        .flatMap(List::stream)
        .mapToDouble(word -> CellText.parse(word, Double::parseDouble))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** Returns what is known, as a model and a report hold it. */
  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("delimiter", delimiter);
    json.addProperty("decimal", decimal);
    json.addProperty("encoding", encoding);
    json.addProperty("skipLines", skipLines == 0 ? null : skipLines);
    json.addProperty("title", title);
    json.add("na", na == null ? null : Json.array(na));
    json.asMap().values().removeIf(JsonElement::isJsonNull);
    return json;
  }

  /**
   * Undoes {@link #toJson}.
   *
   * @throws IllegalArgumentException if a key has a value that it cannot have
   */
  public static Spelling of(JsonObject json) {
    Function<String, @Nullable String> text =
        key -> json.has(key) ? Json.text(json.get(key)) : null;
    String delimiter = text.apply("delimiter");
    if (delimiter != null && delimiter.length() != 1) {
      throw new IllegalArgumentException("the delimiter is not one character");
    }
    return new Spelling(
        delimiter == null ? null : delimiter.charAt(0),
        text.apply("decimal"),
        text.apply("encoding"),
        json.has("skipLines") ? Json.whole(json.get("skipLines")) : 0,
        text.apply("title"),
        json.has("na") ? Json.list(json.get("na"), Json::text) : null);
  }
}
