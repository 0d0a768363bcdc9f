package dev.thinning.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.thinning.input.CellText;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read, beyond its columns. The files that go with it, such as queries, are read in
 * the same way unless they show otherwise. What is null is not known, or as usual.
 *
 * @param delimiter that of delimited text
 * @param decimal "point" or "comma", if that was given or any number depended on it
 * @param encoding the name of the one that was given, unless it is of Unicode, which shows by
 *     itself
 * @param skipLines how many lines were passed over on request
 * @param title the start of the first of those
 * @param na the markers of a missing value
 */
public record Habits(
    @Nullable Character delimiter,
    @Nullable String decimal,
    @Nullable String encoding,
    int skipLines,
    @Nullable String title,
    @Nullable List<String> na) {
  /** Nothing is known, as in a report of release 0.2.0. */
  public static final Habits UNKNOWN = new Habits(null, null, null, 0, null, null);

  /** Refuses what no file could have. */
  public Habits {
    if (skipLines < 0
        || (decimal != null && !decimal.equals("point") && !decimal.equals("comma"))) {
      throw new IllegalArgumentException("the decimal mark or the lines to skip make no sense");
    }
    na = na == null ? null : List.copyOf(na);
  }

  /** Returns whether there is nothing to remember, as for a plain CSV. */
  public boolean isPlain() {
    return (delimiter == null || delimiter == ',')
        && decimal == null
        && encoding == null
        && skipLines == 0
        && na == null;
  }

  /** Returns whether the numbers had decimal commas. */
  public boolean hasDecimalCommas() {
    return "comma".equals(decimal);
  }

  /** Returns those of some markers that are numbers, such as -999, ascending. */
  public static double[] numbersAmong(@Nullable Collection<String> markers) {
    return Stream.ofNullable(markers)
        .flatMap(Collection::stream)
        .mapToDouble(word -> CellText.parse(word, Double::parseDouble))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** Returns a float as a double, or else the marker that it is the float of. */
  public static double widen(float value, double[] markers) {
    for (double marker : markers) {
      if ((float) marker == value) {
        return marker;
      }
    }
    return value;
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
  public static Habits of(JsonObject json) {
    Function<String, @Nullable String> text =
        key -> json.has(key) ? Json.text(json.get(key)) : null;
    String delimiter = text.apply("delimiter");
    if (delimiter != null && delimiter.length() != 1) {
      throw new IllegalArgumentException("the delimiter is not one character");
    }
    return new Habits(
        delimiter == null ? null : delimiter.charAt(0),
        text.apply("decimal"),
        text.apply("encoding"),
        json.has("skipLines") ? Json.whole(json.get("skipLines")) : 0,
        text.apply("title"),
        json.has("na") ? Json.list(json.get("na"), Json::text) : null);
  }
}
