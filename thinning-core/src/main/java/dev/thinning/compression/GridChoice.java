package dev.thinning.compression;

import dev.thinning.input.Ranges;
import dev.thinning.knn.Surface;
import dev.thinning.work.Job;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses how far a {@link Grid} reaches. One prototype among outliers would make its steps too
 * long for all the others, but drawing it in may cost its rows. So a sample of the rows decides.
 *
 * @param sample training rows in the prototypes' space
 */
record GridChoice(Examples prototypes, Examples sample, Surface surface, Job job) {
  /** The span of a column's ordinary values leaves out this share at each end. */
  private static final double TAIL = 0.02;

  /** A grid may end so many of those spans beyond them. */
  private static final double[] MARGINS = {16, 4, 1};

  Grid best(int bits) {
    Grid best = Grid.spanning(prototypes.features(), bits);
    if (sample.features().isSparse()) {
      return best; // A column of mostly zeros has no ordinary span.
    }
    Ranges own = Ranges.of(prototypes.features());
    Ranges ordinary = ordinary();
    double most = Double.NaN;
    for (double margin : MARGINS) {
      Ranges fence = widened(ordinary, margin, own);
      if (fence.shareOutside(prototypes.features()) > 0) {
        Grid rival = Grid.spanning(prototypes.map(fence::clamp).features(), bits);
        double right = weightRight(rival);
        most = Double.isNaN(most) ? weightRight(best) : most;
        best = right > most ? rival : best;
        most = Math.max(most, right);
      }
    }
    return best;
  }

  private Ranges ordinary() {
    List<double[]> rows =
        sample.features().asList().stream().map(surface::toPoint).map(surface::toRow).toList();
    double[] low = new double[sample.features().dimension()];
    double[] high = new double[low.length];
    int tail = (int) (TAIL * rows.size());
    for (int axis = 0; axis < low.length; axis++) {
      int column = axis;
      double[] values = rows.stream().mapToDouble(row -> row[column]).sorted().toArray();
      low[axis] = values[tail];
      high[axis] = values[values.length - 1 - tail];
    }
    return new Ranges(low, high);
  }

  /** A column that is nearly constant has no ordinary span, and keeps that of the prototypes. */
  private static Ranges widened(Ranges ranges, double margin, Ranges own) {
    double[] low = own.low().clone();
    double[] high = own.high().clone();
    for (int axis = 0; axis < low.length; axis++) {
      if (ranges.extent(axis) > 0) {
        low[axis] = ranges.low()[axis] - margin * ranges.extent(axis);
        high[axis] = ranges.high()[axis] + margin * ranges.extent(axis);
      }
    }
    return new Ranges(low, high);
  }

  private double weightRight(Grid grid) {
    int[] answers = Coding.PLAIN.answers(sample, prototypes.map(grid::round), surface, job);
    return IntStream.of(sample.all())
        .filter(row -> answers[row] == sample.classes()[row])
        .mapToDouble(sample::weight)
        .sum();
  }
}
