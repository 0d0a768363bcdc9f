package dev.thinning.compression;

import dev.thinning.knn.KnnQuery;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns a query's distances to the prototypes into probabilities and a novelty. Immutable, and the
 * arrays are shared. docs/model-file.md gives the formulas.
 *
 * <p>Both start from each class's <em>length</em>: that of the straight line to its nearest
 * prototype, which is infinite if it has none.
 *
 * @param unit the usual length to the nearest prototype, in which all others are measured
 * @param gapWeight how much a class's {@link #gap} counts against it
 * @param ratioWeight the same for its {@link #ratio}
 * @param ambiguityWeight how much {@link #ambiguity} adds to strangeness, beside {@link
 *     #remoteness}
 * @param allowances for each prototype, what is taken off the strangeness of the queries near it
 * @param quantiles the strangeness of held-out rows, ascending, at even steps from none to all
 */
@SuppressWarnings("ArrayRecordComponent")
public record Calibration(
    double unit,
    double gapWeight,
    double ratioWeight,
    double ambiguityWeight,
    double[] allowances,
    double[] quantiles) {
  /** A stored quantile is at least this much above the last. */
  private static final double LEAST_RISE = 1e-4;

  /** Strangeness looks at so many of the nearest classes. */
  public static final int RIVALS = 3;

  /** No class is less likely than this, so that even a wild query has a finite log loss. */
  public static final double LEAST_PROBABILITY = 1e-13;

  /** The units that are added to a length before its logarithm is taken. */
  public static final double FLOOR = 0.01;

  /** Further than so many units, the differences between lengths are lost in rounding. */
  public static final double HORIZON = 1e15;

  private static final int BISECTIONS = 40;

  /** Refuses numbers that would give no probabilities. */
  public Calibration {
    if (!(unit > 0 && gapWeight >= 0 && ratioWeight >= 0 && ambiguityWeight >= 0)
        || quantiles.length < 2
        || !IntStream.range(1, quantiles.length).allMatch(i -> quantiles[i - 1] <= quantiles[i])) {
      throw new IllegalArgumentException("the calibration is out of range");
    }
  }

  /** Returns the unit and the three weights. */
  public double[] numbers() {
    return new double[] {unit, gapWeight, ratioWeight, ambiguityWeight};
  }

  /** Returns whether any allowance counts. Under a budget none does, to save their bytes. */
  public boolean hasAllowances() {
    return Arrays.stream(allowances).anyMatch(allowance -> allowance != 0);
  }

  static double inUnits(double length, double unit) {
    return Math.min(HORIZON, length / unit);
  }

  /** Returns how much further a class is than the nearest. It tells most in many dimensions. */
  static double gap(double length, double nearest) {
    return Math.max(0, length - nearest);
  }

  /**
   * Returns the same as a share of the squared length, which suits dense and sparse places alike.
   */
  static double ratio(double length, double nearest) {
    return length > nearest ? 1 - (nearest / length) * (nearest / length) : 0;
  }

  /** Returns each class's probability. The winner's is the largest, even among equal lengths. */
  public double[] probabilities(double[] lengths, int winner) {
    double nearest = inUnits(lengths[winner], unit);
    double[] shares = new double[lengths.length];
    for (int label = 0; label < shares.length; label++) {
      double length = inUnits(lengths[label], unit);
      double penalty = gapWeight * gap(length, nearest) + ratioWeight * ratio(length, nearest);
      shares[label] =
          Double.isInfinite(lengths[label]) ? 0 : Math.max(LEAST_PROBABILITY, Math.exp(-penalty));
    }
    double total = Arrays.stream(shares).sum();
    double most = 1 / total;
    Arrays.setAll(
        shares,
        label -> label == winner ? most : Math.min(Math.nextDown(most), shares[label] / total));
    return shares;
  }

  /** Returns the lengths of the {@link #RIVALS}, or of as many as have a prototype, ascending. */
  static double[] rivals(double[] lengths) {
    KnnQuery nearest = new KnnQuery().nearest(RIVALS).within(Double.MAX_VALUE);
    IntStream.range(0, lengths.length).forEach(label -> nearest.offer(label, lengths[label]));
    return IntStream.range(0, nearest.size()).mapToDouble(nearest::distance).toArray();
  }

  /** Returns the logarithm of how far a query is from the nearest prototype. */
  static double remoteness(double[] rivals, double unit) {
    return logarithm(rivals[0], unit);
  }

  /**
   * Returns the logarithm of how nearly the next classes tie with the nearest, which is at most 0.
   */
  static double ambiguity(double[] rivals, double unit) {
    double others = 0;
    for (int rank = 1; rank < rivals.length; rank++) {
      others += logarithm(rivals[rank], unit) / (rivals.length - 1);
    }
    return rivals.length == 1 ? 0 : remoteness(rivals, unit) - others;
  }

  private static double logarithm(double length, double unit) {
    return Math.log(inUnits(length, unit) + FLOOR);
  }

  /** Returns the strangeness of a query before any allowance. */
  double rawStrangeness(double[] rivals) {
    return remoteness(rivals, unit) + ambiguityWeight * ambiguity(rivals, unit);
  }

  double strangeness(double[] rivals, int nearest) {
    return rawStrangeness(rivals) - allowances[nearest];
  }

  /**
   * Returns the share of held-out rows that are less strange than a query with this nearest
   * prototype.
   */
  public double novelty(double[] lengths, int nearest) {
    return shareBelow(quantiles, strangeness(rivals(lengths), nearest));
  }

  /** Interpolates between quantiles. */
  static double shareBelow(double[] quantiles, double value) {
    int below = 0;
    while (below < quantiles.length && quantiles[below] < value) {
      below++;
    }
    if (below == 0 || below == quantiles.length) {
      return below == 0 ? 0 : 1;
    }
    double part = (value - quantiles[below - 1]) / (quantiles[below] - quantiles[below - 1]);
    return (below - 1 + part) / (quantiles.length - 1);
  }

  /** Returns the quantiles of a mixture, in which the second part has some share. */
  static double[] mix(double[] first, double[] second, double share) {
    double[] mixed = new double[first.length];
    for (int step = 0; step < mixed.length; step++) {
      double low = Math.min(first[0], second[0]);
      double high = Math.max(first[first.length - 1], second[second.length - 1]);
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        double above =
            (1 - share) * (1 - shareBelow(first, middle))
                + share * (1 - shareBelow(second, middle));
        if (above > 1 - (double) step / (mixed.length - 1)) {
          low = middle;
        } else {
          high = middle;
        }
      }
      mixed[step] = high;
    }
    return mixed;
  }

  /**
   * Returns this for other prototypes, or other rows. The numbers are rounded to halve their bytes.
   */
  Calibration with(double[] otherAllowances, double[] otherQuantiles) {
    return new Calibration(
        unit,
        gapWeight,
        ratioWeight,
        ambiguityWeight,
        rounded(otherAllowances),
        parted(rounded(otherQuantiles)));
  }

  /**
   * Repeated rows give equal quantiles, across which the least rounding would make the novelty
   * jump.
   */
  private static double[] parted(double[] quantiles) {
    for (int i = 1; i < quantiles.length; i++) {
      quantiles[i] = Math.max(quantiles[i], (float) (quantiles[i - 1] + LEAST_RISE));
    }
    return quantiles;
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> (float) value).toArray();
  }
}
