package dev.thinning.files.internal.excel;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.packing.Spool;
import dev.thinning.files.internal.text.LineWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns one sheet of a workbook into CSV, with a line for each of its rows. */
final class ExcelSheet {
  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern NOT_CODES = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");

  private ExcelSheet() {}

  /**
   * A sheet as text.
   *
   * @param others the names of the other visible sheets
   */
  record Text(Path file, String name, List<String> others) {}

  /**
   * Converts the sheet of a name or a number, or else the first that is visible.
   *
   * @param lenient whether the only sheet will do whatever its name
   */
  static Text convert(Path workbook, @Nullable String wanted, boolean lenient) throws IOException {
    Path file = Spool.newFile();
    try (ReadableWorkbook book =
            new ReadableWorkbook(workbook.toFile(), new ReadingOptions(true, false));
        Writer out = Files.newBufferedWriter(file)) {
      List<Sheet> all = book.getSheets().toList();
      List<Sheet> visible =
          all.stream().filter(each -> each.getVisibility() == SheetVisibility.VISIBLE).toList();
      Sheet chosen =
          wanted == null || (lenient && all.size() == 1) ? visible.get(0) : find(all, wanted);
      write(chosen, new LineWriter(out, ','));
      return new Text(
          file,
          chosen.getName(),
          visible.stream().filter(each -> !each.equals(chosen)).map(Sheet::getName).toList());
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException("the workbook is damaged, or has a sheet that is no table");
    }
  }

  private static Sheet find(List<Sheet> all, String wanted) {
    return all.stream()
        .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(sheet -> String.valueOf(sheet.getIndex() + 1).equals(wanted))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "no sheet is named "
                        + quote(wanted)
                        + "; the sheets are "
                        + all.stream()
                            .map(sheet -> quote(sheet.getName()))
                            .collect(Collectors.joining(", "))));
  }

  /** A row ends at its last value, so a first pass finds the width to pad it to. */
  private static void write(Sheet sheet, LineWriter lines) throws IOException {
    int width;
    try (Stream<Row> rows = sheet.openStream()) {
      width =
          rows.flatMap(Row::stream)
              .filter(cell -> !textOf(cell).isEmpty())
              .mapToInt(cell -> cell.getColumnIndex() + 1)
              .max()
              .orElse(0);
    }
    try (Stream<Row> rows = sheet.openStream()) {
      int line = 1;
      long cells = 0;
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
        Row row = each.next();
        if (row.getRowNum() > MOST_ROWS) {
          throw Limits.exceeded("the sheet has", MOST_ROWS, "rows");
        }
        for (; line < row.getRowNum(); line++) {
          lines.write(List.of());
        }
        List<String> texts =
            IntStream.range(0, width)
                .mapToObj(
                    column -> textOf(column < row.getCellCount() ? row.getCell(column) : null))
                .toList();
        boolean blank = texts.stream().allMatch(String::isEmpty);
        cells += blank ? 0 : width;
        if (cells > Limits.BYTES) {
          throw Limits.exceeded("the sheet has", Limits.BYTES, "cells");
        }
        lines.write(blank ? List.of() : texts);
      }
    }
  }

  /** A formula counts at the value that was saved with it, and an error as missing. */
  private static String textOf(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) {
      return "";
    }
    if (value instanceof BigDecimal number) {
      return isDate(cell) ? dateOf(cell) : number.toString();
    }
    String text = value.toString();
    return text.matches("#(N/A|[A-Z/0]+[!?])") ? "" : LineWriter.inert(text);
  }

  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    Integer id = cell.getDataFormatId();
    return (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)))
        || (format != null && NOT_CODES.matcher(format).replaceAll("").matches("(?is).*[ydh].*"));
  }

  private static String dateOf(Cell cell) {
    try {
      return cell.asDate().toString().replaceFirst("T00:00$", "");
    } catch (ExcelReaderException formula) {
      return "day " + cell.getRawValue();
    }
  }
}
