package dev.thinning.compression;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.thinning.numeric.Index;
import dev.thinning.numeric.Quantiles;
import dev.thinning.scoring.Forecasts;
import dev.thinning.work.Job;
import dev.thinning.work.Shuffle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What held-out rows showed of the prototypes that were learned without them, in their {@link
 * Gauge}.
 */
final class Evidence {
  /** The quantiles of strangeness lie half a per cent apart, unless bytes are short. */
  static final int STEPS = 200;

  /** With thousands of classes, fewer rows are kept, so that their lengths fit the memory. */
  private static final int MOST_LENGTHS = 1 << 22;

  private final double[] masses;
  private final double[] rowWeights;
  private final List<Softmax.Case> cases = new ArrayList<>();
  private final DoubleArrayList strangeness = new DoubleArrayList();

  /** Takes how much each class counts, and how much its rows alone weigh. */
  Evidence(double[] masses, double[] rowWeights) {
    this.masses = masses;
    this.rowWeights = rowWeights;
  }

  /** Returns the number of rows. */
  int size() {
    return cases.size();
  }

  /** Takes in some rows. One whose class has no prototype says nothing of known rows. */
  void add(Examples all, Learner.Result learned, Gauge gauge, Job job) {
    int[] some = Shuffle.of(all.all(), 0);
    Examples rows =
        all.view(Arrays.copyOf(some, Math.min(some.length, MOST_LENGTHS / masses.length)));
    Softmax.Case[] found = new Softmax.Case[rows.size()];
    Survey survey =
        new Survey(
            learned.coding().see(rows, job),
            learned.prototypes(),
            learned.state().chart(),
            (row, lengths) ->
                found[row] = toCase(rows.classes()[row], rows.weight(row), lengths, gauge),
            job);
    double[] own = survey.strangeness(gauge.blank());
    for (int row = 0; row < rows.size(); row++) {
      if (survey.friend(row) != Index.NONE) {
        cases.add(found[row]);
        strangeness.add((own[row] - gauge.strangeness().mean()) / gauge.strangeness().deviation());
      }
    }
  }

  private Softmax.Case toCase(int truth, double weight, double[] lengths, Gauge gauge) {
    double unit = gauge.blank().unit();
    double nearest = Calibration.inUnits(Arrays.stream(lengths).min().orElseThrow(), unit);
    float[] gaps = new float[masses.length];
    float[] ratios = new float[gaps.length];
    for (int label = 0; label < gaps.length; label++) {
      double length =
          Calibration.inUnits(
              label < lengths.length ? lengths[label] : Double.POSITIVE_INFINITY, unit);
      gaps[label] = (float) Math.min(Softmax.FAR, Calibration.gap(length, nearest) / gauge.gap());
      ratios[label] = (float) (Calibration.ratio(length, nearest) / gauge.ratio());
    }
    return new Softmax.Case(truth, weight, gaps, ratios);
  }

  /**
   * Returns the cases with each class weighted back to a total, since rare ones are oversampled.
   */
  private List<Softmax.Case> standingFor(double[] totals) {
    double[] own = new double[totals.length];
    cases.forEach(row -> own[row.truth()] += row.weight());
    return cases.stream()
        .map(
            row ->
                new Softmax.Case(
                    row.truth(),
                    row.weight() / own[row.truth()] * totals[row.truth()],
                    row.gaps(),
                    row.ratios()))
        .toList();
  }

  /**
   * A calibration, and how it did on the rows that it was fitted to, and how many rows of equal
   * weight those are worth.
   */
  record Fitted(Calibration calibration, Forecasts forecasts, double effectiveRows) {}

  /**
   * Calibrates the prototypes that have some gauge, with so many steps of novelty. There must be a
   * row.
   */
  Fitted fit(Gauge gauge, int steps) {
    List<Softmax.Case> weighted = standingFor(masses);
    Softmax.Weights weights = Softmax.fit(weighted);
    Forecasts forecasts = new Forecasts();
    for (Softmax.Case row : weighted) {
      double[] shares = new double[row.gaps().length];
      row.weigh(weights, shares);
      Arrays.setAll(shares, label -> Math.max(Calibration.LEAST_PROBABILITY, shares[label]));
      forecasts.add(row.truth(), shares, row.weight());
    }
    // A class's own weight is a cost, and makes its rows no more common.
    List<Softmax.Case> common = standingFor(rowWeights);
    double[] quantiles =
        Quantiles.atSteps(strangeness.toArray(), row -> common.get(row).weight(), steps);
    Arrays.setAll(
        quantiles,
        i -> gauge.strangeness().mean() + gauge.strangeness().deviation() * quantiles[i]);
    Calibration blank = gauge.blank();
    double total = weighted.stream().mapToDouble(Softmax.Case::weight).sum();
    return new Fitted(
        new Calibration(
                blank.unit(),
                weights.gap() / gauge.gap(),
                weights.ratio() / gauge.ratio(),
                blank.ambiguityWeight(),
                blank.allowances(),
                blank.quantiles())
            .with(blank.allowances(), quantiles),
        forecasts,
        1 / weighted.stream().mapToDouble(row -> Math.pow(row.weight() / total, 2)).sum());
  }
}
