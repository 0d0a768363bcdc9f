package dev.thinning.compression;

import dev.thinning.knn.Surface;
import dev.thinning.numeric.Quantiles;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finished prototypes in the user's units, with what was learned beside them.
 *
 * @param origins for each prototype, its place among those before an update, or NONE if it is new
 */
@SuppressWarnings("ArrayRecordComponent")
public record Known(Examples prototypes, Learned learned, int[] origins) {
  /** Takes prototypes that are yet to be updated. */
  public Known(Examples prototypes, Learned learned) {
    this(prototypes, learned, prototypes.all());
  }

  /**
   * Returns these with each value on the model's grid, if it has one. An axis on which that would
   * cut a prototype short gets a new span.
   */
  public Known rounded() {
    Coding coding = learned.coding();
    if (coding.grid() == null) {
      return this;
    }
    Grid grid = coding.grid().covering(prototypes.features());
    return new Known(
        prototypes.map(grid::round),
        new Learned(
            learned.calibration(),
            learned.digest(),
            new Coding(coding.projection(), grid),
            learned.budget()),
        origins);
  }

  /** Returns the total weight of the rows that each class has had. */
  public double[] weightByClass(int classCount) {
    return new Examples(prototypes.features(), prototypes.classes(), learned.digest().weights())
        .weightByClass(classCount);
  }

  /** Returns the prototypes of the other classes. Their probabilities only need to add up anew. */
  public Known without(BitSet classes, Surface surface, Job job) {
    int[] kept =
        IntStream.of(prototypes.all())
            .filter(point -> !classes.get(prototypes.classes()[point]))
            .toArray();
    Digest all = learned.digest();
    double share =
        IntStream.of(kept).mapToDouble(point -> all.weights()[point]).sum()
            / Arrays.stream(all.weights()).sum();
    Digest digest = all.select(kept, Math.max(0, 1 - (1 - all.changed()) * share));
    Examples rest = prototypes.view(kept).detached();
    Calibration old = learned.calibration();
    Calibration calibration =
        old.with(
            IntStream.of(kept).mapToDouble(point -> old.allowances()[point]).toArray(),
            old.quantiles());
    Chart chart = new Chart(prototypes.features(), surface, null);
    Examples replayed = new Replay(chart, 0).rows(digest, rest.classes());
    return new Known(
        rest,
        learned.with(
            calibration.with(
                calibration.allowances(), quantilesUnder(rest, calibration, replayed, chart, job)),
            digest),
        kept);
  }

  /**
   * Returns the quantiles of the old rows' strangeness among other prototypes. Replayed rows are
   * not quite like real ones, so they only show how far each quantile moves.
   */
  double[] quantilesUnder(
      Examples others, Calibration theirs, Examples replayed, Chart chart, Job job) {
    double[] quantiles = learned.calibration().quantiles();
    int steps = quantiles.length - 1;
    double[] before =
        Quantiles.atSteps(
            new Survey(replayed, prototypes, chart, job).strangeness(learned.calibration()),
            replayed::weight,
            steps);
    double[] after =
        Quantiles.atSteps(
            new Survey(replayed, others, chart, job).strangeness(theirs), replayed::weight, steps);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> quantiles[i] + after[i] - before[i])
        .sorted()
        .toArray();
  }
}
