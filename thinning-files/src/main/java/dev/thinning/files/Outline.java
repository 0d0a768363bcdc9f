package dev.thinning.files;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a report says of a table, which is enough to read its thinned or compressed file, and
 * queries, without the table itself.
 *
 * @param featureNames as {@link Table#featureNames} gave them
 * @param label the label's name
 * @param classes as {@link Table#classes} gave them
 * @param columns for a file of new rows, the table's {@link Table#columnNames}; none for a file of
 *     its own records, which still has them all
 * @param habits as {@link Table#habits} gave them
 */
public record Outline(
    List<String> featureNames,
    String label,
    List<String> classes,
    List<String> columns,
    Habits habits) {
  /** Copies the lists. */
  public Outline {
    featureNames = List.copyOf(featureNames);
    classes = List.copyOf(classes);
    columns = List.copyOf(columns);
  }

  /** Takes the outline of a table whose habits are not known. */
  public Outline(
      List<String> featureNames, String label, List<String> classes, List<String> columns) {
    this(featureNames, label, classes, columns, Habits.UNKNOWN);
  }

  boolean isOfNewRows() {
    return !columns.isEmpty();
  }

  /** Returns whether the table's file had names, which it shows by not having made-up ones. */
  boolean isNamed() {
    return !knownNames().stream().allMatch(FileSchema::isMadeUp);
  }

  List<String> knownNames() {
    return isOfNewRows() ? columns : featureNames;
  }

  /** Returns the convention of a table whose file is not at hand. */
  Convention ofColumns() {
    List<FileSchema.Column> all =
        columns.stream().map(name -> new FileSchema.Column(name, FileSchema.Kind.NUMBER)).toList();
    return Convention.of(new FileSchema(all, isNamed(), List.of()), this);
  }

  /** Returns the convention of the file that {@link NewRows} were written to. */
  Convention ofNewRows(FileSchema layout) {
    // A header of text drops the padding of its names.
    boolean padded = featureNames.stream().anyMatch(name -> !Encoding.strip(name).equals(name));
    if (layout.named() && layout.features().isEmpty() && !padded) {
      return Convention.of(layout, this);
    }
    int place =
        layout.labels().isEmpty() ? ofColumns().labelPlaceInNewRows() : layout.labels().get(0);
    if (place >= layout.count()) {
      throw new InputException(
          "there are too few columns for the report's "
              + featureNames.size()
              + " features and a label");
    }
    List<Integer> features =
        IntStream.range(0, layout.count()).filter(column -> column != place).boxed().toList();
    // Only the number of features is held against the file, since its names are of no use.
    List<Convention.Part> parts = List.of(new Convention.Part("", featureNames.size(), List.of()));
    return new Convention(ColumnSelection.of(layout, place, features, Set.of()), parts, classes);
  }
}
