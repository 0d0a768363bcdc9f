package dev.thinning.hosts;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Features;
import dev.thinning.input.Quotes;
import dev.thinning.input.SparseFeatures;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.Transform;
import dev.thinning.numeric.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The way from a host's rows to a model.
 *
 * @param scaling "none", "standard" or "minmax"
 * @param fills whether NaN stands for a gap, which is then filled
 */
public record Training(Reducer reducer, String scaling, boolean fills, RunOptions options) {
  /** Refuses a scaling that is unknown, or would move places off the globe. */
  public Training {
    if (!scaling.matches("none|standard|minmax")) {
      throw new IllegalArgumentException(
          "The scaling must be none, standard or minmax, not " + Quotes.quote(scaling));
    }
    if (!scaling.equals("none") && reducer.metric().equals(Metric.HAVERSINE)) {
      throw new IllegalArgumentException(
          "The haversine metric takes degrees, so it takes no scaling");
    }
  }

  /** Neither scales nor fills. */
  public Training(Reducer reducer) {
    this(reducer, "none", false, RunOptions.defaults());
  }

  /** Copies a user's rows, and refuses a value that is not finite unless it is a gap to fill. */
  public Features table(List<double[]> rows) {
    double[] values = ArrayChecks.flatten(rows, fills);
    return Features.of(values, values.length / rows.size());
  }

  /**
   * Returns rows as they are measured, which remember how they came to be.
   *
   * @param named the columns that the features stand for, or none if they came as arrays
   */
  public ReferenceSet prepare(Features given, List<Column> named, int[] labels) {
    if (given.size() != labels.length) {
      throw new IllegalArgumentException(
          "There are %s rows but %s labels".formatted(given.size(), labels.length));
    }
    Columns plain = named.isEmpty() ? Columns.ofArrays(given.dimension()) : Columns.named(named);
    Columns columns = fills ? plain.filledWith(medians(given, plain)) : plain;
    Features features = fills ? filled(given, columns) : given;
    Transform transform = fit(features, columns);
    if (features.isSparse() && !transform.isIdentity()) {
      SparseFeatures.requireRoom(features.size(), features.dimension(), 2);
    }
    Intake intake = new Intake(named.isEmpty() && !fills ? null : columns, transform);
    return Internals.inPlace(
        transform.apply(features).detached(),
        new Lineage(intake, null, Lineage.NO_FLOATS, null),
        labels);
  }

  private Transform fit(Features features, Columns columns) {
    return reducer.metric().equals(Metric.HAVERSINE)
            && Internals.hasLongitudeFirst(columns.featureNames())
        ? Transform.swapping()
        : Transform.fit(
            Transform.Scaling.valueOf(scaling.toUpperCase(Locale.ROOT)), features.asList());
  }

  /** A missing category is the one that stands for gaps, or else none. */
  private static List<Double> medians(Features given, Columns columns) {
    List<double[]> rows = List.copyOf(given.asList());
    List<Double> fill = new ArrayList<>();
    for (Column column : columns.features()) {
      column.categories().forEach(word -> fill.add(word.equals(Column.GAP) ? 1.0 : 0.0));
      if (!column.isEncoded()) {
        int place = fill.size();
        double[] values =
            rows.stream().mapToDouble(row -> row[place]).filter(Double::isFinite).toArray();
        if (values.length == 0) {
          throw new IllegalArgumentException(
              "No row has a value for "
                  + Quotes.quote(column.name())
                  + ", so there is no median to fill with");
        }
        fill.add(Quantiles.median(Arrays.stream(values)));
      }
    }
    return fill;
  }

  private static Features filled(Features rows, Columns columns) {
    return Features.of(
        ArrayChecks.flatten(rows.asList().stream().map(columns::filled).toList()),
        rows.dimension());
  }

  /** Fits prepared rows. Any queries of {@code approx} are in the units that those came in. */
  public KnnModel fit(ReferenceSet rows) {
    return Internals.withQueriesLike(rows, reducer).fit(rows, options);
  }
}
