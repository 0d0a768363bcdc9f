package dev.thinning.compression;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.input.Words;
import dev.thinning.scoring.Folds;
import dev.thinning.scoring.Forecasts;
import dev.thinning.scoring.Score;
import dev.thinning.scoring.Scorer;
import dev.thinning.selection.SizeLimits;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the finished prototypes of some size. They start as the first split's draft, and are
 * polished on all rows. So they have learned from every row, and yet the held-out ones can
 * calibrate them.
 */
public final class Fitting {
  /** With fewer held-out rows than this, probabilities and novelty are rough. */
  public static final int ENOUGH_TO_CALIBRATE = 500;

  /** How each warning about them starts. */
  public static final String DOUBT = "the probabilities and the novelty ";

  /** Weights are worth a warning if they make the held-out rows worth this many times fewer. */
  private static final double UNEVEN = 4;

  /** At most about so many rows are surveyed for a gauge and a digest. */
  private static final int MOST_SURVEYED = 30_000;

  /** When a size is checked against smaller ones, each is this many times smaller than the last. */
  private static final int RETREAT = 4;

  private static final String STAGE = "Learning";

  /**
   * Prototypes in the user's units, class by class, and all that goes with them.
   *
   * @param distinct how many there are without the copies that fill up the size
   * @param heldOutRows how many rows calibrated them, or 0 if the training rows had to
   * @param forecasts how the probabilities did on those
   * @param doubts clauses on why they may do worse on new rows
   * @param answers what the drafts of the first few splits answered for their held-out rows
   * @param hurried whether the time limit cut the learning short
   */
  public record Fit(
      Examples prototypes,
      int distinct,
      Learned learned,
      int heldOutRows,
      Forecasts forecasts,
      List<String> doubts,
      List<int[]> answers,
      boolean hurried) {}

  private final Learner learner;
  private final RowStore rows;
  private final SizeLimits limits;
  private final double[] rowWeights;
  private final List<RowStore.Split> splits;
  private final Drafts drafts;
  private final @Nullable Budget budget;

  /** Takes the weight of each class's rows, any splits of the rows, and any budget. */
  public Fitting(
      Learner learner,
      RowStore rows,
      SizeLimits limits,
      double[] rowWeights,
      List<RowStore.Split> splits,
      @Nullable Budget budget) {
    this.budget = budget;
    this.learner = learner;
    this.rows = rows;
    this.limits = limits;
    this.rowWeights = rowWeights;
    this.splits = splits;
    drafts = new Drafts(learner, rows, limits, splits);
  }

  /**
   * Asks the full classifier of each split, of which there must be one.
   *
   * @throws LimitReachedException if the time limit passes
   */
  public Trial startTrial(int k, Job job) {
    return new Trial(learner, rows, splits, drafts, k, job);
  }

  /** Returns the same trial for this shape. */
  public Trial adopt(Trial other) {
    return new Trial(other, drafts);
  }

  /** Returns a search among other shapes, on the same splits. */
  public Audition audition(Job job) {
    return new Audition(drafts, splits.size(), job);
  }

  /**
   * Learns a size that the user or an audition gave. The prototypes depend on the first split
   * alone.
   */
  public Fit ofGivenSize(int size, Job drafting, Job job) {
    Learner.Result draft = drafts.learn(0, null, size, Course.FULL, STAGE, drafting);
    int distinct = draft.hurried() || budget != null ? size : bestUpTo(size, draft, drafting);
    if (distinct < size) {
      draft = drafts.learn(0, null, distinct, Course.FULL, STAGE, drafting);
    }
    Learner.Result finished = polish(draft, distinct, job);
    List<Learner.Result> all = new ArrayList<>(List.of(draft));
    String stage = Words.format("Trying %,d rows", size);
    try {
      List<Learner.Result> others =
          drafts.onSplits(
              1,
              Math.max(1, splits.size()),
              split -> drafts.learn(split, null, distinct, Course.FULL, stage, job),
              job);
      others.stream().takeWhile(other -> !other.hurried()).forEach(all::add);
    } catch (LimitReachedException e) {
      // The first split is enough to calibrate, and the caller sees that the others are missing.
    }
    return finish(finished, size, all, job);
  }

  /** Learns in full a size that a trial has climbed to, on as many splits as calibration needs. */
  public Fit ofRung(int size, Trial trial, Job job) {
    int needed = 0;
    for (int held = 0; needed < splits.size() && held < ENOUGH_TO_CALIBRATE; needed++) {
      held += splits.get(needed).heldOut().size();
    }
    List<Learner.Result> all;
    try {
      all =
          drafts.onSplits(
              0,
              needed,
              split -> drafts.learn(split, trial.rung(size, split), size, Course.FULL, STAGE, job),
              job);
    } catch (LimitReachedException e) {
      all = List.of(trial.rung(size, 0));
    }
    Learner.Result draft = all.get(0);
    return finish(trial.finished(size).orElseGet(() -> polish(draft, size, job)), size, all, job);
  }

  /**
   * Returns the size, or a smaller one that clearly does better on the held-out rows. Where classes
   * overlap, many prototypes learn the noise. Rows that repeat each other are worth knowing by
   * heart.
   */
  private int bestUpTo(int size, Learner.Result draft, Job job) {
    if (splits.isEmpty() || splits.get(0).repeatsOften()) {
      return size;
    }
    Scorer scorer = drafts.scorer(1);
    int[] own = drafts.answers(0, draft, job.unlimited());
    int best = size;
    double bestGain = 0;
    for (long smaller = size; smaller > limits.smallest(); ) {
      smaller = limits.smallest() + (smaller - limits.smallest()) / RETREAT;
      Learner.Result rival =
          drafts.learn(
              0, null, (int) smaller, Course.BRIEF, Words.format("Trying %,d rows", smaller), job);
      Score.Mean loss =
          scorer.score(size, own, drafts.answers(0, rival, job.unlimited())).loss().overall();
      if (rival.hurried()
          || loss.units() < Folds.ENOUGH_GROUPS
          || -loss.value() < bestGain - loss.chance()) {
        break;
      }
      if (-loss.value() > Math.max(bestGain, loss.margin())) {
        best = (int) smaller;
        bestGain = -loss.value();
      }
    }
    return best;
  }

  /**
   * A draft may have no prototype to polish where a whole group lies, or all copies of a row, and
   * it has too few if the size is nearly all rows. Then the rows are learned anew.
   */
  private Learner.Result polish(Learner.Result draft, int size, Job job) {
    boolean anew =
        !splits.isEmpty()
            && !draft.hurried()
            && (rows.hasGroups()
                || splits.get(0).repeatsOften()
                || size > drafts.training(0).census().total());
    return anew
        ? drafts.learnAll(null, size, Course.FULL, "Learning all rows", job)
        : drafts.learnAll(draft, size, Course.POLISH, "Polishing", job);
  }

  private Fit finish(Learner.Result polished, int size, List<Learner.Result> all, Job limited) {
    Job job = limited.unlimited();
    Learner.Result finished =
        new Learner.Result(
            polished.state(),
            filledUp(polished.prototypes(), size),
            polished.coding(),
            polished.hurried());
    Examples sample = sample(rows, job);
    Survey survey = survey(sample.standingFor(rowWeights), finished, job);
    Examples probes = Gauge.probes(sample, learner.surface(), rowWeights.length);
    Examples firstTraining = splits.isEmpty() ? sample : sample(drafts.training(0), job);
    Gauge gauge = gauge(firstTraining, finished, probes, job);
    Evidence evidence = new Evidence(learner.masses(), rowWeights);
    List<int[]> answers = new ArrayList<>();
    for (int i = 0; i < Math.min(all.size(), splits.size()); i++) {
      Learner.Result draft = all.get(i);
      RowStore.Split split = splits.get(i);

      // A later copy of a row stands for a new row that repeats one which was learned.
      BitSet repeats = split.repeats();
      evidence.add(
          split.heldOut().where(row -> !repeats.get(row)),
          draft,
          gauge(i == 0 ? firstTraining : sample(split.training(), job), draft, probes, job),
          job);
      evidence.add(split.heldOut().where(repeats::get), finished, gauge, job);
      answers.add(drafts.answers(i, draft, job));
    }
    int heldOutRows = evidence.size();
    if (heldOutRows == 0) {
      evidence.add(sample, finished, gauge, job);
    }
    Evidence.Fitted fitted =
        evidence.fit(gauge, budget == null ? Evidence.STEPS : budget.noveltySteps());
    Digest digest =
        new Digest.Builder(finished.prototypes(), finished.state().chart()).add(survey).build(0);
    boolean hurried = polished.hurried() || all.get(0).hurried();
    return new Fit(
        finished.prototypes(),
        polished.prototypes().size(),
        new Learned(
            fitted.calibration(), digest, finished.coding(), budget == null ? 0 : budget.bytes()),
        heldOutRows,
        fitted.forecasts(),
        doubts(hurried, heldOutRows, fitted.effectiveRows()),
        answers,
        hurried);
  }

  private List<String> doubts(boolean hurried, int heldOutRows, double effectiveRows) {
    List<String> doubts = new ArrayList<>();
    if (hurried) {
      doubts.add(DOUBT + "are rough, since the learning was cut short");
    }
    if (effectiveRows < Math.min(ENOUGH_TO_CALIBRATE, heldOutRows / UNEVEN)) {
      doubts.add(
          DOUBT
              + Words.format(
                  "are rough, since the weights leave the held-out rows worth about %,.0f",
                  effectiveRows));
    }
    if (splits.stream().anyMatch(RowStore.Split::repeatsOften)) {
      doubts.add(
          DOUBT
              + "expect new rows to repeat old ones, as those do each other; if the copies come from oversampling, remove them");
    }
    return doubts;
  }

  private Gauge gauge(Examples training, Learner.Result learned, Examples probes, Job job) {
    return Gauge.of(
        survey(training, learned, job),
        survey(probes, learned, job),
        learned.prototypes().size(),
        budget == null);
  }

  private Examples sample(RowStore store, Job job) {
    return store.gather(MOST_SURVEYED, learner.seed(), job);
  }

  private static Survey survey(Examples sample, Learner.Result learned, Job job) {
    return new Survey(
        learned.coding().see(sample, job), learned.prototypes(), learned.state().chart(), job);
  }

  /** Adds copies, which change no answer, to the classes that are below their share. */
  private Examples filledUp(Examples prototypes, int size) {
    int[][] byClass = prototypes.rowsByClass(rowWeights.length);
    long[] quotas = limits.apportion(size, learner::claim);
    long lacking = (long) size - prototypes.size();
    IntArrayList chosen = new IntArrayList();
    for (int label = 0; label < byClass.length; label++) {
      long copies = Math.min(lacking, Math.max(0, quotas[label] - byClass[label].length));
      lacking -= copies;
      for (int i = 0; i < byClass[label].length + copies; i++) {
        chosen.add(byClass[label][i % byClass[label].length]);
      }
    }
    return prototypes.view(chosen.toArray()).detached();
  }
}
