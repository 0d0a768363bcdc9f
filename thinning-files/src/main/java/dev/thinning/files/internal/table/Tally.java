package dev.thinning.files.internal.table;

import dev.thinning.files.internal.Numbers;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What values a column has, and how often, as long as they are few. */
final class Tally {
  /** A column with more values than this holds no classes, and is too wide to encode. */
  private static final int MOST_VALUES = 1000;

  /** Fewer rows show nothing by their counts. */
  static final int FEWEST_ROWS = 20;

  /** Few data sets have more classes. */
  static final int MANY_CLASSES = 12;

  /**
   * A column with so many values, and this share of its rows at one, is a measurement over a
   * background.
   */
  private static final int SEVERAL_LEVELS = 8;

  private static final double BACKGROUND = 0.75;

  private static final double MOST_IN_A_CLASS = 0.99;
  private static final int RARE = 5;
  private static final double MOSTLY = 0.9;

  /** Two ranges are alike if their ends differ by no more than this share. */
  private static final double ALIKE = 0.15;

  private final Map<Object, Integer> counts = new HashMap<>();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private long size;
  private long numbers;
  private boolean fractions;
  private @Nullable String firstWord;

  void add(double number) {
    add(number, 1);
  }

  /** Takes a word, which may spell a number. */
  void add(String word) {
    add(word, 1);
  }

  void add(String word, int times) {
    double number = Numbers.valueOf(word);
    if (Double.isNaN(number)) {
      firstWord = firstWord == null ? word : firstWord;
      count(word, times);
    } else {
      add(number, times);
    }
  }

  private void add(double number, int times) {
    range.accept(number);
    numbers += times;
    fractions |= number != Math.rint(number);
    count(number + 0.0, times);
  }

  private void count(Object value, int times) {
    size += times;
    if (counts.size() <= MOST_VALUES) {
      counts.merge(value, times, Integer::sum);
    }
  }

  long size() {
    return size;
  }

  /** Returns the values that are no numbers, in order. */
  List<String> words() {
    return counts.keySet().stream()
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .sorted()
        .toList();
  }

  Optional<String> firstWord() {
    return Optional.ofNullable(firstWord);
  }

  /** Returns whether nearly all are numbers, and too many and too fine to be codes. */
  boolean isMostlyFractions() {
    return fractions && distinct() > MANY_CLASSES && numbers > MOSTLY * size;
  }

  int distinct() {
    return counts.size();
  }

  boolean isNumeric() {
    return numbers == size;
  }

  /** Returns whether there are too many values to encode, or nearly each row has its own. */
  boolean isWide() {
    return distinct() > MOST_VALUES || (size >= FEWEST_ROWS && distinct() > MOSTLY * size);
  }

  private boolean hasMostlyRareValues() {
    return size >= FEWEST_ROWS
        && 2 * counts.values().stream().filter(count -> count < RARE).count() >= distinct();
  }

  /** Returns whether there are a few whole numbers or words, which come again and again. */
  boolean looksLikeClasses() {
    return !fractions
        && distinct() > 1
        && distinct() < size
        && !isWide()
        && !hasMostlyRareValues()
        && topShare() <= MOST_IN_A_CLASS;
  }

  private double topShare() {
    return (double) Collections.max(counts.values()) / size;
  }

  /**
   * Returns whether the values are unlike classes. Rare classes are common, but their codes leave
   * few gaps.
   */
  boolean looksLikeMeasurements() {
    if (size < FEWEST_ROWS || !isNumeric()) {
      return isWide();
    }
    return isWide()
        || (fractions && distinct() > MANY_CLASSES)
        || (hasMostlyRareValues() && (fractions || span() >= 2 * distinct()))
        || (distinct() >= SEVERAL_LEVELS && topShare() > BACKGROUND);
  }

  private double span() {
    return range.getMax() - range.getMin();
  }

  /** Returns whether another column has about the same numbers, as two pixels do. */
  boolean isLike(Tally other) {
    return isNumeric()
        && other.isNumeric()
        && fractions == other.fractions
        && Math.abs(range.getMin() - other.range.getMin()) <= ALIKE * span()
        && Math.abs(range.getMax() - other.range.getMax()) <= ALIKE * span()
        && other.distinct() <= 2 * distinct();
  }
}
