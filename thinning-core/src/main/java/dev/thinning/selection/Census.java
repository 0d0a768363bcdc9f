package dev.thinning.selection;

import dev.thinning.input.Quotes;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The classes of a training set by number: what each is called, and how many rows it has. */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_LISTED = 12;

  private final String[] names;
  private final long[] counts;

  /** Takes a name and a count for each class. A class may have no rows. */
  public Census(List<String> names, long[] counts) {
    this.names = names.toArray(String[]::new);
    this.counts = counts.clone();
  }

  /** Returns the rows of each class, ascending, from the class of each row. */
  public static int[][] rowsByClass(int[] classes, int classCount) {
    int[] counts = new int[classCount];
    Arrays.stream(classes).forEach(label -> counts[label]++);
    int[][] rows = new int[classCount][];
    Arrays.setAll(rows, label -> new int[counts[label]]);
    for (int row = classes.length - 1; row >= 0; row--) {
      rows[classes[row]][--counts[classes[row]]] = row;
    }
    return rows;
  }

  /** Returns the number of classes. */
  public int classes() {
    return counts.length;
  }

  /** Returns the rows in a class. */
  public long count(int label) {
    return counts[label];
  }

  /** Returns the rows in all classes. */
  public long total() {
    return Arrays.stream(counts).sum();
  }

  /** Returns the names, by class number. */
  public List<String> names() {
    return List.of(names);
  }

  /** Finds a class by its name, or else by its value, so that 1 finds 1.0. */
  public OptionalInt lookUp(String name) {
    int[] found = matching(name::equals);
    found = found.length > 0 ? found : matching(other -> isSameNumber(name, other));
    return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
  }

  /**
   * Like {@link #lookUp}, for a class that must be there.
   *
   * @throws IllegalArgumentException if there is no such class
   */
  public int find(String name) {
    return lookUp(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no class "
                        + Quotes.quote(name)
                        + "; the classes are "
                        + list(matching(any -> true))));
  }

  private int[] matching(Predicate<String> test) {
    return IntStream.range(0, names.length).filter(label -> test.test(names[label])).toArray();
  }

  private static boolean isSameNumber(String a, String b) {
    try {
      return new BigDecimal(a).compareTo(new BigDecimal(b)) == 0;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  /** Names some classes for a message, or the first few if they are many. */
  public String list(int... labels) {
    int unlisted = labels.length - MOST_LISTED;
    return Arrays.stream(labels)
        .limit(MOST_LISTED)
        .mapToObj(label -> Quotes.quote(names[label]))
        .collect(Collectors.joining(", ", "", unlisted > 0 ? " and " + unlisted + " more" : ""));
  }
}
