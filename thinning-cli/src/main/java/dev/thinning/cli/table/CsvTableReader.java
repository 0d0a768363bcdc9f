package dev.thinning.cli.table;

import static dev.thinning.cli.table.InputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads comma-separated text. */
public final class CsvTableReader {
  private final Columns.Chooser chooser;
  private final @Nullable Boolean header;
  private final LineIndex lines;
  private final List<double[]> features = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<String, String> knownLabels = new HashMap<>();
  private @Nullable Columns columns;

  private CsvTableReader(Source source, Columns.Chooser chooser, @Nullable Boolean header) {
    this.chooser = chooser;
    this.header = header;
    lines = new LineIndex(source);
  }

  /** Reads a file. If {@code header} is null, the first line shows whether there is one. */
  public static Table read(Path path, Columns.Chooser chooser, @Nullable Boolean header)
      throws IOException {
    try {
      Source source = new Source(path);
      return new CsvTableReader(source, chooser, header).read(source);
    } catch (InputException e) {
      throw new InputException(path + ": " + e.getMessage());
    }
  }

  private Table read(Source source) throws IOException {
    // One char for each byte, so that no encoding can fail. Names and labels are decoded later.
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(new InputStreamReader(source.open(), ISO_8859_1))) {
      records.forEach(this::accept);
    } catch (CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new InputException(e.getMessage() + (cause.equals(e) ? "" : ": " + cause.getMessage()));
    }
    if (columns == null || features.isEmpty()) {
      throw new InputException(
          columns == null ? "the file is empty" : "there is a header but there are no rows");
    }
    Table table =
        new Table(columns, features.toArray(double[][]::new), labels.toArray(String[]::new), lines);
    if (header == null && !columns.hasHeader()) {
      HeaderGuess.requirePlausibleFirstRow(table);
    }
    return table;
  }

  private void accept(CsvRecord record) {
    if (record.getField(0).isBlank() && record.getFields().stream().allMatch(String::isBlank)) {
      return;
    }
    int line = Math.toIntExact(record.getStartingLineNumber());
    if (columns == null) {
      List<String> first = record.getFields().stream().map(CsvTableReader::decode).toList();
      columns =
          chooser.choose(
              first, header == null ? HeaderGuess.isHeader(first, chooser, line) : header);
      requireCommas(first, columns, line);
      if (columns.hasHeader()) {
        lines.endHeaderAt(line + lineBreaks(record));
        return;
      }
    }
    addRow(record, columns, line);
  }

  /** Split at its commas, the line 1,5;a would pass for the number 1 and the label 5;a. */
  private static void requireCommas(List<String> first, Columns columns, int line) {
    if (columns.hasLabel() && first.get(columns.label()).matches("\\d+[;\t].*")) {
      throw new InputException(
          "line " + line + " seems to have decimal commas; use commas between columns alone");
    }
  }

  private void addRow(CsvRecord record, Columns columns, int line) {
    int count = record.getFieldCount();
    if (count != columns.count()) {
      throw new InputException(
          "line %s has %s columns instead of %s: %s"
              .formatted(
                  line,
                  count,
                  columns.count(),
                  count < columns.count()
                      ? columns.describe(count) + " is missing"
                      : "column " + (columns.count() + 1) + " is extra"));
    }
    double[] row = new double[columns.features().length];
    for (int i = 0; i < row.length; i++) {
      String cell = record.getField(columns.features()[i]).trim();
      row[i] = Numbers.parse(cell);
      if (!Double.isFinite(row[i])) {
        throw badCell(line, columns, columns.features()[i], whyNotFinite(decode(cell)));
      }
    }
    features.add(row);
    if (columns.label() != Columns.NO_LABEL) {
      String label =
          knownLabels.computeIfAbsent(record.getField(columns.label()), CsvTableReader::decode);
      if (label.isEmpty()) {
        throw badCell(line, columns, columns.label(), "the label is missing");
      }
      labels.add(label);
    }
    lines.addRow(line, line + lineBreaks(record));
  }

  private static String whyNotFinite(String cell) {
    if (Numbers.isMissing(cell)) {
      return "the value is missing" + (cell.isEmpty() ? "" : " (" + quote(cell) + ")");
    }
    return quote(cell) + (Numbers.isNumber(cell) ? " is too large" : " is not a finite number");
  }

  private static InputException badCell(int line, Columns columns, int column, String cause) {
    return new InputException("line " + line + ", " + columns.describe(column) + ": " + cause);
  }

  private static int lineBreaks(CsvRecord record) {
    int breaks = 0;
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = record.getField(i);
      if (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0) {
        breaks += (int) (field + ".").lines().count() - 1;
      }
    }
    return breaks;
  }

  private static String decode(String bytes) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1)))
          .toString()
          .trim();
    } catch (CharacterCodingException e) {
      return bytes.trim();
    }
  }
}
