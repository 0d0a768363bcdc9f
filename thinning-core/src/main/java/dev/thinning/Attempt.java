package dev.thinning;

import dev.thinning.compression.Budget;
import dev.thinning.compression.Entry;
import dev.thinning.compression.Fitting;
import dev.thinning.compression.Shape;
import dev.thinning.compression.SizeCurve;
import dev.thinning.compression.Trial;
import dev.thinning.compression.Verdict;
import dev.thinning.input.Shares;
import dev.thinning.input.Words;
import dev.thinning.work.LimitReachedException;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prototypes of one shape, at a size that is given or chosen, and what trials found of them. */
final class Attempt {
  private final Bench bench;
  private final SortedMap<Integer, Verdict> scores = new TreeMap<>();
  private Fitting.@Nullable Fit fit;
  private @Nullable Trial trial;
  private @Nullable String fallback;
  private boolean hurried;

  /** No size below this passes, whatever its own trial says, since the curve is against it. */
  private int leastOpen;

  private Attempt(Bench bench) {
    this.bench = bench;
  }

  /** Learns a shape as far as the goal says, which is no budget. */
  static Attempt of(Bench bench, Shape shape) {
    Goal goal = bench.compressor.goal();
    if (goal.isSize()) {
      return of(bench, new Entry(shape, Math.toIntExact(goal.sizeWithin(bench.limits))), null);
    }
    Attempt attempt = new Attempt(bench);
    attempt.chooseSize(shape);
    return attempt.settled();
  }

  /** Learns a given size. */
  static Attempt of(Bench bench, Entry entry, @Nullable Budget budget) {
    Attempt attempt = new Attempt(bench);
    Fitting fitting = bench.fitting(entry.shape(), budget);
    Fitting.Fit fit = fitting.ofGivenSize(entry.size(), bench.trials(), bench.job);
    attempt.fit = fit;
    if (bench.compressor.runsTrial()) {
      Optional<Trial> trial = bench.trial(fitting, bench.job);
      attempt.trial = trial.orElse(null);
      trial
          .flatMap(own -> own.judge(fit))
          .ifPresent(verdict -> attempt.scores.put(entry.size(), verdict));
    }
    return attempt.settled();
  }

  private Attempt settled() {
    if (fit != null && fit.hurried()) {
      hurried = true;
      fallback = "the time limit passed before the learning ended";
      // The trial was of prototypes that had all their rounds.
      scores.remove(fit.prototypes().size());
    }
    return this;
  }

  /** Returns the prototypes, unless no size would do. */
  Optional<Fitting.Fit> fit() {
    return Optional.ofNullable(fit);
  }

  Optional<Trial> trial() {
    return Optional.ofNullable(trial);
  }

  /** Returns what a trial found of those prototypes. */
  Optional<Verdict> verdict() {
    return fit().map(own -> scores.get(own.prototypes().size()));
  }

  /** Returns what it found of each size, ascending. */
  Collection<Verdict> curve() {
    return scores.values();
  }

  boolean passes(Verdict verdict) {
    return verdict.heldOut().size() >= leastOpen && bench.aim().isMatchedBy(verdict);
  }

  /** Returns why it could not do as it was asked, as a clause. */
  Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  boolean wasHurried() {
    return hurried;
  }

  private void chooseSize(Shape shape) {
    long smallest = bench.limits.smallest();
    boolean roomy = bench.half() <= bench.affordable();
    int highest = (int) Math.min(Integer.MAX_VALUE, Math.min(bench.half(), bench.affordable()));
    if (smallest > highest || bench.fixed() == highest) {
      fallback =
          Words.format(
              "the classes need %,d rows, which is %s",
              smallest, roomy ? "too many to compress" : "more than the memory holds");
      return;
    }
    Fitting fitting = bench.fitting(shape, null);
    trial = bench.trial(fitting, bench.trials()).orElse(null);
    Optional<String> obstacle = bench.obstacle();
    if (trial != null) {
      Trial judge = trial;
      SizeCurve curve =
          new SizeCurve(
              bench.aim(),
              (int) bench.fixed(),
              (int) smallest,
              highest,
              judge.peers().knn().overall().value());
      do {
        obstacle = obstacle.isPresent() ? obstacle : climb(curve, judge);
        finishChoice(curve, fitting, judge);
      } while (fit == null
          && (curve.choice().isPresent() || (obstacle.isEmpty() && curve.next().isPresent())));
    }
    if (obstacle.isPresent()) {
      hurried = obstacle.get().equals(Bench.OUT_OF_TIME);
      fallback =
          obstacle.get()
              + (fit != null
                  ? ", so another size may do better"
                  : ", so no size was shown to keep the accuracy");
    } else if (fit == null) {
      fallback =
          Words.format(
              "no size up to %,d rows, %s, kept the accuracy within %s overall and for the classes%s",
              highest,
              roomy ? "which is half" : "which fills the memory",
              Shares.percent(bench.aim().loss()),
              shape.axes() > 0 ? "; other axes, or no map, may do better" : "");
    }
  }

  /** Tries sizes until the choice is plain, and returns what stopped that, if anything did. */
  private Optional<String> climb(SizeCurve curve, Trial judge) {
    try {
      for (OptionalInt size = curve.next(); size.isPresent(); size = curve.next()) {
        Verdict verdict = judge.climbTo(size.getAsInt());
        curve.add(verdict);
        scores.put(size.getAsInt(), verdict);
      }
      return Optional.empty();
    } catch (LimitReachedException e) {
      return Optional.of(Bench.OUT_OF_TIME);
    }
  }

  /** Learns the curve's choice in full, and rejects it if those very prototypes fail. */
  private void finishChoice(SizeCurve curve, Fitting fitting, Trial judge) {
    if (curve.choice().isEmpty()) {
      return;
    }
    int size = curve.choice().getAsInt();
    Fitting.Fit finished = fitting.ofRung(size, judge, bench.job);
    Optional<Verdict> verdict = judge.judge(finished);
    verdict.ifPresent(found -> scores.put(size, found));
    leastOpen = size;
    if (verdict.isEmpty() || bench.aim().isMatchedBy(verdict.get())) {
      fit = finished;
    } else {
      curve.reject();
    }
  }
}
