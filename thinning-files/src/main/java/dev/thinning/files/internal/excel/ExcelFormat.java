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
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A sheet of an Excel workbook. It is read, and written, as the CSV that Excel would save. */
public final class ExcelFormat implements Format {
  private final ExcelSheet.Text sheet;
  private final boolean chosen;
  private final DelimitedFormat csv;

  public ExcelFormat(Source source, Archive archive, FormatHints hints) throws IOException {
    // The library unpacks without a limit, so each part passes ours first.
    for (String part : archive.names()) {
      try (InputStream in = archive.open(part)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    chosen = hints.sheet() != null;
    sheet = ExcelSheet.convert(source.whole(), hints.sheet(), hints.precedent().layout() != null);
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
                      hints.precedent().convention()),
                  hints.markers(),
                  null,
                  null),
              true);
    } catch (InputException e) {
      throw new InputException(
          "sheet "
              + quote(sheet.name())
              + ": "
              + e.getMessage()
              + otherSheets().map("; "::concat).orElse(""));
    }
  }

  public static boolean fits(Archive archive) {
    return archive.names().stream().anyMatch(name -> name.matches("xl/workbook\\d*\\.xml"));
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
    return csv.place(record).replace("line", "row");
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
        + quote(sheet.name())
        + (layout().named() ? ", with a header" : ", with no header");
  }

  private Optional<String> otherSheets() {
    return sheet.others().stream()
        .filter(any -> !chosen)
        .findFirst()
        .map(
            other -> "there are other sheets, such as " + quote(other) + ", which --sheet chooses");
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(otherSheets().stream(), csv.warnings().stream()).toList();
  }
}
