package dev.thinning.files;

import dev.thinning.model.Habits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a file's syntax beforehand. Null means that the content must show it.
 *
 * @param labelFile has the labels of a NumPy array
 */
record FormatHints(
    @Nullable Boolean header,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimalMark,
    @Nullable Charset encoding,
    int skippedLines,
    Precedent precedent,
    MissingMarkers markers,
    @Nullable String sheet,
    @Nullable Path labelFile) {

  Habits habits() {
    return precedent.habits();
  }

  /** Returns the habits of a file that has been read with these hints. */
  Habits habitsOf(Format format) throws IOException {
    DecimalMark mark = format instanceof DelimitedFormat text ? text.decimalMark() : null;
    Set<String> words = markers.given();
    return new Habits(
        format instanceof DelimitedFormat text ? text.delimiter() : null,
        mark == null ? null : mark.name().toLowerCase(Locale.ROOT),
        encoding == null || encoding.name().startsWith("UTF-") ? null : encoding.name(),
        skippedLines,
        skippedLines > 0 ? format.firstLine() : null,
        words == null ? null : words.stream().sorted().toList());
  }

  FormatHints skipping(int lines) {
    return new FormatHints(
        header, delimiter, decimalMark, encoding, lines, precedent, markers, sheet, labelFile);
  }
}
