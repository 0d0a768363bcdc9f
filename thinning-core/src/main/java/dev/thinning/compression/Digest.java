package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.numeric.Quantiles;
import dev.thinning.selection.Census;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a model remembers of its training rows, so that it can learn more without them. Each row
 * belongs to the nearest prototype of its class. Immutable, and the arrays are shared.
 *
 * @param means for each prototype, the mean of its rows' {@link dev.thinning.knn.Surface points}
 * @param weights their total weight, which without row weights is their number
 * @param spreads their root mean square distance from the mean
 * @param changed the share of the rows that came or went since the probabilities were fitted
 */
@SuppressWarnings("ArrayRecordComponent")
public record Digest(Features means, double[] weights, double[] spreads, double changed) {
  /** A mean is stored as a float if that moves it by less than this share of the usual spread. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Refuses parts that do not fit together. */
  public Digest {
    if (weights.length != means.size()
        || spreads.length != means.size()
        || !DoubleStream.concat(DoubleStream.of(weights), DoubleStream.of(spreads))
            .allMatch(value -> value >= 0)
        || !(changed >= 0 && changed <= 1)) {
      throw new IllegalArgumentException("the digest of the training rows is out of range");
    }
  }

  /** Returns that of some of the prototypes. */
  Digest select(int[] points, double nowChanged) {
    return new Digest(
        means.subset(points),
        Arrays.stream(points).mapToDouble(point -> weights[point]).toArray(),
        Arrays.stream(points).mapToDouble(point -> spreads[point]).toArray(),
        nowChanged);
  }

  /** Gathers rows, and the summaries of others, in a chart. */
  static final class Builder {
    private final Chart chart;
    private final float[][] means;
    private final double[] weights;
    private final double[] variances;

    /** A prototype that gets no row has its own place for a mean. */
    Builder(Examples prototypes, Chart chart) {
      this.chart = chart;
      means = chart.readAll(prototypes.features());
      weights = new double[means.length];
      variances = new double[means.length];
    }

    /** Adds the rows of a survey among the same prototypes. */
    Builder add(Survey survey) {
      Examples rows = survey.rows();
      if (chart.isSparse()) {
        int[][] served =
            Census.rowsByClass(
                IntStream.of(rows.all()).map(survey::friend).toArray(), means.length);
        IntStream.range(0, means.length)
            .forEach(point -> addSparse(point, rows.view(served[point])));
        return this;
      }
      for (int row = 0; row < rows.size(); row++) {
        add(survey.friend(row), chart.read(rows.features(), row), rows.weight(row), 0);
      }
      return this;
    }

    private void addSparse(int point, Examples rows) {
      double total = IntStream.of(rows.all()).mapToDouble(rows::weight).sum();
      float[] mean = new float[chart.dimension()];
      double squares = 0;
      for (int row = 0; row < rows.size(); row++) {
        SparseRow place = chart.readSparse(rows.features(), row);
        place.addTo(mean, rows.weight(row) / total);
        squares += rows.weight(row) / total * place.squaredLength();
      }
      add(point, mean, total, Math.max(0, squares - Floats.squaredLength(mean)));
    }

    /** Gives a prototype the rows that one of another digest had. */
    void add(int point, Digest other, int from) {
      add(
          point,
          chart.enter(other.means.row(from)),
          other.weights[from],
          chart.squared(other.spreads[from]));
    }

    private void add(int point, float[] mean, double weight, double variance) {
      if (weight == 0) {
        return;
      }
      weights[point] += weight;
      double share = weight / weights[point];
      double apart = share == 1 ? 0 : Floats.squaredDistance(means[point], mean);
      variances[point] = (1 - share) * (variances[point] + share * apart) + share * variance;
      if (share == 1) {
        means[point] = mean;
      } else {
        Floats.approach(means[point], mean, (float) share);
      }
    }

    Digest build(double changed) {
      double[] spreads = Arrays.stream(variances).map(chart::length).toArray();
      double negligible =
          NEGLIGIBLE
              * Quantiles.upperMedian(Arrays.stream(spreads).filter(spread -> spread > 0), 0)
              / Math.sqrt(chart.dimension());
      double[] values =
          Arrays.stream(means)
              .flatMapToDouble(mean -> Arrays.stream(chart.leave(mean)))
              .map(value -> Math.abs((float) value - value) <= negligible ? (float) value : value)
              .toArray();
      return new Digest(Features.of(values, chart.dimension()), weights, spreads, changed);
    }
  }
}
