package dev.thinning.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds words among a training set's categories or classes. Formats spell a value differently, so a
 * word that is not there matches the one that means the same, if only one does. Immutable.
 */
public final class Categories {
  private final Map<String, Integer> places = new HashMap<>();

  /** Most words are found as they are, so this is made when one first is not. */
  private volatile @Nullable Map<String, Integer> byMeaning;

  /** Takes distinct words. */
  public Categories(List<String> words) {
    words.forEach(word -> places.put(word, places.size()));
  }

  /** Returns a word's place, or -1. */
  public int placeOf(String word) {
    Integer place = places.getOrDefault(word, places.get(CellText.strip(word)));
    return place != null ? place : byMeaning().getOrDefault(meaning(word), -1);
  }

  private Map<String, Integer> byMeaning() {
    Map<String, Integer> known = byMeaning;
    if (known == null) {
      known =
          places.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      word -> meaning(word.getKey()), Map.Entry::getValue, (one, other) -> -1));
      byMeaning = known;
    }
    return known;
  }

  private static String meaning(String word) {
    String bare = word.strip();
    if (bare.equalsIgnoreCase("true") || bare.equalsIgnoreCase("false")) {
      return bare.equalsIgnoreCase("true") ? "1" : "0";
    }
    return CellText.exactly(bare);
  }
}
