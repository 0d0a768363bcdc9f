package dev.thinning.files.internal.libsvm;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.text.LineTokenizer;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.files.internal.text.TextFormat;
import dev.thinning.input.CellText;
import dev.thinning.input.SparseRow;
import dev.thinning.model.Columns;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * LIBSVM's lines of a label and index:value pairs. The columns are the indexes up to the highest,
 * from 1 unless 0 occurs, and then the label.
 */
public final class LibsvmFormat extends TextFormat implements LabelColumn.Taker {
  private static final String ZERO = "0";
  private static final Pattern FEATURE = Pattern.compile("feature (\\d{1,9})");

  private static final Pattern PAIR = Pattern.compile("(qid|\\d+):[^:,;]+");

  private final int skippedLines;
  private final FileSchema layout;
  private final boolean follows;
  private final boolean holdsQueries;

  private int lowest = 1;
  private int highest;
  private int rows;
  private long pairs;

  /** Whether a line has the index 0, where the file that this one follows has none. */
  private boolean metZero;

  private boolean metAmount;

  /** A file that goes with another gets its columns. Others add the same to every distance. */
  public LibsvmFormat(TextFile text, FormatHints hints) throws IOException {
    super(text);
    skippedLines = hints.skippedLines();
    follows = hints.precedent().is(Columns.Syntax.LIBSVM);
    holdsQueries = hints.precedent().isForQueries();

    if (!follows) {
      text.forEachLine(skippedLines, this::measure);
    }
    for (String name : hints.precedent().knownNames()) {
      Matcher feature = FEATURE.matcher(name);
      if (feature.lookingAt()) {
        cover(Integer.parseInt(feature.group(1)));
      }
    }
    Limits.requireColumns(highest, "the report");
    List<Column> columns = new ArrayList<>();
    for (int index = lowest; index <= highest; index++) {
      columns.add(new Column("feature " + index, Kind.NUMBER));
    }
    columns.add(new Column("label", Kind.NUMBER));
    layout = new FileSchema(columns, false, List.of(columns.size() - 1));
  }

  /**
   * Returns whether the first line that has more than a label goes on with a pair. Pairs may stand
   * alone only if no label is needed, since times look like them.
   */
  public static boolean fits(List<String> lines, FormatHints hints) {
    boolean needsNoLabel = hints.labelFile() != null || hints.precedent().is(Columns.Syntax.LIBSVM);
    return lines.stream()
        .filter(line -> !TextFile.isComment(line))
        .map(line -> line.trim().split("\\s+", 3))
        .filter(words -> words.length > 1 && !words[1].startsWith("#"))
        .findFirst()
        .map(
            words ->
                PAIR.matcher(words[1]).matches()
                    && (Stream.of(words[0].split("[;,]", -1)).allMatch(Numbers::isNumber)
                        || (needsNoLabel && PAIR.matcher(words[0]).matches())))
        .orElseGet(
            () ->
                hints.precedent().is(Columns.Syntax.LIBSVM)
                    && lines.stream().noneMatch(line -> line.matches("[^#]*[,;|].*")));
  }

  private boolean measure(String line, int number) {
    if (!line.startsWith("#")) {
      split(
          line,
          number,
          (value, index) -> {
            cover(index);
            pairs++;
          });
      if (!holdsQueries) {
        rows++;
        Limits.requireSparseRoom(rows, Limits.sparseBytes(rows, pairs));
      }
    }
    return true;
  }

  private void cover(int index) {
    lowest = Math.min(lowest, index);
    highest = Math.max(highest, index);
  }

  private static int endOfFirstWord(String line) {
    int end = 0;
    while (end < line.length()
        && !LineTokenizer.isSpace(line.charAt(end))
        && line.charAt(end) != '#') {
      end++;
    }
    return end;
  }

  private static boolean startsWithPair(String line) {
    return line.lastIndexOf(':', endOfFirstWord(line)) > 0;
  }

  /** Hands over each pair, and returns the label. */
  private String split(String line, int number, ObjIntConsumer<String> taker) {
    LineTokenizer tokens = new LineTokenizer(line, "", number);
    String label =
        startsWithPair(line) ? "" : tokens.next(c -> LineTokenizer.isSpace(c) || c == '#');
    // Some sets, such as those of gas sensors, measure how much of the class there is.
    int semicolon = label.indexOf(';');
    if (semicolon > 0 && Double.isFinite(Numbers.parse(label.substring(semicolon + 1)))) {
      metAmount = true;
      label = label.substring(0, semicolon);
    }
    if (!Double.isFinite(Numbers.parse(label)) && !CellText.isMissingText(label)) {
      throw tokens.fault("a LIBSVM line starts with one number, not " + quote(text.decode(label)));
    }
    while (tokens.hasNext() && !tokens.sees('#')) {
      String pair = tokens.next(c -> LineTokenizer.isSpace(c) || c == '#');
      int colon = pair.indexOf(':');
      int index = Numbers.parseIndex(pair.substring(0, Math.max(0, colon)));
      if (index >= Limits.COLUMNS) {
        throw Limits.exceeded(
            "line " + number + ": the index in " + quote(pair) + " needs",
            Limits.COLUMNS,
            "columns");
      } else if (index >= 0) {
        taker.accept(pair.substring(colon + 1), index);
      } else if (!pair.startsWith("qid:")) {
        throw tokens.fault(quote(text.decode(pair)) + " is no index:value pair");
      }
    }
    return label;
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public Columns.Syntax syntax() {
    return Columns.Syntax.LIBSVM;
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    Row row = new Row();
    text.endHeaderAt(skippedLines);
    rows = 0;
    text.forEachLineToEnd(
        skippedLines,
        (line, number) -> {
          if (!line.startsWith("#")) {
            row.fill(line, number);
            text.addRecord(number, number);
            rows++;
            records.accept(row);
          } else if (rows == 0) {
            text.endHeaderAt(number);
          }
          return true;
        });
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  private final class Row implements Cells {
    private final String[] cells = new String[layout.count()];

    /** The columns that the line has a pair for. */
    private final BitSet stated = new BitSet();

    private final BitSet indexes = new BitSet();

    @Override
    public String text(int column) {
      return column == cells.length - 1 || stated.get(column) ? text.decode(cells[column]) : ZERO;
    }

    @Override
    public boolean isLiteral(int column) {
      return false;
    }

    @Override
    public @Nullable SparseRow sparse(int[] places) {
      return places[cells.length - 1] < 0 ? sparse(places, stated) : null;
    }

    void fill(String line, int number) {
      stated.clear();
      indexes.clear();
      cells[cells.length - 1] =
          CellText.exactly(split(line, number, (value, index) -> put(value, index, number)));
    }

    private void put(String value, int index, int line) {
      if (indexes.get(index)) {
        throw new InputException("line " + line + ": the index " + index + " is repeated");
      }
      indexes.set(index);
      if (index >= lowest && index <= highest) {
        cells[index - lowest] = value;
        stated.set(index - lowest);
      } else if (follows) {
        metZero |= index == 0;
      } else {
        throw new InputException(
            "line " + line + ": the index " + index + " is beyond those of the lines before it");
      }
    }
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (metZero) {
      warnings.add(
          "the index 0 is left out, since the training file lacks it; if this file counts from 0 and that one from 1, every feature is misread");
    }
    if (metAmount && !holdsQueries) {
      warnings.add(
          "the class is the number before each ';', and the amount after it is no feature");
    }
    return warnings;
  }

  @Override
  public boolean takes(LabelColumn labels) {
    return labels.areWhole();
  }

  @Override
  public void copy(BitSet records, LabelColumn labels, OutputStream out) throws IOException {
    Writer writer = text.writerTo(out);
    text.forEachRecord(
        records,
        (line, record) -> {
          String pairs = startsWithPair(line) ? line : line.substring(endOfFirstWord(line));
          writer.write(labels.words().get(record) + " " + text.decode(pairs) + "\n");
        });
    writer.flush();
  }

  @Override
  public List<String> extensions() {
    return List.of("libsvm", "svm");
  }

  /** Writes the zeros too, or the last columns could go missing. */
  @Override
  protected void create(NewRows rows, Writer out) throws IOException {
    for (int row = 0; row < rows.rows().size(); row++) {
      out.write(rows.label(row));
      int index = lowest;
      for (double value : rows.rows().get(row)) {
        out.write(" " + index++ + ":" + value);
      }
      out.write("\n");
    }
  }

  @Override
  public String describe() {
    return text.describe("LIBSVM", lowest == 0 ? "with indexes from 0" : "");
  }
}
