package dev.thinning.files.internal.table;

import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.format.RecordWriter;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.files.internal.text.LineWriter;
import dev.thinning.files.internal.text.OrangeHeader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes the records of any format as CSV. */
public final class CsvExport implements RecordWriter {
  private final Format format;
  private final ColumnSelection used;
  private final Optional<OrangeHeader> orange;
  private final char delimiter;
  private final char decimalMark;
  private final UnaryOperator<String> guard;

  /** Beside the user's own markers, a word such as NA is a value, and is written. */
  private final MissingMarkers markers;

  /** Takes what becomes of a word that a spreadsheet may open. */
  public CsvExport(Loaded file, char delimiter, UnaryOperator<String> guard) {
    this.delimiter = delimiter;
    this.guard = guard;
    format = file.format();
    used = file.content().columns();
    orange = format.own() instanceof DelimitedFormat text ? text.orangeHeader() : Optional.empty();
    decimalMark = file.habits().hasDecimalCommas() ? ',' : '.';
    markers = file.habits().na() == null ? MissingMarkers.USUAL : MissingMarkers.NONE;
  }

  /** Leaves out the columns that have no cells, such as nested ones. */
  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    FileSchema layout = format.layout();
    List<Integer> columns =
        IntStream.range(0, layout.count()).filter(format::hasCells).boxed().toList();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    LineWriter lines = new LineWriter(text, delimiter);
    if (!layout.names().stream().allMatch(FileSchema::isMadeUp)) {
      lines.write(columns.stream().map(column -> guard.apply(layout.name(column))).toList());
    }
    for (List<String> cells :
        orange.map(header -> header.linesFor(layout.count(), used.label())).orElse(List.of())) {
      lines.write(cells);
    }
    BitSet floats = floats();
    AtomicInteger record = new AtomicInteger();
    try {
      format.read(
          ColumnSelection.of(layout, ColumnSelection.NO_LABEL, columns, List.of()),
          cells -> {
            if (records.get(record.getAndIncrement())) {
              write(
                  columns.stream().map(column -> cell(cells, column, floats.get(column))).toList(),
                  lines);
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

  /**
   * A float's shortest digits are another number to a reader of doubles. Only a word, such as a
   * label, keeps them.
   */
  private BitSet floats() {
    BitSet floats = new BitSet();
    FileSchema layout = format.layout();
    IntStream.range(0, layout.count())
        .filter(c -> layout.columns().get(c).single() && layout.kind(c) != FileSchema.Kind.VECTOR)
        .filter(c -> c != used.label() && c != used.group().orElse(-1))
        .forEach(floats::set);
    IntStream.range(0, used.featureCount())
        .filter(used::isCategorical)
        .map(used::feature)
        .forEach(floats::clear);
    return floats;
  }

  private String cell(Format.Cells cells, int column, boolean isFloat) {
    String text = markers.category(cells, column);
    if (text == null) {
      return "";
    }
    double exact = isFloat ? cells.number(column) : Double.NaN;
    return Double.isFinite(exact) && exact != Numbers.parse(text)
        ? Double.toString(exact)
        : guard.apply(text);
  }

  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    new LineWriter(text, delimiter)
        .write(rows, orange.map(header -> header.linesFor(rows)).orElse(List.of()), decimalMark);
    text.flush();
  }
}
