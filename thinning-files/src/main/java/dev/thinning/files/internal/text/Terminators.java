package dev.thinning.files.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Drops the semicolon with which some programs end each line, whatever their delimiter. */
final class Terminators extends MendedLines {
  /** The semicolon of an HTML entity belongs to its word. */
  private static final Pattern ENTITY = Pattern.compile("&#?\\w++;$");

  private final char delimiter;
  private boolean inQuotes;

  Terminators(BufferedReader lines, char delimiter) {
    super(lines);
    this.delimiter = delimiter;
  }

  /** Returns whether most of the later lines end in a semicolon, and have no other. */
  static boolean end(List<String> sample) {
    List<String> rows =
        sample.stream()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !TextFile.isComment(line))
            .toList();
    List<String> later = rows.subList(rows.size() / 2, rows.size());
    return !later.isEmpty()
        && 2
                * later.stream()
                    .filter(
                        line ->
                            line.indexOf(';') == line.length() - 1 && !ENTITY.matcher(line).find())
                    .count()
            >= later.size();
  }

  @Override
  @Nullable String nextLine() throws IOException {
    String line = lines.readLine();
    if (line == null) {
      return null;
    }
    // Only a quote that opens a cell can hold a line's end, and a doubled one opens it again.
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      inQuotes = !inQuotes && (at == 0 || (delimiter + " \"").indexOf(line.charAt(at - 1)) >= 0);
    }
    return !inQuotes && line.stripTrailing().endsWith(";")
        ? line.substring(0, line.lastIndexOf(';'))
        : line;
  }
}
