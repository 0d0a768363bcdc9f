package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.input.CellText;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks on through a file after its first bad cell, and notes all that {@link Advice} needs to
 * know.
 */
final class Faults {
  /** Few files have more lines above their header. */
  private static final int MOST_TITLES = 20;

  private final ColumnSelection columns;
  private final Gaps policy;

  /** Under their places among the features, the columns that are read as numbers and hold text. */
  private final SortedMap<Integer, Text> texts = new TreeMap<>();

  /** The text in one column, and the words for its first cell. */
  record Text(Tally cells, String first) {}

  /** A word that was taken for a missing value, and may be none. */
  record Doubt(String word, boolean isLabel) {}

  /** For each feature, how many numbers it has, and whether any is a fraction. */
  private final long[] numbers;

  private final boolean[] fractions;

  /** From the first fault on, the values that may show a likelier label. */
  private final Map<Integer, Tally> values = new HashMap<>();

  private final Tally labels = new Tally();

  /** The usual markers that stand among words. Advice that replaces the markers must keep these. */
  private final Set<String> markers = new TreeSet<>();

  private final BitSet present = new BitSet();
  private final BitSet lacking = new BitSet();
  private boolean lacksLabel;
  private boolean hasLabel;
  private long records;
  private long recordsWithGaps;
  private long lastWithGap;

  /** The last record that has text, from 1, and in how many features. */
  private long lastWithText;

  private int textsInLast;
  private @Nullable String first;
  private @Nullable Doubt doubt;

  Faults(ColumnSelection columns, Gaps policy) {
    numbers = new long[columns.featureCount()];
    fractions = new boolean[numbers.length];
    this.columns = columns;
    this.policy = policy;
  }

  /** Returns whether the file will be refused. */
  boolean any() {
    return first != null;
  }

  /** Takes the words for a fault, of which only the first is told. */
  private void note(Supplier<String> words) {
    first = first == null ? words.get() : first;
  }

  void startRecord() {
    records++;
  }

  void present(int place) {
    present.set(place);
  }

  void number(int place, double value) {
    numbers[place]++;
    fractions[place] |= value != Math.rint(value);
    if (weighsLabels(place)) {
      valuesOf(place).add(value);
    }
  }

  /** Takes a category, or with no place a label. */
  void word(OptionalInt place, String word) {
    hasLabel |= place.isEmpty();
    if (weighsLabels(place.orElse(0))) {
      (place.isPresent() ? valuesOf(place.getAsInt()) : labels).add(word);
    }
  }

  private boolean weighsLabels(int place) {
    return any() && columns.labelIsGuessed() && place < LikelierLabel.MOST_FEATURES;
  }

  Tally valuesOf(int place) {
    return values.computeIfAbsent(place, any -> new Tally());
  }

  /** Takes a cell that was read as a missing word. */
  void marker(String cell) {
    if (!cell.isEmpty() && CellText.isMissingText(cell)) {
      markers.add(cell);
    }
  }

  void text(int place, String cell, Supplier<String> where) {
    present(place);
    Text text =
        texts.computeIfAbsent(
            place,
            any ->
                new Text(
                    new Tally(),
                    where.get()
                        + ": "
                        + (isText(place)
                            ? "found " + quote(cell)
                            : quote(cell) + " is not a number; mend or remove the line")));
    text.cells.add(cell);
    textsInLast = lastWithText == records ? textsInLast + 1 : 1;
    lastWithText = records;
    note(text::first);
    word(OptionalInt.of(place), cell);
  }

  boolean isText(int place) {
    return columns.layout().kind(columns.feature(place)) == FileSchema.Kind.TEXT;
  }

  /** Notes a missing feature, or with no place a missing label, group or weight. */
  void missing(
      OptionalInt place, String what, String cell, boolean mayBeWord, Supplier<String> where) {
    place.ifPresent(lacking::set);
    recordsWithGaps += lastWithGap == records ? 0 : 1;
    lastWithGap = records;
    lacksLabel |= place.isEmpty();
    if (mayBeWord && doubt == null) {
      doubt = new Doubt(cell, what.equals("label"));
    }
    if (!policy.drops()) {
      note(
          () ->
              where.get()
                  + ": the "
                  + what
                  + " is missing"
                  + (cell.isEmpty() ? "" : " (" + quote(cell) + ")"));
    }
  }

  Optional<String> first() {
    return Optional.ofNullable(first);
  }

  Optional<Doubt> doubt() {
    return Optional.ofNullable(doubt);
  }

  SortedMap<Integer, Text> texts() {
    return texts;
  }

  Tally labels() {
    return labels;
  }

  Set<String> markers() {
    return markers;
  }

  long numbersIn(int place) {
    return numbers[place];
  }

  boolean hasFractions(int place) {
    return fractions[place];
  }

  /** Returns the places of the features that some row lacks. */
  BitSet lacking() {
    return lacking;
  }

  /** Returns those that some row has. */
  BitSet present() {
    return present;
  }

  /** Returns whether some row lacks its label, its group or its weight. */
  boolean lacksLabel() {
    return lacksLabel;
  }

  boolean hasLabel() {
    return hasLabel;
  }

  /** Returns an early record, from 0, whose features are all text, if only numbers follow it. */
  OptionalInt lateHeader() {
    return textsInLast == numbers.length
            && lastWithText > 1
            && lastWithText <= Math.min(MOST_TITLES, records / 2)
        ? OptionalInt.of((int) lastWithText - 1)
        : OptionalInt.empty();
  }

  long records() {
    return records;
  }

  long recordsWithGaps() {
    return recordsWithGaps;
  }
}
