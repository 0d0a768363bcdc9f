package dev.thinning.files.internal.table;

import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.format.RecordWriter;
import dev.thinning.files.internal.text.LineWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes the records of any format as CSV. */
public final class CsvExport implements RecordWriter {
  private final Format format;
  private final UnaryOperator<String> guard;

  public CsvExport(Format format, UnaryOperator<String> guard) {
    this.guard = guard;
    this.format = format;
  }

  /** Leaves out the columns that have no cells, such as nested ones. */
  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    FileSchema layout = format.layout();
    List<Integer> columns =
        IntStream.range(0, layout.count()).filter(format::hasCells).boxed().toList();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    LineWriter lines = new LineWriter(text, ',');
    if (!layout.names().stream().allMatch(FileSchema::isMadeUp)) {
      lines.write(columns.stream().map(column -> guard.apply(layout.name(column))).toList());
    }
    AtomicInteger record = new AtomicInteger();
    try {
      format.read(
          ColumnSelection.of(layout, ColumnSelection.NO_LABEL, columns, List.of()),
          cells -> {
            if (records.get(record.getAndIncrement())) {
              write(columns.stream().map(column -> cell(cells, column)).toList(), lines);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    text.flush();
  }

  private static void write(List<String> cells, LineWriter lines) {
    try {
      lines.write(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String cell(Format.Cells cells, int column) {
    return guard.apply(
        Objects.requireNonNullElse(MissingMarkers.USUAL.category(cells, column), ""));
  }

  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    new LineWriter(text, ',').write(rows, '.');
    text.flush();
  }
}
