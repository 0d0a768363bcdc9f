package dev.thinning.cli.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The features and labels of a file. The arrays are shared, not copied. */
public final class Table {
  private final Columns columns;
  private final double[][] features;
  private final String[] labels;
  private final LineIndex lines;

  Table(Columns columns, double[][] features, String[] labels, LineIndex lines) {
    this.columns = columns;
    this.features = features;
    this.labels = labels;
    this.lines = lines;
  }

  /** Sorts labels into class order: by value if all are numbers, and otherwise as text. */
  public static List<String> classOrder(Collection<String> labels) {
    List<String> distinct = labels.stream().distinct().sorted().toList();
    return distinct.stream().allMatch(Numbers::isNumber)
        ? distinct.stream().sorted(Comparator.comparingDouble(Numbers::parse)).toList()
        : distinct;
  }

  /** Returns which columns were read as what. */
  public Columns columns() {
    return columns;
  }

  /** Returns the number of rows. */
  public int size() {
    return features.length;
  }

  /** Returns each row's features. */
  public double[][] features() {
    return features;
  }

  /** Returns each row's label, or nothing if the file has no label column. */
  public List<String> labels() {
    return Arrays.asList(labels);
  }

  /** Returns the place of each row's label among the given classes. */
  public int[] classNumbers(List<String> classes) {
    Map<String, Integer> numbers = new HashMap<>();
    classes.forEach(label -> numbers.put(label, numbers.size()));
    return Arrays.stream(labels).mapToInt(label -> numbers.getOrDefault(label, -1)).toArray();
  }

  /** Returns where the rows stand in the file. */
  public LineIndex lines() {
    return lines;
  }
}
