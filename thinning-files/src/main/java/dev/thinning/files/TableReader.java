package dev.thinning.files;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.columns.ColumnMatcher;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.columns.Precedent;
import dev.thinning.files.internal.excel.ExcelFormat;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.files.internal.json.JsonArrayFormat;
import dev.thinning.files.internal.table.Gaps;
import dev.thinning.files.internal.table.QueryColumns;
import dev.thinning.files.internal.table.TableLoader;
import dev.thinning.files.internal.table.TableLoader.Plan;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.files.internal.text.TextFormat;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text, ARFF, KEEL, LIBSVM, JSON, Parquet, NumPy or Excel, packed or not, whichever
 * the content shows.
 *
 * <p>A column is given by its name, in any letter case, or by its number from 1. Messages name the
 * command line's options, each of which has a setter here. The setters change this reader and
 * return it. The path {@code -} is standard input.
 */
public final class TableReader {

  private boolean labelled = true;
  private @Nullable String label;
  private List<String> features = List.of();
  private List<String> ignored = List.of();
  private @Nullable String group;
  private @Nullable String weight;
  private boolean oneHot;
  private List<String> categorical = List.of();
  private Gaps gaps = new Gaps(false, false);
  private @Nullable Boolean header;
  private @Nullable Character delimiter;
  private @Nullable DecimalMark decimalMark;
  private @Nullable Charset encoding;
  private int skippedLines;
  private MissingMarkers markers = MissingMarkers.USUAL;
  private @Nullable String sheet;
  private @Nullable Path labelFile;

  /** Starts with everything left to the file's content. */
  public TableReader() {}

  /** Chooses the label. By default it is the one that the format marks, or the last column. */
  public TableReader label(String column) {
    labelled = true;
    label = column;
    return this;
  }

  /** Reads no label. */
  public TableReader unlabelled() {
    labelled = false;
    return this;
  }

  /** Takes only these columns, or NumPy arrays, as features. They keep the file's order. */
  public TableReader features(String... columns) {
    features = List.of(columns);
    return this;
  }

  /**
   * Takes the labels from another file, which has one for each row and no other column. Rows that
   * are written get theirs as a further column.
   */
  public TableReader labels(Path file) {
    labelFile = file;
    return this;
  }

  /** Chooses a workbook's sheet, by name or by number from 1, instead of the first. */
  public TableReader sheet(String name) {
    sheet = name;
    return this;
  }

  /**
   * Takes these words or numbers for missing values, quoted or not, in place of the usual ones such
   * as NA. An empty cell is always missing, and so is NA where a number belongs.
   */
  public TableReader na(String... words) {
    markers = new MissingMarkers(Stream.of(words).map(String::strip).collect(Collectors.toSet()));
    return this;
  }

  /** Leaves these columns out of the features. They are still written back. */
  public TableReader ignore(String... columns) {
    ignored = List.of(columns);
    return this;
  }

  /**
   * Takes a column as each row's {@link Table#groups group}, such as a subject, and not as a
   * feature.
   */
  public TableReader group(String column) {
    group = column;
    return this;
  }

  /** Takes a column as each row's {@link Table#rowWeights weight}, and not as a feature. */
  public TableReader rowWeights(String column) {
    weight = column;
    return this;
  }

  /** Turns each text column into one feature of 0 or 1 for each of its values. */
  public TableReader oneHot() {
    oneHot = true;
    return this;
  }

  /** Encodes these columns like {@link #oneHot}, even if they hold numbers. */
  public TableReader categorical(String... columns) {
    categorical = List.of(columns);
    return this;
  }

  /** Leaves out the rows that lack a feature or the label, instead of refusing the file. */
  public TableReader dropMissing() {
    gaps = new Gaps(gaps.fills(), true);
    return this;
  }

  /**
   * Puts its column's median in place of a missing number, and makes a missing category a value of
   * its own. Queries, and any model of the table, then get the same values. A row that lacks its
   * label, its group, its weight or a whole vector is still refused, or {@link #dropMissing
   * dropped}.
   */
  public TableReader fillMissing() {
    gaps = new Gaps(true, gaps.drops());
    return this;
  }

  /** Says whether delimited text has a header. */
  public TableReader header(boolean present) {
    header = present;
    return this;
  }

  /**
   * Reads text with this delimiter. A space stands for any run of spaces and tabs.
   *
   * @throws IllegalArgumentException for a quote, a line break or anything beyond ASCII
   */
  public TableReader delimiter(char separator) {
    if (separator > '~' || "\"\r\n\0".indexOf(separator) >= 0) {
      throw new IllegalArgumentException("A delimiter must be ASCII, and no quote or line break");
    }
    delimiter = separator;
    return this;
  }

  /** Says which decimal mark delimited text has. */
  public TableReader decimalMark(DecimalMark mark) {
    decimalMark = mark;
    return this;
  }

  /** Names the encoding of text that is neither Unicode nor Windows-1252. */
  public TableReader encoding(Charset charset) {
    encoding = charset;
    return this;
  }

  /**
   * Passes over the first lines of a text file, whatever they hold.
   *
   * @throws IllegalArgumentException if the count is negative or absurd
   */
  public TableReader skipLines(int count) {
    if (count < 0 || count > Limits.LINES_BETWEEN_ROWS) {
      throw new IllegalArgumentException(
          "The lines to skip must be from 0 to " + Limits.LINES_BETWEEN_ROWS + ", not " + count);
    }
    skippedLines = count;
    return this;
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it is malformed, ambiguous or too large
   */
  public Table read(Path file) throws IOException {
    FormatHints hints =
        new FormatHints(
            header,
            delimiter,
            decimalMark,
            encoding,
            skippedLines,
            Precedent.NONE,
            markers,
            sheet,
            labelFile);
    Table table =
        new Table(
            new TableLoader(
                    hints,
                    0,
                    gaps,
                    format -> new Plan(ColumnSelection.choose(format.layout(), request()), null))
                .load(file));

    if (sheet != null && !(table.format().own() instanceof ExcelFormat)) {
      throw new InputException(file + ": --sheet is only for an Excel workbook");
    }
    return table;
  }

  private ColumnSelection.Request request() {
    return new ColumnSelection.Request(
        labelled, label, features, ignored, oneHot, categorical, group, weight);
  }

  /** Reads some of a table's rows from a file that {@link Table#write} or the like has made. */
  public Table readSubset(Table whole, Path file) throws IOException {
    return new Table(alike(whole.describe(), whole.classes(), null).load(file));
  }

  /** Reads the file that a model was made from, with the model's columns and classes. */
  Table readTraining(KnnModel model, Path file) throws IOException {
    return new Table(
        alike(Internals.partsOf(model).columns(), model.classes(), labelFile).load(file));
  }

  private TableLoader alike(Columns known, List<String> classes, @Nullable Path labels) {
    Precedent precedent = Precedent.of(known, classes, null);
    boolean headerIsKnown =
        precedent.is(Columns.Syntax.DELIMITED) || precedent.is(Columns.Syntax.WORKBOOK);
    Convention full = Convention.of(known, classes);
    boolean withLabel = known.layout().label() != Columns.ABSENT;
    return follow(
        headerIsKnown ? (Boolean) known.layout().named() : header,
        precedent,
        labels,
        format -> new Plan(new ColumnMatcher(full).findIn(format.layout(), withLabel), full));
  }

  /**
   * Reads a thinned or a compressed file, with the features and the classes of the table that it
   * came from. The outline chooses the columns, and this reader's settings bear only on the syntax.
   */
  public Table readReference(Outline outline, Path file) throws IOException {
    boolean made = outline.isOfNewRows();
    Habits habits = outline.habits();
    Precedent precedent =
        new Precedent(null, habits, made ? List.of() : outline.knownNames(), null, outline.words());
    // Kept rows are copied with their gaps.
    MissingMarkers missing =
        made || outline.fill().isEmpty() ? MissingMarkers.NONE : markersOf(habits);
    Table reference =
        new Table(
            new TableLoader(
                    hints(
                        made ? outline.ofColumns().namesNewRows() : outline.isNamed(),
                        precedent,
                        missing,
                        null),
                    made ? 0 : habits.equals(Habits.UNKNOWN) ? skippedLines : habits.skipLines(),
                    gaps,
                    format ->
                        new Plan(
                            made
                                ? outline.ofNewRows(format.layout())
                                : outline.in(format.layout())))
                .load(file));
    return reference.madeFrom(outline.describe(reference));
  }

  /**
   * Reads a table's features from another file, which is read as the table's was unless it shows
   * otherwise. Columns are matched by name if both files have names, unless this reader chooses
   * others than the table has. An unknown category is 0 in all its columns. The file needs no
   * labels; if it has them, they are {@link Table#labels numbered} as the table's are.
   */
  public Table readQueries(Table training, Path file) throws IOException {
    return new Table(queries(training.describe(), training.classes(), null).load(file));
  }

  /**
   * Like {@link #readQueries(Table, Path)}, for a table that {@link #readReference} has read. The
   * queries are like the rows that it came from.
   */
  public Table readQueries(Outline outline, Table reference, Path file) throws IOException {
    if (labelFile != null) {
      throw new InputException(
          "--labels has no effect with a report, since the written rows have their labels");
    }
    return new Table(queries(outline.describe(reference), outline.classes(), null).load(file));
  }

  /** Like {@link #readQueries(Table, Path)}, for the table that a model was made from. */
  public Table readQueries(KnnModel model, Path file) throws IOException {
    return new Table(
        queries(Internals.partsOf(model).columns(), model.classes(), labelFile).load(file));
  }

  /**
   * Like {@link #readQueries(KnnModel, Path)}, for any number of rows. It hands them over in
   * batches, in order and one at a time, though not always on the caller's thread. Lines of text
   * from a pipe are handed over as they come.
   *
   * <p>A batch may be empty, cannot be written, and knows the {@link Table#place} of a row only
   * during the call. A fault in the file is thrown after the batches before it.
   */
  public void streamQueries(KnnModel model, Path file, Consumer<Table> batches) throws IOException {
    queries(Internals.partsOf(model).columns(), model.classes(), labelFile).stream(
        file, batch -> batches.accept(new Table(batch)));
  }

  /**
   * Reads rows to {@link KnnModel#update update} a model with. They are read as its queries are,
   * but each needs a label, which may be new. The table numbers its own classes.
   */
  public Table readNewRows(KnnModel model, Path file) throws IOException {
    Columns known = Internals.partsOf(model).columns();
    Convention training = Convention.of(known, List.of());
    return new Table(
            follow(
                    header,
                    Precedent.of(known, model.classes(), training),
                    labelFile,
                    format ->
                        new Plan(
                            new QueryColumns(training, format, request()).chooseLabelled(),
                            training))
                .load(file))
        .madeFrom(known);
  }

  private TableLoader queries(Columns known, List<String> classes, @Nullable Path labels) {
    Convention training = Convention.of(known, classes);
    return follow(
        header,
        Precedent.of(known, classes, training),
        labels,
        format -> new Plan(new QueryColumns(training, format, request()).choose(), training));
  }

  /** Lines to skip that are not the training file's can only be meant for this one. */
  private TableLoader follow(
      @Nullable Boolean named,
      Precedent precedent,
      @Nullable Path labels,
      Function<Format, Plan> planner) {
    Habits habits = precedent.habits();
    FormatHints hints = hints(named, precedent, markersOf(habits), labels);
    return skippedLines > 0 && skippedLines != habits.skipLines()
        ? new TableLoader(hints.skipping(skippedLines), 0, gaps, planner)
        : new TableLoader(hints, habits.skipLines(), gaps, planner);
  }

  private MissingMarkers markersOf(Habits habits) {
    List<String> words = habits.na();
    return markers.given() == null && words != null
        ? new MissingMarkers(Set.copyOf(words))
        : markers;
  }

  private FormatHints hints(
      @Nullable Boolean named, Precedent precedent, MissingMarkers missing, @Nullable Path labels) {
    return new FormatHints(
        named, delimiter, decimalMark, encoding, 0, precedent, missing, sheet, labels);
  }

  /**
   * Refuses a setting for the syntax that bears on none of the files that were read.
   *
   * @throws InputException if there is one
   */
  void requireSettingsUsed(List<Table> tables) {
    boolean delimited = any(tables, DelimitedFormat.class);
    boolean workbook = any(tables, ExcelFormat.class);
    boolean lines = any(tables, TextFormat.class);
    requireUsed(delimiter == null || delimited, "--delimiter", "delimited text");
    requireUsed(
        header == null || delimited || workbook,
        Boolean.FALSE.equals(header) ? "--no-header" : "--header",
        "delimited text or a workbook");
    requireUsed(
        decimalMark == null || delimited || workbook, "--decimal", "delimited text or a workbook");
    requireUsed(
        skippedLines == 0 || lines || workbook, "--skip-lines", "lines of text or a workbook");
    requireUsed(
        encoding == null || lines || any(tables, JsonArrayFormat.class), "--encoding", "text");
    requireUsed(sheet == null || workbook, "--sheet", "an Excel workbook");
    requireUsed(
        labelFile == null || tables.stream().anyMatch(table -> table.loaded().hasLabelsApart()),
        "--labels",
        "a training set, or the queries of a model");
  }

  private static boolean any(List<Table> tables, Class<? extends Format> kind) {
    return tables.stream().map(table -> table.format().own()).anyMatch(kind::isInstance);
  }

  private static void requireUsed(boolean used, String option, String by) {
    if (!used) {
      throw new InputException(option + " has no effect here; it is only for " + by);
    }
  }
}
