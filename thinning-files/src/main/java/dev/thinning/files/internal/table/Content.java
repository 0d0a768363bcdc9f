package dev.thinning.files.internal.table;

import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.Convention;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What was read, any clauses about how, and examples of categories that a sibling lacks.
 *
 * @param dropped the records that are no rows
 */
@SuppressWarnings("ArrayRecordComponent")
public record Content(
    FeatureRows rows,
    Convention convention,
    int[] labels,
    int[] groups,
    double[] weights,
    BitSet dropped,
    Counts counts,
    List<String> warnings,
    List<String> unknownCategories) {
  /**
   * What was counted on the way.
   *
   * @param blanks the dropped records that are blank lines, which nobody asked to have dropped
   * @param labelled the rows that have a label, known or not
   * @param filled the gaps that were filled
   * @param before the file's records before these, if these are a batch
   */
  public record Counts(int blanks, int labelled, long filled, OptionalInt before) {}

  public ColumnSelection columns() {
    return convention.columns();
  }

  /** Returns each row's record in the file, by a function that holds on to no features. */
  public IntUnaryOperator records() {
    int[] own =
        IntStream.range(0, dropped.isEmpty() ? 0 : rows.size() + dropped.cardinality())
            .filter(record -> !dropped.get(record))
            .toArray();
    int before = counts.before.orElse(0);
    return row -> before + (own.length == 0 ? row : own[row]);
  }
}
