package dev.thinning.cli.table;

import java.util.List;
import java.util.stream.IntStream;

/** Tells a header from a first row, and refuses to guess where a line could be either. */
final class HeaderGuess {
  private static final String LABEL_NAMES = "(?i)label|class|target|category|outcome";

  private HeaderGuess() {}

  /** A header has text where the features stand. */
  static boolean isHeader(List<String> first, Columns.Chooser chooser, int line) {
    int[] places;
    try {
      places = chooser.choose(first, false).features();
    } catch (InputException e) {
      return true; // Only names can make sense of the columns asked for.
    }
    List<String> cells = IntStream.of(places).mapToObj(first::get).toList();
    boolean text = cells.stream().anyMatch(HeaderGuess::isText);
    // That is what pandas calls columns that have no names.
    boolean counting =
        first.size() > 1
            && IntStream.range(0, first.size()).allMatch(i -> first.get(i).equals("" + i));
    if (counting || (text && cells.stream().anyMatch(Numbers::isNumber))) {
      throw ambiguous(line);
    }
    return text;
  }

  /** Features may be named by numbers, such as wavelengths. The label's name then gives it away. */
  static void requirePlausibleFirstRow(Table table) {
    List<String> labels = table.labels();
    if (labels.size() < 2 || labels.lastIndexOf(labels.get(0)) > 0) {
      return;
    }
    double[] first = table.features()[0];
    boolean ascending =
        first.length > 1 && IntStream.range(1, first.length).allMatch(i -> first[i - 1] < first[i]);
    boolean othersAreNumbers = labels.stream().skip(1).allMatch(Numbers::isNumber);
    if (isText(labels.get(0))
        && (ascending || othersAreNumbers || labels.get(0).matches(LABEL_NAMES))) {
      throw ambiguous(table.lines().lineOf(0));
    }
  }

  private static boolean isText(String cell) {
    return !Numbers.isNumber(cell)
        && !Numbers.isMissing(cell)
        && !cell.matches("(?i)[+-]?inf(inity)?");
  }

  private static InputException ambiguous(int line) {
    return new InputException(
        "line " + line + " could be a header or a row; give --header or --no-header");
  }
}
