package dev.thinning.model;

import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The way from a query's features to a row like the training rows. Immutable. */
public final class Intake {
  /** That of arrays, which are measured as they are. */
  public static final Intake PLAIN = new Intake(null, Transform.NONE);

  private final @Nullable Columns columns;
  private final Transform transform;
  private final double[] missingNumbers;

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
    Arrays.setAll(wide, i -> Habits.widen(features[i], missingNumbers));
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

  /**
   * Returns the row for a query, which is left unchanged.
   *
   * @param name words the query for a message
   * @throws IllegalArgumentException if it has not so many features, one is infinite, or one is
   *     missing and gaps are not filled
   */
  public double[] toRow(double[] features, int width, Supplier<String> name) {
    if (features.length != width) {
      throw new IllegalArgumentException(
          "%s has %s, but the model takes %s"
              .formatted(name.get(), Words.count(features.length, "feature"), width));
    }
    double[] whole = features;
    for (int i = 0; i < width; i++) {
      double value = features[i];
      if (!Double.isFinite(value)
          || (Arrays.binarySearch(missingNumbers, value) >= 0 && !encoded.get(i))) {
        whole = whole == features ? features.clone() : whole;
        whole[i] = standIn(i, value, name);
      }
    }
    return transform.isIdentity() ? whole : transform.apply(whole);
  }

  private double standIn(int feature, double value, Supplier<String> name) {
    if (columns != null && columns.fills() && !Double.isInfinite(value)) {
      return columns.fill().get(feature);
    }
    throw new IllegalArgumentException(
        "%s has %s for %s, which %s"
            .formatted(
                name.get(),
                value,
                columns == null
                    ? "feature " + feature + " (from 0)"
                    : Quotes.quote(columns.featureNames().get(feature)),
                Double.isInfinite(value)
                    ? "must be finite"
                    : "is a missing value, and this model fills none"));
  }
}
