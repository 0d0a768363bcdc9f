package dev.thinning;

import dev.thinning.compression.Examples;
import dev.thinning.compression.Fitting;
import dev.thinning.compression.Learner;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.SizeCurve;
import dev.thinning.compression.Trial;
import dev.thinning.compression.Verdict;
import dev.thinning.input.Ranges;
import dev.thinning.input.Shares;
import dev.thinning.input.Words;
import dev.thinning.model.Lineage;
import dev.thinning.numeric.Index;
import dev.thinning.scoring.Folds;
import dev.thinning.scoring.Forecasts;
import dev.thinning.scoring.Score;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a compressor, on one machine or many: chooses the size, learns, and warns. */
final class CompressionRun {
  /** The share of a time limit for trials and drafts. The rest is for learning on all rows. */
  private static final double TIME_FOR_TRIALS = 0.7;

  /** What a prototype takes while it is learned and tried, for each feature and besides. */
  private static final int BYTES_PER_VALUE = 48;

  private static final int BYTES_PER_PROTOTYPE = 1200;

  /** A loss that is known less well than this deserves a warning. */
  private static final double WIDE_MARGIN = 0.02;

  private static final String OUT_OF_TIME = "the time for trials ran out";

  private final Compressor compressor;
  private final Goal goal;
  private final RowStore rows;
  private final int[] labels;
  private final Job job;
  private final Census census;
  private final SizeLimits limits;
  private final Ranges ranges;
  private final double[] rowWeights;
  private final Learner learner;
  private final SortedMap<Integer, Verdict> scores = new TreeMap<>();

  private final List<String> warnings = new ArrayList<>();
  private @Nullable Trial trial;
  private @Nullable String fallback;

  /** No size below this passes, whatever its own trial says, since the curve is against it. */
  private int leastOpen;

  /** Takes the user's label for each class of the census. */
  CompressionRun(Compressor compressor, RowStore rows, int[] labels, Job job) {
    this.compressor = compressor;
    this.rows = rows;
    this.labels = labels;
    this.job = job;
    goal = compressor.goal();
    census = rows.census();
    limits = goal.limitsFor(census, 1);
    ranges = rows.ranges(job);
    rowWeights = rows.weightByClass(job);
    learner =
        new Learner(
            goal.wholeClasses(census),
            compressor.classWeights().masses(census, rowWeights),
            StandardMetric.surfaceOf(compressor.metric()),
            compressor.staysInRange() ? ranges : null,
            compressor.seed());
  }

  /** Learns the prototypes, unless no size will do. */
  Optional<Compression> compress() {
    return (goal.isLoss() ? chooseSize() : Optional.of(learnGivenSize())).map(this::deliver);
  }

  private Compression deliver(Fitting.Fit fit) {
    Examples prototypes = fit.prototypes();
    if (fit.hurried()) {
      fallback = "the time limit passed before the learning ended";
      // The trial was of prototypes that had all their rounds.
      scores.remove(prototypes.size());
    }
    if (fit.distinct() < prototypes.size()) {
      warnings.add(
          Words.format(
              "%,d prototypes did better on held-out rows than %,d, which learned the noise; so the others are copies, and you can keep just %1$,d",
              fit.distinct(), prototypes.size()));
    }
    warnings.addAll(fit.doubts());
    Verdict verdict = scores.get(prototypes.size());
    if (verdict != null) {
      warnOfWeakness(verdict, prototypes);
    }
    int[] lost = learner.lostClasses(rows, prototypes, job.unlimited());
    if (lost.length > 0) {
      warnings.add(Warnings.aboutUnreachedClasses(census, lost));
    }
    int[] learnedLabels = Arrays.stream(prototypes.classes()).map(label -> labels[label]).toArray();
    Map<Integer, String> names = new HashMap<>();
    census.names().forEach(name -> names.put(labels[names.size()], name));
    return result(
        new ReferenceSet(
                prototypes.features(),
                Lineage.ARRAYS.detached(
                    IntStream.of(learnedLabels).map(any -> Index.NONE).toArray()),
                learnedLabels)
            .withClassNames(names),
        fit);
  }

  /** Returns why no size would do, as a clause. */
  String whyNot() {
    return Objects.requireNonNull(fallback);
  }

  /** Returns the result of a run in which no size would do. */
  Compression keeping(ReferenceSet allRows) {
    return result(allRows, null);
  }

  private Fitting.Fit learnGivenSize() {
    int size = Math.toIntExact(goal.sizeWithin(limits));
    boolean tried = compressor.runsTrial();
    List<String> doubts = new ArrayList<>();
    List<RowStore.Split> splits = split(tried ? Folds.ENOUGH_ROWS : 1, doubts);
    // With no trial there are no accuracies to doubt, but twins also flatter the probabilities.
    doubts.stream()
        .filter(doubt -> tried || doubt.equals(Spacing.NEAR_TWINS))
        .forEach(warnings::add);
    Fitting fitting = new Fitting(learner, rows, limits, rowWeights, splits);
    Fitting.Fit fit = fitting.ofGivenSize(size, job.within(TIME_FOR_TRIALS), job);
    if (tried) {
      Optional<String> obstacle = startTrial(fitting, splits, job);
      if (obstacle.isEmpty()) {
        Objects.requireNonNull(trial).judge(fit).ifPresent(verdict -> scores.put(size, verdict));
      }
      if (scores.isEmpty()) {
        warnings.add("the accuracy was not measured, since " + obstacle.orElse(OUT_OF_TIME));
      }
    }
    return fit;
  }

  private List<RowStore.Split> split(int enough, List<String> doubts) {
    return rows.splits(enough, learner.surface(), learner.seed(), doubts::add, job.unlimited());
  }

  /** Returns why there can be no trial, if there cannot. */
  private Optional<String> startTrial(Fitting fitting, List<RowStore.Split> splits, Job within) {
    if (splits.isEmpty()) {
      return Optional.of("there are too few " + units() + " to hold any out");
    }
    try {
      Trial started = fitting.startTrial(compressor.k(), within);
      if (started.isBlind()) {
        return Optional.of(
            "the full classifier gets no held-out row right"
                + (rows.hasGroups() ? ", as when each class is one group" : ""));
      }
      trial = started;
      return Optional.empty();
    } catch (LimitReachedException e) {
      return Optional.of(OUT_OF_TIME);
    }
  }

  private Optional<Fitting.Fit> chooseSize() {
    long fixed = learner.pinned().stream().mapToLong(census::count).sum();
    long half = fixed + (census.total() - fixed) / 2;
    long affordable =
        job.memory() / ((long) BYTES_PER_VALUE * rows.dimension() + BYTES_PER_PROTOTYPE);
    int highest = (int) Math.min(Integer.MAX_VALUE, Math.min(half, affordable));
    if (limits.smallest() > highest || fixed == highest) {
      fallback =
          Words.format(
              "the classes need %,d rows, which is %s",
              limits.smallest(),
              half <= affordable ? "too many to compress" : "more than the memory holds");
      return Optional.empty();
    }
    List<RowStore.Split> splits = split(Folds.ENOUGH_ROWS, warnings);
    Fitting fitting = new Fitting(learner, rows, limits, rowWeights, splits);
    Optional<String> obstacle = startTrial(fitting, splits, job.within(TIME_FOR_TRIALS));
    Optional<Fitting.Fit> fit = Optional.empty();
    if (trial != null) {
      SizeCurve curve =
          new SizeCurve(
              aim(),
              (int) fixed,
              (int) limits.smallest(),
              highest,
              trial.peers().knn().overall().value());
      do {
        obstacle = obstacle.isPresent() ? obstacle : climb(curve);
        fit = finishChoice(curve, fitting);
      } while (fit.isEmpty()
          && (curve.choice().isPresent() || (obstacle.isEmpty() && curve.next().isPresent())));
    }
    if (obstacle.isPresent()) {
      fallback =
          obstacle.get()
              + (fit.isPresent()
                  ? ", so another size may do better"
                  : ", so no size was shown to keep the accuracy");
    } else if (fit.isEmpty()) {
      fallback =
          Words.format(
              "no size up to %,d rows, %s, kept the accuracy within %s overall and for the classes",
              highest,
              half <= affordable ? "which is half" : "which fills the memory",
              Shares.percent(goal.allowedLoss()));
    }
    return fit;
  }

  /** Tries sizes until the choice is plain, and returns what stopped that, if anything did. */
  private Optional<String> climb(SizeCurve curve) {
    try {
      for (OptionalInt size = curve.next(); size.isPresent(); size = curve.next()) {
        Verdict verdict = Objects.requireNonNull(trial).climbTo(size.getAsInt());
        curve.add(verdict);
        scores.put(size.getAsInt(), verdict);
      }
      return Optional.empty();
    } catch (LimitReachedException e) {
      return Optional.of(OUT_OF_TIME);
    }
  }

  /** Learns the curve's choice in full, and rejects it if those very prototypes fail. */
  private Optional<Fitting.Fit> finishChoice(SizeCurve curve, Fitting fitting) {
    if (curve.choice().isEmpty()) {
      return Optional.empty();
    }
    int size = curve.choice().getAsInt();
    Trial judge = Objects.requireNonNull(trial);
    Fitting.Fit fit = fitting.ofRung(size, judge, job);
    Optional<Verdict> verdict = judge.judge(fit);
    verdict.ifPresent(found -> scores.put(size, found));
    leastOpen = size;
    if (verdict.isEmpty() || aim().isMatchedBy(verdict.get())) {
      return Optional.of(fit);
    }
    curve.reject();
    return Optional.empty();
  }

  /** Names what is held out together. */
  private String units() {
    return rows.hasGroups() ? "groups" : "distinct rows";
  }

  private SizeCurve.Aim aim() {
    return new SizeCurve.Aim(
        goal.isLoss() && !goal.isMaxLoss(),
        goal.isLoss() ? goal.allowedLoss() : Compressor.DEFAULT_MAX_LOSS,
        goal.classAgreement());
  }

  private void warnOfWeakness(Verdict verdict, Examples prototypes) {
    double shortfall = Objects.requireNonNull(trial).shortfall(prototypes, verdict);
    if (shortfall > Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "on the trial's rows, these prototypes lose at least %.1f points more than the trial's did; keep more rows, or try another seed",
              100 * shortfall));
    }
    int[] weakened = verdict.weakenedClasses(goal.classAgreement());
    if (weakened.length > 0) {
      warnings.add(
          Words.format(
              "less than %s of the recall of %s is kept; keep more rows, or protect the class",
              Shares.percent(goal.classAgreement()), census.list(weakened)));
    }
    Score.Mean loss = verdict.heldOut().loss().overall();
    if (verdict.lossWithRepeats() > Math.max(0, loss.value()) + Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "%.0f%% of the rows repeat others, and if new rows do too, the loss is %.1f points",
              100 * verdict.repeatedShare(), 100 * verdict.lossWithRepeats()));
    }
    if (goal.isLoss() && loss.value() > goal.allowedLoss()) {
      warnings.add(
          Words.format(
              "the trial lost %.1f points to the full classifier, which is more than was asked but within chance",
              100 * loss.value()));
    }
    double handicap = trial.handicap();
    if (Math.min(handicap, handicap + loss.value()) > Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "the full classifier gains %.1f points from the rows that the trial held out, so the true loss may be that much larger",
              100 * handicap));
    }
    double margin = loss.margin();
    if (margin > WIDE_MARGIN) {
      warnings.add(
          Words.format(
              "the %s are few, so the true loss may be %.1f points from the measured one",
              units(), 100 * margin));
    }
  }

  private Compression result(ReferenceSet prototypes, Fitting.@Nullable Fit fit) {
    boolean compressed = fit != null;
    SortedMap<Integer, Long> counts = new TreeMap<>();
    IntStream.range(0, census.classes())
        .filter(label -> census.count(label) > 0)
        .forEach(label -> counts.put(labels[label], census.count(label)));
    List<CompressionTrial> curve = scores.values().stream().map(this::publish).toList();
    boolean mayLeave = compressed && !compressor.metric().equals(Metric.COSINE);
    return new Compression(
        prototypes,
        new Compression.Findings(
            compressor,
            compressed,
            counts,
            curve,
            List.copyOf(warnings),
            fallback,
            job.elapsed(),
            mayLeave ? ranges.shareOutside(prototypes.features()) : 0,
            null,
            trial == null ? null : publish(trial.peers()),
            fit == null ? null : confidenceOf(fit)),
        fit == null ? null : fit.learned());
  }

  private static Compression.Confidence confidenceOf(Fitting.Fit fit) {
    Forecasts found = fit.forecasts();
    return new Compression.Confidence(
        fit.heldOutRows(),
        found.logLoss(),
        found.calibrationError(),
        found.auc().orElse(Double.NaN));
  }

  private Compression.Peers publish(Trial.Peers peers) {
    return new Compression.Peers(peers.k(), publish(peers.knn()), publish(peers.classMeans()));
  }

  private CompressionTrial publish(Verdict verdict) {
    Score score = verdict.heldOut();
    return new CompressionTrial(
        score.size(),
        score.rows(),
        publish(score.full()),
        publish(score.compressed()),
        score.loss().overall().margin(),
        score.changedShare(),
        score.size() >= leastOpen && aim().isMatchedBy(verdict));
  }

  private Accuracy publish(Score.Means means) {
    SortedMap<Integer, Double> recall = new TreeMap<>();
    means.byClass().forEach((label, mean) -> recall.put(labels[label], mean.value()));
    return new Accuracy(
        means.overall().value(), means.overall().margin(), means.balanced().value(), recall);
  }
}
