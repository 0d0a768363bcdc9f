package dev.thinning.model;

import dev.thinning.input.Booleans;
import dev.thinning.input.Categories;
import dev.thinning.input.CellText;
import dev.thinning.input.Quotes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes features of a record, whose values are found by the names of their columns. Immutable. */
public final class RecordEncoder {
  /** Beside decimal commas, the points in this could group its thousands. */
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");

  private final Columns columns;
  private final List<Categories> categories;
  private final int width;
  private final double[] markers;
  private final @Nullable String repeatedName;

  /** Indexes the categories. */
  public RecordEncoder(Columns columns) {
    this.columns = columns;
    width = columns.width();
    markers = Habits.numbersAmong(columns.habits().na());
    categories =
        columns.features().stream().map(column -> new Categories(column.categories())).toList();
    Set<String> seen = new HashSet<>();
    repeatedName =
        columns.features().stream()
            .map(Column::name)
            .filter(name -> !seen.add(name))
            .findFirst()
            .orElse(null);
  }

  /**
   * Returns the features, with NaN for a missing number.
   *
   * @throws IllegalArgumentException if a column is absent, or its value does not suit it
   */
  public double[] encode(Map<String, ? extends @Nullable Object> record) {
    if (repeatedName != null) {
      throw new IllegalArgumentException(
          "Several of the model's columns are named "
              + Quotes.quote(repeatedName)
              + ", so give the features as an array");
    }
    double[] features = new double[width];
    int offset = 0;
    for (int place = 0; place < categories.size(); place++) {
      Column column = columns.features().get(place);
      Object value = record.get(keyOf(column, record));
      if (column.isEncoded()) {
        int found = placeOf(column, categories.get(place), value);
        if (found >= 0) {
          features[offset + found] = 1;
        }
      } else if (column.isVector()) {
        System.arraycopy(vector(column, value), 0, features, offset, column.width());
      } else {
        features[offset] = number(column, value);
      }
      offset += column.width();
    }
    return features;
  }

  /** An absent key is no gap, since a misspelt one would then pass unseen. */
  private String keyOf(Column column, Map<String, ? extends @Nullable Object> record) {
    if (record.containsKey(column.name())) {
      return column.name();
    }
    List<String> alike =
        record.keySet().stream()
            .filter(column.name()::equalsIgnoreCase)
            .filter(key -> !columns.layout().names().contains(key))
            .toList();
    if (alike.size() != 1) {
      throw new IllegalArgumentException(
          "The record has no column "
              + Quotes.quote(column.name())
              + (columns.fills() ? "; give null for a missing value" : ""));
    }
    return alike.get(0);
  }

  private int placeOf(Column column, Categories known, @Nullable Object value) {
    if (value != null
        && (value instanceof Iterable || value instanceof Map || value.getClass().isArray())) {
      throw unfit(column, "a category", value);
    }
    String word = value == null ? "" : value.toString();
    int place = word.isEmpty() ? -1 : known.placeOf(word);
    if (place < 0 && value instanceof Boolean truth) {
      List<String> words = column.categories();
      return IntStream.range(0, words.size())
          .filter(i -> Booleans.parse(words.get(i)) == (truth ? 1 : 0))
          .findFirst()
          .orElse(-1);
    }
    if (place < 0 && value instanceof Number && columns.habits().hasDecimalCommas()) {
      place = known.placeOf(word.replace('.', ','));
    }
    boolean marker = Arrays.binarySearch(markers, CellText.parse(word, Double::parseDouble)) >= 0;
    if (place >= 0 || !(marker || isMissing(CellText.strip(word), value instanceof Number))) {
      return place;
    }
    if (!columns.fills()) {
      throw new IllegalArgumentException(
          "The record has no value for "
              + Quotes.quote(column.name())
              + ", and this model fills none");
    }
    return known.placeOf(Column.GAP);
  }

  private boolean isMissing(String word, boolean asNumber) {
    List<String> given = columns.habits().na();
    return word.isEmpty()
        || (asNumber && CellText.isMissingNumber(word))
        || (given == null ? CellText.isMissingText(word) : given.contains(word));
  }

  private double number(Column column, @Nullable Object value) {
    if (value instanceof Number number) {
      return number instanceof Float single ? Habits.widen(single, markers) : number.doubleValue();
    }
    String word = value == null ? "" : CellText.strip(value.toString());
    if (isMissing(word, true)) {
      return Double.NaN;
    }
    boolean commas = columns.habits().hasDecimalCommas();
    double plain = CellText.parse(commas ? word.replace(',', '.') : word, Double::parseDouble);
    double parsed = Double.isNaN(plain) ? Booleans.parse(word) : plain;
    if (Double.isNaN(parsed) || (commas && GROUPED.matcher(word).matches())) {
      throw unfit(
          column, commas ? "a number with no grouping and a decimal comma" : "a number", word);
    }
    return parsed;
  }

  private double[] vector(Column column, @Nullable Object value) {
    double[] values = null;
    if (value instanceof double[] doubles) {
      values = doubles;
    } else if (value instanceof float[] floats) {
      values =
          IntStream.range(0, floats.length)
              .mapToDouble(i -> Habits.widen(floats[i], markers))
              .toArray();
    } else if (value instanceof List<?> list) {
      values = list.stream().mapToDouble(element -> number(column, element)).toArray();
    }
    if (values == null || values.length != column.width()) {
      throw unfit(
          column,
          "a double[], float[] or List of " + column.width() + " numbers",
          values == null ? value : values.length + " numbers");
    }
    return values;
  }

  private static IllegalArgumentException unfit(
      Column column, String expected, @Nullable Object value) {
    return new IllegalArgumentException(
        "The column %s takes %s, not %s"
            .formatted(Quotes.quote(column.name()), expected, Quotes.quote(String.valueOf(value))));
  }
}
