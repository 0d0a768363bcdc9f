package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Refusals;
import dev.thinning.files.internal.Vocabulary;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.input.SparseRow;
import dev.thinning.model.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects any format's records as features and labels: all of them, or a batch at a time. */
final class TableBuilder {
  private static final int BATCH_BYTES = 8 << 20;

  private final Format format;
  private final Source source;
  private final ColumnSelection columns;
  private final Faults faults;
  private final Advice advice;
  private final RecordParser parser;
  private final Map<Integer, Vocabulary> categories = new HashMap<>();
  private Vocabulary classes = new Vocabulary();
  private final IntArrayList labels = new IntArrayList();
  private final Vocabulary groupNames = new Vocabulary();
  private final IntArrayList groups = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();

  /** Counted from the first record of the batch. */
  private BitSet dropped = new BitSet();

  private final boolean single;
  private final Gaps gaps;

  /** That of a file which this one goes with, and whose classes and categories it gets. */
  private final @Nullable Convention sibling;

  private final int widthOfSibling;

  /** Clauses about how the file is read. */
  private final List<String> notes;

  /** A query needs no label, and a blank line among queries is a row that lacks its values. */
  private final boolean holdsQueries;

  private final MissingMarkers markers;
  private int blanks;

  /** Where the first query stands whose every value was filled, if one does. */
  private @Nullable String emptyQuery;

  /** For each column with categories that the sibling lacks, words that name the first. */
  private final Map<Integer, String> unknown = new TreeMap<>();

  /** Whether the features are one run of floats in the file, which can be copied whole. */
  private final boolean contiguous;

  /** For each column its place among the features or -1, unless some cells need a closer look. */
  private final int @Nullable [] plainPlaces;

  /** Null until the first complete record has shown how long the vectors are. */
  private @Nullable FeatureRows rows;

  /** What is stored of a row: each number, each element of a vector, and each category's code. */
  private double[] values;

  private int record;
  private int firstOfBatch;
  private long filled;
  private boolean inBatches;
  private long categoryBytes;

  TableBuilder(
      Formats.Found file,
      TableLoader.Plan plan,
      Gaps asked,
      FormatHints hints,
      List<String> notes) {
    this.notes = notes;
    columns = plan.columns();
    sibling = plan.convention();
    widthOfSibling = sibling == null ? 0 : sibling.width();
    gaps = sibling == null ? asked : asked.following(sibling);
    holdsQueries = hints.precedent().isForQueries() && !hasOwnClasses();
    markers = hints.markers();
    format = file.format();
    source = file.source();
    faults = new Faults(columns, gaps);
    advice = new Advice(format, columns, gaps, faults);
    parser =
        new RecordParser(
            columns, markers, gaps.fills(), faults, column -> format.place(record, column));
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
    plainPlaces = parser.plainPlaces();
  }

  private boolean hasOwnClasses() {
    return sibling == null || sibling.classes().isEmpty();
  }

  /** Reads the whole file. */
  Content build() throws IOException {
    read(this::accept);
    if (rows == null) {
      throw advice.explain();
    }
    return content();
  }

  /**
   * Reads a file that goes with another, and holds only so many records at a time. The last batch
   * may be empty.
   */
  void stream(int batchSize, Consumer<Content> batches) throws IOException {
    inBatches = true;
    read(
        cells -> {
          accept(cells);
          if (record - firstOfBatch == batchSize || bytesOfBatch() >= BATCH_BYTES) {
            flush(batches);
          }
        });
    batches.accept(content());
  }

  private long bytesOfBatch() {
    return rows != null && rows.isSparse() && categories.isEmpty()
        ? rows.sparseBytes()
        : (long) (record - firstOfBatch) * widthOfSibling * Double.BYTES;
  }

  /** Hands over the records since the last batch, if there are any. */
  void flush(Consumer<Content> batches) {
    if (record > firstOfBatch) {
      batches.accept(content());
      format.forget();
      firstOfBatch = record;
      rows = null;
      categories.replaceAll((place, words) -> new Vocabulary());
      categoryBytes = 0;
      classes = new Vocabulary();
      labels.elementsCount = 0;
      dropped = new BitSet();
      blanks = 0;
      filled = 0;
    }
  }

  private void read(Consumer<Format.Cells> records) throws IOException {
    try {
      format.read(columns, records);
    } catch (InputException e) {
      throw faults.any() ? advice.explain() : e;
    }
    if (record == blanks) {
      throw Refusals.noRows("there is a header but there are no rows");
    }
  }

  private Content content() {
    if (faults.any()) {
      throw advice.explain();
    }
    List<String> order =
        hasOwnClasses()
            ? classes.sorted(format.dropsPadding())
            : Objects.requireNonNull(sibling).classes();
    FeatureRows all = rows != null ? rows : new FeatureRows(1, single, false, OptionalLong.empty());
    List<Column> parts = rows != null ? layOut(rows) : Objects.requireNonNull(sibling).parts();
    List<Double> fill =
        sibling != null ? sibling.fill() : gaps.fills() ? medians(all, parts) : List.of();
    Convention convention = new Convention(columns, parts, order, fill);
    if (sibling != null && sibling.width() != convention.width()) {
      throw new InputException(
          "there are " + convention.width() + " features, but the full set has " + sibling.width());
    }
    if (!all.staysSparse()) {
      Limits.requireRoom(all.size(), convention.width(), single, 0, () -> 1);
    }
    all.fillWith(filled > 0 ? fill : List.of());
    List<String> warnings = new ArrayList<>(notes);
    advice
        .doubt()
        .map("rows were dropped for a word that looks like a missing value; "::concat)
        .ifPresent(warnings::add);
    if (emptyQuery != null) {
      warnings.add(
          "some queries have no value at all, and are answered by the medians alone, first at "
              + emptyQuery);
    }
    int labelled =
        (int) Arrays.stream(labels.buffer, 0, labels.size()).filter(code -> code >= 0).count();
    return new Content(
        all,
        convention,
        numberLabels(order),
        groups.toArray(),
        weights.toArray(),
        dropped,
        new Content.Counts(
            blanks,
            labelled,
            filled,
            inBatches ? OptionalInt.of(firstOfBatch) : OptionalInt.empty()),
        warnings,
        List.copyOf(unknown.values()));
  }

  /** Returns what each feature is if its column's value is missing. */
  private List<Double> medians(FeatureRows all, List<Column> parts) {
    List<Double> fill = new ArrayList<>();
    for (int place = 0, slot = 0; place < parts.size(); slot += slots(place++)) {
      Column part = parts.get(place);
      part.categories().forEach(word -> fill.add(word.equals(Column.GAP) ? 1.0 : 0.0));
      int column = columns.feature(place);
      for (int i = 0; i < part.width() && !part.isEncoded(); i++) {
        fill.add(
            all.median(slot + i, columns.layout().columns().get(column).single())
                .orElseThrow(
                    () ->
                        new InputException(
                            "no row has a value %s %s, so there is no median to fill with; give --ignore %s"
                                .formatted(
                                    part.isVector() ? "for some element of" : "in",
                                    columns.layout().describe(column),
                                    columns.handle(column)))));
      }
    }
    return List.copyOf(fill);
  }

  private List<Column> layOut(FeatureRows all) {
    List<Column> parts = new ArrayList<>();
    long width = 0;
    for (int place = 0, slot = 0; place < columns.featureCount(); slot += slots(place++)) {
      int column = columns.feature(place);
      String name = columns.layout().name(column);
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
            .filter(code -> places[code] < 0 && !words.word(code).equals(Column.GAP))
            .limit(1)
            .forEach(
                code ->
                    unknown.putIfAbsent(column, quote(words.word(code)) + " in " + quote(name)));
        all.layOutCategory(slot, places, sorted.size());
      }
      parts.add(new Column(name, columns.isVector(place) ? slots(place) : 0, sorted));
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
                .formatted(format.place(firstOfBatch + at), quote(classes.word(labels.get(row)))));
      }
      at = dropped.nextClearBit(at + 1);
    }
    return numbers;
  }

  private void accept(Format.Cells cells) {
    requireRoom(record - firstOfBatch + 1L);
    if (cells.isBlank() && !holdsQueries && !gaps.drops()) {
      // Spreadsheets leave such lines behind. They lose nothing, but keep their numbers.
      dropped.set(record++ - firstOfBatch);
      blanks++;
      return;
    }
    faults.startRecord();
    boolean labelled = columns.label() != ColumnSelection.NO_LABEL;
    String label =
        !labelled
            ? null
            : holdsQueries ? markers.category(cells, columns.label()) : parser.readLabel(cells);
    String group = columns.group().isPresent() ? parser.readGroup(cells) : null;
    double weight = columns.weight().isPresent() ? parser.readWeight(cells) : 1;
    boolean wanted =
        (label != null || !labelled || holdsQueries)
            && (group != null || columns.group().isEmpty())
            && !Double.isNaN(weight);
    if (appendFeatures(cells, wanted)) {
      if (labelled) {
        labels.add(label == null ? -1 : classes.add(label));
      }

      if (group != null) {
        groups.add(groupNames.add(group));
      }
      if (columns.weight().isPresent()) {
        weights.add(weight);
      }
    } else {
      dropped.set(record - firstOfBatch);
    }
    record++;
  }

  private void requireRoom(long records) {
    long text = classes.bytes() + groupNames.bytes() + categoryBytes;
    if (rows == null ? format.isSparse() : rows.isSparse()) {
      Limits.requireSparseRoom(records, text + (rows == null ? 0 : rows.sparseBytes()));
    } else {
      Limits.requireRoom(records, values.length, single, text, source::shareRead);
    }
  }

  /** Returns whether the row was stored. One that is not wanted is still looked over for faults. */
  private boolean appendFeatures(Format.Cells cells, boolean wanted) {
    if (wanted && rows != null && appendAtOnce(cells, rows)) {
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
    filled += parser.filled();
    if (holdsQueries && emptyQuery == null && parser.filled() == values.length) {
      emptyQuery = format.place(record);
    }
    return true;
  }

  /** Spares a record of plain numbers the look at each cell. */
  private boolean appendAtOnce(Format.Cells cells, FeatureRows all) {
    if (!all.isSparse()) {
      return contiguous && all.appendFloats(cells, columns.feature(0));
    }
    SparseRow row = plainPlaces == null ? null : cells.sparse(plainPlaces);
    if (row != null) {
      all.append(row);
    }
    return row != null;
  }

  private FeatureRows startRows() {
    long stored = IntStream.range(0, columns.featureCount()).mapToLong(this::slots).sum();
    if (!format.isSparse()) {
      Limits.requireColumns(stored, "the vectors");
    }
    values = new double[(int) stored];
    OptionalLong count =
        inBatches || format.isSparse() ? OptionalLong.empty() : format.count(columns);
    count.ifPresent(records -> Limits.requireRoom(records, values.length, single, 0, () -> 1));
    return new FeatureRows(values.length, single, format.isSparse(), count);
  }

  private int encode(int place) {
    Vocabulary words = Objects.requireNonNull(categories.get(place));
    long before = words.bytes();
    int code = words.add(parser.word(place));
    categoryBytes += words.bytes() - before;
    return code;
  }
}
