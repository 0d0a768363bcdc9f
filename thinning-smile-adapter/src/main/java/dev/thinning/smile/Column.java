package dev.thinning.smile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One feature of a formula. A number takes one place in a vector. A category takes a place for each
 * value that the training rows had, and any other value leaves them all 0.
 */
final class Column implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;

  /** Sorted, and empty for a number. */
  private final String[] categories;

  /** Whether a missing value becomes NaN, for a model to fill. */
  private final boolean takesGaps;

  private Column(String name, String[] categories, boolean takesGaps) {
    this.takesGaps = takesGaps;
    this.name = name;
    this.categories = categories;
  }

  static Column numeric(String name) {
    return new Column(name, new String[0], false);
  }

  /** Takes the training rows' values, as {@link Binding#value} gives them. */
  static Column fit(String name, List<@Nullable Object> values, boolean takesGaps) {
    SortedSet<String> words = new TreeSet<>();
    values.stream().filter(String.class::isInstance).forEach(word -> words.add((String) word));
    if (takesGaps && !words.isEmpty() && values.stream().anyMatch(Column::isGap)) {
      words.add(dev.thinning.model.Column.GAP);
    }
    return new Column(name, words.toArray(String[]::new), takesGaps);
  }

  private static boolean isGap(@Nullable Object value) {
    return value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()));
  }

  /** Returns this column as a model describes it. */
  dev.thinning.model.Column describe() {
    return new dev.thinning.model.Column(name, 0, List.of(categories));
  }

  String name() {
    return name;
  }

  int width() {
    return Math.max(1, categories.length);
  }

  /** Writes a value into a vector of zeros. The place names its row in an error. */
  void write(@Nullable Object value, double[] vector, int offset, String place) {
    if (takesGaps && isGap(value)) {
      Arrays.fill(vector, offset, offset + width(), Double.NaN);
      return;
    }
    if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      throw fault("is missing or infinite in " + place);
    }
    if (value instanceof Number number) {
      if (categories.length > 0) {
        throw fault("was trained as a category, but is a plain number in " + place);
      }
      vector[offset] = number.doubleValue();
    } else if (value instanceof String category) {
      if (categories.length == 0) {
        throw fault("was trained as a number, but is the category '" + category + "' in " + place);
      }
      int index = Arrays.binarySearch(categories, category);
      if (index >= 0) {
        vector[offset + index] = 1;
      }
    } else {
      throw fault(
          "is a "
              + value.getClass().getSimpleName()
              + ", which has no distance. Encode it, or leave it out of the formula");
    }
  }

  private IllegalArgumentException fault(String what) {
    return new IllegalArgumentException("The feature '" + name + "' " + what);
  }
}
