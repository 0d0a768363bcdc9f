package dev.thinning.compression;

import dev.thinning.knn.Surface;
import dev.thinning.scoring.Score;
import dev.thinning.scoring.Scorer;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns prototypes without some rows, and sets them against the full classifier on those. */
public final class Trial {

  /** With fewer copies than this share of the rows, repeats cannot cost half a point. */
  private static final double FEW_COPIES = 0.0025;

  /** With more, new rows are expected to repeat old ones too, so a size must pass on repeats. */
  private static final double MANY_COPIES = 0.1;

  private final Learner learner;
  private final SizeLimits limits;
  private final List<RowStore.Split> splits;
  private final Job job;
  private final Scorer scorer;
  private final int[] fullAnswers;
  private final @Nullable Repeats repeats;
  private final boolean repeatsOften;

  /** Asks the full classifier of each split of the rows, of which there is at least one. */
  public Trial(
      Learner learner,
      SizeLimits limits,
      RowStore rows,
      List<RowStore.Split> splits,
      int k,
      Job job) {
    this.learner = learner;
    this.limits = limits;
    this.splits = splits;
    this.job = job;
    scorer =
        new Scorer(
            limits.census(), join(split -> split.heldOut().classes()), join(RowStore.Split::units));
    Job search = job.stage("Scoring all rows");
    fullAnswers =
        join(
            split ->
                Neighbors.find(
                        split.heldOut().detached().features(),
                        split.training(),
                        k,
                        learner.surface(),
                        search)
                    .answers());
    double copies = splits.stream().mapToDouble(RowStore.Split::copies).max().orElseThrow();
    repeats = copies > FEW_COPIES ? new Repeats(rows, k, learner, search) : null;
    repeatsOften = copies > MANY_COPIES;
  }

  /** Returns whether the held-out rows can show no loss, and there are no repeats that could. */
  public boolean isBlind() {
    int[] truth = join(split -> split.heldOut().classes());
    return !repeatsOften
        && IntStream.range(0, truth.length).noneMatch(row -> truth[row] == fullAnswers[row]);
  }

  private int[] join(Function<RowStore.Split, int[]> part) {
    return splits.stream().map(part).flatMapToInt(Arrays::stream).toArray();
  }

  /**
   * Scores a size for all rows, by keeping the same share of each split's. That is a fifth fewer
   * prototypes, which makes up for the luck of the least size that passes.
   *
   * @throws LimitReachedException if the time limit passes
   */
  public Verdict scoreShare(int size) {
    return judge(size, splits.stream().map(split -> learn(split, size, true)).toList(), job);
  }

  /** Scores the very size. */
  public Verdict scoreSize(int size) {
    return judge(size, splits.stream().map(split -> learn(split, size, false)).toList(), job);
  }

  /** Adds to a size's verdict how the prototypes that were learned from all rows do on repeats. */
  public Verdict withRepeats(Verdict verdict, Examples prototypes) {
    return repeats == null
        ? verdict
        : new Verdict(
            verdict.heldOut(),
            repeats.score(prototypes, job.unlimited()),
            repeats.share(),
            repeatsOften);
  }

  /**
   * Returns how much more than those of a verdict some prototypes lose, beyond chance. They were
   * learned from all rows, which can only flatter them.
   */
  public double shortfall(Examples prototypes, Verdict verdict) {
    Verdict own =
        judge(prototypes.size(), Collections.nCopies(splits.size(), prototypes), job.unlimited());
    Score.Mean expected = verdict.heldOut().loss().overall();
    return own.heldOut().loss().overall().value() - expected.value() - expected.error();
  }

  private Examples learn(RowStore.Split split, int size, boolean sameShare) {
    Census census = split.training().census();
    SizeLimits own = limits.among(census);
    long fewerProtected =
        learner.pinned().stream()
            .mapToLong(label -> limits.census().count(label) - census.count(label))
            .sum();
    long wanted =
        sameShare
            ? Math.round((double) size * census.total() / limits.census().total())
            : size - fewerProtected;
    int scaled = (int) Math.max(own.smallest(), Math.min(own.largest(), wanted));
    String stage = String.format(Locale.ROOT, "Trying %,d rows", size);
    Examples prototypes = learner.learn(split.training(), own, scaled, stage, job).prototypes();
    job.checkpoint();
    return prototypes;
  }

  private Verdict judge(int size, List<Examples> ofSplits, Job search) {
    int[] answers =
        IntStream.range(0, splits.size())
            .mapToObj(
                i ->
                    Neighbors.find(
                        splits.get(i).heldOut().features(),
                        ofSplits.get(i),
                        1,
                        learner.surface(),
                        search))
            .flatMapToInt(found -> Arrays.stream(found.answers()))
            .toArray();
    return new Verdict(scorer.score(size, fullAnswers, answers), null, 0, false);
  }

  /** Returns whether many of the first rows have near twins among them. */
  public static boolean hasNearTwins(Examples rows, Surface surface, Job job) {
    return new Spacing(Neighbors.spaceOf(Neighbors.chunk(rows, 0), surface), job).hasNearTwins();
  }
}
