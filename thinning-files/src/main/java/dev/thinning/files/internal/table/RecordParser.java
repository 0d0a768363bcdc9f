package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.Internals;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.input.Booleans;
import dev.thinning.input.CellText;
import dev.thinning.model.Column;
import dev.thinning.model.Habits;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one record into numbers and words, alike for every format. */
final class RecordParser {
  private final ColumnSelection columns;
  private final MissingMarkers markers;
  private final double[] markerNumbers;
  private final Faults faults;
  private final boolean fills;
  private int filled;
  private final IntFunction<String> place;

  /**
   * For each feature column, the last record's value. Only the one that suits the column is set.
   */
  private final double[] numbers;

  private final double[] @Nullable [] vectors;
  private final @Nullable String[] words;

  /** Takes a way to say where a column's cell in the current record stands. */
  RecordParser(
      ColumnSelection columns,
      MissingMarkers markers,
      boolean fills,
      Faults faults,
      IntFunction<String> place) {
    this.fills = fills;
    this.columns = columns;
    this.markers = markers;
    this.faults = faults;
    this.place = place;
    markerNumbers = Habits.numbersAmong(markers.given());
    numbers = new double[columns.featureCount()];
    vectors = new double[numbers.length][];
    words = new String[numbers.length];
  }

  /** Returns whether any finite number is a value. */
  boolean takesEveryNumber() {
    return markerNumbers.length == 0;
  }

  /**
   * Returns each column's place among the features or -1, if all those are read as plain numbers.
   */
  int @Nullable [] plainPlaces() {
    int[] places = new int[columns.layout().count()];
    Arrays.fill(places, -1);
    for (int at = 0; at < numbers.length; at++) {
      if (columns.isCategorical(at)
          || columns.layout().kind(columns.feature(at)) == FileSchema.Kind.TEXT) {
        return null;
      }
      places[columns.feature(at)] = at;
    }
    return takesEveryNumber() ? places : null;
  }

  /** Returns how many of the last record's values are gaps to be filled. */
  int filled() {
    return filled;
  }

  /**
   * Reads the features, and returns whether all are there or can be filled. Such a number is NaN.
   */
  boolean readFeatures(Format.Cells cells) {
    filled = 0;
    boolean complete = true;
    for (int at = 0; at < numbers.length; at++) {
      boolean found;
      if (columns.isCategorical(at)) {
        words[at] = readWord(cells, columns.feature(at), OptionalInt.of(at), "value");
        found = words[at] != null;
      } else {
        found = columns.isVector(at) ? readVector(cells, at) : readNumber(cells, at);
      }
      if (found) {
        faults.present(at);
      }
      complete &= found;
    }
    return complete;
  }

  double number(int at) {
    return numbers[at];
  }

  double[] vector(int at) {
    return Objects.requireNonNull(vectors[at]);
  }

  String word(int at) {
    return Objects.requireNonNull(words[at]);
  }

  /** Returns the label, or null if it is missing. */
  @Nullable String readLabel(Format.Cells cells) {
    String label = readWord(cells, columns.label(), OptionalInt.empty(), "label");
    if (label != null) {
      faults.word(OptionalInt.empty(), label);
    }
    return label;
  }

  /** Returns the group, or null if it is missing. */
  @Nullable String readGroup(Format.Cells cells) {
    return readWord(cells, columns.group().orElseThrow(), OptionalInt.empty(), "value");
  }

  /** Returns the weight, or NaN if it is missing. */
  double readWeight(Format.Cells cells) {
    int column = columns.weight().orElseThrow();
    boolean plain = columns.layout().kind(column) != FileSchema.Kind.VECTOR;
    if (plain && readWord(cells, column, OptionalInt.empty(), "weight") == null) {
      return Double.NaN;
    }
    double weight = plain ? cells.number(column) : Double.NaN;
    if (!Internals.isRowWeight(weight)) {
      throw fault(
          column,
          "a weight must be 0, or a number from 1e-100 to 1e100, not "
              + (plain ? quote(cells.text(column)) : "a vector"));
    }
    return weight;
  }

  private @Nullable String readWord(Format.Cells cells, int column, OptionalInt at, String what) {
    String word = markers.category(cells, column);
    if (word == null) {
      faults.marker(cells.text(column));
    } else if (at.isPresent()) {
      faults.word(at, word);
    }
    if (word == null && fills && at.isPresent()) {
      filled++;
      return Column.GAP;
    }
    if (word == null) {
      String cell = cells.category(column);
      boolean mayBeWord = cell != null && markers.given() == null && cell.matches("[A-Za-z]+");
      faults.missing(at, what, cells.text(column), mayBeWord, () -> where(column));
    }
    return word;
  }

  private boolean readNumber(Format.Cells cells, int at) {
    int column = columns.feature(at);
    FileSchema.Kind kind = columns.layout().kind(column);
    boolean isText = kind == FileSchema.Kind.TEXT && !columns.followsAnother();
    double value = isText ? Double.NaN : cells.number(column);
    numbers[at] = value;
    if (isValue(value, column)) {
      faults.number(at, value);
      return true;
    }
    String cell = cells.text(column);
    boolean truth = kind == FileSchema.Kind.BOOLEAN || columns.followsAnother();
    if (isText
        ? markers.category(cells, column) == null
        : Double.isFinite(value) || CellText.isMissingNumber(cell) || markers.isGiven(cell)) {
      if (fills) {
        numbers[at] = Double.NaN;
        filled++;
        return true;
      }
      faults.missing(OptionalInt.of(at), "value", cell, false, () -> where(column));
    } else if (truth && !Double.isNaN(Booleans.parse(cell))) {
      numbers[at] = Booleans.parse(cell);
      faults.number(at, numbers[at]);
      return true;
    } else if (isText || Numbers.isText(cell)) {
      faults.text(at, cell, () -> where(column));
    } else {
      throw fault(column, quote(cell) + whyNotFinite(cell, value));
    }
    return false;
  }

  private boolean isValue(double number, int column) {
    if (markerNumbers.length == 0 || !Double.isFinite(number)) {
      return Double.isFinite(number);
    }
    boolean single = columns.layout().columns().get(column).single();
    return Arrays.binarySearch(
            markerNumbers, single ? Habits.widen((float) number, markerNumbers) : number)
        < 0;
  }

  private static String whyNotFinite(String cell, double value) {
    if (!Numbers.isNumber(cell)) {
      return " is not a finite number";
    }
    return Double.isInfinite(value)
        ? " is too large"
        : " has another decimal mark than the file; mend it, or see --decimal";
  }

  private boolean readVector(Format.Cells cells, int at) {
    int column = columns.feature(at);
    double[] vector;
    try {
      vector = cells.vector(column);
    } catch (InputException e) {
      throw fault(column, String.valueOf(e.getMessage()));
    }
    double[] before = vectors[at];
    // A failed embedding is often saved as [] or [NaN].
    if (vector != null
        && (before == null ? vector.length <= 1 : vector.length != before.length)
        && Arrays.stream(vector).allMatch(Double::isNaN)) {
      vector = null;
    }
    if (vector != null && before != null && vector.length != before.length) {
      throw fault(
          column,
          "the vector has %s values, but those before it have %s"
              .formatted(vector.length, before.length));
    }
    boolean complete = vector != null;
    for (int i = 0; vector != null && i < vector.length; i++) {
      if (Double.isInfinite(vector[i])) {
        throw fault(column, "the vector's value at index " + i + " is not a finite number");
      }
      if (!isValue(vector[i], column)) {
        complete = fills;
        filled++;
        vector[i] = Double.NaN;
      }
    }
    vectors[at] = vector == null ? before : vector;
    if (!complete) {
      faults.missing(
          OptionalInt.of(at),
          vector == null ? "vector" : "value of an element",
          "",
          false,
          () -> where(column));
    }
    return complete;
  }

  private String where(int column) {
    return place.apply(column);
  }

  private InputException fault(int column, String cause) {
    return new InputException(where(column) + ": " + cause);
  }
}
