package dev.thinning.input;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** What the text of a cell means, alike in a file and in a record that a program hands in. */
public final class CellText {
  private static final Set<String> NO_VALUE =
      Set.of("", "NA", "NaN", "nan", "?", "<null>", "<NA>", "#N/A", "\\N");

  /** Where a number belongs, these can mean nothing else either. As labels they can. */
  private static final Set<String> NO_NUMBER =
      Set.of(
          "na", "nan", "-nan", "n/a", "null", "none", "#div/0!", "#value!", "#ref!", "#num!",
          "#name?", "#null!");

  private static final Pattern WHOLE = Pattern.compile("-?[1-9]\\d*");

  private CellText() {}

  /** Returns whether a word is one of the usual markers of a missing value. */
  public static boolean isMissingText(String text) {
    return NO_VALUE.contains(text);
  }

  /** Returns whether a word marks a missing value where a number belongs. */
  public static boolean isMissingNumber(String text) {
    return isMissingText(text) || NO_NUMBER.contains(text.toLowerCase(Locale.ROOT));
  }

  /**
   * Reads a plain decimal, and none of the other things that a parser of Java's notation accepts.
   * Returns NaN for anything else, and an infinity on overflow.
   */
  public static double parse(String text, ToDoubleFunction<String> parser) {
    boolean digit = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digit = true;
      } else if (c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return digit ? parser.applyAsDouble(text) : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Spells a number in one way, for formats in which +1, 1 and 1.0 are the same label. */
  public static String canonical(String text) {
    double value = parse(text, Double::parseDouble);
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : text;
  }

  /** Like {@link #canonical}, but long whole numbers, which may be ids, stay apart. */
  public static String exactly(String text) {
    return WHOLE.matcher(text).matches() ? text : canonical(text);
  }

  /** Returns a text without the blanks around it, the invisible ones included. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
