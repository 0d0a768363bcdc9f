package dev.thinning.files.internal.excel;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.Precedent;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.packing.Archive;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A sheet of an Excel workbook. It is read, and written, as the CSV that Excel would save. */
public final class ExcelFormat implements Format {
  private final String name;
  private final ExcelSheet sheet;
  private final boolean lacksResults;

  /** Another sheet that could have been meant, if none was chosen. */
  private final Optional<String> rival;

  private final DelimitedFormat csv;

  public ExcelFormat(Source source, Archive archive, FormatHints hints) throws IOException {
    Workbook book = new Workbook(archive);
    Workbook.Sheet chosen = book.sheet(hints.sheet(), hints.precedent().layout() != null);
    name = chosen.name();
    rival =
        book.visibleSheets().stream()
            .skip(1)
            .filter(any -> hints.sheet() == null)
            .map(Workbook.Sheet::name)
            .findFirst();
    sheet = new ExcelSheet(book, chosen, Files.size(source.whole()));
    lacksResults = book.lacksResults();
    TextFile text = new TextFile(Source.of(sheet.file()), StandardCharsets.UTF_8);
    try {
      csv =
          new DelimitedFormat(
              text,
              text.sample(hints.skippedLines()),
              new FormatHints(
                  hints.header(),
                  ',',
                  hints.decimalMark(),
                  null,
                  hints.skippedLines(),
                  new Precedent(
                      null,
                      Habits.UNKNOWN,
                      hints.precedent().knownNames(),
                      hints.precedent().convention(),
                      Set.of()),
                  hints.markers(),
                  null,
                  null),
              true);
    } catch (InputException e) {
      throw new InputException(
          "sheet "
              + quote(name)
              + ": "
              + e.getMessage()
              + otherSheets().map("; "::concat).orElse(""));
    }
  }

  public static boolean fits(Archive archive) {
    return Workbook.mainPart(archive).isPresent();
  }

  @Override
  public FileSchema layout() {
    return csv.layout();
  }

  @Override
  public Columns.Syntax syntax() {
    return Columns.Syntax.WORKBOOK;
  }

  @Override
  public void forget() {
    csv.forget();
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    csv.read(columns, records);
  }

  @Override
  public String firstLine() throws IOException {
    return csv.firstLine();
  }

  @Override
  public String place(int record) {
    return "row " + sheet.rowAt(csv.lineOf(record));
  }

  @Override
  public String place(int record, int column) {
    return Format.super.place(record, column)
        + ", cell "
        + ExcelSheet.reference(sheet.rowAt(csv.lineOf(record)), column);
  }

  @Override
  public List<String> extensions() {
    return List.of("csv");
  }

  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    csv.copy(records, out);
  }

  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    csv.create(rows, out);
  }

  @Override
  public String describe() {
    return "Excel, sheet "
        + quote(name)
        + (layout().named() ? ", with a header" : ", with no header");
  }

  private Optional<String> otherSheets() {
    return rival.map(
        other -> "there are other sheets, such as " + quote(other) + ", which --sheet chooses");
  }

  @Override
  public Optional<String> otherReading() {
    return lacksResults
        ? Optional.of(
            "But first: some formulas have no saved value, which they get if Excel or LibreOffice saves the workbook")
        : otherSheets().map(clause -> "This is the sheet " + quote(name) + ", and " + clause);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(otherSheets().stream(), csv.warnings().stream()).toList();
  }
}
