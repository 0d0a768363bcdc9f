package dev.thinning.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one file through the steps of reading. */
record TableLoader(FormatHints hints, boolean dropsMissing, Function<Format, Plan> planner) {
  private static final String LABEL_NAMES = "(?i)label|class|target|category|outcome";

  /** The columns to read, and the categories and classes to give them if those are settled. */
  record Plan(ColumnSelection columns, @Nullable Convention convention) {
    Plan(Convention own) {
      this(own.columns(), own);
    }
  }

  /**
   * Reads a file.
   *
   * @param titles how many lines to skip if the file has them, as the one that it goes with did
   */
  Table load(Path file, int titles) throws IOException {
    String name = Source.isStandardInput(file) ? "standard input" : file.toString();
    try {
      Source source = Source.of(file);
      return titles == 0 ? read(source, hints, List.of()) : readBelowAnyTitles(source, titles);
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage());
    } catch (CharacterCodingException e) {
      throw new InputException(name + ": the text is damaged, or needs another --encoding");
    }
  }

  /** Skipping a header or a row would be silent, so the file is first tried as it is. */
  private Table readBelowAnyTitles(Source source, int titles) throws IOException {
    try {
      Table whole = read(source, hints, List.of());
      if (!whole.format().firstLine().equals(hints.habits().title())) {
        return whole;
      }
    } catch (InputException e) {
      if (startsWithHeader(source)) {
        throw e;
      }
    }
    return read(
        source,
        hints.skipping(titles),
        List.of(
            "the first "
                + (titles == 1 ? "line was" : titles + " lines were")
                + " skipped, as in the training file"));
  }

  private boolean startsWithHeader(Source source) throws IOException {
    try {
      Format format = Formats.recognise(source, hints).format();
      return !format.firstLine().equals(hints.habits().title())
          && format.layout().named()
          && hints.precedent().holdsName(format.layout().names());
    } catch (InputException unclear) {
      return false;
    }
  }

  /**
   * Takes what to tell the user if no header confirms that the file was read from the right line.
   */
  private Table read(Source source, FormatHints syntax, List<String> doubts) throws IOException {
    Formats.Found file = Formats.recognise(source, syntax);
    Format format = file.format();
    Plan plan = planner.apply(format);
    Table table;
    try {
      TableBuilder builder = new TableBuilder(file, plan.columns, dropsMissing, syntax);
      Table.Content content =
          builder.build(plan.convention, format.layout().named() ? List.of() : doubts);
      table = new Table(file, content, Habits.of(format, syntax));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (InputException e) {
      throw format instanceof DelimitedFormat text && text.mayBeAligned()
          ? new InputException(
              e.getMessage() + ". If the tabs only line the columns up, give --delimiter space")
          : e;
    }
    if (format instanceof DelimitedFormat && syntax.header() == null && !format.layout().named()) {
      if (!syntax.precedent().isForQueries()) {
        requirePlausibleFirstRow(table);
      }
      if (plan.convention != null) {
        requireNoNamesInFirstRow(table, plan.convention.featureNames());
      }
    }
    return table;
  }

  /** Queries follow another file, whose features may have been named by numbers. */
  private static void requireNoNamesInFirstRow(Table table, List<String> known) {
    double[] names = known.stream().mapToDouble(Numbers::parse).toArray();
    if (table.size() > 0 && Arrays.equals(names, table.rows().get(0))) {
      throw HeaderGuess.ambiguous(table.place(0));
    }
  }

  /** Features may be named by numbers, such as wavelengths. The label's name then gives it away. */
  private static void requirePlausibleFirstRow(Table table) {
    int[] labels = table.content().labels();
    if (labels.length < 2 || Arrays.stream(labels).skip(1).anyMatch(other -> other == labels[0])) {
      return;
    }
    String first = table.classes().get(labels[0]);
    double[] row = table.rows().get(0);
    boolean ascending =
        row.length > 2 && IntStream.range(1, row.length).allMatch(i -> row[i - 1] < row[i]);
    if (Numbers.isText(first) && (ascending || first.matches(LABEL_NAMES))) {
      throw HeaderGuess.ambiguous(table.place(0));
    }
  }
}
