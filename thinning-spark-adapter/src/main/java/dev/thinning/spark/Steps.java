package dev.thinning.spark;

import dev.thinning.ApproxThinner;
import dev.thinning.Goal;
import dev.thinning.GoalThinner;
import dev.thinning.Guarantee;
import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.Thinning;
import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import scala.Tuple3;

/** Chooses how each step of a thinner runs on the cluster. */
final class Steps {
  private final Workspace work;

  /** The rows before the first step, which a share to keep is a share of. */
  private final long total;

  Steps(Workspace work, long total) {
    this.work = work;
    this.total = total;
  }

  static void requireRows(long rows, int k) {
    if (rows < k) {
      throw new IllegalArgumentException(
          rows == 0 ? "There are no rows" : "k is " + k + " but there are only " + rows + " rows");
    }
  }

  Outcome run(Thinner thinner, RowSet rows) {
    if (rows.size() <= work.blockRows()) {
      return inOneTask(thinner, rows);
    }
    Outcome outcome = step(thinner.steps().get(0), rows);
    for (Thinner next : thinner.steps().subList(1, thinner.steps().size())) {
      outcome = step(next, outcome.rows()).after(outcome, thinner.guarantee());
    }
    return outcome;
  }

  private Outcome step(Thinner step, RowSet rows) {
    requireRows(rows.size(), step.k());
    if (rows.size() <= work.blockRows()) {
      return inOneTask(outOfTotal(step), rows);
    }
    if (step.equals(Thinners.exact(step.k()))) {
      return exact(step.k(), rows);
    }
    if (step.equals(Thinners.boundary(step.k()))) {
      return boundary(step.k(), rows);
    }
    if (step instanceof ApproxThinner approx) {
      return new ApproxStep(work, approx).run(rows, total);
    }
    if (step instanceof GoalThinner random) {
      return new Outcome(
          RankedRows.shuffled(work, rows, random).first(random.goal().size(total)),
          Guarantee.NONE,
          1,
          null);
    }
    return HeuristicStep.run(work, step, rows);
  }

  private Thinner outOfTotal(Thinner step) {
    if (step instanceof GoalThinner aimed && !aimed.goal().isTolerance()) {
      int size = (int) Math.min(aimed.goal().size(total), Integer.MAX_VALUE);
      return aimed.withGoal(Goal.rows(size).withMinPerClass(aimed.goal().minPerClass()));
    }
    return step;
  }

  /** A superset has the same relevant rows, so an unsettled round is repeated on its survivors. */
  private Outcome exact(int k, RowSet rows) {
    ExactRound round = new ExactRound(work, k, rows);
    RowSet survivors = round.survivors();
    Outcome outcome = new Outcome(survivors, Guarantee.EXACT, round.blocks(), null);
    if (round.isSettled()) {
      return outcome;
    }
    if (survivors.size() <= work.taskRows()) {
      return inOneTask(Thinners.exact(k), survivors).after(outcome, Guarantee.EXACT);
    }
    return survivors.size() < rows.size() - rows.size() / 4
        ? exact(k, survivors).after(outcome, Guarantee.EXACT)
        : tooMany(outcome);
  }

  private Outcome boundary(int k, RowSet rows) {
    Outcome exact = exact(k, rows);
    if (exact.rows().size() > work.taskRows()) {
      return tooMany(exact);
    }
    Outcome outcome = inOneTask(Thinners.boundary(k), exact.rows());
    return outcome.after(exact, outcome.guarantee());
  }

  private Outcome tooMany(Outcome exact) {
    String reason =
        String.format(
            Locale.ROOT,
            "the %,d survivors are too many for one task, whose taskRows is %,d",
            exact.rows().size(),
            work.taskRows());
    return new Outcome(exact.rows(), Guarantee.EXACT, exact.blocks(), reason);
  }

  private Outcome inOneTask(Thinner thinner, RowSet rows) {
    int width = work.width();
    JavaRDD<Tuple3<Batch, Guarantee, String>> done =
        work.persist(
            rows.batches()
                .repartition(1)
                .mapPartitions(batches -> Tasks.only(thin(thinner, Batch.merge(batches, width)))));
    Tuple2<Guarantee, String> report = done.map(all -> new Tuple2<>(all._2(), all._3())).first();
    return new Outcome(
        work.store(done.map(Tuple3::_1)),
        report._1(),
        1,
        report._2().isEmpty() ? null : report._2());
  }

  private static Tuple3<Batch, Guarantee, String> thin(Thinner thinner, Batch rows) {
    Thinning result = thinner.thin(rows.toReferenceSet(), Tasks.options());
    return new Tuple3<>(
        rows.select(Arrays.stream(result.rows())),
        result.guarantee(),
        result.fallbackReason().orElse(""));
  }
}
