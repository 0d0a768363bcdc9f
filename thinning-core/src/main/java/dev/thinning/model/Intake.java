package dev.thinning.model;

import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import dev.thinning.numeric.Index;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The way from a query's features to a row like the training rows. Immutable. */
public final class Intake {
  /** That of arrays, which are measured as they are. */
  public static final Intake PLAIN = new Intake(null, Transform.NONE);

  private final @Nullable Columns columns;
  private final Transform transform;
  private final double[] missingNumbers;
  private final double[] fill;

  /** The features that stand for categories, whose 0 and 1 mark no gap. */
  private final BitSet encoded = new BitSet();

  /** Takes the columns of the training file, if there was one. */
  public Intake(@Nullable Columns columns, Transform transform) {
    this(
        columns,
        transform,
        columns == null ? new double[0] : Habits.numbersAmong(columns.habits().na()));
  }

  private Intake(@Nullable Columns columns, Transform transform, double[] missingNumbers) {
    this.columns = columns;
    this.transform = transform;
    this.missingNumbers = missingNumbers;
    fill =
        columns == null
            ? new double[0]
            : columns.fill().stream().mapToDouble(value -> value).toArray();
    int offset = 0;
    for (Column column : columns == null ? List.<Column>of() : columns.features()) {
      if (column.isEncoded()) {
        encoded.set(offset, offset + column.width());
      }
      offset += column.width();
    }
  }

  /** Returns the columns of the training file, if there was one. */
  public Optional<Columns> columns() {
    return Optional.ofNullable(columns);
  }

  /** Returns the intake for queries whose reader has already found the numbers that mark a gap. */
  public Intake withoutMarkers() {
    return new Intake(columns, transform, new double[0]);
  }

  /**
   * Returns floats as doubles. A marker such as -99.9 is itself again, though no float holds it.
   */
  public double[] widen(float[] features) {
    double[] wide = new double[features.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = Habits.widen(features[i], missingNumbers);
    }
    return wide;
  }

  /** Returns the numbers that mark a gap. The caller must not change the array. */
  double[] markers() {
    return missingNumbers;
  }

  /** Returns 1 for each feature in which they do, and 0 for the others, unless they do in all. */
  Optional<int[]> markable() {
    return columns()
        .filter(any -> !encoded.isEmpty())
        .map(all -> IntStream.range(0, all.width()).map(i -> encoded.get(i) ? 0 : 1).toArray());
  }

  /** Returns what is applied once the gaps are filled. */
  public Transform transform() {
    return transform;
  }

  /** Returns whether finite features are their own row. */
  public boolean isPlain() {
    return missingNumbers.length == 0 && transform.isIdentity();
  }

  /** Words a query for a message, by its number in a batch, or NONE. */
  public static String nameOf(int query) {
    return query == Index.NONE ? "The query" : "Query " + query + " (from 0)";
  }

  /**
   * Writes the row for a query, which is left unchanged.
   *
   * @throws IllegalArgumentException if it has not so many features, one is infinite, or one is
   *     missing and gaps are not filled
   */
  public void toRow(double[] features, int query, double[] row) {
    if (features.length != row.length) {
      throw new IllegalArgumentException(
          "%s has %s, but the model takes %s"
              .formatted(nameOf(query), Words.count(features.length, "feature"), row.length));
    }
    for (int i = 0; i < row.length; i++) {
      double value = features[i];
      boolean marks = missingNumbers.length > 0 && Arrays.binarySearch(missingNumbers, value) >= 0;
      row[i] =
          Double.isFinite(value) && (!marks || encoded.get(i)) ? value : standIn(i, value, query);
    }
    transform.applyInPlace(row, 0);
  }

  private double standIn(int feature, double value, int query) {
    if (fill.length > 0 && !Double.isInfinite(value)) {
      return fill[feature];
    }
    throw new IllegalArgumentException(
        "%s has %s for %s, which %s"
            .formatted(
                nameOf(query),
                value,
                columns == null
                    ? "feature " + feature + " (from 0)"
                    : Quotes.quote(columns.featureNames().get(feature)),
                Double.isInfinite(value)
                    ? "must be finite"
                    : "is a missing value, and this model fills none"));
  }
}
