package dev.thinning.files.internal.arff;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.text.LineTokenizer;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.files.internal.text.TextFormat;
import dev.thinning.input.CellText;
import dev.thinning.input.SparseRow;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Weka's ARFF, dense or sparse, and KEEL's dialect of it. */
public final class ArffFormat extends TextFormat implements LabelColumn.Taker {
  private final ArffHeader header;
  private final FileSchema layout;
  private final String[] omitted;
  private final String[] cells;
  private final BitSet quoted = new BitSet();
  private boolean weighted;

  /** The columns that a sparse line has a value for, or null after a dense one. */
  private @Nullable BitSet stated;

  /** Whether any line so far was sparse. */
  private boolean metSparse;

  /** Whether each feature that a line leaves out is 0, and not some first category. */
  private boolean omitsZeros;

  public ArffFormat(TextFile text, int skippedLines) throws IOException {
    super(text);
    header = new ArffHeader(text, skippedLines);
    layout = header.layout();
    omitted = header.omitted();
    cells = omitted.clone();
    text.endHeaderAt(header.dataLine());
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public boolean isSparse() {
    return metSparse;
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    omitsZeros =
        IntStream.range(0, columns.featureCount())
            .allMatch(place -> Numbers.parse(omitted[columns.feature(place)]) == 0);
    text.forEachLineToEnd(
        header.dataLine(),
        (line, number) -> {
          if (!line.startsWith("%")) {
            split(line, number);
            text.addRecord(number, number);
            records.accept(new Row(number));
          }
          return true;
        });
  }

  private final class Row implements Cells {
    private final int line;

    Row(int line) {
      this.line = line;
    }

    @Override
    public String text(int column) {
      return quoted.get(column) ? text.decodeVerbatim(cells[column]) : text.decode(cells[column]);
    }

    @Override
    public double number(int column) {
      return Numbers.parse(text.decode(cells[column]));
    }

    @Override
    public @Nullable SparseRow sparse(int[] places) {
      return stated != null && omitsZeros ? sparse(places, stated) : null;
    }

    /** In ARFF proper, only a bare question mark is missing among words. */
    @Override
    public boolean isLiteral(int column) {
      return !header.isNumeric(column)
          && (quoted.get(column)
              || header.valuesOf(column).contains(text(column))
              || (!header.isKeel() && header.valuesOf(column).isEmpty()));
    }

    /** KEEL's own files do not always keep to their lists. */
    @Override
    public @Nullable String category(int column) {
      String value = text(column);
      Set<String> declared = header.valuesOf(column);
      if (!quoted.get(column) && (value.equals("?") || value.isEmpty())) {
        return null;
      }
      if (declared.contains(value) || (CellText.isMissingText(value) && !quoted.get(column))) {
        return value;
      }
      if (!declared.isEmpty() && !header.isKeel()) {
        throw new InputException(
            "line %s, %s: %s is not among the attribute's declared values"
                .formatted(line, layout.describe(column), quote(value)));
      }
      return header.isNumeric(column) ? CellText.exactly(value) : value;
    }
  }

  private void split(String line, int number) {
    LineTokenizer tokens = new LineTokenizer(line, ArffHeader.QUOTES, number);
    stated = null;
    if (tokens.skip('{')) {
      metSparse = true;
      stated = splitSparse(tokens);
    } else if (header.isKeel() || !splitAsWeka(tokens)) {
      tokens = new LineTokenizer(line, ArffHeader.QUOTES, number);
      splitDense(tokens, line.indexOf(',') >= 0, number);
    }
    tokens.skip(',');
    if (tokens.skip('{')) {
      weighted |= Numbers.parse(tokens.next(c -> c == '}').trim()) != 1;
      tokens.skip('}');
    }
    if (tokens.hasNext() && !tokens.sees('%')) {
      throw tokens.fault("there are more values than the " + cells.length + " attributes");
    }
  }

  /** Returns whether the line has just one word for each attribute. */
  private boolean splitAsWeka(LineTokenizer tokens) {
    for (int column = 0; column < cells.length; column++) {
      if (!tokens.hasWekaWord()) {
        return false;
      }
      cells[column] = tokens.nextWekaWord();
      quoted.set(column, tokens.wasQuoted());
    }
    return !tokens.hasWekaWord() && !tokens.sees('}');
  }

  /** Takes what Weka would refuse: empty values, and unquoted spaces between commas. */
  private void splitDense(LineTokenizer tokens, boolean commas, int number) {
    // KEEL has no comments, and leaves a percent sign unquoted.
    boolean keel = header.isKeel();
    IntPredicate stop =
        c -> c == ',' || (c == '%' && !keel) || (!commas && LineTokenizer.isSpace(c));
    for (int column = 0; column < cells.length; column++) {
      boolean separated = column == 0 || tokens.skip(',');
      if (!separated && (commas || !tokens.hasNext() || tokens.sees('%'))) {
        throw layout.wrongWidth(number, column);
      }
      cells[column] = tokens.next(stop);
      quoted.set(column, tokens.wasQuoted());
    }
  }

  private BitSet splitSparse(LineTokenizer tokens) {
    System.arraycopy(omitted, 0, cells, 0, cells.length);
    BitSet seen = new BitSet();
    quoted.set(0, cells.length);
    while (tokens.hasWekaWord() || !tokens.skip('}')) {
      if (!tokens.hasNext()) {
        throw tokens.fault("a brace is never closed");
      }
      String index = tokens.nextWekaWord();
      int column = Numbers.parseIndex(index);
      if (column < 0 || column >= cells.length || seen.get(column)) {
        throw tokens.fault(
            "the index %s is repeated, or is not from 0 to %s"
                .formatted(quote(index), cells.length - 1));
      }
      seen.set(column);
      cells[column] = tokens.hasWekaWord() ? tokens.nextWekaWord() : "";
      quoted.set(column, tokens.wasQuoted());
    }
    return seen;
  }

  @Override
  public List<String> extensions() {
    return header.isKeel() ? List.of("dat", "arff") : List.of("arff");
  }

  @Override
  public void copy(BitSet records, LabelColumn labels, OutputStream out) throws IOException {
    Writer writer = text.writerTo(out);
    ArffWriter.writeHeader(header, labels, writer);
    text.forEachRecord(
        records,
        (line, record) -> {
          split(line, lineOf(record));
          String label = ArffWriter.quoted(labels.words().get(record));
          writer.write(lineWith(label, labels.column(), new Row(lineOf(record))) + "\n");
        });
    writer.flush();
  }

  /**
   * Spells the last line that was split anew, with a label in some column. A sparse one stays so.
   */
  private String lineWith(String label, int place, Row row) {
    StringJoiner values = stated == null ? new StringJoiner(",") : new StringJoiner(",", "{", "}");
    for (int column = 0; column < Math.max(cells.length, place + 1); column++) {
      if (stated == null || column == place || stated.get(column)) {
        String cell = column == place ? label : row.text(column);
        boolean bare = column == place || (!quoted.get(column) && CellText.isMissingText(cell));
        values.add((stated == null ? "" : column + " ") + (bare ? cell : ArffWriter.quoted(cell)));
      }
    }
    return values.toString();
  }

  @Override
  protected void create(NewRows rows, Writer out) throws IOException {
    ArffWriter.write(rows, header, out);
  }

  @Override
  public String describe() {
    return text.describe(header.isKeel() ? "KEEL" : "ARFF");
  }

  @Override
  public List<String> warnings() {
    return weighted ? List.of("the rows' weights are ignored") : List.of();
  }
}
