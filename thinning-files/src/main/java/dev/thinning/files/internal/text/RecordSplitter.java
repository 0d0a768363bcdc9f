package dev.thinning.files.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.FieldModifier;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts delimited text into records. */
public final class RecordSplitter {
  /** The delimiter that stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  /**
   * Undecoded cells, which of them were quoted, and the lines from 1 on which they start and end.
   */
  public record Fields(List<String> cells, BitSet quoted, int firstLine, int lastLine) {}

  private final BufferedReader reader;
  private final @Nullable Iterator<CsvRecord> records;
  private final @Nullable StrayQuotes mender;
  private BitSet quoted = new BitSet();
  private int line;

  /** Cuts a whole text by the rules alone. */
  public RecordSplitter(BufferedReader reader, char delimiter) {
    this(reader, delimiter, 0, 0);
  }

  /**
   * Takes a reader that stands after some lines.
   *
   * @param usualTabs how many tabs a line has, if they are the delimiter and that is known, or else
   *     0
   */
  public RecordSplitter(BufferedReader reader, char delimiter, int linesBefore, int usualTabs) {
    FieldModifier noting =
        new FieldModifier() {
          @Override
          public String modify(long startingLine, int column, boolean wasQuoted, String field) {
            if (wasQuoted) {
              quoted.set(column);
            }
            return field;
          }
        };
    this.reader = reader;
    line = linesBefore;
    mender = usualTabs > 0 ? new StrayQuotes(reader, usualTabs) : null;
    records =
        delimiter == SPACES
            ? null
            : CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(Limits.RECORD_LENGTH)
                .build(
                    CsvRecordHandler.of(
                        limits ->
                            limits
                                .fieldModifier(noting)
                                .maxFields(Limits.COLUMNS)
                                .maxFieldSize(Limits.RECORD_LENGTH)
                                .maxRecordSize(Limits.RECORD_LENGTH)),
                    mender != null ? mender : reader)
                .iterator();
  }

  /** Returns the number of the last line that was consumed. */
  int line() {
    return line;
  }

  /** Returns a cell so far whose quote was taken for a stray one, but may be true. */
  Optional<String> doubtfulQuote() {
    return Optional.ofNullable(mender).flatMap(StrayQuotes::doubtful);
  }

  /** Returns the next record, which may be blank, or null at the end. */
  public @Nullable Fields next() throws IOException {
    quoted = new BitSet();
    List<String> cells = records == null ? nextWords() : nextCells(records);
    if (cells == null) {
      return null;
    }
    int first = ++line;
    // Only quotes can hold a line break.
    for (int at = quoted.nextSetBit(0); at >= 0; at = quoted.nextSetBit(at + 1)) {
      String cell = cells.get(at);
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        line += (int) (cell + ".").lines().count() - 1;
      }
    }
    return new Fields(cells, quoted, first, line);
  }

  private @Nullable List<String> nextWords() throws IOException {
    String text = reader.readLine();
    return text == null ? null : LineTokenizer.words(text, line + 1, quoted);
  }

  private @Nullable List<String> nextCells(Iterator<CsvRecord> from) throws IOException {
    try {
      return from.hasNext() ? from.next().getFields() : null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    }
  }

  /** The library's own words count lines from where it started, and name its own options. */
  private InputException explain(Throwable cause) {
    if (cause instanceof InputException ours) {
      return ours;
    }
    String message = String.valueOf(cause.getMessage());
    String where = "line " + (line + 1);
    if (message.endsWith(" fields")) {
      return Limits.exceeded(where + " has", Limits.COLUMNS, "columns");
    }
    if (message.contains("after closing quote")) {
      return new InputException(where + ": a quote is closed in the middle of a field, or never");
    }
    return message.contains("Unclosed")
        ? new InputException(where + ": a quote is never closed")
        : Limits.exceeded(
            where + ": a quote is never closed, or the record has",
            Limits.RECORD_LENGTH,
            "characters");
  }
}
