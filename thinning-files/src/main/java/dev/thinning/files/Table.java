package dev.thinning.files;

import dev.thinning.Internals;
import dev.thinning.ReferenceSet;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Refusals;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.format.RecordWriter;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.table.Content;
import dev.thinning.files.internal.table.Loaded;
import dev.thinning.files.internal.table.Warning;
import dev.thinning.files.internal.table.Warnings;
import dev.thinning.input.Features;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.Transform;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The features and labels of a file, and the way back to its records. It holds none of the file's
 * text. Rows are numbered from 0, without those that were dropped for a missing value. Immutable.
 */
public final class Table {
  private final Loaded loaded;

  private final Source source;
  private final Format format;
  private final ColumnSelection columns;
  private final Content content;

  private final List<String> featureNames;

  /**
   * The columns of the table that these rows were made from, if they are a thinned or compressed
   * file, or new rows for its model.
   */
  private final @Nullable Columns original;

  /** Gives each row's record. */
  private final IntUnaryOperator records;

  Table(Loaded loaded) {
    this(loaded, null);
  }

  private Table(Loaded loaded, @Nullable Columns original) {
    this.loaded = loaded;
    this.original = original;
    source = loaded.source();
    format = loaded.format();
    content = loaded.content();
    columns = content.columns();
    featureNames = content.convention().featureNames();
    records = content.records();
  }

  /** Returns these rows as ones whose queries are like those of another table. */
  Table madeFrom(Columns other) {
    return new Table(loaded, other);
  }

  /** Returns what a file that goes with this one must know. */
  Columns describe() {
    return loaded.describe(convention(), habits());
  }

  Loaded loaded() {
    return loaded;
  }

  Format format() {
    return format;
  }

  ColumnSelection columns() {
    return columns;
  }

  Convention convention() {
    return content.convention();
  }

  /** Returns the number of rows. */
  public int size() {
    return content.rows().size();
  }

  /** Returns a view of each row's features, which makes a new array whenever it is asked. */
  public List<double[]> rows() {
    return content.rows();
  }

  /**
   * Returns a copy of all features.
   *
   * @throws InputException if they are sparse, and would not fit in memory with their zeros
   */
  public double[][] features() {
    requireRoomIfDense();
    return rows().toArray(double[][]::new);
  }

  /**
   * Returns each row's place among the {@link #classes}, or nothing if there is no label. Queries
   * have the training set's classes, and -1 for a label that is missing or none of those.
   */
  public int[] labels() {
    return content.labels().clone();
  }

  /** Returns each row's group, numbered from 0 as they first come, or nothing if none was read. */
  public int[] groups() {
    return content.groups().clone();
  }

  /** Returns each row's weight, or nothing if none was read. */
  public double[] rowWeights() {
    return content.weights().clone();
  }

  /** Returns the distinct labels: by value if all are numbers, and otherwise as text. */
  public List<String> classes() {
    return content.convention().classes();
  }

  /**
   * Returns the rows as they are, with their class names, groups and weights, ready to be thinned.
   *
   * @throws IllegalArgumentException if there is no label
   */
  public ReferenceSet toReferenceSet() {
    return toReferenceSet(Scaler.fit(Scaler.Kind.NONE, rows()));
  }

  /**
   * Like {@link #toReferenceSet()}, with the rows scaled. Floats are read in place, and not copied,
   * and so are sparse rows that are not scaled. A model of these rows knows the columns and the
   * scaler, and its prototypes are rounded as this file would hold them. The haversine metric
   * refuses features that are named as a longitude and then a latitude, unless they are {@link
   * Scaler#swapping swapped}.
   */
  public ReferenceSet toReferenceSet(Scaler scaler) {
    if (content.labels().length != size()
        || IntStream.of(content.labels()).anyMatch(label -> label < 0)) {
      throw new IllegalArgumentException(
          "There are %s rows but %s labels of known classes. Rows whose label is missing or unknown can serve only as queries, by their features()"
              .formatted(
                  size(), IntStream.of(content.labels()).filter(label -> label >= 0).count()));
    }
    boolean single = content.rows().isSingle();
    Transform transform = scaler.transform();
    Features unscaled = content.rows().inPlace();
    boolean inPlace = single || (content.rows().staysSparse() && transform.isIdentity());
    if (!transform.isIdentity()) {
      requireRoomIfDense();
    }
    Features scaled = transform.apply(unscaled);
    Lineage lineage =
        new Lineage(
            new Intake(original != null ? original : describe(), transform),
            transform.isIdentity() ? null : unscaled,
            convention().floats()::get,
            records);
    ReferenceSet named =
        Internals.inPlace(
                inPlace
                    ? scaled
                    : Features.of(Refusals.ofBadValues(scaled::flat), scaled.dimension()),
                lineage,
                content.labels())
            .withClassNames(classes());
    ReferenceSet grouped =
        content.groups().length == 0 ? named : named.withGroups(content.groups());
    return content.weights().length == 0 ? grouped : grouped.withRowWeights(content.weights());
  }

  /**
   * Returns the features' names. An encoded category is named {@code column=category}, and an
   * element of a vector {@code column[0]}.
   */
  public List<String> featureNames() {
    return featureNames;
  }

  /**
   * Returns the place among the features of a column that is read as a number.
   *
   * @throws InputException if the name or number from 1 is of no such column
   */
  public int featureOf(String column) {
    int found = columns.layout().find(column);
    return IntStream.range(0, columns.featureCount())
        .filter(
            place ->
                columns.feature(place) == found
                    && !columns.isCategorical(place)
                    && !columns.isVector(place))
        .map(content.convention()::offset)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(columns.layout().describe(found) + " is not read as a number"));
  }

  /** Returns the label's name, if there is a label. */
  public Optional<String> labelName() {
    int label = columns.label();
    return label == ColumnSelection.NO_LABEL
        ? Optional.empty()
        : Optional.of(columns.layout().name(label));
  }

  /** Returns a warning if nothing said which column is the label, and the last gives one class. */
  public Optional<String> oneClassWarning() {
    return Warnings.aboutOneClass(loaded);
  }

  /**
   * Returns a warning if these are queries whose columns could have been matched another way, that
   * have categories of their own, or of which lines were passed over.
   */
  public Optional<String> matchWarning() {
    return Warnings.aboutMatch(loaded);
  }

  /** Returns the usual ending of the files that {@link #write} makes, such as "csv". */
  public String extension() {
    return format.extensions().get(0);
  }

  /** Returns the names of all the file's columns, or made-up ones such as "column 1". */
  public List<String> columnNames() {
    return columns.layout().names();
  }

  /** Returns the names of the columns that are neither a feature nor the label. */
  public List<String> ignoredNames() {
    return columns.unusedNames();
  }

  /** Returns how the file was read, for an {@link Outline}. */
  Habits habits() {
    return loaded.habits();
  }

  /** Returns the rows as they are held. */
  Features inPlace() {
    return content.rows().inPlace();
  }

  /** Refuses sparse rows that would not fit in memory with their zeros. */
  void requireRoomIfDense() {
    if (content.rows().staysSparse()) {
      Limits.requireRoom(size(), featureNames.size());
    }
  }

  /** Says which format the file was found to have. */
  public String describeFormat() {
    return format.describe();
  }

  /** Returns, as clauses, the signs that a column is not what it was taken for. */
  public List<String> warnings() {
    return doubts().stream().map(Warning::clause).toList();
  }

  /** Returns the {@link #warnings} with their remedies. */
  List<Warning> doubts() {
    return new Warnings(loaded).aboutColumns();
  }

  /** Returns a warning if the features differ so much in spread that a few decide all distances. */
  public Optional<String> scaleWarning() {
    return new Warnings(loaded).aboutScale();
  }

  /** Returns how many of the file's rows were left out for a missing value. */
  public int droppedRows() {
    return content.dropped().cardinality() - content.counts().blanks();
  }

  /** Returns a row's number among all the file's rows, dropped and blank ones included, from 0. */
  public int rowInFile(int row) {
    Objects.checkIndex(row, size());
    return records.applyAsInt(row);
  }

  /**
   * Returns how many rows have a label. Among queries, that includes those whose label is none of
   * the classes.
   */
  int labelledRows() {
    return content.counts().labelled();
  }

  /** Returns how many missing values were {@link TableReader#fillMissing filled}. */
  long filledValues() {
    return content.counts().filled();
  }

  /**
   * Returns, for each feature, what stands for a missing value, or nothing if gaps are not filled.
   */
  public List<Double> fill() {
    return content.convention().fill();
  }

  /** Says where a row stands, such as "line 7". */
  public String place(int row) {
    return format.place(rowInFile(row));
  }

  /**
   * Writes some rows in the file's format and order, with all their columns, and leaves the stream
   * open. Text is copied byte for byte, header included, but is not zipped again. A workbook's rows
   * become CSV. {@link TableWriter} also packs and converts.
   *
   * @throws InputException if the file has changed since it was read
   */
  public void write(int[] rows, OutputStream out) throws IOException {
    write(rows, loaded.writer(DelimitedWriter::inert), out);
  }

  void write(int[] rows, RecordWriter writer, OutputStream out) throws IOException {
    if (content.counts().before().isPresent()) {
      throw new IllegalStateException("A batch of queries cannot be written");
    }
    BitSet wanted = new BitSet();
    IntStream.of(rows).map(this::rowInFile).forEach(wanted::set);
    source.requireUnchanged();
    writer.copy(wanted, out);
    source.requireUnchanged();
  }

  /**
   * Writes rows that the file does not hold, such as prototypes, in its format, and leaves the
   * stream open. They have a column of decimals for each of the {@link #featureNames}, the label at
   * its old place among those, and no ignored column.
   *
   * @param labels each row's place among the {@link #classes}
   * @throws IllegalArgumentException unless each row has a label and a finite value for each
   *     feature
   */
  public void writeNew(List<double[]> rows, int[] labels, OutputStream out) throws IOException {
    writeNew(
        new NewRows(convention(), rows, labels, DelimitedWriter::inert, null),
        loaded.writer(DelimitedWriter::inert),
        out);
  }

  void writeNew(NewRows made, RecordWriter writer, OutputStream out) throws IOException {
    List<double[]> rows = made.rows();
    int[] labels = made.labels();
    int width = featureNames().size();
    if (rows.size() != labels.length
        || !IntStream.of(labels).allMatch(label -> label >= 0 && label < classes().size())
        || !rows.stream()
            .allMatch(
                row -> row.length == width && Arrays.stream(row).allMatch(Double::isFinite))) {
      throw new IllegalArgumentException(
          "Each row needs "
              + width
              + " finite values, and the number of one of "
              + classes().size()
              + " classes");
    }
    source.requireUnchanged();
    convention().requireDistinctNames();
    writer.create(made, out);
  }

  @Override
  public String toString() {
    return "%s rows, %s features, %s classes (%s)"
        .formatted(size(), featureNames().size(), classes().size(), describeFormat());
  }
}
