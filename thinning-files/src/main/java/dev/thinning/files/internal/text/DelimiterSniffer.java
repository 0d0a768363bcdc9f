package dev.thinning.files.internal.text;

import dev.thinning.files.DecimalMark;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Notation;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.Precedent;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.input.CellText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first records of a delimited file as one delimiter cuts them, and how well that goes. */
final class DelimiterSniffer {
  /**
   * Decoded cells that are not all empty, and the lines that they cover. A vector stands as one
   * number, and a user's marker as NA, so that each weighs as those do in every guess.
   */
  record Row(List<String> cells, int firstLine, int lastLine) {
    /** A number that no file has, in place of a vector. */
    static final String VECTOR = "0.5e-0999";

    int width() {
      return cells.size();
    }

    /** Returns a cell, which is empty beyond the end. */
    String cell(int column) {
      return column < width() ? cells.get(column) : "";
    }

    /** Returns the width without any empty cells at the end. */
    int usedWidth() {
      int used = width();
      while (used > 0 && cell(used - 1).isEmpty()) {
        used--;
      }
      return used;
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    long numbers() {
      return cells.stream().filter(Numbers::isNumber).count();
    }

    /** Returns whether a comment's mark stands apart, as it does not in the id #12. */
    boolean isSpacedComment() {
      return cell(0).matches("(?s)(#+|%+|//)(\\s.*)?");
    }

    /** In "# x y" the mark is no cell of its own. */
    Row withMarkAttached() {
      if (width() < 2 || !cell(0).equals("#") || numbers() > 0) {
        return this;
      }
      List<String> joined = new ArrayList<>(cells.subList(1, width()));
      joined.set(0, "# " + cell(1));
      return new Row(joined, firstLine, lastLine);
    }

    boolean isComment() {
      return TextFile.isComment(cell(0)) && !CellText.isMissingNumber(cell(0));
    }
  }

  /** In the order that settles a tie. */
  private static final List<Character> DELIMITERS =
      List.of('\t', ';', ',', '|', RecordSplitter.SPACES);

  private static final int MOST_UNREADABLE = 10;
  private static final int MOST_CELLS = 500_000;

  private final char delimiter;
  private final List<Row> rows = new ArrayList<>();
  private final int width;
  private final int usualTabs;
  private final boolean terminated;
  private final int linesBefore;
  private final MissingMarkers markers;

  private DelimiterSniffer(
      TextFile text, List<String> lines, int linesBefore, char delimiter, FormatHints hints)
      throws IOException {
    this.delimiter = delimiter;
    markers = hints.markers();
    terminated = delimiter != ';' && Terminators.end(lines) && !hints.precedent().keptSemicolons();
    this.linesBefore = linesBefore;
    usualTabs = delimiter == '\t' ? StrayQuotes.usualTabs(lines) : 0;
    // A title may have quotes that make no sense as a record.
    for (int from = 0, tries = 0; from < lines.size() && tries < MOST_UNREADABLE; tries++) {
      String rest = String.join("\n", lines.subList(from, lines.size()));
      RecordSplitter splitter =
          splitter(new BufferedReader(new StringReader(rest)), linesBefore + from);
      try {
        collect(splitter, text);
        break;
      } catch (InputException e) {
        from = splitter.line() - linesBefore + 1;
        rows.add(new Row(List.of(), splitter.line() + 1, splitter.line() + 1));
      }
    }
    width = usualWidth();
  }

  private void collect(RecordSplitter splitter, TextFile text) throws IOException {
    int cells = 0;
    for (RecordSplitter.Fields next; cells < MOST_CELLS && (next = splitter.next()) != null; ) {
      Row row =
          new Row(
              next.cells().stream().map(text::decode).map(this::plain).toList(),
              next.firstLine(),
              next.lastLine());
      if (row.filled() > 0) {
        rows.add(delimiter == RecordSplitter.SPACES ? row.withMarkAttached() : row);
        cells += row.width();
      }
    }
  }

  private String plain(String cell) {
    return VectorText.isVector(cell)
        ? Row.VECTOR
        : !cell.isEmpty() && markers.isGiven(cell) && !Numbers.isNumber(cell) ? "NA" : cell;
  }

  /** Cuts the lines with the delimiter that is known, or else with the one that fits best. */
  static DelimiterSniffer of(TextFile text, List<String> lines, FormatHints hints)
      throws IOException {
    int before = hints.skippedLines();
    // Excel's way to declare it.
    if (!lines.isEmpty() && lines.get(0).matches("sep=[^\"]")) {
      char declared = hints.delimiter() == null ? lines.get(0).charAt(4) : hints.delimiter();
      return new DelimiterSniffer(
          text, lines.subList(1, lines.size()), before + 1, declared, hints);
    }
    if (hints.delimiter() != null) {
      return new DelimiterSniffer(text, lines, before, hints.delimiter(), hints);
    }
    if (holdsAnyOf(String.join("", lines), VectorText.CLOSERS)) {
      // A lone column of vectors has no delimiter, and tabs cut none of its cells.
      DelimiterSniffer tabbed = new DelimiterSniffer(text, lines, before, '\t', hints);
      if (tabbed.width == 1 && tabbed.hasVectors()) {
        return tabbed;
      }
    }
    DelimiterSniffer likely = byHabitOrFit(text, lines, hints);
    if (!hints.precedent().isForQueries() || likely.hasHeaderOf(hints.precedent())) {
      return likely;
    }
    // Decimal commas can cut so evenly that the true header would pass for a title.
    for (char delimiter : DELIMITERS) {
      DelimiterSniffer other = new DelimiterSniffer(text, lines, before, delimiter, hints);
      if (other.hasHeaderOf(hints.precedent())
          && other.usualRows().stream().anyMatch(row -> row.numbers() > 0)) {
        return other;
      }
    }
    return likely;
  }

  private boolean hasHeaderOf(Precedent training) {
    return usualRows().stream().limit(1).anyMatch(row -> training.namesEveryFeature(row.cells()));
  }

  private static DelimiterSniffer byHabitOrFit(TextFile text, List<String> lines, FormatHints hints)
      throws IOException {
    int before = hints.skippedLines();
    Character habit = hints.habits().delimiter();
    if (habit != null) {
      DelimiterSniffer alike = new DelimiterSniffer(text, lines, before, habit, hints);
      if (alike.width > 1
          ? hints.precedent().hasLinesOf(alike.width)
          : hints.precedent().expectsLoneDecimalCommas() && alike.holdsDecimalCommas()) {
        return alike;
      }
    }
    return bestFit(text, lines, hints);
  }

  /** The commas of a lone column must not be taken for delimiters. */
  private boolean holdsDecimalCommas() {
    return rows.stream()
        .skip(rows.size() / 2)
        .allMatch(
            row ->
                CellText.isMissingNumber(row.cell(0))
                    || !Double.isNaN(Notation.of(DecimalMark.COMMA).parse(row.cell(0))));
  }

  /** The delimiter of the file that this one goes with wins a tie. */
  private static DelimiterSniffer bestFit(TextFile text, List<String> lines, FormatHints hints)
      throws IOException {
    int before = hints.skippedLines();
    Character habit = hints.habits().delimiter();
    String joined = String.join("", lines);
    DelimiterSniffer best = null;
    double bestScore = 0;
    for (char delimiter :
        Stream.concat(Stream.ofNullable(habit), DELIMITERS.stream()).distinct().toList()) {
      if (!holdsAnyOf(
          joined, delimiter == RecordSplitter.SPACES ? " \t" : String.valueOf(delimiter))) {
        continue;
      }
      DelimiterSniffer sample = new DelimiterSniffer(text, lines, before, delimiter, hints);
      double score = sample.hasStaggeredHeader() ? 0 : sample.score();
      if (sample.isBeyondDoubt(score)) {
        return sample;
      }
      if (delimiter == RecordSplitter.SPACES
          && score == bestScore
          && best != null
          && best.delimiter == ','
          && (habit == null || habit != ',')) {
        throw new InputException(
            "the columns could be separated by commas, or by spaces with decimal commas; give --delimiter comma or --delimiter space");
      }
      if (score > bestScore) {
        best = sample;
        bestScore = score;
      }
    }
    return best != null ? best : new DelimiterSniffer(text, lines, before, ',', hints);
  }

  private static boolean holdsAnyOf(String text, String characters) {
    return characters.chars().anyMatch(c -> text.indexOf(c) >= 0);
  }

  /**
   * A delimiter that leaves vectors whole is meant. So are tabs that cut evenly, even if spaces
   * would cut more numbers out of the text, unless they only line the columns up.
   */
  private boolean isBeyondDoubt(double score) {
    return score > 0 && (hasVectors() || (delimiter == '\t' && cutsEvenly()));
  }

  private boolean cutsEvenly() {
    List<Row> data = rows.stream().filter(row -> !row.isComment()).toList();
    List<Row> numeric = data.stream().filter(row -> row.numbers() > 0).toList();
    boolean aligning =
        numeric.stream().map(Row::filled).distinct().count() == 1
            && numeric.stream().map(Row::usedWidth).distinct().count() > 1
            && numeric.stream().map(Row::width).distinct().count() > 1;
    return !aligning
        && data.stream().anyMatch(row -> row.numbers() > 0)
        && data.stream().skip(data.size() / 2).allMatch(row -> row.width() == width)
        && data.stream()
            .flatMap(row -> row.cells().stream())
            .noneMatch(DelimiterSniffer::isSeveralNumbers);
  }

  private boolean hasVectors() {
    return usualRows().stream().anyMatch(row -> row.cells().contains(Row.VECTOR));
  }

  /** Returns whether each row has a value for each name, and yet some stand between the names. */
  private boolean hasStaggeredHeader() {
    if (!mayBeAligned() || rows.get(0).numbers() > 0 || rows.get(0).cell(0).isEmpty()) {
      return false;
    }
    return rows.stream()
        .anyMatch(
            row ->
                IntStream.range(0, row.width())
                    .anyMatch(c -> rows.get(0).cell(c).isEmpty() && !row.cell(c).isEmpty()));
  }

  /** Returns whether tabs leave gaps in some rows, though all have as many values. */
  boolean mayBeAligned() {
    return delimiter == '\t'
        && rows.stream().map(Row::filled).distinct().count() == 1
        && rows.stream().anyMatch(row -> row.filled() < row.usedWidth());
  }

  private static boolean isSeveralNumbers(String cell) {
    return cell.contains(" ")
        && !Numbers.isNumber(cell)
        && List.of(cell.split(" +")).stream().allMatch(Numbers::isNumber);
  }

  /** Rows with numbers count for most, because titles and comments seldom have any. */
  private int usualWidth() {
    Map<Integer, Double> votes = new LinkedHashMap<>();
    for (Row row : rows) {
      double vote = row.isComment() ? 1e-6 : row.numbers() > 0 ? 1 : 0.1;
      if (row.width() > 0) {
        votes.merge(row.width(), vote, Double::sum);
      }
    }
    return votes.keySet().stream().max(Comparator.comparing(votes::get)).orElse(0);
  }

  /** Adds up the share of numbers in each row of the usual width, and a little for the row. */
  private double score() {
    return rows.stream()
        .filter(row -> width > 1 && row.width() == width && !straddlesDelimiter(row))
        .mapToDouble(
            row -> (row.isComment() ? 1e-3 : 1) * (1e-3 + (double) row.numbers() / row.filled()))
        .sum();
  }

  private boolean straddlesDelimiter(Row row) {
    if (row.cells().stream().anyMatch(VectorText::isCut)) {
      return true;
    }
    return delimiter == RecordSplitter.SPACES
        && row.cells().stream()
            .anyMatch(cell -> cell.matches("[,;|].*|[-+.\\d]+[,;|].*") && !Numbers.isNumber(cell));
  }

  char delimiter() {
    return delimiter;
  }

  int width() {
    return width;
  }

  int linesBefore() {
    return linesBefore;
  }

  /** Returns what cuts a text, which stands after some lines, as the sample was cut. */
  RecordSplitter splitter(BufferedReader text, int skipped) {
    return new RecordSplitter(
        terminated ? new BufferedReader(new Terminators(text, delimiter)) : text,
        delimiter,
        skipped,
        usualTabs);
  }

  /** Takes the lines of Orange's header out of the rows, if they are there, and returns it. */
  Optional<OrangeHeader> takeOrangeHeader() {
    Optional<OrangeHeader> found = OrangeHeader.of(rows);
    int names = rows.get(0).lastLine();
    found.ifPresent(
        header -> {
          rows.removeIf(
              row -> row.firstLine() > names && row.firstLine() <= names + header.lines());
          rows.replaceAll(
              row ->
                  new Row(
                      row.cells().stream()
                          .map(cell -> OrangeHeader.isMissing(cell) ? "?" : cell)
                          .toList(),
                      row.firstLine(),
                      row.lastLine()));
        });
    return found;
  }

  /** Returns the rows. One that could not be cut has no cells. */
  List<Row> rows() {
    return rows;
  }

  /** Returns the rows of the usual width, without comments unless there is nothing else. */
  List<Row> usualRows() {
    List<Row> usual = rows.stream().filter(row -> row.width() == width && width > 0).toList();
    List<Row> plain = usual.stream().filter(row -> !row.isComment()).toList();
    return plain.isEmpty() ? usual : plain;
  }
}
