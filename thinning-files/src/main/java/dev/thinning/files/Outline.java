package dev.thinning.files;

import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.input.CellText;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a report says of a table, which is enough to read its thinned or compressed file, and
 * queries, without the table itself.
 *
 * @param featureNames as {@link Table#featureNames} gave them
 * @param label the label's name
 * @param classes as {@link Table#classes} gave them
 * @param columns for a file of new rows, the table's {@link Table#columnNames}; none for a file of
 *     its own records, which still has them all
 * @param habits how the file was read, in an internal form; programs use the constructor without it
 * @param fill as {@link Table#fill} gave it
 */
public record Outline(
    List<String> featureNames,
    String label,
    List<String> classes,
    List<String> columns,
    Habits habits,
    List<Double> fill) {
  /** Copies the lists. */
  public Outline {
    featureNames = List.copyOf(featureNames);
    classes = List.copyOf(classes);
    columns = List.copyOf(columns);
    fill = List.copyOf(fill);
  }

  /** Takes the outline of a table whose habits are not known. */
  public Outline(
      List<String> featureNames, String label, List<String> classes, List<String> columns) {
    this(featureNames, label, classes, columns, Habits.UNKNOWN, List.of());
  }

  boolean isOfNewRows() {
    return !columns.isEmpty();
  }

  /** Returns whether the table's file had names, which it shows by not having made-up ones. */
  boolean isNamed() {
    return !knownNames().stream().allMatch(FileSchema::isMadeUp);
  }

  /** Returns the classes, and the categories that the features' names end in. */
  Set<String> words() {
    return Stream.concat(
            classes.stream(),
            featureNames.stream().map(name -> name.substring(name.lastIndexOf('=') + 1)))
        .collect(Collectors.toSet());
  }

  List<String> knownNames() {
    return isOfNewRows() ? columns : featureNames;
  }

  /** Returns the convention of a table whose file is not at hand. */
  Convention ofColumns() {
    return in(FileSchema.ofNames(columns, isNamed()));
  }

  /** Finds the features and the label among a file's columns. */
  Convention in(FileSchema layout) {
    return Convention.of(layout, featureNames, label, classes, fill);
  }

  /** Returns the columns of the table, with what its thinned or compressed file shows of them. */
  Columns describe(Table reference) {
    Habits found = reference.habits();
    return reference
        .loaded()
        .describe(
            isOfNewRows() ? ofColumns() : reference.convention(),
            habits.equals(Habits.UNKNOWN)
                ? new Habits(
                    found.delimiter(),
                    found.decimal(),
                    null,
                    found.skipLines(),
                    found.title(),
                    null)
                : habits);
  }

  /** Returns the convention of the file that {@link NewRows} were written to. */
  Convention ofNewRows(FileSchema layout) {
    // A header of text drops the padding of its names.
    boolean padded = featureNames.stream().anyMatch(name -> !CellText.strip(name).equals(name));
    if (layout.named() && layout.features().isEmpty() && !padded) {
      return in(layout);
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
        !layout.features().isEmpty()
            ? layout.features()
            : IntStream.range(0, layout.count()).filter(column -> column != place).boxed().toList();
    // Only the number of features is held against the file, since its names are of no use.
    List<Column> parts = List.of(new Column("", featureNames.size(), List.of()));
    return new Convention(ColumnSelection.of(layout, place, features, parts), parts, classes, fill);
  }
}
