package dev.thinning.files.internal.table;

import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.numeric.Quantiles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Tells the features that only number the rows, or time them, from measurements. */
final class Ids {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i:(.*[^a-z])?id([^a-z].*)?|index|idx|row|rownames?|no\\.?|#|key)|.*[a-z]I[dD]");
  private static final Pattern CLOCK_NAME =
      Pattern.compile(
          "(?i)(.*[^a-z])?(time_?stamp|date_?time|time|date|epoch|clock|elapsed|ts)([^a-z].*)?|t|ms|secs?|seconds");
  private static final double MOSTLY = 0.9;

  /**
   * So many steps of a clock lie within half of the usual one. A third of a sorted measurement's
   * do.
   */
  private static final double EVEN_STEPS = 0.75;

  /** A measurement with so many steps of 1 would have ties too. */
  private static final double UNIT_STEPS = 0.25;

  /** An experiment may step a real feature evenly through so many values. */
  private static final int LONGEST_SWEEP = 100;

  private Ids() {}

  static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * Returns what a column looks like, if that is no feature.
   *
   * @param values those of some rows, spread over the table
   * @param steps from each of them to the very next row
   */
  static Optional<String> judge(
      FileSchema layout, int column, double[] values, double[] steps, int rows) {
    int n = values.length;
    boolean named = isName(layout.name(column));
    // Most columns of a wide table hardly vary, and need no closer look.
    if (!named && Arrays.stream(values).filter(value -> value != values[0]).count() <= n / 2) {
      return Optional.empty();
    }
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    boolean rising = n >= Tally.FEWEST_ROWS && share(steps, step -> step >= 0) > MOSTLY;
    boolean ordered =
        rising || (n >= Tally.FEWEST_ROWS && share(steps, step -> step <= 0) > MOSTLY);
    if (n < 2 || !(ordered || (whole && (named || column == 0)))) {
      return Optional.empty();
    }
    long distinct = Arrays.stream(values).distinct().count();
    if (whole && named) {
      return distinct > n / 2 ? Optional.of("an id") : Optional.empty();
    }
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    boolean unique = n >= Tally.FEWEST_ROWS && distinct > MOSTLY * n;
    // Shuffled row numbers fill their range, which measurements do not.
    boolean dense = distinct == n && range.getMax() - range.getMin() < 2.0 * rows;
    boolean counts =
        ordered
            && share(steps, step -> step == 0) == 0
            && share(steps, step -> Math.abs(step) == 1) > UNIT_STEPS;
    if (whole && unique && (counts || (column == 0 && (dense || !layout.named())))) {
      return Optional.of("an id");
    }
    double usual = Quantiles.median(Arrays.stream(steps).map(Math::abs));
    boolean maySweep = !whole && layout.named() && n <= LONGEST_SWEEP;
    boolean even =
        unique
            && !maySweep
            && share(steps, step -> Math.abs(Math.abs(step) - usual) < usual / 2) > EVEN_STEPS;
    boolean dated = CLOCK_NAME.matcher(layout.name(column)).matches() || isUnixTime(range);
    boolean moves = distinct > Tally.MANY_CLASSES;
    return ordered && moves && (even || dated)
        ? Optional.of("a clock or a counter")
        : Optional.empty();
  }

  private static double share(double[] steps, DoublePredicate test) {
    return (double) Arrays.stream(steps).filter(test).count() / steps.length;
  }

  /**
   * Returns whether all values lie between the years 2001 and 2033, in seconds or a thousandth,
   * millionth or billionth of them.
   */
  private static boolean isUnixTime(DoubleSummaryStatistics range) {
    return DoubleStream.of(1e9, 1e12, 1e15, 1e18)
        .anyMatch(start -> range.getMin() >= start && range.getMax() < 2 * start);
  }
}
