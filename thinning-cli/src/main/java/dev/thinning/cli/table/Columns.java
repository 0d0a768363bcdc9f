package dev.thinning.cli.table;

import static dev.thinning.cli.table.InputException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns of a file are features, in what order, and which is the label. */
public final class Columns {
  static final int NO_LABEL = -1;

  private final List<String> names;
  private final boolean named;
  private final int label;
  private final int[] features;

  private Columns(List<String> names, boolean named, int label, int[] features) {
    this.names = names;
    this.named = named;
    this.label = label;
    this.features = features;
  }

  /** Chooses the columns of a file once its first record has been read. */
  @FunctionalInterface
  public interface Chooser {
    /** Takes the header's names, or the first row's cells if {@code named} is false. */
    Columns choose(List<String> first, boolean named);
  }

  /** Takes the label from the given name or number, or else from the last column. */
  public static Chooser labelled(@Nullable String label) {
    return (first, named) -> {
      if (first.size() < 2) {
        throw new InputException(
            "there is only one column; a feature and a label are needed, separated by commas");
      }
      return allBut(first, named, label == null ? first.size() - 1 : find(label, first, named));
    };
  }

  /** Takes every column as a feature. */
  public static Chooser unlabelled() {
    return (first, named) -> allBut(first, named, NO_LABEL);
  }

  /** Takes these same features from another file, with this label or without any. */
  public Chooser again(boolean withLabel) {
    return (first, otherNamed) -> {
      if (named && otherNamed && names.stream().distinct().count() == names.size()) {
        int[] found = featureNames().stream().mapToInt(n -> findName(n, first)).toArray();
        return new Columns(first, true, withLabel ? findName(labelName(), first) : NO_LABEL, found);
      }
      if (first.size() == names.size()) {
        return new Columns(
            namesOf(first, otherNamed), otherNamed, withLabel ? label : NO_LABEL, features);
      }
      if (first.size() == features.length && !withLabel) {
        return allBut(first, otherNamed, NO_LABEL);
      }
      throw new InputException(
          "there are " + first.size() + " columns, but the full set has " + names.size());
    };
  }

  private static Columns allBut(List<String> first, boolean named, int label) {
    // R and pandas write row names into a first column that has no name itself.
    int firstFeature = named && first.get(0).isEmpty() ? 1 : 0;
    int[] features = where(first, c -> c != label && c >= firstFeature);
    if (features.length == 0) {
      throw new InputException(
          "there is no feature: the first column has no name, so it holds row names");
    }
    return new Columns(namesOf(first, named), named, label, features);
  }

  private static List<String> namesOf(List<String> first, boolean named) {
    return named
        ? first
        : IntStream.rangeClosed(1, first.size()).mapToObj(c -> "column " + c).toList();
  }

  private static int find(String wanted, List<String> first, boolean named) {
    if (wanted.matches("\\d{1,9}") && !(named && first.contains(wanted))) {
      int number = Integer.parseInt(wanted);
      if (number < 1 || number > first.size()) {
        throw new InputException(
            "there is no column " + number + "; the columns run from 1 to " + first.size());
      }
      return number - 1;
    }
    return findName(wanted, namesOf(first, named));
  }

  private static int findName(String wanted, List<String> names) {
    int[] found = where(names, c -> names.get(c).equals(wanted));
    found = found.length > 0 ? found : where(names, c -> names.get(c).equalsIgnoreCase(wanted));
    if (found.length > 1) {
      throw new InputException("several columns are named " + quote(wanted) + "; give a number");
    }
    if (found.length == 0) {
      List<String> shown = names.stream().limit(12).map(InputException::quote).toList();
      throw new InputException(
          "no column is named %s; the columns are %s%s"
              .formatted(
                  quote(wanted),
                  String.join(", ", shown),
                  shown.size() < names.size() ? ", ..." : ""));
    }
    return found[0];
  }

  private static int[] where(List<String> names, IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).toArray();
  }

  /** Returns the features' names, in order. */
  public List<String> featureNames() {
    return Arrays.stream(features).mapToObj(names::get).toList();
  }

  /** Returns the label's name. There must be a label. */
  public String labelName() {
    return names.get(label);
  }

  /** Returns whether one column is the label. */
  public boolean hasLabel() {
    return label != NO_LABEL;
  }

  /** Returns whether the file has a header. */
  public boolean hasHeader() {
    return named;
  }

  int count() {
    return names.size();
  }

  int label() {
    return label;
  }

  int[] features() {
    return features;
  }

  /** Names a column for a message. */
  String describe(int column) {
    return "column " + (column + 1) + (named ? " (" + quote(names.get(column)) + ")" : "");
  }
}
