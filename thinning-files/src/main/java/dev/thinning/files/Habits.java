package dev.thinning.files;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read, beyond its columns. The files that go with it, such as queries, are read in
 * the same way unless they show otherwise or the reader is told otherwise.
 *
 * @param delimiter that of delimited text
 * @param decimalMark its mark, if that was given or any number depended on it
 * @param encoding the one that was given, unless it is of Unicode, which shows by itself
 * @param skippedLines how many lines were passed over on request
 * @param title the start of the first of those
 * @param missingWords the markers of a missing value, unless they were the usual ones
 */
public record Habits(
    @Nullable Character delimiter,
    @Nullable DecimalMark decimalMark,
    @Nullable Charset encoding,
    int skippedLines,
    @Nullable String title,
    @Nullable List<String> missingWords) {
  /** Nothing is known, as in a report of release 0.2.0. */
  public static final Habits UNKNOWN = new Habits(null, null, null, 0, null, null);

  /**
   * Copies the words.
   *
   * @throws IllegalArgumentException if a {@link TableReader} would refuse to skip so many lines
   */
  public Habits {
    new TableReader().skipLines(skippedLines);
    missingWords = missingWords == null ? null : List.copyOf(missingWords);
  }

  /** Returns the habits of a file that has been read. */
  static Habits of(Format format, FormatHints hints) throws IOException {
    Charset given = hints.encoding();
    Set<String> words = hints.markers().given();
    return new Habits(
        format instanceof DelimitedFormat text ? text.delimiter() : null,
        format instanceof DelimitedFormat text ? text.decimalMark() : null,
        given == null || given.name().startsWith("UTF-") ? null : given,
        hints.skippedLines(),
        hints.skippedLines() > 0 ? format.firstLine() : null,
        words == null ? null : words.stream().sorted().toList());
  }
}
