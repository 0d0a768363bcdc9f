package dev.thinning.files.internal.format;

import dev.thinning.files.DecimalMark;
import dev.thinning.files.internal.columns.Precedent;
import dev.thinning.model.Habits;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a file's syntax beforehand. Null means that the content must show it.
 *
 * @param labelFile has the labels, if the file itself does not
 */
public record FormatHints(
    @Nullable Boolean header,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimalMark,
    @Nullable Charset encoding,
    int skippedLines,
    Precedent precedent,
    MissingMarkers markers,
    @Nullable String sheet,
    @Nullable Path labelFile) {
  public static FormatHints of(MissingMarkers markers) {
    return new FormatHints(null, null, null, null, 0, Precedent.NONE, markers, null, null);
  }

  public Habits habits() {
    return precedent.habits();
  }

  public FormatHints skipping(int lines) {
    return new FormatHints(
        header, delimiter, decimalMark, encoding, lines, precedent, markers, sheet, labelFile);
  }
}
