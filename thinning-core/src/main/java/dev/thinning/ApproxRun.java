package dev.thinning;

import dev.thinning.AgreementCurve.Source;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Shares;
import dev.thinning.input.Words;
import dev.thinning.knn.LabelledRows;
import dev.thinning.scoring.Folds;
import dev.thinning.selection.Selection;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.approx.Elimination;
import dev.thinning.selection.approx.FreshQueries;
import dev.thinning.selection.approx.Ranking;
import dev.thinning.selection.approx.Reordering;
import dev.thinning.selection.approx.Trials;
import dev.thinning.selection.exact.ExactSelection;
import dev.thinning.selection.tolerance.ChangeCurve;
import dev.thinning.selection.tolerance.HoldOut;
import dev.thinning.selection.tolerance.QueryCheck;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.selection.tolerance.Tolerance;
import dev.thinning.selection.tolerance.TolerancePolicy;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Locations;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import dev.thinning.work.Shuffle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of {@code approx}: cuts the ranking where the goal says, and words the claim. */
final class ApproxRun {
  private static final String TREE_TIES = "Other libraries may change more, on exact ties.";

  /** With so many queries, a class's test passes a true loss of two thirds of what it may lose. */
  private static final int PLENTY_OF_A_CLASS = 400;

  private static final int MOST_TRIALS = 5;
  private static final int MOST_LEFT_OUT = 20_000;

  private final Thinner thinner;
  private final ReferenceSet data;
  private final Job job;
  private final int k;
  private final Goal goal;
  private final LabelledRows rows;
  private final SizeLimits limits;
  private final Elimination.Settings ranked;
  private final double @Nullable [][] queries;
  private final List<String> warnings = new ArrayList<>();

  ApproxRun(Thinner thinner, ApproxThinner.Settings settings, ReferenceSet data, Job job) {
    this.thinner = thinner;
    this.data = data;
    this.job = job;
    k = settings.k();
    goal = settings.goal();
    rows = data.measuredBy(settings.metric(), settings.weights());
    limits = goal.limitsFor(data.census(), k);
    ranked =
        new Elimination.Settings(limits, settings.aimsAtLabels(), settings.seed(), new BitSet(), 0);
    ApproxThinner.Queries given = settings.queries();
    if (given != null) {
      data.requireDimension(given.dimension());
    }
    queries = given == null ? null : given.toRows();
  }

  Thinning thin() {
    if (queries != null) {
      QueryCheck.judge(
              rows.space(), rows.space().embed(ArrayChecks.flatten(queries)), job.unlimited())
          .ifPresent(warnings::add);
    }
    if (!goal.isTolerance()) {
      return toSize((int) goal.sizeWithin(limits));
    }
    try {
      return new OnOneMachine().meet(rows.all(), queries);
    } catch (LimitReachedException e) {
      return new Thinning(thinner, Claim.exact(k), data, Selection.allUndecided(data.size()), job);
    }
  }

  int[] rank() {
    return Elimination.rank(rows, rows.all(), ranked.keeping(sizeIfPossible()), job).rows();
  }

  /** A ranking has every size, so it is given even for a goal that cannot be met. */
  private int sizeIfPossible() {
    try {
      return goal.isTolerance() ? 0 : (int) goal.sizeWithin(limits);
    } catch (IllegalArgumentException e) {
      return 0;
    }
  }

  private Thinning toSize(int size) {
    limits.crowding(size).ifPresent(warnings::add);
    Ranking ranking = Elimination.rank(rows, rows.all(), ranked.keeping(size), job);
    Selection chosen = new Selection(ranking.first(size), 0);
    if (ranking.isHurried()) {
      return result(chosen.asFallback("the time limit passed"), Claim.NOTHING);
    }
    try {
      FreshQueries probes =
          queries == null ? ranking.freshQueries() : new FreshQueries(queries, queries.length);
      ChangeCurve changes = ranking.measure(rows, probes.rows(), probes.fair(), k, job);
      Source source = queries == null ? Source.GENERATED : Source.GIVEN;
      return cut(ranking, size, changes, source, Guarantee.NONE, "Predictions may change: %s.");
    } catch (LimitReachedException e) {
      return result(chosen, Claim.NOTHING);
    }
  }

  private final class OnOneMachine extends TolerancePolicy<int[], Thinning> {
    private @Nullable HoldOut turns;
    private HoldOut.@Nullable Split firstTurn;

    OnOneMachine() {
      super(
          goal.toTolerance(),
          limits.census(),
          data.dimension(),
          StandardMetric.hasGeometry(thinner.metric()),
          rows.isWeighted() && k > 1,
          ApproxRun.this.warnings);
    }

    @Override
    protected Quiz<int[]> holdOut() {
      turns = new HoldOut(rows, data.groups(), limits, tolerance, ranked.seed());
      firstTurn = turns.nextTurn();
      return new Quiz<>(rows.space().asQueries(firstTurn.queries()), firstTurn.rest());
    }

    @Override
    protected long distinctRows() {
      return Arrays.stream(Locations.of(data.features()).firstCopies()).distinct().count();
    }

    @Override
    protected int[] answer(Quiz<int[]> quiz) {
      return rows.classify(quiz.queries(), quiz.voters(), k, job);
    }

    @Override
    protected Thinning bound(Quiz<int[]> quiz, int[] answers, BitSet rare) {
      Ranking ranking = readyFor(tolerance, answers, rankInFull(rows.all(), rare));
      ChangeCurve changes = ranking.measure(rows, quiz.queries(), answers.length, k, job);
      int size = tolerance.smallestSize(changes, limits.census(), 1);
      String promise =
          "With 95%% confidence, at most "
              + allowance()
              + " change on queries like the given ones: %s. "
              + TREE_TIES;
      return ifSmaller(
          size, () -> cut(ranking, size, changes, Source.GIVEN, Guarantee.BOUND, promise));
    }

    @Override
    protected Thinning estimate(Quiz<int[]> quiz, BitSet rare) {
      HoldOut.Split split = Objects.requireNonNull(firstTurn);
      Ranking trial = rankInFull(split.rest(), rare);
      Ranking whole = rankInFull(rows.all(), rare);
      Trials trials = new Trials(rows, whole, k, job);
      trials.add(split, trial);
      warnOfDependence(split.queries());
      double clustering = clustering(trials);
      Optional<String> tooFew =
          tolerance.tooFewHeldOut((long) (quiz.queries().length / clustering));
      if (tooFew.isPresent()) {
        return safely(tooFew.get());
      }
      ChangeCurve changes = trials.curve();
      int size = tolerance.smallestSize(changes, limits.census(), clustering);
      Estimate estimate = confirm(new Estimate(whole, size, changes), trial, quiz);
      try {
        if (tolerance.queriesOfDoubtfulClass(changes, limits.census(), clustering).isPresent()) {
          addTrials(tolerance, trials, Objects.requireNonNull(turns), rare);
          Tolerance.Favoured found =
              tolerance.fitFavours(
                  trials.curve(), trials::curve, limits.census(), clustering(trials));
          Ranking favoured = new Reordering(rows, whole, k, job).by(found.favours());
          estimate =
              confirm(
                  new Estimate(favoured, found.size(), found.curve()),
                  trials.ranking(0, found.favours()),
                  quiz);
        }
      } catch (LimitReachedException e) {
        warnings.add(
            "the time limit passed before the classes were tried in full, so fewer rows may do too");
      }
      return keep(estimate);
    }

    private Estimate confirm(Estimate estimate, Ranking trial, Quiz<int[]> quiz) {
      Ranking whole = estimate.ranking;
      int sampled = tolerance.rowsToConfirmOn(trial.size());
      ChangeCurve own = onOwnRows(whole, sampled);
      ChangeCurve inTrial = onOwnRows(trial, sampled).stretchedTo(whole.smallest(), data.size());
      int size = confirmed(own, inTrial, estimate.size, quiz.queries());
      return new Estimate(whole, Math.max(estimate.size, size), estimate.changes);
    }

    private Thinning keep(Estimate estimate) {
      String promise =
          "An estimate, not a bound, which assumes independent "
              + (data.groups() == null ? "rows" : "groups")
              + ": at most "
              + allowance()
              + " should change. In a trial that kept the same share, %s. "
              + TREE_TIES;
      return ifSmaller(
          estimate.size,
          () ->
              cut(
                  estimate.ranking,
                  estimate.size,
                  estimate.changes,
                  Source.HELD_OUT,
                  Guarantee.ESTIMATE,
                  promise));
    }

    @Override
    protected Thinning fallBack(String reason, boolean onExact) {
      Selection safe =
          onExact
              ? ExactSelection.select(
                  data.points(thinner.metric()), data.classes(), k, CopyLimit.NONE, job)
              : Selection.firstRows(data.size());
      meetMinimums(safe.rows());
      Warnings.aboutTreeTies(rows.space().points(), rows.classes(), safe.rows())
          .ifPresent(warnings::add);
      return new Thinning(
          thinner, Claim.exact(k).warningOf(warnings), data, safe.asFallback(reason), job);
    }
  }

  /** Favours the classes that will be in doubt, as the rows show when each is left out in turn. */
  private Ranking readyFor(Tolerance tolerance, int[] answers, Ranking plain) {
    if (goal.classAgreement() == 0 || plain.smallest() + 1 >= data.size()) {
      return plain;
    }
    int[] sample =
        Arrays.copyOf(Shuffle.of(rows.all(), ranked.seed()), Math.min(data.size(), MOST_LEFT_OUT));
    Reordering reordering = new Reordering(rows, plain, k, job);
    return reordering.by(
        tolerance.foreseeFavours(
            answers,
            plain.leaveOneOut(rows, sample, k, job),
            favours -> reordering.by(favours).leaveOneOut(rows, sample, k, job),
            limits.census()));
  }

  /** A size of a ranking, and the held-out rows' changes that speak for it. */
  private record Estimate(Ranking ranking, int size, ChangeCurve changes) {}

  /** A class is often in doubt only for want of queries, so other rows take their turn. */
  private void addTrials(Tolerance tolerance, Trials trials, HoldOut holdOut, BitSet rare) {
    while (trials.count() < MOST_TRIALS
        && tolerance
                .queriesOfDoubtfulClass(trials.curve(), limits.census(), clustering(trials))
                .orElse(0)
            < PLENTY_OF_A_CLASS) {
      HoldOut.Split split = holdOut.nextTurn();
      if (split.queries().length == 0) {
        return;
      }
      trials.add(split, rankInFull(split.rest(), rare));
    }
  }

  private ChangeCurve onOwnRows(Ranking ranking, int count) {
    int[] sample = Arrays.copyOf(Shuffle.of(ranking.rows(), ranked.seed()), count);
    return ranking.measure(rows, rows.space().asQueries(sample), count, k, job);
  }

  /** Returns how many held-out rows are worth one new row. */
  private double clustering(Trials trials) {
    int[] groups = data.groups();
    return groups == null
        ? 1
        : Tolerance.clustering(
            trials.curve(), Arrays.stream(trials.queryRows()).map(row -> groups[row]).toArray());
  }

  /** Warns where that is not known. */
  private void warnOfDependence(int[] heldRows) {
    int[] groups = data.groups();
    if (groups == null) {
      if (new Spacing(rows.space(), job).hasNearTwins()) {
        warnings.add(Spacing.NEAR_TWINS);
      }
      return;
    }
    long count = Arrays.stream(heldRows).map(row -> groups[row]).distinct().count();
    if (count < Folds.ENOUGH_GROUPS) {
      warnings.add("only " + count + " of the groups could be held out, so the estimate is rough");
    }
  }

  /** Words the tolerance, as part of a pattern for formatting. */
  private String allowance() {
    return Shares.percent(goal.allowedShare())
        + "% of "
        + (rows.isWeighted() ? "distance-weighted " : "")
        + k
        + "-NN predictions";
  }

  private Ranking rankInFull(int[] among, BitSet guarded) {
    Ranking ranking = Elimination.rank(rows, among, ranked.guarding(guarded), job);
    job.checkpoint();
    return ranking;
  }

  /** Keeps the first rows of a ranking. The promise has a place for what was measured. */
  private Thinning cut(
      Ranking ranking,
      int size,
      ChangeCurve changes,
      Source source,
      Guarantee guarantee,
      String promise) {
    AgreementCurve curve = new AgreementCurve(changes, source);
    int[] asked = changes.queriesByClass(rows.classCount());
    int[] changed = changes.changesByClass(size, rows.classCount());
    SortedMap<Integer, ClassAgreement> byLabel = new TreeMap<>();
    IntStream.range(0, asked.length)
        .filter(c -> asked[c] > 0)
        .forEach(
            c ->
                byLabel.put(
                    data.labelOfClass(c), new ClassAgreement(asked[c], asked[c] - changed[c])));
    Claim claim =
        new Claim(
            guarantee, Words.format(promise, curve.describe(size)), curve, byLabel, List.of());
    return result(new Selection(ranking.first(size), 0), claim);
  }

  /** A superset of the exact selection is exact too. */
  private void meetMinimums(BitSet kept) {
    int[] counts = rows.countByClass(kept.stream().toArray());
    long[] floors =
        goal.withMinPerClass(goal.minPerClass())
            .limitsFor(data.census(), k)
            .floorsWithin(data.size());
    for (int row = kept.nextClearBit(0); row < data.size(); row = kept.nextClearBit(row + 1)) {
      int label = rows.classOf(row);
      kept.set(row, counts[label] < floors[label]);
      counts[label]++;
    }
  }

  private Thinning result(Selection chosen, Claim claim) {
    if (!ranked.aimsAtLabels()) {
      Warnings.aboutMixedLocations(rows.space().points(), rows.classes(), chosen.rows())
          .ifPresent(warnings::add);
    }
    return new Thinning(thinner, claim.warningOf(warnings), data, chosen, job);
  }
}
