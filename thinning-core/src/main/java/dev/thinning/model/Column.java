package dev.thinning.model;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The features of one column: a number, the elements of a vector, or one for each category.
 *
 * @param vectorLength 0 unless it is a vector
 * @param categories none unless it is encoded
 */
public record Column(String name, int vectorLength, List<String> categories) {
  /** The category that stands for a missing one, where gaps are filled. */
  public static final String GAP = "";

  /** Refuses a column that is both. */
  public Column {
    categories = List.copyOf(categories);
    if (vectorLength < 0 || (vectorLength > 0 && !categories.isEmpty())) {
      throw new IllegalArgumentException("a column is neither numbers nor categories");
    }
  }

  /** Returns whether each cell holds several numbers. */
  public boolean isVector() {
    return vectorLength > 0;
  }

  /** Returns whether each category has a feature of 0 or 1. */
  public boolean isEncoded() {
    return !categories.isEmpty();
  }

  /** Returns the number of its features. */
  public int width() {
    return Math.max(1, Math.max(vectorLength, categories.size()));
  }

  /** Returns their names, such as {@code size}, {@code colour=red} or {@code pixels[0]}. */
  public Stream<String> featureNames() {
    if (isVector()) {
      return IntStream.range(0, vectorLength).mapToObj(i -> name + "[" + i + "]");
    }
    return isEncoded() ? categories.stream().map(word -> name + "=" + word) : Stream.of(name);
  }
}
