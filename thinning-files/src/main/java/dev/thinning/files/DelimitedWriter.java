package dev.thinning.files;

import dev.thinning.files.internal.text.LineWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes lines of delimited text in which a user's words stay words. */
public final class DelimitedWriter {
  private final LineWriter lines;

  /** Writes to a stream that the caller closes. A space stands for itself. */
  public DelimitedWriter(Writer out, char delimiter) {
    lines = new LineWriter(out, delimiter);
  }

  /**
   * Returns a word that a spreadsheet will not run as a formula. It may gain a space in front,
   * which a {@link TableReader} takes for padding.
   */
  public static String inert(String word) {
    return LineWriter.inert(word);
  }

  /**
   * Writes one line. A word such as NA is quoted, which makes it a value, and so is a padded one.
   */
  public void write(List<String> cells) throws IOException {
    lines.write(cells);
  }
}
