package dev.thinning.files;

import static dev.thinning.input.Quotes.quote;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects any format's records as features and labels. */
final class TableBuilder {
  private final Format format;
  private final Source source;
  private final ColumnSelection columns;
  private final Faults faults;
  private final RecordParser parser;
  private final Map<Integer, Vocabulary> categories = new HashMap<>();
  private final Vocabulary classes = new Vocabulary();
  private final IntArrayList labels = new IntArrayList();
  private final Vocabulary groupNames = new Vocabulary();
  private final IntArrayList groups = new IntArrayList();
  private final BitSet dropped = new BitSet();
  private final boolean single;
  private final boolean dropsMissing;

  /** A query needs no label, and a blank line among queries is a row that lacks its values. */
  private final boolean holdsQueries;

  private final MissingMarkers markers;
  private int blanks;

  /** For each column with categories that the sibling lacks, words that name the first. */
  private final List<String> unknown = new ArrayList<>();

  /** Whether the features are one run of floats in the file, which can be copied whole. */
  private final boolean contiguous;

  /** Null until the first complete record has shown how long the vectors are. */
  private @Nullable FeatureRows rows;

  /** What is stored of a row: each number, each element of a vector, and each category's code. */
  private double[] values;

  private int record;
  private long categoryBytes;

  TableBuilder(
      Formats.Found file, ColumnSelection columns, boolean dropsMissing, FormatHints hints) {
    this.columns = columns;
    this.dropsMissing = dropsMissing;
    holdsQueries = hints.precedent().isForQueries();
    markers = hints.markers();
    format = file.format();
    source = file.source();
    faults = new Faults(columns, dropsMissing);
    parser = new RecordParser(columns, markers, faults, () -> format.place(record));
    int count = columns.featureCount();
    values = new double[count];
    IntStream.range(0, count)
        .filter(columns::isCategorical)
        .forEach(place -> categories.put(place, new Vocabulary()));
    single = columns.areSingle();
    contiguous =
        single
            && parser.takesEveryNumber()
            && IntStream.range(0, count)
                .allMatch(place -> columns.feature(place) == columns.feature(0) + place);
  }

  /**
   * Reads the file. If it goes with another table, it gets that one's classes and categories.
   *
   * @param notes clauses about how it was read
   */
  Table.Content build(@Nullable Convention sibling, List<String> notes) throws IOException {
    try {
      format.read(columns, this::accept);
    } catch (InputException e) {
      throw faults.any() ? faults.explain() : e;
    }
    if (record == blanks) {
      throw new InputException("there is a header but there are no rows");
    }
    if (faults.any() || rows == null) {
      throw faults.explain();
    }
    List<String> order =
        sibling == null ? classes.sorted(format.dropsPadding()) : sibling.classes();
    Convention convention = new Convention(columns, layOut(rows, sibling), order);
    if (sibling != null && sibling.width() != convention.width()) {
      throw new InputException(
          "there are " + convention.width() + " features, but the full set has " + sibling.width());
    }
    Limits.requireRoom(rows.size(), convention.width(), single, 0, () -> 1);
    List<String> warnings = new ArrayList<>(notes);
    faults
        .doubt()
        .ifPresent(
            clause ->
                warnings.add(
                    "rows were dropped for a word that looks like a missing value; " + clause));

    return new Table.Content(
        rows,
        convention,
        numberLabels(order),
        groups.toArray(),
        dropped,
        blanks,
        warnings,
        unknown);
  }

  private List<Convention.Part> layOut(FeatureRows all, @Nullable Convention sibling) {
    List<Convention.Part> parts = new ArrayList<>();
    long width = 0;
    for (int place = 0, slot = 0; place < columns.featureCount(); slot += slots(place++)) {
      String name = columns.layout().name(columns.feature(place));
      Vocabulary words = categories.get(place);
      List<String> sorted = List.of();
      if (words != null) {
        sorted =
            sibling == null
                ? words.sorted(format.dropsPadding())
                : sibling.parts().get(place).categories();
        Limits.requireColumns(width + sorted.size(), "one-hot encoding " + quote(name));
        int[] places = words.placesIn(sorted);
        IntStream.range(0, places.length)
            .filter(code -> places[code] < 0)
            .limit(1)
            .forEach(code -> unknown.add(quote(words.word(code)) + " in " + quote(name)));
        all.layOutCategory(slot, places, sorted.size());
      }
      parts.add(new Convention.Part(name, columns.isVector(place) ? slots(place) : 0, sorted));
      width += parts.get(place).width();
    }
    return parts;
  }

  private int slots(int place) {
    return columns.isVector(place) ? parser.vector(place).length : 1;
  }

  private int[] numberLabels(List<String> order) {
    int[] places = classes.placesIn(order);
    int[] numbers =
        Arrays.stream(labels.buffer, 0, labels.size())
            .map(code -> code < 0 ? code : places[code])
            .toArray();
    for (int row = 0, at = dropped.nextClearBit(0); row < numbers.length && !holdsQueries; row++) {
      if (numbers[row] < 0) {
        throw new InputException(
            "%s has the label %s, which the full set lacks"
                .formatted(format.place(at), quote(classes.word(labels.get(row)))));
      }
      at = dropped.nextClearBit(at + 1);
    }
    return numbers;
  }

  private void accept(Format.Cells cells) {
    Limits.requireRoom(
        record + 1L,
        values.length,
        single,
        classes.bytes() + groupNames.bytes() + categoryBytes,
        source::shareRead);
    if (cells.isBlank() && !holdsQueries && !dropsMissing) {
      // Spreadsheets leave such lines behind. They lose nothing, but keep their numbers.
      dropped.set(record++);
      blanks++;
      return;
    }
    boolean labelled = columns.label() != ColumnSelection.NO_LABEL;
    String label =
        !labelled
            ? null
            : holdsQueries ? markers.category(cells, columns.label()) : parser.readLabel(cells);
    String group = columns.group().isPresent() ? parser.readGroup(cells) : null;
    boolean wanted =
        (label != null || !labelled || holdsQueries)
            && (group != null || columns.group().isEmpty());
    if (appendFeatures(cells, wanted)) {
      if (labelled) {
        labels.add(label == null ? -1 : classes.add(label));
      }

      if (group != null) {
        groups.add(groupNames.add(group));
      }
    } else {
      dropped.set(record);
    }
    record++;
  }

  /** Returns whether the row was stored. One that is not wanted is still looked over for faults. */
  private boolean appendFeatures(Format.Cells cells, boolean wanted) {
    if (wanted && contiguous && rows != null && rows.appendFloats(cells, columns.feature(0))) {
      return true;
    }
    if (!parser.readFeatures(cells) || !wanted || faults.any()) {
      return false;
    }
    if (rows == null) {
      rows = startRows();
    }
    for (int place = 0, slot = 0; place < columns.featureCount(); slot += slots(place++)) {
      if (columns.isVector(place)) {
        System.arraycopy(parser.vector(place), 0, values, slot, slots(place));
      } else {
        values[slot] = columns.isCategorical(place) ? encode(place) : parser.number(place);
      }
    }
    rows.append(values);
    return true;
  }

  private FeatureRows startRows() {
    long stored = IntStream.range(0, columns.featureCount()).mapToLong(this::slots).sum();
    Limits.requireColumns(stored, "the vectors");
    values = new double[(int) stored];
    OptionalLong count = format.count(columns);
    count.ifPresent(records -> Limits.requireRoom(records, values.length, single, 0, () -> 1));
    return new FeatureRows(values.length, single, count);
  }

  private int encode(int place) {
    Vocabulary words = Objects.requireNonNull(categories.get(place));
    long before = words.bytes();
    int code = words.add(parser.word(place));
    categoryBytes += words.bytes() - before;
    return code;
  }
}
