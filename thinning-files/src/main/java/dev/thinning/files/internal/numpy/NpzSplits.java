package dev.thinning.files.internal.numpy;

import dev.thinning.files.internal.Splits;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which arrays of an archive belong together. Their lengths cannot say, since a test set may be as
 * long as the training set.
 */
record NpzSplits(List<RowArray> arrays, FileSchema layout) {
  private String splitOf(int array) {
    return Splits.nameIn(layout.name(array));
  }

  private IntStream asLongAs(int features) {
    return IntStream.range(0, arrays.size())
        .filter(c -> arrays.get(c).rows() == arrays.get(features).rows());
  }

  /** Another split's matrix is as wide as the features, or its name says what it is. */
  private boolean isOfOtherSplit(int array, int features) {
    int width = arrays.get(features).width();
    return (width > 1 && arrays.get(array).width() == width)
        || !List.of("", splitOf(features)).contains(splitOf(array));
  }

  private static IntStream unused(IntStream some, ColumnSelection columns) {
    return some.filter(c -> columns.all().noneMatch(used -> used == c));
  }

  /** Returns whether there is another split than that of a table. */
  boolean hasOtherThan(ColumnSelection columns) {
    return unused(IntStream.range(0, arrays.size()), columns)
        .anyMatch(c -> isOfOtherSplit(c, columns.feature(0)));
  }

  /** Returns the arrays that are as long as a table, and yet may be about other rows. */
  BitSet asLongButApart(ColumnSelection columns) {
    int features = columns.feature(0);
    int[] unused = unused(asLongAs(features), columns).toArray();
    BitSet apart = new BitSet();
    if (IntStream.of(unused).anyMatch(c -> isOfOtherSplit(c, features))) {
      IntStream.of(unused)
          .filter(c -> splitOf(features).isEmpty() || !splitOf(c).equals(splitOf(features)))
          .forEach(apart::set);
    }
    return apart;
  }

  /** Suggests the training set's matrix or else the largest, and its labels. */
  String advice(ColumnSelection columns) {
    int features =
        !columns.featuresAreGuessed()
            ? columns.feature(0)
            : IntStream.range(0, arrays.size())
                .boxed()
                .max(
                    Comparator.<Integer, Boolean>comparing(
                            c -> arrays.get(c).width() > 1 && splitOf(c).equals("train"))
                        .thenComparingDouble(
                            c -> (double) arrays.get(c).rows() * arrays.get(c).width()))
                .orElseThrow();
    return labelOf(features)
        .map(
            label ->
                "; choose, as with"
                    + (columns.featuresAreGuessed()
                        ? " --features " + columns.handle(features)
                        : "")
                    + (columns.labelIsGuessed() ? " --label " + columns.handle(label) : ""))
        .orElse("");
  }

  /**
   * That is a list of the same split which is called the label, or else the last. Nameless splits
   * have their lists in the order of their matrices.
   */
  private Optional<Integer> labelOf(int features) {
    List<Integer> lists =
        asLongAs(features)
            .filter(
                c -> c != features && arrays.get(c).width() == 1 && !isOfOtherSplit(c, features))
            .boxed()
            .toList();
    List<Integer> twins =
        asLongAs(features)
            .filter(
                c ->
                    c == features
                        || (arrays.get(c).width() > 1
                            && arrays.get(c).width() == arrays.get(features).width()
                            && splitOf(c).equals(splitOf(features))))
            .boxed()
            .toList();
    if (twins.size() > 1 && lists.size() > 1) {
      return lists.size() == twins.size()
          ? Optional.of(lists.get(twins.indexOf(features)))
          : Optional.empty();
    }
    return lists.stream()
        .max(
            Comparator.<Integer, Boolean>comparing(
                    c -> layout.name(c).matches("(?i)(.*_)?(y|labels?|class|target)(_.*)?"))
                .thenComparingInt(c -> c));
  }
}
