package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.input.CellText;
import dev.thinning.input.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks on through a file after its first bad cell, so that the advice mends every column at once
 * and works the first time.
 */
final class Faults {
  /**
   * Among numbers, text in at most one cell of so many is a slip, and says nothing of its column.
   */
  private static final int CELLS_A_SLIP = 20;

  /** So is a word or two among fractions, which are no codes. */
  private static final int MOST_STRAY_WORDS = 2;

  private final Format format;

  private final ColumnSelection columns;
  private final Gaps policy;

  /** Under their places among the features, the columns that are read as numbers and hold text. */
  private final SortedMap<Integer, Text> texts = new TreeMap<>();

  /** The text in one column, and the words for its first cell. */
  private record Text(Tally cells, String first) {}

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
  private @Nullable String first;
  private String doubt = "";
  private String doubtfulWord = "";

  Faults(Format format, ColumnSelection columns, Gaps policy) {
    this.format = format;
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

  private Tally valuesOf(int place) {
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
    note(text::first);
    word(OptionalInt.of(place), cell);
  }

  private Tally textIn(int place) {
    return Objects.requireNonNull(texts.get(place)).cells;
  }

  private boolean hasOnlySlips(int place) {
    Tally text = textIn(place);
    return !isText(place)
        && (CELLS_A_SLIP * text.size() <= numbers[place] + text.size()
            || (fractions[place] && text.distinct() <= MOST_STRAY_WORDS));
  }

  private boolean isText(int place) {
    return columns.layout().kind(columns.feature(place)) == FileSchema.Kind.TEXT;
  }

  /** Notes a missing feature, or with no place a missing label, group or weight. */
  void missing(
      OptionalInt place, String what, String cell, boolean mayBeWord, Supplier<String> where) {
    place.ifPresent(lacking::set);
    recordsWithGaps += lastWithGap == records ? 0 : 1;
    lastWithGap = records;
    lacksLabel |= place.isEmpty();
    if (mayBeWord && doubt.isEmpty()) {
      doubtfulWord = cell;
      doubt = "if " + quote(cell) + " is " + (what.equals("label") ? "a class" : "a value");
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

  /** Returns a clause about a word that was taken for a missing value and may be none, if any. */
  Optional<String> doubt() {
    return Optional.of(doubt)
        .filter(clause -> !clause.isEmpty())
        .map(
            clause ->
                clause
                    + ", give --na "
                    + forShell(markers.stream().filter(word -> !word.equals(doubtfulWord))));
  }

  private static String forShell(Stream<String> words) {
    String list = words.collect(Collectors.joining(","));
    return list.matches("[\\w/.,-]+") ? list : "'" + list + "'";
  }

  /** Explains the first fault, or else why no row is left. */
  InputException explain() {
    Optional<Integer> slip = texts.keySet().stream().filter(this::hasOnlySlips).findFirst();
    if (slip.isPresent() && !isHeaderRepeated() && !columns.followsAnother()) {
      return new InputException(explainSlip(slip.get()));
    }
    Optional<Integer> spelt =
        texts.keySet().stream()
            .filter(place -> isText(place) && textIn(place).isMostlyFractions())
            .findFirst();
    if (spelt.isPresent()) {
      return new InputException(
          columns.layout().describe(columns.feature(spelt.get()))
              + " holds numbers as text"
              + textIn(spelt.get())
                  .firstWord()
                  .map(word -> ", and also " + quote(word) + "; mend that, and")
                  .orElse(";")
              + " save the column as numbers");
    }
    BitSet empty = without(lacking, present);
    StringBuilder words =
        new StringBuilder(first == null ? "every row has a missing value" : first);
    if (!empty.isEmpty() && empty.cardinality() < columns.featureCount()) {
      words
          .append(". No row has a value in ")
          .append(columns.layout().describe(columns.feature(empty.nextSetBit(0))));
    } else {
      empty.clear();
    }
    BitSet gaps = without(lacking, empty);
    if (!texts.isEmpty()) {
      words.append(adviceOnText(empty, gaps));
    } else if (columns.label() != ColumnSelection.NO_LABEL && lacksLabel && !hasLabel) {
      words
          .append(". No row has a label in ")
          .append(columns.layout().describe(columns.label()))
          .append("; --label chooses another column");
    } else if (!empty.isEmpty()) {
      words.append("; give").append(ignoring(columnsOf(empty))).append(dropping(lacksLabel, gaps));
    } else if (!policy.drops()) {
      words.append("; ").append(policy.dropOption()).append(" leaves such rows out");
      words.append(policy.fills() || lacksLabel ? "" : ", and --missing fill fills them in");
    }
    doubt().ifPresent(clause -> words.append("; ").append(clause));
    if (!policy.drops() && empty.isEmpty() && hasLabel && 2 * recordsWithGaps > records) {
      words.append(
          Words.format(". Take care: %,d of the %,d rows have a gap", recordsWithGaps, records));
    }
    return new InputException(words.toString());
  }

  /** To leave the column out, or encode it, would accept the file and spoil a good feature. */
  private String explainSlip(int place) {
    long cells = textIn(place).size();
    return Objects.requireNonNull(texts.get(place)).first
        + Words.format(
            ". That column has %s beside %s",
            Words.count(numbers[place], "number"),
            cells == 1 ? "this cell" : Words.count(cells, "such cell"))
        + markingStray()
            .map(
                option ->
                    "; if the word marks a missing value, give"
                        + option
                        + " --missing drop to leave its rows out")
            .orElse("");
  }

  private boolean isHeaderRepeated() {
    return texts.keySet().stream()
        .allMatch(
            place ->
                !isText(place)
                    && textIn(place)
                        .words()
                        .equals(List.of(columns.layout().name(columns.feature(place)))));
  }

  private String adviceOnText(BitSet empty, BitSet gaps) {
    // Encoding would accept the file, and turn its numbers into categories.
    if (isHeaderRepeated()) {
      return ". The header seems to be repeated, as it is when files are joined";
    }
    if (columns.followsAnother()) {
      return ". The training set has numbers there"
          + markingStray().map("; if that marks a missing value, give"::concat).orElse("");
    }

    OptionalInt likelier = new LikelierLabel(format, columns, labels, this::valuesOf).find();
    FileSchema layout = columns.layout();
    List<String> ways = likelier.isEmpty() ? List.of() : waysToMend(empty, gaps, likelier);
    // To ignore or encode the likely label would only hide the wrong guess.
    if (!ways.isEmpty()) {
      return ". The label was taken to be %s; if it is %s, give%s"
          .formatted(
              layout.describe(columns.label()),
              layout.describe(columns.feature(likelier.getAsInt())),
              String.join(", or", ways));
    }
    List<String> options = waysToMend(empty, gaps, OptionalInt.empty());
    markingStray()
        .ifPresent(option -> options.add(option + " --missing drop to leave its rows out"));
    int example = columns.feature(texts.firstKey());
    String subject =
        texts.size() > 1
            ? texts.size() + " columns hold"
            : layout.describe(example).replaceFirst("c", "C") + " holds";
    return ". "
        + subject
        + " text or categories"
        + (options.isEmpty()
            ? ", and no column holds numbers"
            : "; give" + String.join(", or", options))
        + adviceOnLabel(example);
  }

  /**
   * Returns the options that leave the text out, and those that encode it. With another label, the
   * guess becomes a feature, unless it is text, which may well spell that label out.
   */
  private List<String> waysToMend(BitSet emptyPlaces, BitSet gapPlaces, OptionalInt newLabel) {
    BitSet useless = columnsOf(emptyPlaces);
    BitSet gaps = columnsOf(gapPlaces);
    BitSet words = new BitSet();
    texts.forEach(
        (place, text) -> (text.cells.isWide() ? useless : words).set(columns.feature(place)));
    String start = "";
    boolean lacksAnyway = lacksLabel;
    if (newLabel.isPresent()) {
      int label = columns.feature(newLabel.getAsInt());
      start = " --label " + columns.handle(label);
      words.clear(label);
      useless.clear(label);
      if (labels.size() == 0 || !labels.isNumeric()) {
        useless.set(columns.label());
      }
      gaps.set(columns.label(), lacksLabel);
      lacksAnyway = lacksLabel && (columns.group().isPresent() || columns.weight().isPresent());
    }
    BitSet all = with(useless, words);
    List<String> ways = new ArrayList<>();
    if (all.cardinality() < columns.featureCount()) {
      boolean isAll = newLabel.isPresent() && words.isEmpty();
      ways.add(
          start
              + ignoring(all)
              + dropping(lacksAnyway, without(gaps, all))
              + (isAll ? "" : " to leave that out"));
    }
    if (!words.isEmpty()) {
      boolean plain =
          words.stream().allMatch(column -> columns.layout().kind(column) == FileSchema.Kind.TEXT);
      ways.add(
          start
              + (plain ? " --one-hot" : " --categorical " + handles(words))
              + ignoring(useless)
              + dropping(lacksAnyway, without(gaps, useless))
              + (words.cardinality() > 1 ? " to encode them" : " to encode it"));
    }
    return ways;
  }

  /**
   * Returns the option for the one word that stands among numbers, if it may be the file's mark for
   * a gap.
   */
  private Optional<String> markingStray() {
    List<String> words =
        texts.values().stream().flatMap(text -> text.cells.words().stream()).distinct().toList();
    return words.size() == 1
            && words.get(0).matches("[A-Za-z/._-]+")
            && texts.keySet().stream().noneMatch(this::isText)
        ? Optional.of(" --na=" + forShell(Stream.concat(words.stream(), markers.stream())))
        : Optional.empty();
  }

  private String adviceOnLabel(int example) {
    if (columns.label() == ColumnSelection.NO_LABEL) {
      return columns.featuresAreGuessed()
          ? ". If it is the label, give --label " + columns.handle(example)
          : "";
    }
    return columns.labelIsGuessed()
        ? ". The label is "
            + columns.layout().describe(columns.label())
            + " unless --label names another"
        : "";
  }

  private static BitSet with(BitSet some, BitSet others) {
    BitSet union = (BitSet) some.clone();
    union.or(others);
    return union;
  }

  private static BitSet without(BitSet some, BitSet others) {
    BitSet rest = (BitSet) some.clone();
    rest.andNot(others);
    return rest;
  }

  private BitSet columnsOf(BitSet places) {
    BitSet found = new BitSet();
    places.stream().map(columns::feature).forEach(found::set);
    return found;
  }

  private String handles(BitSet some) {
    return columns.handles(some.stream().toArray());
  }

  private String ignoring(BitSet some) {
    return some.isEmpty() ? "" : " --ignore " + handles(some);
  }

  private String dropping(boolean anyway, BitSet gaps) {
    return !policy.drops() && (anyway || !gaps.isEmpty()) ? " " + policy.dropOption() : "";
  }
}
