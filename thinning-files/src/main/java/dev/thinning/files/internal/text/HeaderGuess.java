package dev.thinning.files.internal.text;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.text.DelimiterSniffer.Row;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Tells a header from a first row by the rows below it, and refuses a line that could be either.
 */
public final class HeaderGuess {
  private final Row first;
  private final List<Row> later;
  private final boolean[] numeric;

  /** Takes rows of the full width, and whether most of each column's values are numbers. */
  HeaderGuess(Row first, List<Row> later, boolean[] numeric) {
    this.first = first;
    this.later = later;
    this.numeric = numeric;
  }

  public static InputException ambiguous(String line) {
    return new InputException(line + " could be a header or a row; give --header or --no-header");
  }

  private IntStream columns(IntPredicate test) {
    return IntStream.range(0, numeric.length).filter(test);
  }

  boolean isHeader() {
    int last = numeric.length - 1;
    boolean newLastWord = Numbers.isText(first.cell(last)) && !recurs(last);
    if (first.cell(0).isEmpty() && last > 1 && counts(1, 0, newLastWord ? last : last + 1)) {
      return true;
    }
    boolean onlyWord = numeric[last] && !hasText(last);
    if (last > 1 && counts(0, 0, last) && newLastWord && (onlyWord || haveFractions(last))) {
      return true;
    }
    boolean counting =
        last > 1 && (counts(0, 0, last) || counts(0, 1, last)) && haveFractions(last);
    long texts = columns(c -> numeric[c] && Numbers.isText(first.cell(c))).count();
    long numbers = columns(c -> numeric[c] && Numbers.isNumber(first.cell(c))).count();
    // Labels may be mostly numbers, and yet not all.
    if (numbers > 0
        && texts > 0
        && columns(c -> Numbers.isText(first.cell(c))).allMatch(this::hasText)) {
      return false;
    }
    boolean mixed = texts > 0 && numbers > 0 && (texts == 1 || texts < numbers);
    // Files that were joined repeat their header, which is for the reader to point out.
    boolean repeated = later.stream().anyMatch(row -> row.cells().equals(first.cells()));
    boolean hasKnownLabel =
        texts > 0
            && !repeated
            && columns(c -> !numeric[c] && Numbers.isText(first.cell(c))).anyMatch(this::recurs);
    if (counting || (last > 0 && counts(0, 0, last + 1)) || mixed || hasKnownLabel) {
      throw ambiguous("line " + first.firstLine());
    }
    // Where all columns are text, a header shows only by never coming again.
    return texts > 0
        || (numbers == 0
            && columns(c -> true)
                .allMatch(
                    c -> (Numbers.isText(first.cell(c)) || (c == 0 && !numeric[c])) && !recurs(c)));
  }

  /**
   * Returns whether some cells count up from a number, as pandas names columns that have no name.
   */
  private boolean counts(int from, int firstNumber, int to) {
    return IntStream.range(from, to)
        .allMatch(c -> first.cell(c).equals(String.valueOf(firstNumber + c - from)));
  }

  private boolean haveFractions(int columns) {
    return later.size() > 1
        && later.stream()
            .allMatch(
                row ->
                    row.cells().subList(0, columns).stream()
                        .allMatch(cell -> cell.contains(".") || cell.contains(",")));
  }

  private boolean recurs(int column) {
    return later.stream().anyMatch(row -> row.cell(column).equals(first.cell(column)));
  }

  private boolean hasText(int column) {
    return later.stream().anyMatch(row -> Numbers.isText(row.cell(column)));
  }
}
