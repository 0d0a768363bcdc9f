package dev.thinning.files.internal;

import dev.thinning.files.DecimalMark;
import java.util.regex.Pattern;

/** How numbers are spelt with one decimal mark. */
public final class Notation {
  private static final Notation POINT = new Notation('.', ',');
  private static final Notation COMMA = new Notation(',', '.');
  private static final char MINUS_SIGN = '\u2212';
  private static final String OTHER_GROUPERS = " '\u2019\u00a0\u2009\u202f";

  private final char mark;
  private final char other;
  private final Pattern grouped;
  private final Pattern grouper;

  private Notation(char mark, char other) {
    this.mark = mark;
    this.other = other;
    grouper = Pattern.compile("[" + other + OTHER_GROUPERS + "]");
    grouped =
        Pattern.compile("[+-]?[1-9]\\d{0,2}(?:" + grouper + "\\d{3}){1,9}(?:[" + mark + "]\\d+)?");
  }

  public static Notation of(DecimalMark mark) {
    return mark == DecimalMark.POINT ? POINT : COMMA;
  }

  /** Returns the value, or NaN if the text is no number with this mark. */
  public double parse(String cell) {
    String text = cell.replace(MINUS_SIGN, '-');
    boolean strayComma = text.startsWith(",") || text.endsWith(",");
    double value =
        strayComma || text.indexOf(other) >= 0
            ? Double.NaN
            : Numbers.parse(text.replace(mark, '.'));
    return Double.isNaN(value) && grouped.matcher(text).matches()
        ? Numbers.parse(grouper.matcher(text).replaceAll("").replace(mark, '.'))
        : value;
  }
}
