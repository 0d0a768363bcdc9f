package dev.thinning.spark;

import dev.thinning.ApproxThinner;
import dev.thinning.Copies;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.Weights;
import dev.thinning.blocks.BlockWork;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.tolerance.Tolerance;
import dev.thinning.selection.tolerance.TolerancePolicy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/** Runs {@code approx}: blocks rank their rows, and the goal is then met on the whole. */
final class ApproxStep {
  /** Held-out rows pass through the driver. */
  private static final long MOST_HELD_OUT = 100_000;

  /** So do the rows that queries are checked against. */
  private static final int SAMPLED_ROWS = 4000;

  private final DriverResources driver;
  private final ApproxThinner thinner;
  private final RowSet rows;
  private final SizeLimits limits;
  private final BlockPartitioner partitioner;
  private final List<String> warnings = new ArrayList<>();

  ApproxStep(DriverResources driver, ApproxThinner thinner, RowSet rows) {
    this.driver = driver;
    this.thinner = thinner;
    this.rows = rows;
    limits = Internals.limits(thinner, rows.census());
    partitioner = BlockPartitioner.balanced(driver, rows, thinner.metric());
  }

  StepResult run() {
    Optional<double[][]> queries = thinner.queries();
    queries.ifPresent(this::requireAmongRows);
    if (!thinner.goal().isTolerance()) {
      long size = Internals.size(thinner.goal(), limits);
      limits.crowding(size).ifPresent(warnings::add);
      return result(rank(rows, new BitSet()).first(size), Guarantee.NONE);
    }
    return new OnCluster().meet(rows, queries.orElse(null));
  }

  private void requireAmongRows(double[][] queries) {
    double[][] sample = LocationSample.draw(rows, SAMPLED_ROWS, 0).first(SAMPLED_ROWS);
    Internals.checkQueries(queries, sample, thinner.metric()).ifPresent(warnings::add);
  }

  private final class OnCluster extends TolerancePolicy<RowSet, StepResult> {
    private long distinct;

    OnCluster() {
      super(
          Internals.tolerance(thinner.goal()),
          rows.census(),
          driver.width(),
          Internals.hasGeometry(thinner.metric()),
          thinner.weights() == Weights.DISTANCE && thinner.k() > 1,
          ApproxStep.this.warnings);
    }

    @Override
    protected Quiz<RowSet> holdOut() {
      int most = (int) Math.min(tolerance.rowsToHoldOut(rows.size(), limits), MOST_HELD_OUT);
      LocationSample sample = LocationSample.draw(rows, Math.max(1, most), ~thinner.seed());
      distinct = Math.min(sample.population(), rows.size());
      double[][] held = sample.first(tolerance.rowsToHoldOut(distinct, limits));
      return new Quiz<>(
          held, held.length == 0 ? rows : driver.store(sample.without(held.length, rows)));
    }

    @Override
    protected long distinctRows() {
      return distinct;
    }

    @Override
    protected int[] answer(Quiz<RowSet> quiz) {
      return searchFor(quiz.queries()).answers(quiz.voters());
    }

    @Override
    protected StepResult bound(Quiz<RowSet> quiz, int[] answers, BitSet rare) {
      RankedRows ranking = rank(rows, rare);
      return cut(ranking, searchFor(quiz.queries()).along(ranking).smallestPassing(tolerance));
    }

    @Override
    protected StepResult estimate(Quiz<RowSet> quiz, BitSet rare) {
      RowSet rest = quiz.voters();
      RankedRows trial = rank(rest, rare);
      long enough = searchFor(quiz.queries()).along(trial).smallestPassing(tolerance);
      RankedRows ranking = rank(rows, rare);
      warnOfNearTwins();
      int sampled = tolerance.rowsToConfirmOn(rest.size());
      long confirmed =
          onOwnRows(ranking, rows, sampled)
              .confirmed(this, onOwnRows(trial, rest, sampled), enough, quiz.queries());
      long scaled =
          Tolerance.sizeAfterTrial(
              enough, trial.smallest(), rest.size(), ranking.smallest(), rows.size());
      return cut(ranking, Math.max(confirmed, scaled));
    }

    private StepResult cut(RankedRows ranking, long size) {
      return ifSmaller(size, () -> result(ranking.first(size), thinner.guarantee()));
    }

    @Override
    protected StepResult fallBack(String reason, boolean onExact) {
      StepResult all = result(rows, Guarantee.EXACT).asFallback(reason);
      if (!onExact) {
        return all;
      }
      BitSet whole = Internals.protectedClasses(thinner, rows.census());
      StepResult exact = new ExactStep(driver, thinner, rows).exact(Copies.ALL, whole);
      return exact.withRows(withMinimums(exact.rows())).after(all);
    }
  }

  private ToleranceSearch searchFor(double[][] queries) {
    return new ToleranceSearch(driver.share(queries), thinner);
  }

  private BlockWork.Answers onOwnRows(RankedRows ranking, RowSet own, int count) {
    long seed = thinner.seed();
    double[][] sample =
        own
            .batches()
            .flatMap(batch -> Candidate.inRandomOrder(batch, seed))
            .takeOrdered(count)
            .stream()
            .map(Candidate::features)
            .toArray(double[][]::new);
    return searchFor(sample).along(ranking);
  }

  /** A sample would part the twins, so one whole block is looked at. */
  private void warnOfNearTwins() {
    Metric metric = thinner.metric();
    List<String> names = rows.census().names();
    warnings.addAll(
        partitioner
            .overlapping(rows)
            .filter(block -> block.size() > 0)
            .map(
                block ->
                    Internals.nearTwins(block.toReferenceSet(names), metric, Tasks.options())
                        .orElse(""))
            .take(1)
            .stream()
            .filter(warning -> !warning.isEmpty())
            .toList());
  }

  private RankedRows rank(RowSet some, BitSet guarded) {
    return RankedRows.byNeed(driver, some, thinner, limits, guarded, partitioner);
  }

  /** As on one machine, a class that falls short gets the earliest of its other rows. */
  private RowSet withMinimums(RowSet kept) {
    Set<Long> added = new HashSet<>();
    for (int c = 0; c < rows.census().classes(); c++) {
      int floor = (int) Math.min(thinner.goal().minPerClass(), rows.census().count(c));
      if (kept.census().count(c) < floor) {
        Set<Long> present = Set.copyOf(earliest(kept, c, floor));
        earliest(rows, c, floor).stream()
            .filter(number -> !present.contains(number))
            .limit(floor - present.size())
            .forEach(added::add);
      }
    }
    return added.isEmpty()
        ? kept
        : driver.store(
            kept.batches().union(rows.where((batch, row) -> added.contains(batch.numbers()[row]))));
  }

  /** Returns the numbers of a class's first so many rows. */
  private static List<Long> earliest(RowSet some, int label, int count) {
    return some.where((batch, row) -> batch.classes()[row] == label)
        .flatMap(batch -> LongStream.of(batch.numbers()).iterator())
        .takeOrdered(count);
  }

  private StepResult result(RowSet kept, Guarantee guarantee) {
    return new StepResult(kept, guarantee, partitioner.count()).warningOf(warnings);
  }
}
