package dev.thinning.files.internal.text;

import static dev.thinning.input.Quotes.quote;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.files.DecimalMark;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Notation;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.Refusals;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.text.RecordSplitter.Fields;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text whose cells are separated by one character, or by runs of spaces. */
public final class DelimitedFormat extends TextFormat {
  private static final Cells BLANK =
      new Cells() {
        @Override
        public String text(int column) {
          return "";
        }

        @Override
        public boolean isBlank() {
          return true;
        }
      };

  private final FormatHints hints;
  private final char delimiter;
  private final int usualWidth;
  private final DelimiterSniffer sample;
  private final int headerEnd;

  private final boolean isSheet;
  private final FileSchema layout;
  private final PreambleReader heading;
  private final Optional<OrangeHeader> orange;

  /** The columns that were left out for being empty, and so must stay empty. */
  private final int[] blanks;

  private @Nullable DecimalMark mark;
  private int comments;
  private boolean cutChecked;

  /** The first line whose quotes enclose what looks like another row, or 0. */
  private int swallowing;

  private Optional<String> doubtfulQuote = Optional.empty();

  /** Takes the first lines of the text, and whether that stands for a workbook's sheet. */
  public DelimitedFormat(TextFile text, List<String> lines, FormatHints hints, boolean isSheet)
      throws IOException {
    super(text);
    this.isSheet = isSheet;
    this.hints = hints;
    sample = DelimiterSniffer.of(text, lines, hints);
    delimiter = sample.delimiter();
    usualWidth = sample.width();

    if (sample.usualRows().isEmpty()) {
      headerEnd = hints.skippedLines();
      forEachRecord(false, fields -> true); // Throws if that is because no record can be cut.
      throw Refusals.noRows("the file is empty");
    }
    orange = Boolean.FALSE.equals(hints.header()) ? Optional.empty() : sample.takeOrangeHeader();
    heading =
        new PreambleReader(
            sample,
            orange.isPresent() ? Boolean.TRUE : hasHeader(sample, hints),
            hints.precedent());
    FileSchema plain = heading.layout();
    layout = orange.map(header -> header.applyTo(plain)).orElse(plain);
    headerEnd =
        heading.isBare() && !isSheet
            ? sample.linesBefore()
            : heading.end() + orange.map(OrangeHeader::lines).orElse(0);
    blanks =
        IntStream.range(0, layout.count())
            .filter(c -> plain.kind(c) == FileSchema.Kind.UNUSED && heading.isBlank(c))
            .toArray();
    text.endHeaderAt(headerEnd);
  }

  /** Returns null if nothing says. Names that are numbers show only by being the sibling's. */
  private static @Nullable Boolean hasHeader(DelimiterSniffer sample, FormatHints hints) {
    boolean repeatsNames = hints.precedent().hasForeignNames(sample.rows().get(0).cells());
    return (hints.header() == null && repeatsNames) ? Boolean.TRUE : hints.header();
  }

  public char delimiter() {
    return delimiter;
  }

  /** Returns the mark, once the file has been read, if it was given or a number depended on it. */
  public @Nullable DecimalMark decimalMark() {
    return mark;
  }

  @Override
  public boolean dropsPadding() {
    return true;
  }

  @Override
  public Optional<String> otherReading() {
    return Optional.of("If the tabs only line the columns up, give --delimiter space")
        .filter(any -> sample.mayBeAligned());
  }

  public Optional<OrangeHeader> orangeHeader() {
    return orange;
  }

  /** Returns the cells on a line, with any empty ones at its end. */
  public int usualWidth() {
    return usualWidth;
  }

  @Override
  public List<String> extensions() {
    return delimiter == '\t'
        ? List.of("tsv", "csv")
        : delimiter == RecordSplitter.SPACES ? List.of("txt", "csv", "tsv") : List.of("csv");
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public Columns.Syntax syntax() {
    return Columns.Syntax.DELIMITED;
  }

  /** Hands over each record, even a blank one, until the handler returns false. */
  private void forEachRecord(boolean toEnd, Predicate<Fields> handler) throws IOException {
    try (BufferedReader reader = toEnd ? text.openToEnd(headerEnd) : text.open(headerEnd)) {
      RecordSplitter splitter = sample.splitter(reader, headerEnd);
      if (ReadAhead.forEach(splitter, text, new IdleLimit(handler))) {
        doubtfulQuote = splitter.doubtfulQuote();
      }
    }
  }

  private final class IdleLimit implements Predicate<Fields> {
    private final Predicate<Fields> handler;
    private int idle;

    IdleLimit(Predicate<Fields> handler) {
      this.handler = handler;
    }

    @Override
    public boolean test(Fields fields) {
      idle = isEmptyFrom(fields, 0) || TextFile.isComment(fields.cells().get(0)) ? idle + 1 : 0;
      TextFile.requireRowWithin(idle);
      return handler.test(fields);
    }
  }

  private boolean isEmptyFrom(Fields fields, int column) {
    for (int c = column; c < fields.cells().size(); c++) {
      if (!text.decode(fields.cells().get(c)).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private boolean isComment(Fields fields) {
    return !fields.cells().isEmpty()
        && TextFile.isComment(fields.cells().get(0))
        && heading.isComment(
            new DelimiterSniffer.Row(fields.cells().stream().map(text::decode).toList(), 0, 0));
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    int[] numeric = columns.numeric();
    NumberReader numbers =
        new NumberReader(
            markBeforehand(numeric),
            cell ->
                findMark(numeric)
                    .or(() -> markShownBy(cell))
                    .or(
                        () ->
                            Optional.ofNullable(hints.habits().decimal())
                                .map(name -> DecimalMark.valueOf(name.toUpperCase(Locale.ROOT)))));
    if (delimiter != ',') {
      for (int column : numeric) {
        heading
            .groupedByPoints(column)
            .ifPresent(row -> numbers.settle(where(row.firstLine(), column), row.cell(column)));
      }
    }
    IntArrayList gaps = new IntArrayList();
    comments = 0;
    forEachRecord(
        true,
        fields -> {
          boolean blank = isEmptyFrom(fields, 0);
          if (blank && fields.cells().size() < 2 && fields.quoted().isEmpty()) {
            // Where a row has no delimiter to show for itself, an empty line is one if more follow.
            if (isSheet || usualWidth == 1) {
              gaps.add(fields.firstLine());
            }
          } else if (isComment(fields)) {
            comments++;
          } else {
            for (int i = 0; i < gaps.size(); i++) {
              text.addRecord(gaps.get(i), gaps.get(i));
              records.accept(BLANK);
            }
            gaps.elementsCount = 0;
            if (!blank) {
              requireShape(fields);
            }
            text.addRecord(fields.firstLine(), fields.lastLine());
            records.accept(blank ? BLANK : new Row(fields, numbers));
          }
          return true;
        });
    mark = numbers.mark().orElse(null);
  }

  /**
   * Beside a file with decimal commas, 1.100 is over a thousand, unless some number here shows
   * otherwise, or the commas have become delimiters.
   */
  private @Nullable DecimalMark markBeforehand(int[] numeric) {
    Habits habits = hints.habits();
    boolean alike = delimiter != ',' || usualWidth == 1 || Objects.equals(habits.delimiter(), ',');
    return hints.decimalMark() == null && habits.hasDecimalCommas() && alike
        ? findMark(numeric).orElse(DecimalMark.COMMA)
        : hints.decimalMark();
  }

  private void requireShape(Fields fields) {
    int count = fields.cells().size();
    if (!cutChecked
        && fields.cells().stream().map(String::strip).anyMatch(VectorText::isCut)
        && fields.cells().stream().anyMatch(cell -> cell.matches("\\s*[-+.\\deE]+\\]"))) {
      throw new InputException(
          "line "
              + fields.firstLine()
              + ": the delimiter cuts a vector; put each vector in double quotes");
    }
    cutChecked = true;
    if (count < layout.count() || !isEmptyFrom(fields, layout.count())) {
      InputException fault = layout.wrongWidth(fields.firstLine(), count);
      boolean first = !layout.named() && fields.firstLine() == headerEnd + 1;
      throw first
          ? new InputException(
              fault.getMessage() + "; if it is a title, give --skip-lines " + fields.lastLine())
          : fault;
    }
    if (swallowing == 0
        && fields.lastLine() > fields.firstLine()
        && fields.cells().stream().anyMatch(this::holdsRow)) {
      swallowing = fields.firstLine();
    }
    for (int column : blanks) {
      if (!text.decode(fields.cells().get(column)).isEmpty()) {
        throw new InputException(
            where(fields.firstLine(), column)
                + ": this column has no name and was empty so far; name it");
      }
    }
  }

  private boolean holdsRow(String cell) {
    return cell.lines()
        .skip(1)
        .map(line -> line.split(Pattern.quote(String.valueOf(delimiter)), -1))
        .anyMatch(
            parts ->
                parts.length == layout.count() && Stream.of(parts).anyMatch(Numbers::isNumber));
  }

  private String where(int line, int column) {
    return "line " + line + ", " + layout.describe(column);
  }

  private final class Row implements Cells {
    private final Fields fields;
    private final NumberReader numbers;

    Row(Fields fields, NumberReader numbers) {
      this.fields = fields;
      this.numbers = numbers;
    }

    @Override
    public String text(int column) {
      String cell = text.decode(fields.cells().get(column));
      return orange.isPresent() && OrangeHeader.isMissing(cell) ? "" : cell;
    }

    /** Padding inside quotes may be all that tells two words apart. */
    @Override
    public @Nullable String category(int column) {
      String word = Cells.super.category(column);
      return word != null && isLiteral(column) && !isSheet
          ? LineWriter.unguarded(text.decodeVerbatim(fields.cells().get(column)))
          : word;
    }

    @Override
    public boolean isLiteral(int column) {
      return fields.quoted().get(column);
    }

    @Override
    public double number(int column) {
      double plain =
          numbers.takesPlainNumbers() ? Numbers.parse(fields.cells().get(column)) : Double.NaN;
      return Double.isNaN(plain)
          ? numbers.parse(text(column), () -> where(fields.firstLine(), column))
          : plain;
    }
  }

  /** Looks through the file, or what has come of it, for a number that only one mark explains. */
  private Optional<DecimalMark> findMark(int[] numeric) {
    List<DecimalMark> proof = new ArrayList<>();
    try {
      forEachRecord(
          false,
          fields -> {
            for (int i = 0; i < numeric.length && proof.isEmpty() && !isComment(fields); i++) {
              String cell =
                  numeric[i] < fields.cells().size() ? fields.cells().get(numeric[i]) : "";
              markShownBy(text.decode(cell)).ifPresent(proof::add);
            }
            return proof.isEmpty();
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return proof.stream().findFirst();
  }

  private static Optional<DecimalMark> markShownBy(String cell) {
    boolean point = !Double.isNaN(Notation.of(DecimalMark.POINT).parse(cell));
    return point == Double.isNaN(Notation.of(DecimalMark.COMMA).parse(cell))
        ? Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA)
        : Optional.empty();
  }

  @Override
  protected void create(NewRows rows, Writer out) throws IOException {
    new LineWriter(out, delimiter)
        .write(
            rows,
            orange.map(header -> header.linesFor(rows)).orElse(List.of()),
            mark == DecimalMark.COMMA ? ',' : '.');
  }

  @Override
  public String describe() {
    long titles = heading.titles();
    String separator =
        switch (delimiter) {
          case ',' -> "commas";
          case ';' -> "semicolons";
          case '\t' -> "tabs";
          case RecordSplitter.SPACES -> "spaces";
          default -> quote(String.valueOf(delimiter));
        };
    return text.describe(
        "text separated by " + separator,
        orange.isPresent()
            ? "with Orange's header"
            : layout.named() ? "with a header" : "with no header",
        mark == DecimalMark.COMMA ? "decimal commas" : "",
        titles == 0 ? "" : "after " + titles + (titles == 1 ? " title line" : " title lines"));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (comments > 0) {
      warnings.add("comment lines among the rows were skipped: " + comments);
    }
    if (swallowing > 0) {
      warnings.add(
          "a quote on line "
              + swallowing
              + " encloses what looks like another row, and may be astray");
    }
    doubtfulQuote.ifPresent(
        cell ->
            warnings.add(
                "the quote in "
                    + quote(cell)
                    + " was taken for a plain character, but the next line could close it; if those lines are one row, remove its tabs"));
    return warnings;
  }
}
