package dev.thinning.compression;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.input.Ranges;
import dev.thinning.knn.Surface;
import dev.thinning.selection.LostClasses;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.approx.RareClasses;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a given number of prototypes, from nothing or from fewer.
 *
 * @param pinned the whole classes, whose rows are their prototypes
 * @param masses how much each class counts: the weight of its rows, times its own
 * @param surface what the rows lie on, which gives the distance
 * @param ranges what the prototypes must stay within, if anything
 */
@SuppressWarnings("ArrayRecordComponent")
public record Learner(
    BitSet pinned,
    double[] masses,
    Surface surface,
    @Nullable Ranges ranges,
    long seed,
    Shape shape)
    implements Serializable {
  /** So many rows show where the data lie and how densely. */
  static final int SURVEYED_ROWS = 1000;

  /** A sample for growing has so many rows for each prototype, beside the surveyed ones. */
  private static final int ROWS_TO_GROW = 4;

  /** A value is stored as a float if that moves it by less than this, in the chart. */
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * What a course of learning gave.
   *
   * @param state the prototypes as further learning takes them
   * @param prototypes the same as they will be stored, class by class
   * @param hurried whether the time limit cut the learning short
   */
  record Result(Prototypes state, Examples prototypes, Coding coding, boolean hurried) {}

  /** Returns a learner of another shape. */
  public Learner with(Shape other) {
    return new Learner(pinned, masses, surface, ranges, seed, other);
  }

  /**
   * Learns prototypes of a size that the limits allow, and reports its rounds as a stage. It goes
   * on from any earlier ones, which must be no more.
   */
  Result learn(
      @Nullable Result earlier,
      RowStore rows,
      SizeLimits limits,
      int size,
      Course course,
      String stage,
      Job job) {
    job.report(stage, 0, course.rounds());
    Prototypes first =
        earlier == null
            ? start(rows, limits, size, job)
            : grow(earlier.state, rows, limits, size, job);
    Descended last = descend(first, rows, limits, course, stage, job);
    return shape.equals(Shape.PLAIN)
        ? new Result(
            last.prototypes, finish(last.prototypes, rows, job), Coding.PLAIN, last.hurried)
        : encode(last, rows, job.unlimited());
  }

  /** Rounds prototypes to their shape, before anything scores them. */
  private Result encode(Descended last, RowStore rows, Job job) {
    Prototypes state = last.prototypes;
    Examples exact =
        Examples.of(
                Stream.of(state.points()).map(state.chart()::toRow).toList(), state.classes(), null)
            .view(inOrderOfClass(state.classes()));
    Projection projection = state.lens() == null ? null : state.lens().toProjection();
    if (shape.rowBits() == Float.SIZE) {
      double negligible = NEGLIGIBLE * state.chart().length(1);
      Examples floats =
          exact.map(
              row ->
                  Arrays.stream(row).map(value -> Floats.shortened(value, negligible)).toArray());
      return new Result(state, floats, new Coding(projection, null), last.hurried);
    }
    Examples sample = state.see(rows.gather(SURVEYED_ROWS, seed, job), job).standingFor(masses);
    Grid grid = new GridChoice(exact, sample, state.chart().surface(), job).best(shape.rowBits());
    return new Result(state, exact.map(grid::round), new Coding(projection, grid), last.hurried);
  }

  private static int[] inOrderOfClass(int[] classes) {
    return IndirectSort.mergesort(
        0, classes.length, (a, b) -> Integer.compare(classes[a], classes[b]));
  }

  /** Prototypes after a course, or after as much of it as there was time for. */
  record Descended(Prototypes prototypes, boolean hurried) {}

  Descended descend(
      Prototypes first, RowStore rows, SizeLimits limits, Course course, String stage, Job job) {
    Prototypes prototypes = first;
    boolean withMap = first.lens() != null;
    int steps = Recipe.steps(rows.census().total(), withMap);
    // Small blocks would each be learned by heart, so their results are averaged more often.
    int legs =
        Math.max(
            1,
            steps / Recipe.steps(Math.min(rows.census().total(), rows.blockRows() / 2), withMap));
    SplittableRandom streams = new SplittableRandom(seedFor(first.size()) + course.rounds());
    int turn = streams.nextInt(Short.MAX_VALUE);
    try {
      for (int round = 0; round < course.rounds(); round++) {
        Relocation record = new Relocation(prototypes.size());
        if (prototypes.lens() != null && course.done(round) < Recipe.LAST_RELOCATION) {
          prototypes = prototypes.behind(prototypes.lens().refitted());
        }
        for (int leg = 0; leg < legs; leg++) {
          job.checkpoint();
          double from = course.done(round + (double) leg / legs);
          double to = course.done(round + (leg + 1.0) / legs);
          RowStore.Task<Descent.Outcome> descent =
              descent(prototypes, from, to, steps / legs, streams.nextLong());
          Descent.Outcome outcome = rows.onFairBlocks(turn++, descent, Descent.Outcome::merge, job);
          prototypes = outcome.prototypes();
          prototypes =
              prototypes.lens() == null ? prototypes : prototypes.behind(prototypes.lens());
          record.add(outcome.record());
        }
        if (course.done(round + 1.0) <= Recipe.LAST_RELOCATION) {
          record.apply(prototypes, limits);
        }
        job.report(stage, round + 1, course.rounds());
      }
      return new Descended(prototypes, false);
    } catch (LimitReachedException e) {
      return new Descended(prototypes, true);
    }
  }

  private RowStore.Task<Descent.Outcome> descent(
      Prototypes start, double from, double to, int steps, long stream) {
    double[] weights = drawingWeights();
    return (rows, block, job) ->
        new Descent(start, rows, weights, stream + block, job).run(from, to, steps);
  }

  /** Each size meets the rows in an order of its own. */
  private long seedFor(int size) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + size).nextLong();
  }

  /**
   * A rare class is drawn more often, though by less than approx boosts it: accuracy comes first.
   */
  private double[] drawingWeights() {
    double[] boosts = RareClasses.weights(masses);
    return IntStream.range(0, boosts.length)
        .mapToDouble(label -> masses[label] * Math.sqrt(boosts[label]))
        .toArray();
  }

  /** Twice the rows need less than twice the prototypes, since only their boundary matters. */
  double claim(int label) {
    return Math.sqrt(masses[label]);
  }

  /** Returns a sample's size for each class, with about so many rows for each prototype. */
  private static long[] sampleFor(long[] quotas, int rowsEach, RowStore rows) {
    long size = Arrays.stream(quotas).sum();
    long each = Math.max(2, Math.min(rowsEach, rows.capacity() / size));
    return Arrays.stream(quotas)
        .map(quota -> quota * each + SURVEYED_ROWS * quota / size)
        .toArray();
  }

  private Prototypes start(RowStore rows, SizeLimits limits, int size, Job job) {
    long[] quotas = limits.apportion(size, this::claim);
    return rows.onSample(
        sampleFor(quotas, KMeans.ROWS_PER_CENTRE, rows),
        seed,
        (sample, block, own) -> start(sample, quotas, own),
        job);
  }

  private Prototypes start(Examples given, long[] quotas, Job job) {
    int[] order = given.drawAll(any -> 1, seed);
    int[] surveyed = Arrays.copyOf(order, Math.min(order.length, SURVEYED_ROWS));
    Chart source = new Chart(given.features().view(surveyed), surface, ranges);
    Lens lens = shape.axes() == 0 ? null : Lens.of(given.view(surveyed), source, shape, job);
    Examples sample = lens == null ? given : lens.toProjection().apply(given, job);
    Chart chart = lens == null ? source : lens.chart();
    float[][] points = new KMeans(sample.view(order), chart, job).centresByClass(quotas);
    int[] classes = KMeans.classesOf(quotas);
    return new Prototypes(
        chart,
        Recipe.measure(sample.features(), surveyed, chart, points, job.unlimited()),
        points,
        new Radii(points.length),
        classes,
        Arrays.stream(classes).mapToDouble(label -> pinned.get(label) ? 0 : 1).toArray(),
        lens);
  }

  /** Adds prototypes until there are so many, and the limits hold. */
  Prototypes grow(Prototypes old, RowStore rows, SizeLimits limits, int size, Job job) {
    if (old.size() == size) {
      return old;
    }
    return rows.onSample(
        sampleFor(limits.apportion(size, this::claim), ROWS_TO_GROW, rows),
        seedFor(size),
        (sample, block, own) ->
            new Growth(old, old.see(sample, own), limits, size, own.unlimited())
                .run(pinned, seedFor(size)),
        job);
  }

  /**
   * Rounds the prototypes as they will be stored, before anything scores them. The rows of whole
   * classes come from the store, since the chart has rounded them.
   */
  private Examples finish(Prototypes prototypes, RowStore rows, Job job) {
    int[] classes = prototypes.classes();
    int[] order = inOrderOfClass(classes);
    long[] whole = new long[rows.census().classes()];
    pinned.stream().forEach(label -> whole[label] = rows.census().count(label));
    Iterator<double[]> originals =
        Arrays.stream(whole).sum() == 0
            ? Collections.emptyIterator()
            : byClass(
                rows.onSample(whole, seed, (sample, block, own) -> sample.detached(), job),
                whole.length);
    List<double[]> finished = new ArrayList<>();
    for (int point : order) {
      finished.add(
          pinned.get(classes[point]) ? originals.next() : prototypes.asStored(point, rows));
    }
    return Examples.of(finished, Arrays.stream(order).map(point -> classes[point]).toArray(), null);
  }

  /** Returns the classes that the prototypes predict for none of a sample of their own rows. */
  public int[] lostClasses(RowStore rows, Examples prototypes, Coding coding, Job job) {
    long[] probes = new long[rows.census().classes()];
    Arrays.fill(probes, LostClasses.PROBES);
    RowStore.Task<int[]> search =
        (sample, block, own) -> {
          int[] answers = coding.answers(sample, prototypes, surface, own);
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
