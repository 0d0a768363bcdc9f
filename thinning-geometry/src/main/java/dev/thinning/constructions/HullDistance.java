package dev.thinning.constructions;

import dev.thinning.affine.AffineHull;
import dev.thinning.input.ArrayChecks;
import dev.thinning.lp.Halfspaces;
import dev.thinning.numeric.ErrorBounds;
import dev.thinning.numeric.Vectors;
import dev.thinning.sites.Points;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distance between the convex hulls of two sets of rows, and a pair of points that far apart.
 * Whether the hulls meet is exact; the distance is good to about 1e-12 of the rows' extent.
 *
 * <p>As in Clarkson (section 8), the answer for a random sample leaves few rows on the wrong side
 * of its two supporting planes, and only those need a second look. The paper builds the sample's
 * hull, which is exponential in the dimension, and recurses. Here {@link WolfeMinNormPoint} solves
 * the sample, and those rows join it until there is none. Immutable.
 */
public final class HullDistance {
  private final double distance;
  private final double[] inFirst;
  private final double[] inSecond;

  private HullDistance(double distance, double[] inFirst, double[] inSecond) {
    this.distance = distance;
    this.inFirst = inFirst;
    this.inSecond = inSecond;
  }

  /**
   * Measures between two sets.
   *
   * @throws IllegalArgumentException unless both are rectangles of finite values, of one width
   */
  public static HullDistance between(double[][] first, double[][] second) {
    if (ArrayChecks.requireTable(first) != ArrayChecks.requireTable(second)) {
      throw new IllegalArgumentException(
          "The sets have " + first[0].length + " and " + second[0].length + " features");
    }
    double[][] given = Stream.of(first, second).flatMap(Arrays::stream).toArray(double[][]::new);
    Points points = Points.of(ArrayChecks.flatten(given), first[0].length);
    if (points.dimension() == 0) {
      return new HullDistance(0, first[0].clone(), first[0].clone());
    }
    double[][] rows = new double[given.length][points.dimension()];
    IntStream.range(0, rows.length)
        .forEach(
            row -> Arrays.setAll(rows[row], axis -> points.get(row, axis) - points.get(0, axis)));
    Job job = Job.withThreads(1);
    WolfeMinNormPoint nearest = solve(rows, first.length, job);
    double length =
        Math.sqrt(Vectors.dot(nearest.point(), 0, nearest.point(), 0, points.dimension()));
    boolean apart =
        separates(nearest, first.length, rows.length) || areSeparable(points, first.length, job);
    double[] end = nearest.end(true, row -> given[row]);
    return apart
        ? new HullDistance(
            Math.max(Double.MIN_VALUE, Math.scalb(length, -points.scale())),
            end,
            nearest.end(false, row -> given[row]))
        : new HullDistance(0, end, end);
  }

  /** The rows before the split are the first set. */
  private static WolfeMinNormPoint solve(double[][] rows, int split, Job job) {
    BitSet sample = new BitSet();
    sample.set(0);
    sample.set(split);
    int size = (int) Math.min(rows.length, rows[0].length * Math.sqrt(rows.length));
    new SplittableRandom(0).ints(size, 0, rows.length).forEach(sample::set);
    WolfeMinNormPoint nearest = new WolfeMinNormPoint(rows, 0, split);
    for (int before = 0; sample.cardinality() > before; ) {
      before = sample.cardinality();
      int[] firsts = sample.stream().filter(row -> row < split).toArray();
      int[] seconds = sample.stream().filter(row -> row >= split).toArray();
      nearest.improve(firsts, seconds, job);
      double low = Arrays.stream(firsts).mapToDouble(nearest::along).min().orElseThrow();
      double high = Arrays.stream(seconds).mapToDouble(nearest::along).max().orElseThrow();
      IntStream.range(0, rows.length)
          .filter(row -> row < split ? nearest.along(row) < low : nearest.along(row) > high)
          .forEach(sample::set);
    }
    return nearest;
  }

  /** Returns true only if the direction that was found has all of one set beyond the other. */
  private static boolean separates(WolfeMinNormPoint nearest, int split, int count) {
    double low = IntStream.range(0, split).mapToDouble(nearest::along).min().orElseThrow();
    double high = IntStream.range(split, count).mapToDouble(nearest::along).max().orElseThrow();
    // No coordinate reaches 2, and there are two products.
    double magnitude = 4 * Arrays.stream(nearest.point()).map(Math::abs).sum();
    return low - high > ErrorBounds.sumError(nearest.point().length) * magnitude + ErrorBounds.TINY;
  }

  private static boolean areSeparable(Points points, int split, Job job) {
    int[] axes = AffineHull.spanningAxes(points, job);
    double[][] vectors = new double[points.size()][axes.length + 1];
    IntStream.range(0, vectors.length)
        .forEach(
            row ->
                Arrays.setAll(
                    vectors[row], i -> i < axes.length ? points.lossless(row, axes[i]) : 1));
    int[] sides = IntStream.range(0, vectors.length).map(row -> row < split ? row : ~row).toArray();
    return new Halfspaces(vectors).intersector(job).meet(sides, sides.length);
  }

  /** Returns whether the hulls share a point, if only on their boundaries. */
  public boolean overlap() {
    return distance == 0;
  }

  /** Returns the distance, which is 0 precisely if the hulls overlap. */
  public double distance() {
    return distance;
  }

  /** Returns a point of the first hull that is nearest to the second. */
  public double[] pointInFirst() {
    return inFirst.clone();
  }

  /** Returns the point of the second hull that is nearest to that one. */
  public double[] pointInSecond() {
    return inSecond.clone();
  }

  @Override
  public String toString() {
    return overlap()
        ? "The hulls overlap"
        : "The hulls are "
            + distance
            + " apart, from "
            + Arrays.toString(inFirst)
            + " to "
            + Arrays.toString(inSecond);
  }
}
