package dev.thinning.files.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Mends tab-separated text whose writer knew no quoting, so that a quote in it is a plain
 * character. A line is such if it has all its tabs, and so has the next: a true quote would have
 * joined them.
 */
final class StrayQuotes extends MendedLines {
  private final int usualTabs;

  /** Lines that have been read ahead: any blank ones, and then one that is not. */
  private final Deque<String> ahead = new ArrayDeque<>();

  private boolean inQuotes;
  private Optional<String> doubtful = Optional.empty();

  StrayQuotes(BufferedReader lines, int usualTabs) {
    super(lines);
    this.usualTabs = usualTabs;
  }

  /** Returns the number of tabs that most lines have. */
  static int usualTabs(List<String> sample) {
    return sample.stream()
        .filter(line -> !line.isBlank() && !TextFile.isComment(line))
        .collect(
            Collectors.groupingBy(line -> count(line, '\t'), TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static int count(String text, char wanted) {
    return (int) text.chars().filter(c -> c == wanted).count();
  }

  @Override
  @Nullable String nextLine() throws IOException {
    String line = ahead.isEmpty() ? lines.readLine() : ahead.remove();
    return line == null || line.indexOf('"') < 0 ? line : mend(line);
  }

  private String mend(String line) throws IOException {
    List<String> cells = List.of(line.split("\t", -1));
    if (!inQuotes
        && count(line, '\t') == usualTabs
        && (cells.stream().noneMatch(StrayQuotes::staysOpen) || nextIsWhole())) {
      doubtful = doubtful.or(() -> closedBelow(cells));
      return cells.stream()
          .map(cell -> isStray(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
          .collect(Collectors.joining("\t"));
    }
    for (String cell : cells) {
      inQuotes = inQuotes ? count(cell, '"') % 2 == 0 : staysOpen(cell);
    }
    return line;
  }

  private static boolean staysOpen(String cell) {
    return cell.stripLeading().startsWith("\"") && count(cell, '"') % 2 == 1;
  }

  private static boolean isStray(String cell) {
    String text = cell.strip();
    boolean closed =
        text.length() > 1
            && text.endsWith("\"")
            && !text.substring(1, text.length() - 1).replace("\"\"", "").contains("\"");
    return text.startsWith("\"") && !closed;
  }

  private boolean nextIsWhole() throws IOException {
    while (ahead.isEmpty() || ahead.getLast().isBlank()) {
      String line = lines.readLine();
      if (line == null) {
        return true;
      }
      ahead.add(line);
      TextFile.requireRowWithin(ahead.size());
    }
    return count(ahead.getLast(), '\t') == usualTabs;
  }

  /** Returns a cell whose quote the next line would close in the same column. */
  private Optional<String> closedBelow(List<String> cells) {
    int open = (int) cells.stream().takeWhile(cell -> !staysOpen(cell)).count();
    if (open == cells.size() || ahead.isEmpty() || ahead.getLast().isBlank()) {
      return Optional.empty();
    }
    List<String> next = List.of(ahead.getLast().split("\t", -1));
    String joined =
        String.join("\t", cells.subList(open, cells.size()))
            + String.join("\t", next.subList(0, open + 1));
    return isStray(joined) ? Optional.empty() : Optional.of(cells.get(open));
  }

  /** Returns the first cell so far that was mended, though it could be read with a true quote. */
  Optional<String> doubtful() {
    return doubtful;
  }
}
