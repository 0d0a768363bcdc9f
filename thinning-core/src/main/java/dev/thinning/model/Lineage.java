package dev.thinning.model;

import dev.thinning.input.Coordinates;
import dev.thinning.input.Features;
import dev.thinning.input.FloatFeatures;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of where some rows came from, beyond their values.
 *
 * @param unscaled the features from which the intake made the rows, if they are others and at hand
 * @param floats tells the features that came as floats, which those of new rows are then stored as
 * @param numbers gives each row's number at its source, unless that is simply its place
 */
public record Lineage(
    Intake intake,
    @Nullable Features unscaled,
    IntPredicate floats,
    @Nullable IntUnaryOperator numbers) {
  /** For features that all came as doubles. */
  public static final IntPredicate NO_FLOATS = feature -> false;

  /** That of arrays. */
  public static final Lineage ARRAYS = new Lineage(Intake.PLAIN, null, NO_FLOATS, null);

  /** Returns a row's number at its source. */
  public int numberOf(int row) {
    return numbers == null ? row : numbers.applyAsInt(row);
  }

  /** Returns that of some of the rows. Those of arrays are numbered anew. */
  public Lineage subset(int[] rows) {
    int[] own = numbers == null ? null : Arrays.stream(rows).map(numbers).toArray();
    return new Lineage(
        intake,
        unscaled == null ? null : unscaled.view(rows.clone()),
        floats,
        own == null ? null : row -> own[row]);
  }

  /** Returns that of rows with these numbers, and holds none of the others in memory. */
  public Lineage detached(int[] own) {
    return new Lineage(intake, null, floats, row -> own[row]);
  }

  /** Returns a new row as it will be once it is stored like these, and read again. */
  public double[] rounded(double[] row) {
    double[] features = intake.transform().undo(row);
    Arrays.setAll(features, i -> floats.test(i) ? FloatFeatures.round(features[i]) : features[i]);
    return intake.transform().apply(features);
  }

  /** Returns whether the rows are two values, named as a longitude and then a latitude. */
  public boolean hasLongitudeFirst() {
    return intake
        .columns()
        .filter(
            columns -> Coordinates.areSwapped(intake.transform().reorder(columns.featureNames())))
        .isPresent();
  }
}
