package dev.thinning.files.internal.format;

import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.input.SparseRow;
import dev.thinning.model.Columns;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file's syntax. Its records are numbered from 0, without the header or any comment. */
public interface Format extends RecordWriter {
  /** One record. It is valid only until the next is read. */
  interface Cells {
    /** Returns a cell as text, without padding. It is empty if the cell has no value. */
    String text(int column);

    /** Returns a cell as a label or a category, or null if the format says that it has no value. */
    default @Nullable String category(int column) {
      String text = text(column);
      return text.isEmpty() ? null : text;
    }

    /** Returns whether the record is a line with nothing in any cell. */
    default boolean isBlank() {
      return false;
    }

    /** Returns whether the format marks a cell as text, so that even NA is a value. */
    default boolean isLiteral(int column) {
      return true;
    }

    /** Returns a cell's number, or NaN if it holds none. */
    default double number(int column) {
      return Numbers.parse(text(column));
    }

    /**
     * Returns a cell's vector, with NaN for a missing element, or null if the cell has no value.
     *
     * @throws InputException if it holds something else
     */
    default double @Nullable [] vector(int column) {
      return VectorText.parse(text(column));
    }

    /**
     * Copies so many values from a column on, if they lie side by side as floats and all are
     * finite. Returns false if not, and the cells are then read one by one.
     */
    default boolean copyFloats(int column, int count, float[] into, int offset) {
      return false;
    }

    /**
     * Returns the features without their zeros, if the record leaves those out and the rest are
     * finite numbers. Returns null if not, and the cells are then read one by one.
     *
     * @param places for each column, its place among those that are features, or -1
     */
    default @Nullable SparseRow sparse(int[] places) {
      return null;
    }

    /** Does that for a record in which all columns but some are 0. */
    default @Nullable SparseRow sparse(int[] places, BitSet stated) {
      int[] columns = stated.stream().filter(column -> places[column] >= 0).toArray();
      SparseRow row =
          SparseRow.checked(
              IntStream.of(columns).map(column -> places[column]).toArray(),
              IntStream.of(columns).mapToDouble(this::number).toArray(),
              places.length,
              "A row");
      return row.isFinite() ? row : null;
    }
  }

  FileSchema layout();

  default Columns.Syntax syntax() {
    return Columns.Syntax.OTHER;
  }

  /** Returns whether the records so far leave out their zeros, so that the table should too. */
  default boolean isSparse() {
    return false;
  }

  /** Lets go of what is held for each record so far. None can then be placed or copied. */
  default void forget() {}

  /** Reads every record. Only the selected columns' cells will be asked for. */
  void read(ColumnSelection columns, Consumer<Cells> records) throws IOException;

  /** Returns the number of records, if the file states it. */
  default OptionalLong count(ColumnSelection columns) {
    return OptionalLong.empty();
  }

  /** Returns whether a column has a cell in each record that has been read. */
  default boolean hasCells(int column) {
    return layout().kind(column) != FileSchema.Kind.NESTED;
  }

  /** Returns whether two columns have a cell each in every record. */
  default boolean goTogether(int column, int other) {
    return true;
  }

  /** Returns whether the file calls a column's values classes, which speaks for it as the label. */
  default boolean holdsClasses(int column) {
    return false;
  }

  /** Returns a clause about anything that {@link #copy} will not treat like the rows. */
  default Optional<String> copyWarning() {
    return Optional.empty();
  }

  /** Returns the format of the file itself, beneath any labels from another. */
  default Format own() {
    return this;
  }

  /** Returns whether a word's padding counts only where it tells that word from another. */
  default boolean dropsPadding() {
    return false;
  }

  /** Returns the start of the file's first line, or nothing if it is no text. */
  default String firstLine() throws IOException {
    return "";
  }

  /** Says where a record that has been read stands, such as "line 7". */
  default String place(int record) {
    return "row " + (record + 1);
  }

  /** Says where one of its cells stands. */
  default String place(int record, int column) {
    return place(record) + ", " + layout().describe(column);
  }

  /** Returns the endings that suit the files that it writes, the usual one first. */
  List<String> extensions();

  /** Names the format and what was guessed about it. Complete once the file has been read. */
  String describe();

  /** Returns a sentence on another way to read the file, which may explain a refusal. */
  default Optional<String> otherReading() {
    return Optional.empty();
  }

  /** Returns what the user should know was left out, as clauses. */
  default List<String> warnings() {
    return List.of();
  }

  /** Joins the traits of a format that are not empty. */
  static String join(String... traits) {
    return Stream.of(traits).filter(trait -> !trait.isEmpty()).collect(Collectors.joining(", "));
  }
}
