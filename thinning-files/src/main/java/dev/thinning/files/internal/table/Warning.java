package dev.thinning.files.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A sign that a file was not read as its author meant.
 *
 * @param remedy the options that mend it, each word apart, if they are known
 */
public record Warning(String clause, List<String> remedy) {
  private static final Pattern OPTION = Pattern.compile("(?<= )--[a-z-]+");

  Warning(String clause) {
    this(clause, List.of());
  }

  static Warning advising(String doubt, List<String> remedy) {
    return new Warning(doubt + ", give " + String.join(" ", remedy), remedy);
  }

  /**
   * Returns the option that would settle it, if it is about a choice, and not just about the data.
   */
  public Optional<String> option() {
    return OPTION.matcher(clause).results().map(MatchResult::group).findFirst();
  }
}
