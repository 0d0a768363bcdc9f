package dev.thinning;

import dev.thinning.compression.Examples;
import dev.thinning.compression.Learner;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.SizeSearch;
import dev.thinning.compression.Trial;
import dev.thinning.compression.Verdict;
import dev.thinning.input.Ranges;
import dev.thinning.input.Shares;
import dev.thinning.input.Words;
import dev.thinning.model.Lineage;
import dev.thinning.numeric.Index;
import dev.thinning.scoring.Score;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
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
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a compressor, on one machine or many: chooses the size, learns, and warns. */
final class CompressionRun {
  /** The trials' share of a time limit. The rest is for learning on all rows. */
  private static final double TIME_FOR_TRIALS = 0.7;

  /** What a prototype takes while it is learned and tried, for each feature and besides. */
  private static final int BYTES_PER_VALUE = 32;

  private static final int BYTES_PER_PROTOTYPE = 1200;

  /** A loss that is known less well than this deserves a warning. */
  private static final double WIDE_MARGIN = 0.02;

  /** Prototypes that fall short of their trial by more than this are learned again. */
  private static final double TOLERABLE = 0.0025;

  private static final int RETRIES = 3;

  private final Compressor compressor;
  private final Goal goal;
  private final RowStore rows;
  private final int[] labels;
  private final Job job;
  private final Census census;
  private final SizeLimits limits;
  private final Ranges ranges;
  private final Learner learner;
  private final SortedMap<Integer, Verdict> scores = new TreeMap<>();
  private final Map<Integer, Learner.Result> learnedBySize = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Trial trial;
  private @Nullable String fallback;

  /** Takes the user's label for each class of the census. */
  CompressionRun(Compressor compressor, RowStore rows, int[] labels, Job job) {
    this.compressor = compressor;
    this.rows = rows;
    this.labels = labels;
    this.job = job;
    goal = compressor.goal();
    census = rows.census();
    limits = goal.limitsFor(census, 1);
    ranges = rows.onAllRows((some, block, own) -> Ranges.of(some.features()), Ranges::merge, job);
    learner =
        new Learner(
            goal.wholeClasses(census),
            StandardMetric.surfaceOf(compressor.metric()),
            compressor.staysInRange() ? ranges : null,
            compressor.seed());
  }

  /** Learns the prototypes, unless no size will do. */
  Optional<Compression> compress() {
    OptionalInt chosen = goal.isMaxLoss() ? chooseSize() : OptionalInt.of(tryGivenSize());
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    int size = chosen.getAsInt();
    Learner.Result learned = learn(size);
    if (learned.hurried()) {
      fallback = "the time limit passed before the learning ended";
      // The trial was of prototypes that had all their rounds.
      scores.remove(size);
    }
    Examples prototypes = learned.prototypes();
    Verdict expected = scores.get(size);
    if (expected != null) {
      prototypes = matchTrial(prototypes, expected);
      warnOfWeakness(score(size));
    }
    int[] lost = learner.lostClasses(rows, prototypes, job.unlimited());
    if (lost.length > 0) {
      warnings.add(Warnings.aboutUnreachedClasses(census, lost));
    }
    int[] learnedLabels = Arrays.stream(prototypes.classes()).map(label -> labels[label]).toArray();
    Map<Integer, String> names = new HashMap<>();
    census.names().forEach(name -> names.put(labels[names.size()], name));
    return Optional.of(
        result(
            new ReferenceSet(
                    prototypes.features(),
                    Lineage.ARRAYS.detached(
                        IntStream.of(learnedLabels).map(any -> Index.NONE).toArray()),
                    learnedLabels)
                .withClassNames(names),
            true));
  }

  /** Returns why no size would do, as a clause. */
  String whyNot() {
    return Objects.requireNonNull(fallback);
  }

  /** Returns the result of a run in which no size would do. */
  Compression keeping(ReferenceSet allRows) {
    return result(allRows, false);
  }

  /** Learns a size from all rows, once, and completes its verdict if it has one. */
  private Learner.Result learn(int size) {
    return learnedBySize.computeIfAbsent(
        size,
        any -> {
          Learner.Result learned = learner.learn(rows, limits, size, "Learning", job);
          scores.computeIfPresent(
              size,
              (same, verdict) ->
                  Objects.requireNonNull(trial).withRepeats(verdict, learned.prototypes()));
          return learned;
        });
  }

  /**
   * A few prototypes can settle badly by chance, so those that fall short are learned anew. Not so
   * at a given size, whose prototypes must be the same with a trial and without.
   */
  private Examples matchTrial(Examples first, Verdict expected) {
    Trial judge = Objects.requireNonNull(trial);
    Examples best = first;
    double shortfall = judge.shortfall(best, expected);
    Learner next = learner;
    for (int retry = 0; goal.isMaxLoss() && retry < RETRIES && shortfall > TOLERABLE; retry++) {
      next = next.reseeded();
      Examples other = next.learn(rows, limits, best.size(), "Learning again", job).prototypes();
      double own = judge.shortfall(other, expected);
      Verdict verdict = judge.withRepeats(expected, other);
      if (own < shortfall && passes(verdict)) {
        best = other;
        shortfall = own;
        scores.put(best.size(), verdict);
      }
    }
    if (shortfall > Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "on the trial's rows, these prototypes lose at least %.1f points more than the trial's did; keep more rows, or try another seed",
              100 * shortfall));
    }
    return best;
  }

  private int tryGivenSize() {
    int size = Math.toIntExact(goal.sizeWithin(limits));
    if (compressor.runsTrial()) {
      runTrials(() -> score(size))
          .ifPresent(reason -> warnings.add("the accuracy was not measured, since " + reason));
    }
    return size;
  }

  private OptionalInt chooseSize() {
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
      return OptionalInt.empty();
    }
    Optional<String> obstacle = runTrials(() -> searchSizes((int) fixed, highest));
    OptionalInt least = leastSize(this::delivers);

    if (obstacle.isPresent()) {
      fallback =
          obstacle.get()
              + (least.isPresent()
                  ? ", so a smaller size may do too"
                  : ", so no size was shown to keep the accuracy");
    } else if (least.isEmpty()) {
      fallback =
          Words.format(
              "no size up to %,d rows, %s, kept the accuracy within %s overall and for the classes",
              highest,
              half <= affordable ? "which is half" : "which fills the memory",
              Shares.percent(goal.allowedLoss()));
    }
    return least;
  }

  /** Learning on all rows is dear, so it starts at the least size whose trial has passed. */
  private void searchSizes(int fixed, int highest) {
    IntPredicate passesTrial = size -> passes(score(size));
    SizeSearch.run(fixed, (int) limits.smallest(), highest, passesTrial);
    leastSize(passesTrial)
        .ifPresent(least -> SizeSearch.run(fixed, least, highest, this::delivers));
  }

  private OptionalInt leastSize(IntPredicate test) {
    return List.copyOf(scores.keySet()).stream().mapToInt(size -> size).filter(test).findFirst();
  }

  /** Returns whether a size passes its trial, and its very prototypes then pass on repeats. */
  private boolean delivers(int size) {
    if (passes(score(size))) {
      learn(size);
    }
    return passes(score(size));
  }

  /** Lets a search try sizes, and returns what stopped it, if anything did. */
  private Optional<String> runTrials(Runnable search) {
    Job trials = job.within(TIME_FOR_TRIALS);
    try {
      List<RowStore.Split> splits =
          rows.splits(learner.surface(), learner.seed(), warnings::add, trials);
      if (splits.isEmpty()) {
        return Optional.of("there are too few " + units() + " to hold any out");
      }
      trial = new Trial(learner, limits, rows, splits, compressor.k(), trials);
      if (trial.isBlind()) {
        return Optional.of(
            "the full classifier gets no held-out row right"
                + (rows.hasGroups() ? ", as when each class is one group" : ""));
      }
      search.run();
      return Optional.empty();
    } catch (LimitReachedException e) {
      return Optional.of("the time for trials ran out");
    }
  }

  /** Names what is held out together. */
  private String units() {
    return rows.hasGroups() ? "groups" : "distinct rows";
  }

  private Verdict score(int size) {
    Trial judge = Objects.requireNonNull(trial);
    return scores.computeIfAbsent(size, goal.isMaxLoss() ? judge::scoreShare : judge::scoreSize);
  }

  private boolean passes(Verdict verdict) {
    return verdict.passes(
        goal.isMaxLoss() ? goal.allowedLoss() : Compressor.DEFAULT_MAX_LOSS, goal.classAgreement());
  }

  private void warnOfWeakness(Verdict verdict) {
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
    double margin = loss.margin();
    if (margin > WIDE_MARGIN) {
      warnings.add(
          Words.format(
              "the %s are few, so the true loss may be %.1f points from the measured one",
              units(), 100 * margin));
    }
  }

  private Compression result(ReferenceSet prototypes, boolean compressed) {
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
            null));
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
        passes(verdict));
  }

  private Accuracy publish(Score.Means means) {
    SortedMap<Integer, Double> recall = new TreeMap<>();
    means.byClass().forEach((label, mean) -> recall.put(labels[label], mean.value()));
    return new Accuracy(
        means.overall().value(), means.overall().margin(), means.balanced().value(), recall);
  }
}
