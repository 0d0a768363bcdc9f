package dev.thinning.input;

import java.util.List;
import java.util.Locale;

/** Numbers and lists for a person to read, alike in every locale. */
public final class Words {
  private static final int MOST_NAMES = 20;

  private Words() {}

  /** Like {@link String#format}, whatever the user's locale. */
  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** Returns "1 row" or "2,000 rows". */
  public static String count(long number, String noun) {
    String ending = noun.endsWith("s") ? "es" : "s";
    return format("%,d %s%s", number, noun, number == 1 ? "" : ending);
  }

  /** Lists the first few names, made safe to print, and counts the rest. */
  public static String abridge(List<String> names) {
    int unlisted = names.size() - MOST_NAMES;
    return Quotes.printable(String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMES))))
        + (unlisted > 0 ? " and " + unlisted + " more" : "");
  }

  /** Returns the names in a method's text form, such as enn+exact. */
  public static String namesOf(String text) {
    return text.replaceAll("\\([^)]*\\)", "");
  }
}
