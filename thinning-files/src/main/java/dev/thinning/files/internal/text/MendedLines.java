package dev.thinning.files.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Text whose lines are changed on their way to the library that cuts them. None waits for another
 * to fill a buffer.
 */
abstract class MendedLines extends Reader {
  final BufferedReader lines;
  private String current = "";
  private int at;

  MendedLines(BufferedReader lines) {
    this.lines = lines;
  }

  /** Returns the next line as it should be, without its end, or null if there is none. */
  abstract @Nullable String nextLine() throws IOException;

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (at == current.length()) {
      String line = nextLine();
      if (line == null) {
        return -1;
      }
      current = line + "\n";
      at = 0;
    }
    int count = Math.min(length, current.length() - at);
    current.getChars(at, at + count, buffer, offset);
    at += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
