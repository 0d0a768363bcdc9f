package dev.thinning.compression;

import java.util.List;
import java.util.function.Function;

/**
 * Fits the two weights of a {@link Calibration} by maximum likelihood, with Newton's method. It is
 * the temperature scaling of Guo, Pleiss, Sun and Weinberger ("On calibration of modern neural
 * networks", ICML 2017), with two temperatures. Neither is negative, so the nearest class stays the
 * likeliest.
 */
final class Softmax {
  /** Stands for each of the classes that have no prototype, and for wild gaps. */
  static final float FAR = 100;

  private static final int MOST_STEPS = 30;
  private static final int MOST_HALVINGS = 20;
  private static final double SETTLED = 1e-7;

  /** Keeps the equations solvable where the two measures say the same, or nothing. */
  private static final double RIDGE = 1e-9;

  /**
   * A held-out row: its class, its weight, and each class's gap and ratio in some {@link Gauge}.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Case(int truth, double weight, float[] gaps, float[] ratios) {
    /** Returns the nearest class but the true one, if there is another. */
    private int rival() {
      int rival = truth;
      for (int label = 0; label < gaps.length; label++) {
        rival = label != truth && (rival == truth || gaps[label] < gaps[rival]) ? label : rival;
      }
      return rival;
    }

    /** Writes each class's probability, and returns the logarithm of what they were divided by. */
    double weigh(Weights weights, double[] shares) {
      double total = 0;
      for (int label = 0; label < gaps.length; label++) {
        shares[label] = Math.exp(-weights.gap * gaps[label] - weights.ratio * ratios[label]);
        total += shares[label];
      }
      for (int label = 0; label < gaps.length; label++) {
        shares[label] /= total;
      }
      return Math.log(total);
    }
  }

  /** The weights of the gap and of the ratio. */
  record Weights(double gap, double ratio) {}

  /** The loss at some weights, its gradient, and the three entries of its Hessian. */
  private record Slope(
      Weights at,
      double loss,
      double byGap,
      double byRatio,
      double gapGap,
      double gapRatio,
      double ratioRatio) {}

  private final List<Case> cases;
  private final double total;
  private final double[] shares;

  /** The mean gap and ratio of the true classes, which is all that the loss needs of the labels. */
  private final double trueGap;

  private final double trueRatio;

  /**
   * Takes at least one case. As in Laplace's rule, one more row is supposed to have gone to its
   * rival, so that rows which are all right do not give certainty.
   */
  private Softmax(List<Case> cases) {
    this.cases = cases;
    total = cases.stream().mapToDouble(Case::weight).sum();
    shares = new double[cases.get(0).gaps.length];
    trueGap = meanOfTruth(Case::gaps);
    trueRatio = meanOfTruth(Case::ratios);
  }

  private double meanOfTruth(Function<Case, float[]> measure) {
    double doubt = 1.0 / (cases.size() + 2);
    double mean = 0;
    for (Case row : cases) {
      float[] values = measure.apply(row);
      mean += row.weight / total * ((1 - doubt) * values[row.truth] + doubt * values[row.rival()]);
    }
    return mean;
  }

  static Weights fit(List<Case> cases) {
    Softmax problem = new Softmax(cases);
    Slope now = problem.slopeAt(new Weights(1, 1));
    for (int step = 0; step < MOST_STEPS; step++) {
      Slope next = problem.improve(now);
      if (!(next.loss < now.loss - SETTLED)) {
        break;
      }
      now = next;
    }
    return now.at;
  }

  private Slope improve(Slope now) {
    Weights aim = bestOnParabola(now);
    Slope next = slopeAt(aim);
    for (int i = 0; i < MOST_HALVINGS && next.loss > now.loss + SETTLED; i++) {
      aim = new Weights((aim.gap + now.at.gap) / 2, (aim.ratio + now.at.ratio) / 2);
      next = slopeAt(aim);
    }
    return next;
  }

  /** Returns the least of the loss's quadratic model where neither weight is negative. */
  private static Weights bestOnParabola(Slope s) {
    // With these, the model is w'Hw / 2 - (p, q)'w.
    double p = s.gapGap * s.at.gap + s.gapRatio * s.at.ratio - s.byGap;
    double q = s.gapRatio * s.at.gap + s.ratioRatio * s.at.ratio - s.byRatio;
    double determinant = s.gapGap * s.ratioRatio - s.gapRatio * s.gapRatio;
    double gap = (s.ratioRatio * p - s.gapRatio * q) / determinant;
    double ratio = (s.gapGap * q - s.gapRatio * p) / determinant;
    if (determinant > 0 && gap >= 0 && ratio >= 0) {
      return new Weights(gap, ratio);
    }
    double gapAlone = Math.max(0, p / s.gapGap);
    double ratioAlone = Math.max(0, q / s.ratioRatio);
    return p * gapAlone > q * ratioAlone ? new Weights(gapAlone, 0) : new Weights(0, ratioAlone);
  }

  private Slope slopeAt(Weights at) {
    double loss = at.gap * trueGap + at.ratio * trueRatio;
    double byGap = trueGap;
    double byRatio = trueRatio;
    double gapGap = RIDGE;
    double gapRatio = 0;
    double ratioRatio = RIDGE;
    for (Case row : cases) {
      double weight = row.weight / total;
      loss += weight * row.weigh(at, shares);
      double gap = expected(row.gaps);
      double ratio = expected(row.ratios);
      byGap -= weight * gap;
      byRatio -= weight * ratio;
      for (int label = 0; label < shares.length; label++) {
        double share = weight * shares[label];
        gapGap += share * (row.gaps[label] - gap) * (row.gaps[label] - gap);
        gapRatio += share * (row.gaps[label] - gap) * (row.ratios[label] - ratio);
        ratioRatio += share * (row.ratios[label] - ratio) * (row.ratios[label] - ratio);
      }
    }
    return new Slope(at, loss, byGap, byRatio, gapGap, gapRatio, ratioRatio);
  }

  private double expected(float[] values) {
    double sum = 0;
    for (int label = 0; label < shares.length; label++) {
      sum += shares[label] * values[label];
    }
    return sum;
  }
}
