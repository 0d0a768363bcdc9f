package dev.thinning.files;

import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.excel.ExcelFormat;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.format.RecordWriter;
import dev.thinning.files.internal.table.CsvExport;
import dev.thinning.files.internal.table.OutputName;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.files.internal.text.LineWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * Writes a table's rows as a file's name asks: in the input's format or, for {@code .csv},
 * converted, and packed if it ends in {@code .gz}, {@code .bz2}, {@code .xz}, {@code .zst} or
 * {@code .zip}.
 */
public final class TableWriter {
  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Table table;
  private final OutputName name;
  private final boolean verbatim;
  private final RecordWriter writer;

  /**
   * Settles how a file of this name is written, so that a bad name is refused before any work.
   *
   * @throws InputException if the name is of a format that the rows cannot be converted to
   */
  public TableWriter(Table table, Path file) {
    this(table, OutputName.of(file), false);
  }

  private TableWriter(Table table, OutputName name, boolean verbatim) {
    this.table = table;
    this.name = name;
    this.verbatim = verbatim;
    Format format = table.format();
    if (name.suits(format.extensions())) {
      writer = table.loaded().writer(guard());
    } else if (name.extension().equals("csv")) {
      writer = new CsvExport(table.loaded(), ',', guard());
    } else {
      throw new InputException(
          "%s: these rows cannot be written as .%s; end the name in .%s"
              .formatted(
                  name.file(),
                  name.extension(),
                  table.extension() + (table.extension().equals("csv") ? "" : " or .csv")));
    }
  }

  /** Returns a writer that puts no space before words that a spreadsheet would run as formulas. */
  public TableWriter verbatim() {
    return new TableWriter(table, name, true);
  }

  private UnaryOperator<String> guard() {
    return verbatim ? UnaryOperator.identity() : DelimitedWriter::inert;
  }

  /**
   * Looks ahead to writing the table's own rows, or new ones, and returns a warning if labels will
   * get a space in front.
   *
   * @throws InputException if such rows cannot be written as was asked
   */
  Optional<String> check(boolean newRows) {
    if (newRows) {
      table.convention().requireDistinctNames();
    } else if (verbatim && writer instanceof ExcelFormat) {
      throw new InputException(
          "--verbatim cannot apply to the rows of a workbook; save it as CSV first");
    }
    boolean guarded =
        writer instanceof CsvExport
            || writer instanceof ExcelFormat
            || (newRows && writer instanceof DelimitedFormat);
    return guarded && !verbatim ? LineWriter.formulaWarning(table.classes()) : Optional.empty();
  }

  /**
   * Returns a warning if the kept rows will lack columns that CSV has no cell for, or if some
   * arrays will not be thinned with them.
   */
  public Optional<String> lossWarning() {
    if (!(writer instanceof CsvExport)) {
      return table.format().copyWarning();
    }
    FileSchema layout = table.format().layout();
    return IntStream.range(0, layout.count())
        .filter(column -> !table.format().hasCells(column))
        .mapToObj(layout::describe)
        .reduce((some, more) -> some + " and " + more)
        .map(
            columns ->
                "CSV cannot hold "
                    + columns
                    + "; to keep all, end the name in ."
                    + table.extension());
  }

  /** Like {@link Table#write}. */
  public void write(int[] rows, OutputStream out) throws IOException {
    pack(plain -> table.write(rows, writer, plain), out);
  }

  /** Like {@link Table#writeNew}. */
  public void writeNew(List<double[]> rows, int[] labels, OutputStream out) throws IOException {
    pack(
        plain ->
            table.writeNew(
                new NewRows(table.convention(), rows, labels, guard(), null), writer, plain),
        out);
  }

  private void pack(Content content, OutputStream out) throws IOException {
    if (name.packing().isEmpty()) {
      content.writeTo(out);
      return;
    }
    String entry =
        name.unpacked().contains(".") ? name.unpacked() : name.unpacked() + "." + table.extension();
    try (OutputStream packed =
        new BufferedOutputStream(
            name.packing().get().pack(CloseShieldOutputStream.wrap(out), entry))) {
      content.writeTo(packed);
    }
  }
}
