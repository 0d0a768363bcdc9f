package dev.thinning.files.internal.json;

import static dev.thinning.input.Quotes.quote;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.input.CellText;
import dev.thinning.input.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON objects as records, whose keys are the columns in the order that they first come. */
final class JsonRecords {
  /** The keys and their kinds are judged from so many records. */
  static final int SAMPLE = 500;

  private static final String NOT_FINITE = "NaN|-?Infinity";

  private final FileSchema layout;
  private final int sampled;
  private final Set<String> keys;

  /** The keys whose vectors are objects, as Spark writes them. */
  private final Set<String> sparkKeys = new HashSet<>();

  private final Set<String> lateKeys = new TreeSet<>();

  /** A value for each label that has been read, so that a new row's has the same type. */
  private final Map<String, JsonElement> examples = new HashMap<>();

  JsonRecords(List<JsonObject> sample) {
    Map<String, Kind> kinds = new LinkedHashMap<>();
    for (JsonObject record : sample) {
      record.asMap().forEach((key, value) -> kinds.merge(key, kindOf(value), JsonRecords::merge));
      record.keySet().stream()
          .filter(key -> isSparkVector(record.get(key)))
          .forEach(sparkKeys::add);
    }
    Limits.requireColumns(kinds.size(), "the keys");
    if (sample.size() == 1
        && !kinds.isEmpty()
        && Set.of(Kind.NESTED, Kind.VECTOR).containsAll(kinds.values())
        && (kinds.size() > 1 || kinds.containsValue(Kind.NESTED))) {
      throw notRecords();
    }
    keys = kinds.keySet();
    sampled = sample.size();
    List<Column> columns = new ArrayList<>();
    kinds.forEach(
        (key, kind) ->
            columns.add(
                new Column(
                    key,
                    FileSchema.isRowNames(key)
                        ? Kind.UNUSED
                        : kind == Kind.UNUSED ? Kind.NUMBER : kind)));
    layout = new FileSchema(columns, true, rivalLabels(List.copyOf(keys), sample));
  }

  /** The last key is a poor guess if few records have it, so then the user must choose. */
  private static List<Integer> rivalLabels(List<String> keys, List<JsonObject> sample) {
    int usual = keys.size() - 1;
    while (usual >= 0 && 2 * countWith(keys.get(usual), sample) < sample.size()) {
      usual--;
    }
    return usual < 0 || usual == keys.size() - 1 ? List.of() : List.of(usual, keys.size() - 1);
  }

  private static long countWith(String key, List<JsonObject> sample) {
    return sample.stream().filter(record -> record.has(key)).count();
  }

  /** Returns a record that, as the first of a file, gives it these columns in this order. */
  JsonObject inOrder(JsonObject record) {
    if (keys.stream().limit(record.size()).toList().equals(List.copyOf(record.keySet()))) {
      return record;
    }
    return withEveryKey(record);
  }

  private JsonObject withEveryKey(JsonObject record) {
    JsonObject ordered = new JsonObject();
    keys.forEach(key -> ordered.add(key, record.get(key)));
    record.asMap().forEach(ordered::add);
    return ordered;
  }

  /** Returns a record with its label. In the first of a file, that comes after every other key. */
  JsonObject labelled(JsonObject record, int number, boolean first, LabelColumn labels) {
    JsonObject longer = first ? withEveryKey(record) : record;
    longer.add(labels.name(), valueOf(labels.words().get(number), labels));
    return longer;
  }

  static InputException notRecords() {
    return new InputException(
        "this JSON is not one object for each row; in pandas, save it with to_json(orient='records')");
  }

  /** One true number shows that a column's words are strays, and one word that numerals are. */
  private static Kind merge(Kind known, Kind next) {
    boolean outweighed =
        known == Kind.UNUSED
            || (known == Kind.NUMERAL && next == Kind.TEXT)
            || (known == Kind.TEXT && next == Kind.NUMBER);
    return outweighed ? next : known;
  }

  /** A value that is missing says nothing, which UNUSED stands for here. */
  private static Kind kindOf(JsonElement value) {
    if (value instanceof JsonPrimitive plain) {
      return plain.isBoolean() ? Kind.BOOLEAN : kindOf(plain.getAsString(), plain.isNumber());
    }
    if (value instanceof JsonArray list) {
      return list.isEmpty()
          ? Kind.UNUSED
          : list.asList().stream().allMatch(each -> each.isJsonNull() || isNumber(each))
              ? Kind.VECTOR
              : Kind.NESTED;
    }
    return value.isJsonNull() ? Kind.UNUSED : isSparkVector(value) ? Kind.VECTOR : Kind.NESTED;
  }

  private static Kind kindOf(String text, boolean isNumber) {
    if (text.isEmpty() || text.matches(NOT_FINITE)) {
      return Kind.UNUSED;
    }
    if (isNumber) {
      return Kind.NUMBER;
    }
    if (Double.isFinite(Numbers.parse(text))) {
      return Kind.NUMERAL;
    }
    return VectorText.isVector(text) ? Kind.VECTOR : Kind.TEXT;
  }

  /** Python writes NaN and Infinity bare, and they are read as words. */
  private static boolean isNumber(JsonElement value) {
    return value instanceof JsonPrimitive plain
        && (plain.isNumber() || plain.getAsString().matches(NOT_FINITE));
  }

  private static boolean isSparkVector(JsonElement value) {
    return value instanceof JsonObject parts
        && parts.has("type")
        && parts.get("values") instanceof JsonArray;
  }

  static JsonReader readerOf(Reader text) {
    JsonReader json = new JsonReader(text);
    json.setStrictness(Strictness.LENIENT);
    return json;
  }

  /** Reads the next object. The library's own way would let a repeated key overwrite the first. */
  static JsonObject next(JsonReader json, String place) throws IOException {
    try {
      if (json.peek() != JsonToken.BEGIN_OBJECT) {
        throw new InputException(place + " is no JSON object");
      }
      JsonObject record = new JsonObject();
      json.beginObject();
      while (json.hasNext()) {
        String key = json.nextName();
        if (record.asMap().put(key, JsonParser.parseReader(json)) != null) {
          throw new InputException(place + " has the key " + quote(key) + " twice");
        }
      }
      json.endObject();
      return record;
    } catch (MalformedJsonException | EOFException | JsonParseException e) {
      if (e.getCause() instanceof CharacterCodingException undecodable) {
        throw undecodable;
      }
      throw new InputException(place + " is damaged JSON, or cut short");
    }
  }

  FileSchema layout() {
    return layout;
  }

  Format.Cells cells(JsonObject record, ColumnSelection columns) {
    if (!keys.containsAll(record.keySet()) && lateKeys.size() < SAMPLE) {
      record.keySet().stream().filter(key -> !keys.contains(key)).forEach(lateKeys::add);
    }
    Row row = new Row(record);
    if (columns.label() != ColumnSelection.NO_LABEL) {
      examples.putIfAbsent(row.text(columns.label()), row.at(columns.label()));
    }
    return row;
  }

  List<String> warnings() {
    return lateKeys.stream()
        .limit(1)
        .map(
            key ->
                "the key "
                    + quote(key)
                    + " first comes after "
                    + Words.count(sampled, "record")
                    + ", and is left out")
        .toList();
  }

  /** Returns new rows as objects, each on one line. */
  Stream<String> write(NewRows rows) {
    LabelColumn apart = rows.apart();
    List<NewRows.Field> fields = rows.fields();
    List<String> names =
        rows.names().stream().map(name -> new JsonPrimitive(name).toString()).toList();
    return IntStream.range(0, rows.rows().size())
        .mapToObj(
            row -> {
              double[] values = rows.rows().get(row);
              List<String> cells =
                  rows.withLabel(
                      fields.stream().map(field -> valueOf(field, values)),
                      String.valueOf(
                          apart == null
                              ? examples.get(rows.label(row))
                              : valueOf(rows.label(row), apart)));
              return IntStream.range(0, cells.size())
                  .mapToObj(i -> names.get(i) + ": " + cells.get(i))
                  .collect(Collectors.joining(", ", "{", "}"));
            });
  }

  private String valueOf(NewRows.Field field, double[] row) {
    if (!field.isVector()) {
      return Double.toString(row[field.offset()]);
    }
    String list = VectorText.format(field.of(row));
    return sparkKeys.contains(field.name()) ? "{\"type\": 1, \"values\": " + list + "}" : list;
  }

  private static JsonElement valueOf(String label, LabelColumn labels) {
    return labels.areWhole() ? new JsonPrimitive(Long.parseLong(label)) : new JsonPrimitive(label);
  }

  private final class Row implements Format.Cells {
    private final JsonObject record;

    Row(JsonObject record) {
      this.record = record;
    }

    JsonElement at(int column) {
      return Objects.requireNonNullElse(record.get(layout.name(column)), JsonNull.INSTANCE);
    }

    @Override
    public String text(int column) {
      if (isSparkVector(at(column))) {
        return VectorText.format(Objects.requireNonNull(vector(column)));
      }
      if (!(at(column) instanceof JsonPrimitive plain)) {
        return at(column).isJsonNull() ? "" : at(column).toString();
      }
      String text = plain.getAsString();
      return plain.isNumber() ? CellText.exactly(text) : text.equals("NaN") ? "" : text;
    }

    @Override
    public boolean isLiteral(int column) {
      return !isNumber(at(column));
    }

    @Override
    public double number(int column) {
      return numberOf(at(column));
    }

    @Override
    public double @Nullable [] vector(int column) {
      JsonElement value = at(column);
      if (value instanceof JsonObject parts && isSparkVector(value)) {
        double[] values = numbersOf(parts.get("values"));
        return parts.get("indices") instanceof JsonArray indexes
            ? VectorText.spread((int) numberOf(parts.get("size")), numbersOf(indexes), values)
            : values;
      }
      return value.isJsonArray() ? numbersOf(value) : VectorText.parse(text(column));
    }
  }

  private static double numberOf(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive plain ? Numbers.parse(plain.getAsString()) : Double.NaN;
  }

  private static double[] numbersOf(JsonElement list) {
    return list.getAsJsonArray().asList().stream().mapToDouble(JsonRecords::elementOf).toArray();
  }

  private static double elementOf(JsonElement value) {
    double number = numberOf(value);
    if (Double.isNaN(number) && !value.isJsonNull() && !value.toString().equals("\"NaN\"")) {
      throw new InputException(
          "the vector has " + quote(value.toString()) + ", which is not a finite number");
    }
    return number;
  }
}
