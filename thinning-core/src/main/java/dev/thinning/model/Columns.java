package dev.thinning.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How a training file's columns became features, which is all that is needed to read queries.
 *
 * @param features what each column that is used became, in the order of the features
 * @param fill for each feature, what stands for a missing value, or nothing if gaps are not filled
 */
public record Columns(List<Column> features, List<Double> fill, Layout layout, Habits habits) {
  /** The place of a column that the file does not have. */
  public static final int ABSENT = -1;

  /** The formats whose queries can be mistaken for those of another. */
  public enum Syntax {
    DELIMITED,
    WORKBOOK,
    LIBSVM,
    OTHER
  }

  /**
   * Where the columns stood, which counts if the file or its queries have no names. Places are from
   * 0.
   *
   * @param names those of all the file's columns
   * @param named whether the file itself gave them
   * @param places that of each column that is used
   * @param group that of the groups, or else of the row weights, which queries may well lack
   * @param cellsPerLine in delimited text, with any empty ones at the end
   */
  public record Layout(
      List<String> names,
      boolean named,
      List<Integer> places,
      int label,
      int group,
      Syntax syntax,
      int cellsPerLine) {}

  /** Refuses parts that do not fit together. */
  public Columns {
    int count = layout.names.size();
    long width = features.stream().mapToLong(Column::width).sum();
    if (layout.places.size() != features.size()
        || !layout.places.stream().allMatch(place -> place >= 0 && place < count)
        || !IntStream.of(layout.label, layout.group)
            .allMatch(place -> place >= ABSENT && place < count)
        || width > Integer.MAX_VALUE
        || !(fill.isEmpty() || fill.size() == width)
        || !fill.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the columns do not fit together");
    }
  }

  /** Describes arrays as a file with no header, whose label comes last. */
  public static Columns ofArrays(int width) {
    List<String> names = IntStream.rangeClosed(1, width + 1).mapToObj(n -> "column " + n).toList();
    return new Columns(
        names.stream().limit(width).map(name -> new Column(name, 0, List.of())).toList(),
        List.of(),
        new Layout(
            names,
            false,
            IntStream.range(0, width).boxed().toList(),
            width,
            ABSENT,
            Syntax.OTHER,
            0),
        Habits.UNKNOWN);
  }

  /** Describes a host's columns, which have names and no label among them. */
  public static Columns named(List<Column> features) {
    List<Integer> places = IntStream.range(0, features.size()).boxed().toList();
    return new Columns(
        features,
        List.of(),
        new Layout(
            features.stream().map(Column::name).toList(),
            true,
            places,
            ABSENT,
            ABSENT,
            Syntax.OTHER,
            0),
        Habits.UNKNOWN);
  }

  /** Returns these columns with something to stand for each feature's missing value. */
  public Columns filledWith(List<Double> values) {
    return new Columns(features, List.copyOf(values), layout, habits);
  }

  /** Returns a copy of some features, with as many of their NaNs filled as can be. */
  public double[] filled(double[] row) {
    return IntStream.range(0, row.length)
        .mapToDouble(i -> Double.isNaN(row[i]) && i < fill.size() ? fill.get(i) : row[i])
        .toArray();
  }

  /** Returns the number of features. */
  public int width() {
    return features.stream().mapToInt(Column::width).sum();
  }

  /** Returns the name of each. */
  public List<String> featureNames() {
    return features.stream().flatMap(Column::featureNames).toList();
  }

  /** Returns whether a missing value is filled, and no error. */
  public boolean fills() {
    return !fill.isEmpty();
  }

  /** Leaves out the fill values, which are an array of their own. */
  JsonObject toJson() {
    JsonArray used = new JsonArray();
    for (Column column : features) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", column.name());
      entry.addProperty("place", layout.places.get(used.size()));
      if (column.isVector()) {
        entry.addProperty("length", column.vectorLength());
      } else if (column.isEncoded()) {
        entry.add("categories", Json.array(column.categories()));
      }
      used.add(entry);
    }
    JsonObject json = new JsonObject();
    json.add("features", used);
    json.add("names", Json.array(layout.names));
    json.addProperty("named", layout.named);
    json.addProperty("label", layout.label);
    json.addProperty("group", layout.group);
    json.addProperty("syntax", layout.syntax.name().toLowerCase(Locale.ROOT));
    json.addProperty("cellsPerLine", layout.cellsPerLine);
    json.add("reading", habits.toJson());
    return json;
  }

  static Columns of(JsonObject json, List<Double> fill) {
    List<JsonObject> used = Json.list(json.get("features"), Json::object);
    return new Columns(
        used.stream().map(Columns::column).toList(),
        fill,
        new Layout(
            Json.list(json.get("names"), Json::text),
            Json.text(json.get("named")).equals("true"),
            used.stream().map(entry -> Json.whole(entry.get("place"))).toList(),
            Json.whole(json.get("label")),
            Json.whole(json.get("group")),
            Syntax.valueOf(Json.text(json.get("syntax")).toUpperCase(Locale.ROOT)),
            Json.whole(json.get("cellsPerLine"))),
        Habits.of(Json.object(json.get("reading"))));
  }

  private static Column column(JsonObject entry) {
    return new Column(
        Json.text(entry.get("name")),
        entry.has("length") ? Json.whole(entry.get("length")) : 0,
        entry.has("categories") ? Json.list(entry.get("categories"), Json::text) : List.of());
  }

  /** Returns whether any feature stands for a category. */
  public boolean hasCategories() {
    return features.stream().anyMatch(Column::isEncoded);
  }
}
