package dev.thinning.compression;

import java.util.stream.IntStream;

/**
 * The optimiser of Kingma and Ba ("Adam: a method for stochastic optimization", ICLR 2015), in the
 * paper's terms.
 *
 * <p>It differs in two ways. A point has one second moment for all its axes, so that their
 * directions do not matter. And epsilon follows the usual gradient, so that the units do not
 * either. Threads may work on different points at once.
 */
final class Adam {
  /** The share of the first moment that lasts a step. */
  private static final float BETA_1 = 0.9f;

  /** The same for the second moment. */
  private static final double BETA_2 = 0.99;

  /** A point whose gradient is below this share of the usual one takes shorter steps. */
  private static final double RELATIVE_EPSILON = 0.3;

  private final float[][] firstMoments;
  private final double[] secondMoments;
  private final Radii radii;
  private int steps;
  private double alpha;
  private double epsilon;

  /** Takes the radii by which the points' steps are measured. */
  Adam(int points, int dimension, Radii radii) {
    this.radii = radii;
    firstMoments = new float[points][dimension];
    secondMoments = new double[points];
  }

  /**
   * Begins a step of about this share of each radius. Epsilon comes from the steps before, so the
   * first only takes measure.
   */
  void beginStep(double stride) {
    steps++;
    // Both moments start from 0, which these factors undo.
    alpha = stride * Math.sqrt(1 - Math.pow(BETA_2, steps)) / (1 - Math.pow(BETA_1, steps));
    // Times its radius, a gradient has no unit, and dense places compare with sparse ones.
    double squares =
        IntStream.range(0, secondMoments.length)
            .mapToDouble(point -> secondMoments[point] * radii.of(point) * radii.of(point))
            .sum();
    epsilon = RELATIVE_EPSILON * Math.sqrt(squares / secondMoments.length);
  }

  /**
   * Takes in a point's gradient and its squared length, moves the point by a share of a full step,
   * and returns whether it moved.
   */
  boolean update(int point, float[] gradient, float squaredLength, double share, float[] position) {
    secondMoments[point] += (1 - BETA_2) * (squaredLength - secondMoments[point]);
    Floats.approach(firstMoments[point], gradient, 1 - BETA_1);
    double radius = radii.of(point);
    boolean moves = epsilon > 0 && secondMoments[point] > 0 && radius > 0;
    if (moves) {
      double rate = share * alpha * radius / (Math.sqrt(secondMoments[point]) + epsilon / radius);
      Floats.addMultiple(firstMoments[point], (float) rate, position);
    }
    return moves;
  }
}
