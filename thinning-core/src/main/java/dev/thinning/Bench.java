package dev.thinning;

import dev.thinning.compression.Budget;
import dev.thinning.compression.Fitting;
import dev.thinning.compression.Learner;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.Shape;
import dev.thinning.compression.SizeCurve;
import dev.thinning.compression.Trial;
import dev.thinning.input.Ranges;
import dev.thinning.scoring.Folds;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What every {@link Attempt} of one compression shares: the rows, their splits, and the full
 * classifier's answers on those.
 */
final class Bench {
  /** The share of a time limit for trials and drafts. The rest is for learning on all rows. */
  private static final double TIME_FOR_TRIALS = 0.7;

  /** What a prototype takes while it is learned and tried, for each feature and besides. */
  private static final int BYTES_PER_VALUE = 48;

  private static final int BYTES_PER_PROTOTYPE = 1200;

  static final String OUT_OF_TIME = "the time for trials ran out";

  final Compressor compressor;
  final RowStore rows;
  final SizeLimits limits;
  final Ranges ranges;
  final Learner learner;
  final Job job;

  /** Clauses on why the held-out rows may be unlike new ones. */
  final List<String> doubts = new ArrayList<>();

  private final double[] rowWeights;
  private @Nullable List<RowStore.Split> splits;
  private @Nullable Trial trial;
  private @Nullable String obstacle;

  Bench(Compressor compressor, RowStore rows, Job job) {
    this.compressor = compressor;
    this.rows = rows;
    this.job = job;
    Census census = rows.census();
    limits = compressor.goal().limitsFor(census, 1);
    ranges = rows.ranges(job);
    rowWeights = rows.weightByClass(job);
    learner =
        new Learner(
            compressor.givesRows() ? compressor.goal().wholeClasses(census) : new BitSet(),
            compressor.classWeights().masses(census, rowWeights),
            StandardMetric.surfaceOf(compressor.metric()),
            compressor.staysInRange() ? ranges : null,
            compressor.seed(),
            Shape.PLAIN);
  }

  Job trials() {
    return job.within(TIME_FOR_TRIALS);
  }

  /** Returns how many rows belong to whole classes. */
  long fixed() {
    return learner.pinned().stream().mapToLong(rows.census()::count).sum();
  }

  /** Returns the largest size that still counts as compression. */
  long half() {
    return fixed() + (rows.census().total() - fixed()) / 2;
  }

  /** Returns the largest size that the memory holds. */
  long affordable() {
    return job.memory() / ((long) BYTES_PER_VALUE * rows.dimension() + BYTES_PER_PROTOTYPE);
  }

  List<RowStore.Split> splits() {
    if (splits == null) {
      boolean tried = compressor.runsTrial();
      splits =
          rows.splits(
              tried ? Folds.ENOUGH_ROWS : 1,
              learner.surface(),
              learner.seed(),
              doubts::add,
              job.unlimited());
      // With no trial there are no accuracies to doubt, but twins also flatter the probabilities.
      doubts.removeIf(doubt -> !tried && !doubt.equals(Spacing.NEAR_TWINS));
    }
    return splits;
  }

  Fitting fitting(Shape shape, @Nullable Budget budget) {
    return new Fitting(learner.with(shape), rows, limits, rowWeights, splits(), budget);
  }

  /** Returns the trial of a fitting, unless there is an {@link #obstacle}. */
  Optional<Trial> trial(Fitting fitting, Job within) {
    if (trial == null && obstacle == null) {
      start(fitting, within);
    }
    return Optional.ofNullable(trial).map(fitting::adopt);
  }

  private void start(Fitting fitting, Job within) {
    if (splits().isEmpty()) {
      obstacle = "there are too few " + units() + " to hold any out";
      return;
    }
    try {
      Trial started = fitting.startTrial(compressor.k(), within);
      if (started.isBlind()) {
        obstacle =
            "the full classifier gets no held-out row right"
                + (rows.hasGroups() ? ", as when each class is one group" : "");
      } else {
        trial = started;
      }
    } catch (LimitReachedException e) {
      obstacle = OUT_OF_TIME;
    }
  }

  /** Returns why there can be no trial, if one was asked for in vain. */
  Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /** Names what is held out together. */
  String units() {
    return rows.hasGroups() ? "groups" : "distinct rows";
  }

  SizeCurve.Aim aim() {
    Goal goal = compressor.goal();
    return new SizeCurve.Aim(
        goal.isLoss() && !goal.isMaxLoss(),
        goal.isLoss() ? goal.allowedLoss() : Compressor.DEFAULT_MAX_LOSS,
        goal.classAgreement());
  }
}
