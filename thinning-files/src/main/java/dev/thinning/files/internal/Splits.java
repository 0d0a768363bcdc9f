package dev.thinning.files.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that people give to the parts of a data set. */
public final class Splits {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?<![a-w])(train|test)|(?<![a-z])(val(id(ation)?)?|dev|eval|holdout)(?![a-z])");

  private Splits() {}

  /** Returns the split that the name of a file or an array speaks of, or nothing. */
  public static String nameIn(String name) {
    Matcher split = NAME.matcher(name);
    return split.find() ? split.group().toLowerCase(Locale.ROOT) : "";
  }
}
