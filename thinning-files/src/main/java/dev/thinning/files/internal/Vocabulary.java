package dev.thinning.files.internal;

import dev.thinning.input.Categories;
import dev.thinning.input.CellText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The distinct texts of a column, numbered as they first come. */
public final class Vocabulary {
  private static final int BYTES_PER_ENTRY = 160;

  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private long bytes;

  public int add(String word) {
    Integer code = codes.get(word);
    if (code != null) {
      return code;
    }
    codes.put(word, words.size());
    words.add(word);
    bytes += BYTES_PER_ENTRY + 2L * word.length();
    return words.size() - 1;
  }

  public String word(int code) {
    return words.get(code);
  }

  /** Returns roughly how much memory the words take. */
  public long bytes() {
    return bytes;
  }

  /**
   * Returns the words by value if all are numbers, and otherwise as text.
   *
   * @param dropsPadding whether a word keeps its padding only if that tells it from another
   */
  public List<String> sorted(boolean dropsPadding) {
    List<String> sorted =
        words.stream()
            .collect(Collectors.groupingBy(word -> dropsPadding ? CellText.strip(word) : word))
            .entrySet()
            .stream()
            .flatMap(
                alike ->
                    alike.getValue().size() == 1
                        ? Stream.of(alike.getKey())
                        : alike.getValue().stream())
            .sorted()
            .toList();
    return sorted.stream().allMatch(Numbers::isNumber)
        ? sorted.stream().sorted(Comparator.comparingDouble(Numbers::valueOf)).toList()
        : sorted;
  }

  /** Returns, for each code, its word's place in another file's list, or -1. */
  public int[] placesIn(List<String> list) {
    return words.stream().mapToInt(new Categories(list)::placeOf).toArray();
  }
}
