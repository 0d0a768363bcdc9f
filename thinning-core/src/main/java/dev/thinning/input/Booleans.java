package dev.thinning.input;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads truth values, as languages and spreadsheets spell them. */
public final class Booleans {
  private static final List<String> TRUE =
      List.of("true", "t", "yes", "y", "on", "wahr", "vrai", "verdadero", "vero");
  private static final List<String> FALSE =
      List.of("false", "f", "no", "n", "off", "falsch", "faux", "falso");

  private Booleans() {}

  /** Returns 1 or 0, or NaN for any other word. */
  public static double parse(String word) {
    String key = word.toLowerCase(Locale.ROOT);
    return TRUE.contains(key) ? 1 : FALSE.contains(key) ? 0 : Double.NaN;
  }

  /**
   * Returns whether words are truth values and no more. T and N would be a code of another kind.
   */
  public static boolean areAll(Collection<String> words) {
    Set<String> keys =
        words.stream().map(word -> word.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    Set<String> letters =
        keys.stream().filter(key -> key.length() == 1).collect(Collectors.toSet());
    return !keys.isEmpty()
        && keys.stream().noneMatch(key -> Double.isNaN(parse(key)))
        && (Set.of("t", "f").containsAll(letters) || Set.of("y", "n").containsAll(letters));
  }
}
