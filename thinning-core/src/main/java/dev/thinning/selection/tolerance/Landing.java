package dev.thinning.selection.tolerance;

import java.util.Arrays;
import java.util.Optional;

/**
 * Allows for queries that <em>land</em> on a row's very location. Under weights by distance the
 * rows there alone vote, so each dropped row can change such an answer. No held-out row lands.
 */
final class Landing {
  /** Queries that seldom land may add this share of a tolerance, which its margin covers. */
  private static final double SPARE = 0.25;

  private Landing() {}

  /**
   * Returns what the rows themselves must meet as queries, if anything, from some distinct ones.
   */
  static Optional<Tolerance> onOwnRows(
      Tolerance tolerance, double[][] sample, long rows, long distinct) {
    // A new row repeats an old one about as often as the old ones have a twin.
    double repeating = 2.0 * (rows - distinct) / rows;
    double chance = Math.max(repeating, distinct / latticePoints(sample));
    double share = tolerance.share() * Math.max(1, SPARE / chance);
    return share < 1 ? Optional.of(new Tolerance(share, 0)) : Optional.empty();
  }

  /** Returns the number of locations that features with few values can form, or else infinity. */
  private static double latticePoints(double[][] sample) {
    double points = 1;
    for (int feature = 0; feature < sample[0].length; feature++) {
      int column = feature;
      long values = Arrays.stream(sample).mapToDouble(row -> row[column]).distinct().count();
      points *= 2 * values > sample.length ? Double.POSITIVE_INFINITY : values;
    }
    return points;
  }
}
