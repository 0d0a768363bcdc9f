package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks on through a file after its first bad cell, so that the advice mends every column at once
 * and works the first time.
 */
final class Faults {
  /** A column with more values than this is too wide to encode. */
  private static final int MOST_CATEGORIES = 1000;

  private final ColumnSelection columns;
  private final Gaps policy;

  /** Under their places among the features, the columns that are read as numbers and hold text. */
  private final SortedMap<Integer, Set<String>> texts = new TreeMap<>();

  private final BitSet present = new BitSet();
  private final BitSet lacking = new BitSet();
  private boolean lacksLabel;
  private @Nullable String first;
  private String doubt = "";

  Faults(ColumnSelection columns, Gaps policy) {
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

  void present(int place) {
    present.set(place);
  }

  void text(int place, String cell, Supplier<String> where) {
    present(place);
    Set<String> words = texts.computeIfAbsent(place, any -> new HashSet<>());
    if (words.size() <= MOST_CATEGORIES) {
      words.add(cell);
    }
    note(
        () ->
            where.get()
                + ": "
                + (isText(place)
                    ? "found " + quote(cell)
                    : quote(cell) + " is not a number; mend or remove the line"));
  }

  private boolean isText(int place) {
    return columns.layout().kind(columns.feature(place)) == FileSchema.Kind.TEXT;
  }

  /** Notes a missing feature, or with no place a missing label, group or weight. */
  void missing(
      OptionalInt place, String what, String cell, boolean mayBeWord, Supplier<String> where) {
    place.ifPresent(lacking::set);
    lacksLabel |= place.isEmpty();
    if (mayBeWord && doubt.isEmpty()) {
      doubt =
          "if "
              + quote(cell)
              + " is "
              + (what.equals("label") ? "a class" : "a value")
              + ", give --na ''";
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
    return Optional.of(doubt).filter(clause -> !clause.isEmpty());
  }

  /** Explains the first fault, or else why no row is left. */
  InputException explain() {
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
    } else if (!empty.isEmpty()) {
      words.append("; give").append(ignoring(empty)).append(dropping(gaps));
    } else if (!policy.drops()) {
      words.append("; ").append(policy.dropOption()).append(" leaves such rows out");
      words.append(policy.fills() || lacksLabel ? "" : ", and --missing fill fills them in");
    }
    doubt().ifPresent(clause -> words.append("; ").append(clause));
    return new InputException(words.toString());
  }

  private boolean holdsOnlyItsName(int place) {
    Set<String> name = Set.of(columns.layout().name(columns.feature(place)));
    return !isText(place) && name.equals(texts.get(place));
  }

  private String adviceOnText(BitSet empty, BitSet gaps) {
    // Encoding would accept the file, and turn its numbers into categories.
    if (texts.keySet().stream().allMatch(this::holdsOnlyItsName)) {
      return ". The header seems to be repeated, as it is when files are joined";
    }
    if (columns.followsAnother()) {
      return ". The training set has numbers there"
          + onlyStray()
              .map(word -> "; if that marks a missing value, give --na=" + word)
              .orElse("");
    }
    BitSet all = new BitSet();
    texts.keySet().forEach(all::set);
    Optional<String> relabelling = adviceOnNamedLabel(with(all, empty), gaps);
    if (relabelling.isPresent()) {
      return relabelling.get();
    }
    BitSet wide = new BitSet();
    texts.forEach((place, words) -> wide.set(place, words.size() > MOST_CATEGORIES));
    BitSet narrow = without(all, wide);
    List<String> options = new ArrayList<>();
    if (all.cardinality() + empty.cardinality() < columns.featureCount()) {
      options.add(ignoring(with(all, empty)) + dropping(without(gaps, all)) + " to leave that out");
    }
    if (!narrow.isEmpty()) {
      String encoding =
          narrow.stream().allMatch(this::isText)
              ? " --one-hot"
              : " --categorical " + handles(narrow);
      options.add(
          encoding
              + ignoring(with(wide, empty))
              + dropping(without(gaps, wide))
              + (narrow.size() > 1 ? " to encode them" : " to encode it"));
    }
    onlyStray()
        .ifPresent(word -> options.add(" --na=" + word + " --missing drop to leave its rows out"));
    int example = columns.feature(texts.firstKey());
    String subject =
        texts.size() > 1
            ? texts.size() + " columns hold"
            : columns.layout().describe(example).replaceFirst("c", "C") + " holds";
    return ". "
        + subject
        + " text or categories"
        + (options.isEmpty()
            ? ", and no column holds numbers"
            : "; give" + String.join(", or", options))
        + adviceOnLabel(example);
  }

  /** To ignore or encode a column that is called the label would only hide the wrong guess. */
  private Optional<String> adviceOnNamedLabel(BitSet unfit, BitSet gaps) {
    FileSchema layout = columns.layout();
    OptionalInt named =
        texts.keySet().stream()
            .mapToInt(columns::feature)
            .filter(column -> FileSchema.isLabelName(layout.name(column)))
            .findFirst();
    if (named.isEmpty()
        || !columns.labelIsGuessed()
        || FileSchema.isLabelName(layout.name(columns.label()))) {
      return Optional.empty();
    }
    boolean guessIsUnfit = lacksLabel || layout.kind(columns.label()) != FileSchema.Kind.NUMBER;
    if (guessIsUnfit && unfit.cardinality() == columns.featureCount()) {
      return Optional.empty();
    }
    int[] ignored =
        IntStream.concat(
                unfit.stream().map(columns::feature).filter(column -> column != named.getAsInt()),
                guessIsUnfit ? IntStream.of(columns.label()) : IntStream.empty())
            .toArray();
    return Optional.of(
        ". The label was taken to be %s; if it is %s, give --label %s%s%s"
            .formatted(
                layout.describe(columns.label()),
                layout.describe(named.getAsInt()),
                columns.handle(named.getAsInt()),
                ignored.length == 0 ? "" : " --ignore " + columns.handles(ignored),
                dropping(gaps)));
  }

  /** Returns the one word that stands among numbers, if it may be the file's mark for a gap. */
  private Optional<String> onlyStray() {
    List<String> words = texts.values().stream().flatMap(Set::stream).distinct().toList();
    return words.size() == 1 && texts.keySet().stream().noneMatch(this::isText)
        ? Optional.of(words.get(0)).filter(word -> word.matches("[A-Za-z/._-]+"))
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

  private String handles(BitSet places) {
    return columns.handles(places.stream().map(columns::feature).toArray());
  }

  private String ignoring(BitSet places) {
    return places.isEmpty() ? "" : " --ignore " + handles(places);
  }

  private String dropping(BitSet gaps) {
    return !policy.drops() && (lacksLabel || !gaps.isEmpty()) ? " " + policy.dropOption() : "";
  }
}
