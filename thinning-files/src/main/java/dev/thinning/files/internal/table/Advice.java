package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.input.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Explains a file's {@link Faults}, with options that mend every column at once and work the first
 * time.
 */
final class Advice {
  /**
   * Among numbers, text in at most one cell of so many is a slip, and says nothing of its column.
   */
  private static final int CELLS_A_SLIP = 20;

  /** So is a word or two among fractions, which are no codes. */
  private static final int MOST_STRAY_WORDS = 2;

  private final Format format;
  private final ColumnSelection columns;
  private final Gaps policy;
  private final Faults faults;
  private final SortedMap<Integer, Faults.Text> texts;

  Advice(Format format, ColumnSelection columns, Gaps policy, Faults faults) {
    this.format = format;
    this.columns = columns;
    this.policy = policy;
    this.faults = faults;
    texts = faults.texts();
  }

  /** Returns a clause about a word that was taken for a missing value and may be none, if any. */
  Optional<String> doubt() {
    return faults
        .doubt()
        .map(
            doubt ->
                "if %s is %s, give --na %s"
                    .formatted(
                        quote(doubt.word()),
                        doubt.isLabel() ? "a class" : "a value",
                        forShell(
                            faults.markers().stream().filter(word -> !word.equals(doubt.word())))));
  }

  private static String forShell(Stream<String> words) {
    String list = words.collect(Collectors.joining(","));
    return list.matches("[\\w/.,-]+") ? list : "'" + list + "'";
  }

  /** Explains the first fault, or else why no row is left. */
  InputException explain() {
    OptionalInt header = faults.lateHeader();
    if (header.isPresent()
        && !columns.followsAnother()
        && !columns.layout().named()
        && format.own() instanceof DelimitedFormat text) {
      int line = text.lineOf(header.getAsInt());
      return new InputException(
          "%s. If line %s is the header, below titles, give --skip-lines %s"
              .formatted(faults.first().orElseThrow(), line, line - 1));
    }
    Optional<Integer> slip = texts.keySet().stream().filter(this::hasOnlySlips).findFirst();
    if (slip.isPresent() && !isHeaderRepeated() && !columns.followsAnother()) {
      return new InputException(explainSlip(slip.get()));
    }
    Optional<Integer> spelt =
        texts.keySet().stream()
            .filter(place -> faults.isText(place) && textIn(place).isMostlyFractions())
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
    return explainColumns();
  }

  /** Explains faults that options for the columns, or for the gaps, can mend. */
  private InputException explainColumns() {
    BitSet empty = without(faults.lacking(), faults.present());
    StringBuilder words = new StringBuilder(faults.first().orElse("every row has a missing value"));
    if (!empty.isEmpty() && empty.cardinality() < columns.featureCount()) {
      words
          .append(". No row has a value in ")
          .append(columns.layout().describe(columns.feature(empty.nextSetBit(0))));
    } else {
      empty.clear();
    }
    BitSet gaps = without(faults.lacking(), empty);
    if (!texts.isEmpty()) {
      words.append(adviceOnText(empty, gaps));
    } else if (columns.label() != ColumnSelection.NO_LABEL
        && faults.lacksLabel()
        && !faults.hasLabel()) {
      words
          .append(". No row has a label in ")
          .append(columns.layout().describe(columns.label()))
          .append("; --label chooses another column");
    } else if (!empty.isEmpty()) {
      words
          .append("; give")
          .append(ignoring(columnsOf(empty)))
          .append(dropping(faults.lacksLabel(), gaps));
    } else if (!policy.drops()) {
      words.append("; ").append(policy.dropOption()).append(" leaves such rows out");
      words.append(
          policy.fills() || faults.lacksLabel() ? "" : ", and --missing fill fills them in");
      adviceOnLikelierLabel(empty, gaps).ifPresent(words::append);
    }
    doubt().ifPresent(clause -> words.append("; ").append(clause));
    if (!policy.drops()
        && empty.isEmpty()
        && faults.hasLabel()
        && 2 * faults.recordsWithGaps() > faults.records()) {
      words.append(
          Words.format(
              ". Take care: %,d of the %,d rows have a gap",
              faults.recordsWithGaps(), faults.records()));
    }
    return new InputException(words.toString());
  }

  private Tally textIn(int place) {
    return Objects.requireNonNull(texts.get(place)).cells();
  }

  private boolean hasOnlySlips(int place) {
    Tally text = textIn(place);
    return !faults.isText(place)
        && (CELLS_A_SLIP * text.size() <= faults.numbersIn(place) + text.size()
            || (faults.hasFractions(place) && text.distinct() <= MOST_STRAY_WORDS));
  }

  /** To leave the column out, or encode it, would accept the file and spoil a good feature. */
  private String explainSlip(int place) {
    long cells = textIn(place).size();
    return Objects.requireNonNull(texts.get(place)).first()
        + Words.format(
            ". That column has %s beside %s",
            Words.count(faults.numbersIn(place), "number"),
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
                !faults.isText(place)
                    && textIn(place)
                        .words()
                        .equals(List.of(columns.layout().name(columns.feature(place)))));
  }

  /** To ignore, encode or fill the likely label would only hide the wrong guess. */
  private Optional<String> adviceOnLikelierLabel(BitSet empty, BitSet gaps) {
    // The last rows alone may all be of one class, so after a late fault only names count.
    boolean seenMost = 2 * faults.labels().size() >= faults.records();
    OptionalInt likelier =
        new LikelierLabel(
                format,
                columns,
                seenMost ? faults.labels() : new Tally(),
                seenMost ? faults::valuesOf : place -> new Tally())
            .find();
    List<String> ways = likelier.isEmpty() ? List.of() : waysToMend(empty, gaps, likelier);
    return ways.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ". The label was taken to be %s; if it is %s, give%s"
                .formatted(
                    columns.layout().describe(columns.label()),
                    columns.layout().describe(columns.feature(likelier.getAsInt())),
                    String.join(", or", ways)));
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
    Optional<String> relabelling = adviceOnLikelierLabel(empty, gaps);
    if (relabelling.isPresent()) {
      return relabelling.get();
    }
    FileSchema layout = columns.layout();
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
        (place, text) -> (text.cells().isWide() ? useless : words).set(columns.feature(place)));
    String start = "";
    boolean lacksAnyway = faults.lacksLabel();
    if (newLabel.isPresent()) {
      int label = columns.feature(newLabel.getAsInt());
      start = " --label " + columns.handle(label);
      words.clear(label);
      useless.clear(label);
      if (!faults.hasLabel()
          || !faults.labels().isNumeric()
          || columns.layout().kind(columns.label()) == FileSchema.Kind.TEXT) {
        useless.set(columns.label());
      }
      gaps.set(columns.label(), faults.lacksLabel());
      lacksAnyway =
          faults.lacksLabel() && (columns.group().isPresent() || columns.weight().isPresent());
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
        texts.values().stream().flatMap(text -> text.cells().words().stream()).distinct().toList();
    return words.size() == 1
            && words.get(0).matches("[A-Za-z/._-]+")
            && texts.keySet().stream().noneMatch(faults::isText)
        ? Optional.of(" --na=" + forShell(Stream.concat(words.stream(), faults.markers().stream())))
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
