package dev.thinning.files.internal.columns;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A file's columns, numbered from 0.
 *
 * @param named whether the file itself gave the names
 * @param labels the columns that the format marks as the label, which may be none
 * @param features those that it marks as the features, or none if any may be
 */
public record FileSchema(
    List<Column> columns, boolean named, List<Integer> labels, List<Integer> features) {
  private static final int MOST_LISTED = 12;

  /** What a column holds. */
  public enum Kind {
    NUMBER,
    TEXT,
    /** Words for true and false, which count as 1 and 0 unless text is encoded. */
    BOOLEAN,
    /** Strings that spell numbers, which count as those unless text is encoded. */
    NUMERAL,
    /** Each cell holds the same number of numbers. */
    VECTOR,
    /** Row names and the like, which are no feature. */
    UNUSED,
    /** Lists and structures, which can only be ignored. */
    NESTED;

    /** Returns whether a column of this kind is encoded when text is. */
    public boolean isWords() {
      return this == TEXT || this == BOOLEAN || this == NUMERAL;
    }
  }

  /** A column is <em>single</em> if a float can hold each of its numbers exactly. */
  public record Column(String name, Kind kind, boolean single) {
    public Column(String name, Kind kind) {
      this(name, kind, false);
    }
  }

  public FileSchema(List<Column> columns, boolean named, List<Integer> labels) {
    this(columns, named, labels, List.of());
  }

  /** Returns the schema of a file of which only the names are known. */
  public static FileSchema ofNames(List<String> names, boolean named) {
    return new FileSchema(
        names.stream().map(name -> new Column(name, Kind.NUMBER)).toList(), named, List.of());
  }

  /** Returns whether a name is one that was given to a column that had none. */
  public static boolean isMadeUp(String name) {
    return name.matches("(?s)column \\d+([=\\[].*)?");
  }

  /** Returns whether a column's name says that it is the label. */
  public static boolean isLabelName(String name) {
    return name.matches("(?i)labels?|class|target");
  }

  /**
   * Returns whether this is what pandas or R calls a column of row names when it saves it again.
   */
  public static boolean isRowNames(String name) {
    return name.matches("Unnamed: 0(\\.\\d+)?|\\.\\.\\.1|__index_level_\\d+__");
  }

  public int count() {
    return columns.size();
  }

  public String name(int column) {
    return columns.get(column).name();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public Kind kind(int column) {
    return columns.get(column).kind();
  }

  /** Names a column for a message. */
  public String describe(int column) {
    return "column " + (column + 1) + (named ? " (" + quote(name(column)) + ")" : "");
  }

  public InputException wrongWidth(int line, int found) {
    return new InputException(
        "line %s has %s columns instead of %s: %s"
            .formatted(
                line,
                found,
                count(),
                found < count()
                    ? describe(found) + " is missing"
                    : "column " + (count() + 1) + " is extra"));
  }

  /** Finds a column by its exact name, its number from 1, or its name in any letter case. */
  public int find(String wanted) {
    String key = wanted.strip();
    if (!key.matches("\\d{1,9}") || (named && matching(key).length > 0)) {
      return findByName(key);
    }
    return byNumber(key);
  }

  private int byNumber(String digits) {
    int number = Integer.parseInt(digits);
    if (number < 1 || number > count()) {
      throw new InputException(
          "there is no column " + number + "; the columns run from 1 to " + count());
    }
    return number - 1;
  }

  /** Like {@link #find}, and also takes a range of numbers, such as 3-40. */
  public IntStream findSome(String wanted) {
    String[] ends = wanted.strip().split("-", -1);
    if (!wanted.strip().matches("\\d{1,9}-\\d{1,9}") || matching(wanted.strip()).length > 0) {
      return IntStream.of(find(wanted));
    }
    int first = byNumber(ends[0]);
    int last = byNumber(ends[1]);
    return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last));
  }

  /** Returns whether each name is that of a column, in some letter case. */
  public boolean hasAll(List<String> wanted) {
    Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    known.addAll(names());
    return named && known.containsAll(wanted);
  }

  /**
   * Finds many columns by name, without a scan for each. A name that is wanted as often as it
   * occurs stands for each of its columns in turn.
   */
  public List<Integer> findAll(List<String> names) {
    Map<String, List<Integer>> places =
        IntStream.range(0, count()).boxed().collect(Collectors.groupingBy(this::name));
    Map<String, Integer> wanted = new HashMap<>();
    names.forEach(name -> wanted.merge(name, 1, Integer::sum));
    Map<String, Integer> taken = new HashMap<>();
    List<Integer> found = new ArrayList<>();
    for (String name : names) {
      List<Integer> own = places.getOrDefault(name, List.of());
      found.add(
          own.size() == wanted.getOrDefault(name, 0)
              ? own.get(taken.merge(name, 1, Integer::sum) - 1)
              : findByName(name));
    }
    return found;
  }

  private int findByName(String wanted) {
    int[] found = matching(wanted);
    if (found.length > 1) {
      throw new InputException("several columns are named " + quote(wanted) + "; give a number");
    }
    if (found.length == 0) {
      String listed =
          columns.stream()
              .limit(MOST_LISTED)
              .map(column -> quote(column.name()))
              .collect(Collectors.joining(", ", "", count() > MOST_LISTED ? ", ..." : ""));
      throw new InputException(
          "no column is named "
              + quote(wanted)
              + (named ? "; the columns are " + listed : "; there is no header, so give a number"));
    }
    return found[0];
  }

  private int[] matching(String wanted) {
    int[] exact = IntStream.range(0, count()).filter(c -> name(c).equals(wanted)).toArray();
    return exact.length > 0
        ? exact
        : IntStream.range(0, count()).filter(c -> name(c).equalsIgnoreCase(wanted)).toArray();
  }
}
