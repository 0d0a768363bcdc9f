package dev.thinning.files.internal.text;

import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.input.CellText;
import dev.thinning.input.Quotes;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes lines of delimited text in which a user's words stay words. */
public final class LineWriter {
  private static final String FORMULA_STARTS = "=+-@";
  private static final int MOST_NAMED = 5;

  private final Writer out;
  private final char delimiter;

  /** A space stands for itself. */
  public LineWriter(Writer out, char delimiter) {
    this.out = out;
    this.delimiter = delimiter;
  }

  /**
   * Returns a word that a spreadsheet will not run as a formula. It may gain a space in front,
   * which is read back as padding.
   */
  public static String inert(String word) {
    return isFormula(word.stripLeading()) ? " " + word : word;
  }

  /** Undoes {@link #inert}. */
  static String unguarded(String cell) {
    return cell.startsWith(" ") && isFormula(cell.stripLeading()) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String word) {
    return word.length() > 1
        && FORMULA_STARTS.indexOf(word.charAt(0)) >= 0
        && !Numbers.isNumber(word);
  }

  /** Returns a warning if some of these labels are not written as they are. */
  public static Optional<String> formulaWarning(List<String> labels) {
    List<String> changed = labels.stream().filter(label -> !inert(label).equals(label)).toList();
    return changed.stream()
        .limit(MOST_NAMED)
        .map(Quotes::quote)
        .reduce((some, more) -> some + ", " + more)
        .map(
            named ->
                "labels that a spreadsheet would run as formulas get a space in front: "
                    + named
                    + (changed.size() > MOST_NAMED ? " and more" : "")
                    + "; --verbatim writes them as they are");
  }

  public void write(NewRows rows, List<List<String>> belowNames, char decimalMark)
      throws IOException {
    UnaryOperator<String> guard = rows.guard();
    if (rows.convention().namesNewRows()) {
      write(rows.names().stream().map(guard).toList());
    }
    for (List<String> cells : belowNames) {
      write(cells);
    }
    for (List<String> cells :
        rows.cells(value -> Double.toString(value).replace('.', decimalMark), guard)) {
      write(cells);
    }
  }

  /**
   * Writes one line. A word such as NA is quoted, which makes it a value, and so is a padded one.
   */
  public void write(List<String> cells) throws IOException {
    out.write(join(cells, delimiter) + "\n");
  }

  /** Returns that line, without its end. */
  public static String join(List<String> cells, char delimiter) {
    return cells.stream()
        .map(cell -> quoted(cell, delimiter))
        .collect(Collectors.joining(String.valueOf(delimiter)));
  }

  private static String quoted(String cell, char delimiter) {
    String escaped = delimiter == RecordSplitter.SPACES ? cell.replace("\\", "\\\\") : cell;
    boolean plain =
        !hasSpecialCharacter(cell, delimiter)
            && CellText.strip(cell).equals(cell)
            && !cell.endsWith(";")
            && (cell.isEmpty() || !CellText.isMissingText(cell));
    return plain ? cell : '"' + escaped.replace("\"", "\"\"") + '"';
  }

  private static boolean hasSpecialCharacter(String cell, char delimiter) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == delimiter || c < ' ' || c == '"') {
        return true;
      }
    }
    return false;
  }
}
