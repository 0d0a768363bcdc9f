package dev.thinning.files.internal.text;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.Refusals;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.columns.Precedent;
import dev.thinning.files.internal.text.DelimiterSniffer.Row;
import dev.thinning.input.Booleans;
import dev.thinning.input.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the top of a delimited file: titles and comments, then perhaps a header, then the rows. A
 * line that might be a row is never skipped, and one that might be either a row or the header is
 * refused.
 */
final class PreambleReader {

  private final DelimiterSniffer sample;
  private final List<Row> rows;
  private final int width;
  private final Precedent precedent;

  /** Whether most of a column's values are numbers. */
  private final boolean[] numeric;

  /** The place among the rows of the header, or else of the first row of data. */
  private int start;

  private boolean named;

  PreambleReader(DelimiterSniffer sample, @Nullable Boolean header, Precedent precedent) {
    this.sample = sample;
    this.precedent = precedent;
    rows = sample.rows();
    List<Row> usual = sample.usualRows();
    width = usual.stream().mapToInt(Row::usedWidth).max().orElse(0);
    numeric = new boolean[width];
    // The later rows are surely data.
    judgeColumns(usual.subList(usual.size() / 2, usual.size()));
    while (start < rows.size() && isPreamble(start)) {
      start++;
    }
    if (start == rows.size()) {
      throw Refusals.noRows(rows.isEmpty() ? "the file is empty" : "there are no rows");
    }
    findHeader(header);
    judgeColumns(data());
  }

  /** Returns the rows that show the columns' kinds. With empty labels, none may count as full. */
  private List<Row> data() {
    List<Row> full = body().stream().filter(this::isFull).toList();
    return full.isEmpty() ? body().stream().filter(row -> !row.isComment()).toList() : full;
  }

  private void judgeColumns(List<Row> data) {
    for (int c = 0; c < width; c++) {
      int balance = 0;
      for (Row row : data) {
        balance += Numbers.isNumber(row.cell(c)) ? 1 : Numbers.isText(row.cell(c)) ? -1 : 0;
      }
      numeric[c] = balance >= 0;
    }
  }

  private List<Row> body() {
    return rows.subList(named ? start + 1 : start, rows.size());
  }

  private boolean isFull(Row row) {
    return row.width() >= width && row.usedWidth() <= width && row.filled() >= Math.min(2, width);
  }

  private long countWhereNumeric(Row row, boolean text) {
    return IntStream.range(0, width)
        .filter(c -> numeric[c])
        .filter(c -> text ? Numbers.isText(row.cell(c)) : Numbers.isNumber(row.cell(c)))
        .count();
  }

  private boolean isNames(Row row) {
    return isFull(row) && countWhereNumeric(row, true) > 0 && countWhereNumeric(row, false) == 0;
  }

  /** A line of the right width is a comment only if it is plainly marked and could be no row. */
  boolean isComment(Row row) {
    return row.isComment()
        && (!isFull(row)
            || (row.isSpacedComment() && (numeric[0] || countWhereNumeric(row, true) > 0)));
  }

  private boolean isPreamble(int place) {
    Row row = rows.get(place);
    Row next =
        rows.subList(place + 1, rows.size()).stream()
            .filter(r -> !isComment(r))
            .findFirst()
            .orElse(null);
    if (isComment(row)) {
      // NumPy writes its header as the last comment.
      return next == null || !next.equals(rows.get(place + 1)) || !isNames(row) || !isData(next);
    }
    if (next == null || isKnownRow(row)) {
      return false;
    }
    if (isFull(row)) {
      boolean apart =
          sample.delimiter() == RecordSplitter.SPACES || next.firstLine() > row.lastLine() + 1;
      return apart && 2 * row.numbers() < row.filled() && isNames(next) && !isLast(next);
    }
    if (row.width() > 0 && !Numbers.isText(row.cell(0)) && 2 * row.numbers() >= row.filled()) {
      return false; // A row that is too short or too long.
    }
    return !isData(next) || isTitleAboveData(row);
  }

  private boolean isKnownRow(Row row) {
    return row.width() >= width
        && countWhereNumeric(row, true) == 0
        && precedent.showsRow(row.cells());
  }

  private boolean isLast(Row row) {
    return row.equals(rows.get(rows.size() - 1));
  }

  private boolean isData(Row row) {
    return isFull(row) && countWhereNumeric(row, true) == 0;
  }

  /** With no header in between, only a line that is unlike both a header and a row may go. */
  private boolean isTitleAboveData(Row row) {
    if (row.width() == 0 || lacksOnlyRowNames(row) || 2 * row.numbers() >= row.filled()) {
      return false;
    }
    return sample.delimiter() == RecordSplitter.SPACES
        || (row.filled() == 1 && !row.cell(0).isEmpty())
        || (row.numbers() == 0 && 2 * row.usedWidth() < width);
  }

  /** R's write.table has no name for its first column, whose values are distinct. */
  private boolean lacksOnlyRowNames(Row row) {
    List<String> firsts = sample.usualRows().stream().map(usual -> usual.cell(0)).toList();
    return width > 1
        && row.usedWidth() == width - 1
        && row.numbers() < row.filled()
        && firsts.stream().distinct().count() == firsts.size()
        && firsts.stream().allMatch(name -> name.matches("\\d+") || Numbers.isText(name));
  }

  private void findHeader(@Nullable Boolean header) {
    if (Boolean.FALSE.equals(header) && rows.get(start).isComment() && isComment(rows.get(start))) {
      start++;
    }
    named = header != null ? header : !isKnownRow(rows.get(start)) && isHeader();
    if (named && header == null && body().size() > 1 && isNames(body().get(0)) && width > 2) {
      throw new InputException(
          "lines %s and %s could each be the header; give --skip-lines %s if the first is a title, or remove the second if it holds units"
              .formatted(
                  rows.get(start).firstLine(),
                  body().get(0).firstLine(),
                  body().get(0).firstLine() - 1));
    }
  }

  private boolean isHeader() {
    Row row = rows.get(start);
    if (!isFull(row)) {
      return row.width() > 0
          && 2 * row.numbers() < row.filled()
          && !(row.width() >= width && row.filled() == 1);
    }
    List<Row> later = rows.subList(start + 1, rows.size()).stream().filter(this::isFull).toList();
    return new HeaderGuess(row, later, numeric).isHeader();
  }

  /** Returns the last line that is not a row. */
  int end() {
    return named ? rows.get(start).lastLine() : rows.get(start).firstLine() - 1;
  }

  /** Returns whether nothing but blank lines stands above the first row that has a value. */
  boolean isBare() {
    return !named && start == 0;
  }

  /** Returns how many lines above the table were neither blank nor marked as comments. */
  long titles() {
    return rows.subList(0, start).stream().filter(row -> !row.isComment()).count();
  }

  /** Returns whether a column has no value, as far as the sample shows. */
  boolean isBlank(int column) {
    return body().stream().allMatch(row -> row.cell(column).isEmpty());
  }

  FileSchema layout() {
    List<String> names = named ? names(rows.get(start)) : List.of();
    List<Column> columns = new ArrayList<>();
    List<Row> data = data();
    int unnamed = (int) names.stream().takeWhile(String::isEmpty).count();
    for (int c = 0; c < width; c++) {
      String name = named && !names.get(c).isEmpty() ? names.get(c) : "column " + (c + 1);
      Kind kind = kindOf(c, data);
      boolean unused =
          named
              ? isUnused(c, names.get(c), c < unnamed)
              : isBlank(c) && (c == 0 || sample.delimiter() == '\t');
      columns.add(new Column(name, unused ? Kind.UNUSED : kind));
    }
    return new FileSchema(columns, named, List.of());
  }

  private Kind kindOf(int column, List<Row> data) {
    List<String> cells =
        data.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !CellText.isMissingNumber(cell))
            .toList();
    if (2 * cells.stream().filter(Row.VECTOR::equals).count() > cells.size()) {
      return Kind.VECTOR;
    }
    return numeric[column] ? Kind.NUMBER : Booleans.areAll(cells) ? Kind.BOOLEAN : Kind.TEXT;
  }

  /** Row names are, and so is the gap left by a delimiter that is doubled or opens each line. */
  private boolean isUnused(int column, String name, boolean beforeAnyName) {
    return FileSchema.isRowNames(name)
        || (beforeAnyName && !hasFractions(column))
        || (name.isEmpty() && isBlank(column));
  }

  private boolean hasFractions(int column) {
    return body().stream().anyMatch(row -> Math.abs(Numbers.valueOf(row.cell(column)) % 1) > 0);
  }

  /** Returns a row with a cell such as 1.200, if the column's others are such as 950. */
  Optional<Row> groupedByPoints(int column) {
    List<Row> others =
        body().stream()
            .filter(row -> Numbers.isNumber(row.cell(column)))
            .filter(row -> !row.cell(column).matches("-?\\d{1,3}"))
            .toList();
    boolean hundreds = body().stream().anyMatch(row -> row.cell(column).matches("-?\\d{3}"));
    boolean grouped =
        others.stream().allMatch(row -> row.cell(column).matches("-?[1-9]\\d{0,2}\\.\\d{3}"));
    return hundreds && grouped ? others.stream().findFirst() : Optional.empty();
  }

  private List<String> names(Row header) {
    int count = isFull(header) ? width : header.usedWidth();
    List<String> names = new ArrayList<>(header.cells().subList(0, count));
    if (header.isComment()) {
      String bare = names.get(0).replaceFirst("^#+\\s*", "");
      names.set(0, bare.isEmpty() ? names.get(0) : bare);
    }
    if (count < width && lacksOnlyRowNames(header)) {
      names.add(0, "");
    }
    if (names.size() != width) {
      throw new InputException(
          "line %s has %s names but the rows have %s columns; if it is a title, give --skip-lines %s"
              .formatted(header.firstLine(), count, width, header.lastLine()));
    }
    return names;
  }
}
