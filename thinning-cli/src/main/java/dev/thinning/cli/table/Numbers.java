package dev.thinning.cli.table;

import java.util.Locale;
import java.util.Set;

/** Reads decimal numbers, and none of the other things that Java's own parser accepts. */
final class Numbers {
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "?", "<null>", "null");

  private Numbers() {}

  /** Returns the value, which is infinite if it overflows, or NaN if the text is not a number. */
  static double parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text));
  }

  static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }
}
