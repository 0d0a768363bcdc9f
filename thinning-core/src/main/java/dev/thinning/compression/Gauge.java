package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * What is usual for some prototypes among the rows that they were learned from.
 *
 * <p>Two sets of prototypes with the same borders can lie at very different distances from the
 * rows. So what held-out rows show of one set is stated in its gauge, and then holds for another.
 *
 * @param blank a calibration that has all but its weights and its quantiles
 * @param gap the usual {@link Calibration#gap} of the second nearest class
 * @param ratio its usual {@link Calibration#ratio}
 */
record Gauge(Calibration blank, double gap, double ratio, Spread strangeness) {
  /** Ambiguity counts twice as much as remoteness, when each is measured by its own spread. */
  private static final double AMBIGUITY = 2;

  /** Keeps a measure that hardly varies, as on a grid, from deciding alone. */
  private static final double LEAST_DEVIATION = 1e-3;

  /**
   * The share of a prototype's usual strangeness that it is allowed. With all of it, strangers
   * would hide near the prototypes of odd rows.
   */
  private static final double ALLOWED = 0.5;

  /** An allowance starts as if so many rows had shown the usual one. */
  private static final int PRIOR_ROWS = 10;

  private static final int PROBES = 2000;

  /** With this share of a difference, probes have twice the variance of their class. */
  private static final double JITTER = Math.sqrt(0.5);

  /** A mean and a standard deviation, with the wildest values drawn in. */
  record Spread(double mean, double deviation) {
    private static final double WILD = 0.02;

    static Spread of(double[] values) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int wild = (int) (WILD * sorted.length);
      Arrays.fill(sorted, 0, wild, sorted[wild]);
      Arrays.fill(sorted, sorted.length - wild, sorted.length, sorted[sorted.length - wild - 1]);
      double mean = Arrays.stream(sorted).average().orElseThrow();
      double variance =
          Arrays.stream(sorted)
              .map(value -> (value - mean) * (value - mean))
              .average()
              .orElseThrow();
      return new Spread(mean, Math.max(LEAST_DEVIATION, Math.sqrt(variance)));
    }
  }

  /**
   * Takes surveys of training rows, and of {@link #probes}, among so many prototypes, which may
   * have allowances.
   */
  static Gauge of(Survey survey, Survey probes, int size, boolean allowing) {
    double unit = usualLength(survey);
    double weight =
        AMBIGUITY
            * Spread.of(survey.each(rivals -> Calibration.remoteness(rivals, unit))).deviation
            / Spread.of(survey.each(rivals -> Calibration.ambiguity(rivals, unit))).deviation;
    Calibration raw = new Calibration(unit, 0, 0, weight, new double[size], new double[2]);
    Calibration blank = allowing ? raw.with(allowances(survey, raw, size), raw.quantiles()) : raw;
    return new Gauge(
        blank,
        usual(survey, unit, Calibration::gap),
        usual(survey, unit, Calibration::ratio),
        Spread.of(probes.strangeness(blank)));
  }

  /**
   * Makes up rows that no prototypes know by heart, which would hide how strange new ones look.
   * Each is a real row, moved by some of the difference between two of its class.
   */
  static Examples probes(Examples rows, Surface surface, int classCount) {
    SplittableRandom random = new SplittableRandom(0);
    int[][] byClass = rows.rowsByClass(classCount);
    int[] classes = random.ints(PROBES, 0, rows.size()).map(row -> rows.classes()[row]).toArray();
    List<Features> triples =
        IntStream.of(classes)
            .mapToObj(
                label ->
                    random.ints(3, 0, byClass[label].length).map(i -> byClass[label][i]).toArray())
            .map(rows.features()::view)
            .toList();
    return rows.features().isSparse()
        ? new Examples(
            SparseFeatures.of(
                triples.stream().map(three -> sparseProbe(three, surface)).toList(),
                rows.features().dimension()),
            classes)
        : Examples.of(triples.stream().map(three -> probe(three, surface)).toList(), classes, null);
  }

  private static double[] probe(Features rows, Surface surface) {
    double[][] three = rows.asList().stream().map(surface::toPoint).toArray(double[][]::new);
    double[] point = new double[three[0].length];
    Arrays.setAll(
        point, axis -> three[0][axis] + JITTER * three[1][axis] - JITTER * three[2][axis]);
    return surface.toRow(point);
  }

  private static SparseRow sparseProbe(Features rows, Surface surface) {
    return surface
        .toPoint(rows.sparseRow(0))
        .plus(surface.toPoint(rows.sparseRow(1)), JITTER)
        .plus(surface.toPoint(rows.sparseRow(2)), -JITTER);
  }

  /** If every row has a prototype of its own, the next class gives the scale. */
  private static double usualLength(Survey survey) {
    double next = positiveMedian(survey.each(rivals -> rivals[rivals.length - 1]), 1);
    return positiveMedian(survey.each(rivals -> rivals[0]), next);
  }

  private static double positiveMedian(double[] values, double ofNone) {
    return Quantiles.upperMedian(Arrays.stream(values).filter(value -> value > 0), ofNone);
  }

  private static double usual(Survey survey, double unit, DoubleBinaryOperator measure) {
    double[] values =
        survey.each(
            rivals ->
                measure.applyAsDouble(
                    Calibration.inUnits(rivals[Math.min(1, rivals.length - 1)], unit),
                    Calibration.inUnits(rivals[0], unit)));
    double mean = Spread.of(values).mean;
    return mean > 0 ? mean : 1;
  }

  /** Returns the allowance of each of so many prototypes, from the rows that are nearest to it. */
  static double[] allowances(Survey survey, Calibration calibration, int size) {
    double[] raw = survey.each(calibration::rawStrangeness);
    double[] sums = new double[size];
    int[] counts = new int[size];
    for (int row = 0; row < raw.length; row++) {
      sums[survey.nearest(row)] += raw[row];
      counts[survey.nearest(row)]++;
    }
    double usual = Spread.of(raw).mean;
    Arrays.setAll(
        sums, point -> ALLOWED * (sums[point] + PRIOR_ROWS * usual) / (counts[point] + PRIOR_ROWS));
    return sums;
  }
}
