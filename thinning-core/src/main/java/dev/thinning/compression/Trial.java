package dev.thinning.compression;

import dev.thinning.input.Words;
import dev.thinning.knn.Surface;
import dev.thinning.scoring.Score;
import dev.thinning.scoring.Scorer;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets the drafts of each size against the full classifier, on the rows that they have not seen.
 */
public final class Trial {
  /** With fewer copies than this share of the rows, repeats cannot cost half a point. */
  private static final double FEW_COPIES = 0.0025;

  /** The k among which the best full classifier is sought. */
  private static final List<Integer> USUAL_K = List.of(1, 3, 5, 9, 15, 25);

  /**
   * How two plain classifiers did on the same rows.
   *
   * @param k the best of the usual ones, and of the user's
   * @param classMeans that which gives each row the class with the nearest mean
   */
  public record Peers(int k, Score.Means knn, Score.Means classMeans) {}

  /** A split's draft of some size, and its answers. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Rung(Learner.Result draft, int[] answers) {}

  private final List<RowStore.Split> splits;
  private final Drafts drafts;
  private final Job job;
  private final Scorer scorer;
  private final int[] fullAnswers;
  private final Peers peers;
  private final @Nullable Repeats repeats;
  private final boolean repeatsOften;
  private final double handicap;
  private final NavigableMap<Integer, List<Rung>> rungs = new TreeMap<>();

  /**
   * If rows often repeat, each size is also learned from all of them, to see if it knows them by
   * heart.
   */
  private final Map<Integer, Learner.Result> byHeart = new HashMap<>();

  Trial(
      Learner learner, RowStore rows, List<RowStore.Split> splits, Drafts drafts, int k, Job job) {
    this.splits = splits;
    this.drafts = drafts;
    this.job = job;
    scorer = drafts.scorer(splits.size());
    Job search = job.stage("Scoring all rows");
    int most = Math.max(k, Collections.max(USUAL_K));
    List<Neighbors> found =
        splits.stream()
            .map(
                split ->
                    Neighbors.find(
                        split.heldOut().detached().features(),
                        split.training(),
                        most,
                        learner.surface(),
                        search))
            .toList();
    IntFunction<int[]> answers =
        votes -> Drafts.join(found.stream().map(some -> some.answers(votes)).toList());
    fullAnswers = answers.apply(k);
    Score.Means classMeans =
        scorer.accuracy(
            joinSplits(
                split ->
                    drafts.answers(
                        split,
                        ClassMeans.of(splits.get(split).training(), learner.surface(), job),
                        Coding.PLAIN,
                        job)));
    peers =
        Stream.concat(Stream.of(k), USUAL_K.stream())
            .map(votes -> new Peers(votes, scorer.accuracy(answers.apply(votes)), classMeans))
            .max(Comparator.comparingDouble(each -> each.knn.overall().value()))
            .orElseThrow();
    repeats =
        splits.stream().anyMatch(split -> split.copies() > FEW_COPIES)
            ? new Repeats(rows, k, learner, search)
            : null;
    repeatsOften = splits.stream().anyMatch(RowStore.Split::repeatsOften);
    IntFunction<int[]> withOwnFold =
        split -> {
          Examples held = splits.get(split).heldOut();
          return found
              .get(split)
              .merge(
                  Neighbors.find(held.features(), held, most, learner.surface(), search)
                      .withoutCopies())
              .answers(k);
        };
    // One split is enough only for many rows, of which a fifth hardly matters.
    handicap =
        rows.hasGroups() || repeatsOften || splits.size() == 1
            ? 0
            : -scorer.score(0, fullAnswers, joinSplits(withOwnFold)).loss().overall().value();
  }

  /** Tries other drafts on the same splits, against what the full classifier answered there. */
  Trial(Trial other, Drafts drafts) {
    this.drafts = drafts;
    splits = other.splits;
    job = other.job;
    scorer = other.scorer;
    fullAnswers = other.fullAnswers;
    peers = other.peers;
    repeats = other.repeats;
    repeatsOften = other.repeatsOften;
    handicap = other.handicap;
  }

  /** Returns the accuracy that the full classifier would gain from the other held-out rows. */
  public double handicap() {
    return handicap;
  }

  private int[] joinSplits(IntFunction<int[]> part) {
    return Drafts.join(IntStream.range(0, splits.size()).mapToObj(part).toList());
  }

  /** Returns how plain classifiers did. */
  public Peers peers() {
    return peers;
  }

  /** Returns whether the held-out rows can show no loss, and there are no repeats that could. */
  public boolean isBlind() {
    return !repeatsOften && scorer.accuracy(fullAnswers).overall().value() == 0;
  }

  /**
   * Grows each split's latest draft to a larger size, and scores that. It learns only briefly, so
   * the score errs on the safe side.
   *
   * @throws LimitReachedException if the time limit passes
   */
  public Verdict climbTo(int size) {
    String stage = Words.format("Trying %,d rows", size);
    IntFunction<Rung> climb =
        split -> {
          Learner.Result last = rungs.isEmpty() ? null : rung(rungs.lastKey(), split);
          Learner.Result draft =
              drafts.learn(
                  split, last, size, last == null ? Course.FIRST : Course.BRIEF, stage, job);
          job.checkpoint();
          return new Rung(draft, drafts.answers(split, draft, job));
        };
    List<Rung> reached = drafts.onSplits(0, splits.size(), climb, job);
    rungs.put(size, reached);
    Score heldOut =
        scorer.score(size, fullAnswers, joinSplits(split -> reached.get(split).answers));
    if (!repeatsOften) {
      return new Verdict(heldOut, null, 0, false);
    }
    Learner.Result whole = drafts.learnAll(null, size, Course.FULL, stage, job);
    job.checkpoint();
    byHeart.put(size, whole);
    return withRepeats(heldOut, whole.prototypes(), whole.coding());
  }

  private Verdict withRepeats(Score heldOut, Examples prototypes, Coding coding) {
    return repeats == null
        ? new Verdict(heldOut, null, 0, false)
        : new Verdict(
            heldOut,
            repeats.score(prototypes, coding, job.unlimited()),
            repeats.share(),
            repeatsOften);
  }

  /** Returns the prototypes of a size that were learned from all rows, if any were. */
  Optional<Learner.Result> finished(int size) {
    return Optional.ofNullable(byHeart.get(size));
  }

  Learner.Result rung(int size, int split) {
    return Objects.requireNonNull(rungs.get(size)).get(split).draft;
  }

  /**
   * Scores finished prototypes by their drafts, and by the rung of their size in any other split.
   * Returns nothing if a split has neither.
   */
  public Optional<Verdict> judge(Fitting.Fit fit) {
    int size = fit.prototypes().size();
    List<int[]> answers = new ArrayList<>(fit.answers());
    rungs.getOrDefault(size, List.of()).stream()
        .skip(answers.size())
        .forEach(rung -> answers.add(rung.answers));
    if (fit.hurried() || answers.size() < splits.size()) {
      return Optional.empty();
    }
    Score heldOut = scorer.score(size, fullAnswers, Drafts.join(answers));
    return Optional.of(withRepeats(heldOut, fit.prototypes(), fit.learned().coding()));
  }

  /**
   * Returns how much more than those of a verdict some prototypes lose, beyond chance. They were
   * learned from all rows, which can only flatter them.
   */
  public double shortfall(Fitting.Fit fit, Verdict verdict) {
    double own =
        scorer
            .accuracy(
                joinSplits(
                    split ->
                        drafts.answers(
                            split, fit.prototypes(), fit.learned().coding(), job.unlimited())))
            .overall()
            .value();
    return verdict.accuracy() - own - verdict.heldOut().loss().overall().error();
  }

  /** Returns whether many of the first rows have near twins among them. */
  public static boolean hasNearTwins(Examples rows, Surface surface, Job job) {
    return rows.features().isSparse()
        ? Spacing.hasNearTwins(rows.features(), surface, job)
        : new Spacing(Neighbors.spaceOf(Neighbors.chunk(rows, 0), surface), job).hasNearTwins();
  }
}
