package dev.thinning.files.internal.columns;

import dev.thinning.files.internal.Numbers;
import dev.thinning.input.Booleans;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the training file that another file goes with. It settles that file's doubts.
 *
 * @param layout the training file's, if it is known
 * @param knownNames columns or features that a sparse file has even if it never mentions them
 * @param convention the training file's, if the other file holds queries
 * @param words its classes and categories. Releases up to 0.2.0 took some things for those that are
 *     none, and the files of their reports must still be read so
 */
public record Precedent(
    Columns.@Nullable Layout layout,
    Habits habits,
    List<String> knownNames,
    @Nullable Convention convention,
    Set<String> words) {
  /** A training file goes with no other. */
  public static final Precedent NONE =
      new Precedent(null, Habits.UNKNOWN, List.of(), null, Set.of());

  /** Takes the convention only if the other file holds queries. */
  public static Precedent of(
      Columns training, List<String> classes, @Nullable Convention convention) {
    Set<String> words = new HashSet<>(classes);
    training.features().forEach(part -> words.addAll(part.categories()));
    return new Precedent(
        training.layout(), training.habits(), training.layout().names(), convention, words);
  }

  /** Returns whether a semicolon at the end of a line was taken for part of a word. */
  public boolean keptSemicolons() {
    return words.stream().anyMatch(word -> word.endsWith(";"));
  }

  /** Returns whether these are the training file's own rows, in which a word was a value. */
  public boolean hadValue(String word) {
    return !isForQueries() && words.contains(word);
  }

  public boolean is(Columns.Syntax syntax) {
    return layout != null && layout.syntax() == syntax;
  }

  /** Returns whether the training file was delimited text, with so many cells on a line. */
  public boolean hasLinesOf(int cells) {
    return layout != null && layout.cellsPerLine() == cells;
  }

  /** Returns whether some cells are all the names of a training file in another format. */
  public boolean hasForeignNames(List<String> cells) {
    return layout != null && !is(Columns.Syntax.DELIMITED) && layout.names().equals(cells);
  }

  public boolean isForQueries() {
    return convention != null;
  }

  /** Returns whether queries need only one column, which has decimal commas. */
  public boolean expectsLoneDecimalCommas() {
    return convention != null && convention.parts().size() == 1 && habits.hasDecimalCommas();
  }

  /** Returns whether some cells hold the name of one of the training file's columns. */
  public boolean holdsName(List<String> cells) {
    Set<String> words = Set.copyOf(cells);
    return knownNames.stream().anyMatch(words::contains);
  }

  /** Returns whether some cells are the header of queries, in that they name every feature. */
  public boolean namesEveryFeature(List<String> cells) {
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    words.addAll(cells);
    return convention != null
        && convention.parts().stream().map(Column::name).allMatch(words::contains);
  }

  /** Returns whether a line of queries is a row by its words, though it looks like a heading. */
  public boolean showsRow(List<String> cells) {
    if (convention == null || holdsName(cells)) {
      return false;
    }
    Set<String> words = cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.toSet());
    return words.stream().allMatch(word -> word.length() > 1 && !Double.isNaN(Booleans.parse(word)))
        || convention.parts().stream()
            .flatMap(part -> part.categories().stream())
            .filter(Numbers::isText)
            .anyMatch(words::contains);
  }
}
