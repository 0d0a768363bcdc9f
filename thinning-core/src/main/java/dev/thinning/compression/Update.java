package dev.thinning.compression;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.numeric.Index;
import dev.thinning.numeric.Quantiles;
import dev.thinning.selection.SizeLimits;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Teaches finished prototypes new rows and new classes, without the old rows.
 *
 * <ol>
 *   <li>A new class starts from k-means, and an old one from its prototypes.
 *   <li>The {@link Learner} moves the new prototypes, on the new rows and a {@link Replay} of the
 *       old. Then a {@link Nudge} lets the old ones give way.
 *   <li>Some new rows are held out at first. Their strangeness joins that of the old rows.
 * </ol>
 */
public final class Update {

  /** Of more new rows than this, a sample is learned. */
  public static final int MOST_ROWS = 100_000;

  /**
   * Even a class that is hard to tell seldom has this many times the unlikely rows that are
   * expected.
   */
  private static final double SURPRISING = 4;

  private static final double UNLIKELY = 0.05;
  private static final String STAGE = "Updating";

  private final Known old;
  private final RowStore fresh;
  private final Learner learner;
  private final Job job;
  private final double[] oldWeights;
  private final double[] freshWeights;
  private final Examples sample;
  private final Chart chart;

  private boolean hurried;

  /** For each prototype, the old one that it carries on from, or NONE. */
  private final IntArrayList origins = new IntArrayList();

  /**
   * Takes new rows, whose census has the old classes too, with the weight of each class among them,
   * and a learner for old and new rows together.
   */
  public Update(Known old, RowStore fresh, double[] freshWeights, Learner learner, Job job) {
    this.old = old;
    this.fresh = fresh;
    this.freshWeights = freshWeights;
    this.learner = learner;
    this.job = job;
    oldWeights = old.weightByClass(freshWeights.length);
    Examples gathered = gather(fresh);
    sample = gathered.view(gathered.drawAll(any -> 1, learner.seed()));
    chart =
        new Chart(
            surveyed().plus(old.prototypes()).features(), learner.surface(), learner.ranges());
  }

  private Examples gather(RowStore rows) {
    return rows.gather(MOST_ROWS, learner.seed(), job.unlimited()).standingFor(freshWeights);
  }

  private Examples surveyed() {
    return sample.where(row -> row < Learner.SURVEYED_ROWS);
  }

  /** The updated prototypes, and whether the time limit cut the learning short. */
  public record Result(Known known, boolean hurried) {}

  /**
   * Learns so many prototypes in all, or else gives new classes theirs at the old rate, as long as
   * that makes no more than the most that are given.
   *
   * @throws IllegalArgumentException if the classes cannot have that size
   */
  public Result run(OptionalInt size, long most) {
    Quotas rules =
        new Quotas(
            old.prototypes().rowsByClass(oldWeights.length),
            sample.rowsByClass(oldWeights.length),
            fresh.census(),
            learner);
    long[] wanted = rules.of(size, this::surprises);
    long room = Math.max(most, Arrays.stream(wanted).filter(quota -> quota > 0).count());
    long[] quotas =
        size.isEmpty() && Arrays.stream(wanted).sum() > room
            ? rules.of(OptionalInt.of((int) room), this::surprises)
            : wanted;
    Prototypes first = start(quotas);
    Examples started = stored(first);
    Survey survey = new Survey(sample, started, chart, job);
    Examples replayed =
        new Replay(chart, learner.seed())
            .borrow(survey, digest(started, survey, 0))
            .rows(old.learned().digest(), old.prototypes().classes());
    Examples oldAndNew = sample.plus(replayed);
    RowStore all = store(oldAndNew);
    SizeLimits limits = Quotas.limits(fresh.census(), quotas, quotas);
    List<RowStore.Split> splits =
        fresh.splits(1, learner.surface(), learner.seed(), warning -> {}, job.unlimited());
    Examples training =
        splits.isEmpty() ? oldAndNew : gather(splits.get(0).training()).plus(replayed);
    Prototypes grown = learner.grow(first, all, limits, (int) Arrays.stream(quotas).sum(), job);
    while (origins.size() < grown.size()) {
      origins.add(Index.NONE);
    }
    Prototypes draft = descend(grown, store(training), limits, Course.FULL);
    Nudge nudge = new Nudge(oldWeights, freshWeights, learner.pinned());
    Prototypes polished = descend(draft, all, limits, Course.POLISH);
    Prototypes last =
        nudge.towards(
            polished,
            descend(
                nudge.loosen(polished),
                store(nudge.rows(sample, replayed)),
                limits,
                nudge.course()));

    Examples prototypes = stored(last);
    Calibration calibration = calibration(prototypes, oldAndNew);
    double[] quantiles = old.quantilesUnder(prototypes, calibration, replayed, chart, job);
    if (!splits.isEmpty()) {
      Examples drafted = stored(draft);
      Examples held = splits.get(0).heldOut().standingFor(freshWeights);
      double[] strangeness =
          new Survey(held, drafted, chart, job).strangeness(calibration(drafted, training));
      quantiles =
          Calibration.mix(
              quantiles,
              Quantiles.atSteps(strangeness, held::weight, Evidence.STEPS),
              freshShare());
    }
    Digest digest = digest(prototypes, new Survey(sample, prototypes, chart, job), changed(quotas));
    return new Result(
        new Known(
            prototypes,
            old.learned().with(calibration.with(calibration.allowances(), quantiles), digest),
            origins.toArray()),
        hurried);
  }

  private Prototypes descend(Prototypes from, RowStore rows, SizeLimits limits, Course course) {
    if (Arrays.stream(from.mobility()).allMatch(share -> share == 0)) {
      return from;
    }
    Learner.Descended result = learner.descend(from, rows, limits, course, STAGE, job);
    hurried |= result.hurried();
    return result.prototypes();
  }

  /**
   * Returns the weight of each old class's new rows that the model all but ruled out, as a share of
   * its old rows, if they are far more than chance explains. They lie somewhere new, and need
   * prototypes of their own.
   */
  private double[] surprises() {
    boolean[] ruledOut = new boolean[sample.size()];
    double[] chances = new double[sample.size()];
    Survey.Watcher watcher =
        (row, lengths) -> {
          int winner =
              IntStream.range(0, lengths.length)
                  .reduce(0, (a, b) -> lengths[b] < lengths[a] ? b : a);
          double[] shares = old.learned().calibration().probabilities(lengths, winner);
          ruledOut[row] = shares[sample.classes()[row]] < UNLIKELY;
          chances[row] = Arrays.stream(shares).filter(share -> share < UNLIKELY).sum();
        };
    new Survey(sample, old.prototypes(), chart, watcher, job);
    int[][] rows = sample.rowsByClass(oldWeights.length);
    double[] gains = new double[rows.length];
    for (int label = 0; label < rows.length; label++) {
      int[] wrong = IntStream.of(rows[label]).filter(row -> ruledOut[row]).toArray();
      double expected = IntStream.of(rows[label]).mapToDouble(row -> chances[row]).sum();
      if (oldWeights[label] > 0 && wrong.length > SURPRISING * (expected + 1)) {
        gains[label] = IntStream.of(wrong).mapToDouble(sample::weight).sum() / oldWeights[label];
      }
    }
    return gains;
  }

  private RowStore store(Examples rows) {
    return new LocalRows(rows, fresh.census().names(), null, fresh::rounded);
  }

  private double freshShare() {
    double added = Arrays.stream(freshWeights).sum();
    return added / (added + Arrays.stream(oldWeights).sum());
  }

  /** A class that had to give up prototypes has changed as much as a new one. */
  private double changed(long[] quotas) {
    int[][] had = old.prototypes().rowsByClass(quotas.length);
    double settled =
        IntStream.range(0, quotas.length)
                .filter(label -> quotas[label] >= had[label].length)
                .mapToDouble(label -> oldWeights[label])
                .sum()
            / Arrays.stream(oldWeights).sum();
    return Math.max(0, 1 - (1 - old.learned().digest().changed()) * settled * (1 - freshShare()));
  }

  /** Keeps each old class's weightiest prototypes, and places those of the new classes. */
  private Prototypes start(long[] quotas) {
    int[][] had = old.prototypes().rowsByClass(quotas.length);
    double[] weights = old.learned().digest().weights();
    IntStream.range(0, quotas.length)
        .flatMap(
            label ->
                IntStream.of(had[label])
                    .boxed()
                    .sorted(Comparator.comparingDouble(point -> -weights[point]))
                    .limit(quotas[label])
                    .mapToInt(point -> point))
        .sorted()
        .forEach(origins::add);
    Examples kept = old.prototypes().view(origins.toArray());
    long[] newcomers =
        IntStream.range(0, quotas.length)
            .mapToLong(label -> had[label].length == 0 ? quotas[label] : 0)
            .toArray();
    float[][] points =
        Stream.of(
                chart.readAll(kept.features()),
                new KMeans(sample, chart, job).centresByClass(newcomers))
            .flatMap(Stream::of)
            .toArray(float[][]::new);
    int[] classes =
        IntStream.concat(IntStream.of(kept.classes()), IntStream.of(KMeans.classesOf(newcomers)))
            .toArray();
    while (origins.size() < classes.length) {
      origins.add(Index.NONE);
    }
    double[] mobility =
        IntStream.of(classes)
            .mapToDouble(
                label ->
                    had[label].length == 0
                        ? 1
                        : quotas[label] < had[label].length ? Prototypes.TETHERED : 0)
            .toArray();
    Examples surveyed = surveyed();
    return new Prototypes(
        chart,
        Recipe.measure(surveyed.features(), surveyed.all(), chart, points, job.unlimited()),
        points,
        new Radii(points.length),
        classes,
        mobility,
        null);
  }

  /** Returns the prototypes in the user's units. One that could not move is the very old one. */
  private Examples stored(Prototypes prototypes) {
    return Examples.of(
        IntStream.range(0, prototypes.size())
            .mapToObj(
                point ->
                    prototypes.mobility()[point] == 0
                        ? old.prototypes().features().row(origins.get(point))
                        : prototypes.asStored(point, fresh))
            .toList(),
        prototypes.classes(),
        null);
  }

  /**
   * An old prototype keeps its rows. Those of one that has gone pass to the nearest of its class.
   */
  private Digest digest(Examples prototypes, Survey ofNewRows, double changed) {
    Digest before = old.learned().digest();
    Examples means =
        Examples.of(
            before.means().asList().stream().map(learner.surface()::toRow).toList(),
            old.prototypes().classes(),
            null);
    Survey survey = new Survey(means, prototypes, chart, job);
    int[] heirs = IntStream.of(means.all()).map(survey::friend).toArray();
    IntStream.range(0, prototypes.size())
        .filter(point -> origins.get(point) != Index.NONE)
        .forEach(point -> heirs[origins.get(point)] = point);
    Digest.Builder digest = new Digest.Builder(prototypes, chart);
    IntStream.range(0, heirs.length).forEach(from -> digest.add(heirs[from], before, from));
    return digest.add(ofNewRows).build(changed);
  }

  /** Returns the old calibration, with an allowance for each new prototype. */
  private Calibration calibration(Examples prototypes, Examples rows) {
    Calibration before = old.learned().calibration();
    if (!before.hasAllowances()) {
      return before.with(new double[prototypes.size()], before.quantiles());
    }
    double[] allowances =
        Gauge.allowances(new Survey(rows, prototypes, chart, job), before, prototypes.size());
    Arrays.setAll(
        allowances,
        point ->
            origins.get(point) == Index.NONE
                ? allowances[point]
                : before.allowances()[origins.get(point)]);
    return before.with(allowances, before.quantiles());
  }
}
