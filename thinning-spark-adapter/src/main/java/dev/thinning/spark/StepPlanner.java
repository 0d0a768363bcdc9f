package dev.thinning.spark;

import dev.thinning.ApproxThinner;
import dev.thinning.Copies;
import dev.thinning.GoalThinner;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.Thinner;
import dev.thinning.selection.SizeLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Chooses how each step of a thinner runs on the cluster. */
final class StepPlanner {
  private final DriverResources driver;

  /** The rows before the first step, which a share to keep is a share of. */
  private final RowSet all;

  StepPlanner(DriverResources driver, RowSet all) {
    this.driver = driver;
    this.all = all;
  }

  static void requireRows(long rows, int k) {
    if (rows < k) {
      throw new IllegalArgumentException(
          rows == 0 ? "There are no rows" : "k is " + k + " but there are only " + rows + " rows");
    }
  }

  StepResult run(Thinner thinner) {
    if (all.size() <= driver.blockRows()) {
      return OneTask.run(driver, thinner, all);
    }
    StepResult result = new StepResult(all, Guarantee.EXACT, 1);
    List<Guarantee> achieved = new ArrayList<>();
    for (Thinner step : thinner.steps()) {
      StepResult next = step(Internals.outOf(step, all.census()), result.rows());
      achieved.add(next.guarantee());
      result = next.after(result);
    }
    Guarantee guarantee = Internals.guaranteeOf(thinner, achieved);
    result = result.promising(guarantee);
    return guarantee == Guarantee.NONE
        ? result.warningOf(
            Internals.emptiedClasses(all.census(), result.rows().census()).stream().toList())
        : result;
  }

  private StepResult step(Thinner step, RowSet rows) {
    requireRows(rows.size(), step.k());
    if (rows.size() <= driver.blockRows()) {
      return OneTask.run(driver, step, rows);
    }
    return switch (Internals.kindOf(step)) {
      case EXACT -> exact(step, Copies.ALL, rows);
      case EXACT_FIRST_COPIES -> exact(step, Copies.FIRST, rows);
      case BOUNDARY -> new ExactStep(driver, step, rows).boundary();
      case APPROX -> new ApproxStep(driver, (ApproxThinner) step, rows).run();
      case COVERING -> inOneTask(step, "has a cover", rows);
      case RANDOM -> random((GoalThinner) step, rows);
      case CONDENSER -> HeuristicStep.run(driver, step, true, rows);
      case OTHER ->
          step instanceof GoalThinner
              ? inOneTask(step, "has a goal but is neither approx nor random", rows)
              : HeuristicStep.run(driver, step, false, rows);
    };
  }

  private StepResult exact(Thinner step, Copies copies, RowSet rows) {
    return new ExactStep(driver, step, rows)
        .exact(copies, Internals.protectedClasses(step, rows.census()));
  }

  private StepResult random(GoalThinner step, RowSet rows) {
    SizeLimits limits = Internals.limits(step, rows.census());
    long size = Internals.size(step.goal(), limits);
    return new StepResult(
            RankedRows.shuffled(driver, rows, limits, step.seed()).first(size), Guarantee.NONE, 1)
        .warningOf(limits.crowding(size).stream().toList());
  }

  /** Blocks that each met a goal would not meet it together, nor would they share a cover. */
  private StepResult inOneTask(Thinner step, String why, RowSet rows) {
    if (rows.size() > driver.taskRows()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s %s, so it cannot be split into blocks, and"
                  + " %,d rows are too many for one task, whose taskRows is %,d",
              step,
              why,
              rows.size(),
              driver.taskRows()));
    }
    return OneTask.run(driver, step, rows);
  }
}
