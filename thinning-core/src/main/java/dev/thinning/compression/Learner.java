package dev.thinning.compression;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import dev.thinning.knn.Surface;
import dev.thinning.selection.Census;
import dev.thinning.selection.LostClasses;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.approx.RareClasses;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import dev.thinning.work.Shuffle;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a given number of prototypes.
 *
 * @param pinned the whole classes, whose rows are their prototypes
 * @param surface what the rows lie on, which gives the distance
 * @param ranges what the prototypes must stay within, if anything
 */
public record Learner(BitSet pinned, Surface surface, @Nullable Ranges ranges, long seed)
    implements Serializable {
  /** So many rows show where the data lie and how densely. */
  private static final int SURVEYED_ROWS = 1000;

  /**
   * The prototypes in the user's units, class by class.
   *
   * @param hurried whether the time limit cut the learning short
   */
  public record Result(Examples prototypes, boolean hurried) {}

  /** Returns a learner that starts elsewhere. */
  public Learner reseeded() {
    return new Learner(pinned, surface, ranges, new SplittableRandom(seed).nextLong());
  }

  /** Learns prototypes of a size that the limits allow, and reports its rounds as a stage. */
  public Result learn(RowStore rows, SizeLimits limits, int size, String stage, Job job) {
    job.report(stage, 0, Recipe.ROUNDS);
    // Twice the rows need less than twice the prototypes, since only their boundary matters.
    long[] quotas = limits.apportion(size, Math::sqrt);
    long each = Math.max(2, Math.min(KMeans.ROWS_PER_CENTRE, rows.capacity() / size));
    long[] sampled =
        Arrays.stream(quotas).map(quota -> quota * each + SURVEYED_ROWS * quota / size).toArray();
    Prototypes prototypes =
        rows.onSample(sampled, seed, (sample, block, own) -> start(sample, quotas, own), job);
    double[] weights = drawingWeights(rows.census());
    int steps = Recipe.steps(rows.census().total());
    // Small blocks would each be learned by heart, so their results are averaged more often.
    int legs =
        Math.max(1, steps / Recipe.steps(Math.min(rows.census().total(), rows.blockRows() / 2)));
    boolean hurried = false;
    try {
      for (int round = 0; round < Recipe.ROUNDS; round++) {
        Relocation record = new Relocation(prototypes.size());
        for (int leg = round * legs; leg < (round + 1) * legs; leg++) {
          job.checkpoint();
          RowStore.Task<Descent.Outcome> descent =
              descent(prototypes, weights, leg, legs, steps / legs);
          Descent.Outcome outcome = rows.onFairBlocks(leg, descent, Descent.Outcome::merge, job);
          prototypes = outcome.prototypes();
          record.add(outcome.record());
        }
        record.apply(prototypes, limits);
        job.report(stage, round + 1, Recipe.ROUNDS);
      }
    } catch (LimitReachedException e) {
      hurried = true;
    }
    return new Result(finish(prototypes, rows, job), hurried);
  }

  /**
   * A rare class is drawn more often, though by less than approx boosts it: accuracy comes first.
   */
  private static double[] drawingWeights(Census census) {
    double[] boosts = RareClasses.weights(census);
    return IntStream.range(0, boosts.length)
        .mapToDouble(label -> census.count(label) * Math.sqrt(boosts[label]))
        .toArray();
  }

  private Prototypes start(Examples sample, long[] quotas, Job job) {
    Features features = sample.features();
    int[] order = Shuffle.of(IntStream.range(0, sample.size()).toArray(), seed);
    int[] surveyed = Arrays.copyOf(order, Math.min(order.length, SURVEYED_ROWS));
    Chart chart = new Chart(features.view(surveyed), surface, ranges);
    KMeans means = new KMeans(features, chart, job);
    int[][] rowsByClass = sample.rowsByClass(quotas.length);
    List<float[]> centres = new ArrayList<>();
    IntArrayList classes = new IntArrayList();
    for (int label = 0; label < quotas.length; label++) {
      for (float[] centre :
          means.centres(Shuffle.of(rowsByClass[label], seed), (int) quotas[label])) {
        centres.add(centre);
        classes.add(label);
      }
    }
    float[][] points = centres.toArray(float[][]::new);
    Recipe recipe = Recipe.measure(features, surveyed, chart, points, job.unlimited());
    return new Prototypes(
        chart, recipe, points, new Radii(points.length), classes.toArray(), pinned);
  }

  private RowStore.Task<Descent.Outcome> descent(
      Prototypes start, double[] weights, int leg, int legs, int steps) {
    return (rows, block, job) -> {
      long stream =
          new SplittableRandom(seed).nextLong() + (long) block * Recipe.ROUNDS * legs + leg;
      return new Descent(start, rows, weights, stream, job).run(leg, legs, steps);
    };
  }

  /**
   * Rounds the prototypes as they will be stored, before anything scores them. The rows of whole
   * classes come from the store, since the chart has rounded them.
   */
  private Examples finish(Prototypes prototypes, RowStore rows, Job job) {
    int[] classes = prototypes.classes();
    int[] order =
        IndirectSort.mergesort(
            0, classes.length, (a, b) -> Integer.compare(classes[a], classes[b]));
    long[] whole = new long[rows.census().classes()];
    pinned.stream().forEach(label -> whole[label] = rows.census().count(label));
    Iterator<double[]> originals =
        Arrays.stream(whole).sum() == 0
            ? Collections.emptyIterator()
            : byClass(
                rows.onSample(whole, seed, (sample, block, own) -> sample.detached(), job),
                whole.length);
    Chart chart = prototypes.chart();
    int width = rows.dimension();
    double[] values = new double[Math.multiplyExact(order.length, width)];
    for (int i = 0; i < order.length; i++) {
      double[] row =
          prototypes.isPinned(order[i])
              ? originals.next()
              : chart.confine(rows.rounded(chart.toRow(prototypes.points()[order[i]])));
      System.arraycopy(row, 0, values, i * width, width);
    }
    return new Examples(
        Features.of(values, width), Arrays.stream(order).map(point -> classes[point]).toArray());
  }

  /** Returns the classes that the prototypes predict for none of a sample of their own rows. */
  public int[] lostClasses(RowStore rows, Examples prototypes, Job job) {
    long[] probes = new long[rows.census().classes()];
    Arrays.fill(probes, LostClasses.PROBES);
    RowStore.Task<int[]> search =
        (sample, block, own) -> {
          int[] answers = Neighbors.find(sample.features(), prototypes, 1, surface, own).answers();
          BitSet lost = new BitSet();
          Arrays.stream(sample.classes()).forEach(lost::set);
          lost.andNot(LostClasses.wonAtHome(sample.classes(), answers));
          return lost.stream().toArray();
        };
    return rows.onSample(probes, seed, search, job);
  }

  private static Iterator<double[]> byClass(Examples rows, int classCount) {
    return Arrays.stream(rows.rowsByClass(classCount))
        .flatMapToInt(Arrays::stream)
        .mapToObj(rows.features()::row)
        .iterator();
  }
}
