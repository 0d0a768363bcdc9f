package dev.thinning.selection.tolerance;

import dev.thinning.input.Ranges;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Surface;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Spots queries that do not lie among the rows. A bound on those is true, but says nothing of real
 * traffic, which reaches the classifier scaled and ordered as the rows are.
 */
public final class QueryCheck {
  /** Beyond a feature's range by this share of it, a value is plainly outside. */
  private static final double MARGIN = 0.1;

  /** Scaled features lie within this of 0. */
  private static final double SCALED_RANGE = 20;

  private static final double FAR_WIDER = 3;
  private static final double MANY_ROWS = 0.3;
  private static final double FEW_ROWS = 0.01;

  private static final String CAUSE =
      "Most likely they are not scaled as the rows are, or their columns are in another order";

  private final MetricSpace space;
  private final double[][] queries;
  private final Ranges ofRows;
  private final Ranges ofQueries;

  private QueryCheck(MetricSpace space, double[][] queries) {
    this.space = space;
    this.queries = queries;
    ofRows = space.ranges();
    ofQueries = Ranges.of(Arrays.asList(queries));
  }

  /**
   * Returns a warning if the queries lie far from the rows, yet may be real.
   *
   * @throws IllegalArgumentException if they plainly come from another space
   */
  public static Optional<String> judge(MetricSpace space, double[][] queries, Job job) {
    if (space.surface() == Surface.PLACES) {
      return new Spacing(space, job).areAstray(queries, job)
          ? Optional.of(
              "most queries lie far from every row; check that they are real traffic, in degrees and with their columns in the same order")
          : Optional.empty();
    }
    QueryCheck check = new QueryCheck(space, queries);
    if (check.aloneAreScaled()) {
      throw refusal("they look scaled, and the rows do not. Give both in the same units");
    }
    if (!new Spacing(space, job).areAstray(queries, job)) {
      return check.aloneAreMinMaxScaled()
          ? Optional.of(
              "the queries lie between 0 and 1, and the rows do not; check that both are scaled alike")
          : Optional.empty();
    }
    OptionalInt outside = check.varyingAxes().filter(check::isMostlyOutside).findFirst();
    if (outside.isPresent()) {
      throw refusal(
          "in feature "
              + outside.getAsInt()
              + " (from 0) most are outside the rows' range. "
              + CAUSE);
    }
    return Optional.of(
        "most queries lie far from every row; check that they are real traffic, scaled as the rows"
            + " are and with their columns in the same order");
  }

  private static IllegalArgumentException refusal(String why) {
    return new IllegalArgumentException("The queries do not lie among the rows: " + why);
  }

  private IntStream varyingAxes() {
    return IntStream.range(0, space.dimension()).filter(axis -> ofRows.extent(axis) > 0);
  }

  private boolean isMostlyOutside(int axis) {
    long inside = Arrays.stream(queries).filter(q -> ofRows.holds(axis, q[axis], MARGIN)).count();
    return 2 * inside < queries.length;
  }

  /** Standard and min-max scaling both leave every feature astride one half. */
  private boolean aloneAreScaled() {
    int[] axes = varyingAxes().filter(axis -> ofQueries.extent(axis) > 0).toArray();
    return IntStream.of(axes)
            .allMatch(
                axis -> ofQueries.holds(axis, 0.5, 0) && ofQueries.extent(axis) < SCALED_RANGE)
        && IntStream.of(axes).anyMatch(axis -> shareOutside(axis, FAR_WIDER) > MANY_ROWS)
        && rowsAmongQueries(axes) < FEW_ROWS * space.size();
  }

  /** Each feature of the queries runs from about 0 to about 1, and that of the rows does not. */
  private boolean aloneAreMinMaxScaled() {
    int[] axes = varyingAxes().filter(axis -> ofQueries.extent(axis) > 0).toArray();
    return IntStream.of(axes)
            .allMatch(
                axis -> ofQueries.low()[axis] > -MARGIN && ofQueries.high()[axis] < 1 + MARGIN)
        && IntStream.of(axes).mapToDouble(axis -> shareOutside(axis, MARGIN)).average().orElse(0)
            > MANY_ROWS;
  }

  /**
   * Returns the share of rows whose feature lies beyond the queries' range, by some share of it.
   */
  private double shareOutside(int axis, double margin) {
    long outside =
        IntStream.range(0, space.size())
            .filter(row -> !ofQueries.holds(axis, space.get(row, axis), margin))
            .count();
    return (double) outside / space.size();
  }

  private long rowsAmongQueries(int[] axes) {
    return IntStream.range(0, space.size())
        .filter(
            row ->
                IntStream.of(axes).allMatch(axis -> ofQueries.holds(axis, space.get(row, axis), 0)))
        .count();
  }
}
