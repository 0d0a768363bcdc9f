package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.knn.KnnQuery;
import dev.thinning.numeric.Quantiles;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How the descent goes on some data. The contrast is read from the distances between a sample of
 * the rows and the first prototypes, so that no setting depends on the units or the user. The
 * constants were found by trial, on the sets that benchmarks/README.md names.
 *
 * @param contrast the usual logarithm of how much further the fourth nearest is; in many dimensions
 *     it is small, and a vote must be sharper to tell prototypes apart
 */
record Recipe(double contrast) implements Serializable {

  /** The rows in one step. */
  static final int BATCH = 240;

  /** Once this share of the steps is done no prototype is relocated, so that all can settle. */
  static final double LAST_RELOCATION = 0.6;

  private static final int MOST_STEPS = 100;
  private static final int FEWEST_STEPS = 10;
  private static final int MOST_PASSES = 10;
  private static final int RANK = 4;

  /** Keeps the square of a pull within a float. */
  private static final double LEAST_SOFTENING = 1e-24;

  private static final double USUAL_CONTRAST = 0.4;
  private static final double LEAST_CONTRAST = 0.01;

  /** The sharpness of the first vote, at a contrast of 1. */
  private static final double FIRST_SHARPNESS = 4.5;

  /** The power of the contrast by which the sharpness falls. */
  private static final double CONTRAST_EXPONENT = 0.6;

  /** How many times sharper the last vote is than the first. */
  private static final double SHARPENING = 4;

  /** The share of its radius that a prototype moves in the first step. */
  private static final double FIRST_STRIDE = 0.06;

  /** With up to so many prototypes, an axis moves as fast as they do. */
  private static final double FEW_PROTOTYPES = 30;

  /** The noise on the rows, if a map has at least as many weights as there are rows. */
  private static final double MOST_NOISE = 0.28;

  /** The share of the squared spacing around a row that is added to its squared distances. */
  private static final double SOFTENING = 5e-4;

  static Recipe measure(Features features, int[] sample, Chart chart, float[][] points, Job job) {
    double[] contrasts = new double[sample.length];
    PointTable.Visitor measurer =
        (place, block, i) -> {
          KnnQuery found = new KnnQuery().nearest(RANK);
          for (int point = 0; point < points.length; point++) {
            // A prototype that lies on the row says nothing of the scale.
            if (block.distances(i)[point] > 0) {
              found.offer(point, block.distances(i)[point]);
            }
          }
          if (found.size() > 0) {
            contrasts[place] = Math.log(found.distance(found.size() - 1) / found.distance(0)) / 2;
          }
        };
    new PointTable(points, chart).measure(features, sample, measurer, job);
    return new Recipe(
        Math.max(
            LEAST_CONTRAST,
            Quantiles.upperMedian(
                Arrays.stream(contrasts).filter(value -> value > 0), USUAL_CONTRAST)));
  }

  /**
   * Returns the steps in a round on so many rows. A few rows would only be learned by heart, and a
   * map needs longer than prototypes alone.
   */
  static int steps(long rows, boolean withMap) {
    long most = withMap ? 2 * MOST_STEPS : MOST_STEPS;
    return (int) Math.max(FEWEST_STEPS, Math.min(most, MOST_PASSES * rows / BATCH));
  }

  /**
   * Returns the share of the difference between two other rows that is added to each, lest a map of
   * so many weights learn so many rows by heart.
   */
  static double noise(long weights, long rows) {
    return MOST_NOISE * Math.min(1, (double) weights / rows);
  }

  /**
   * Returns the power of the distance by which a vote fades, when a share of the steps is done. It
   * starts soft, so that far prototypes feel a pull, and ends nearer to 1-NN.
   */
  double sharpness(double done) {
    return FIRST_SHARPNESS / Math.pow(contrast, CONTRAST_EXPONENT) * Math.pow(SHARPENING, done);
  }

  /** Returns about what share of its radius a prototype moves in one step. */
  static double stride(double done) {
    return FIRST_STRIDE * (1 - done);
  }

  /**
   * Returns the same for an axis and its length. It moves all rows at once, so it must be slower
   * where the prototypes lie closer.
   */
  static double strideOfAxis(double done, int prototypes) {
    return stride(done) * Math.min(1, Math.pow(FEW_PROTOTYPES / prototypes, 0.25));
  }

  /**
   * Returns what is added to a row's squared distances, so that on a prototype it pulls gently.
   * Takes the radius of its nearest prototype, and the squared distance of the next.
   */
  static double softening(double radius, double secondSquared) {
    return Math.max(LEAST_SOFTENING, SOFTENING * Math.max(radius * radius, secondSquared));
  }
}
