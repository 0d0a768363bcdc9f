package dev.thinning.compression;

import dev.thinning.input.Words;
import dev.thinning.scoring.Score;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Chooses a {@link Shape} and a size. It starts from a fair guess, and takes each step to a
 * neighbour whose drafts do better on the held-out rows. Many shapes are about as good, so most
 * steps must gain more than luck usually does.
 */
public final class Audition {
  /** Without a budget, the search starts from so many axes. */
  private static final int USUAL_AXES = 16;

  /** The standard errors that a step must gain. */
  private static final double LUCK = 1.2;

  /** The same without a budget, where more axes cost no prototypes. */
  private static final double LUCK_OF_AXES = 0.7;

  /** Floats take four times the bytes, so they must gain this many. */
  private static final double CLEARLY = 2;

  private static final int MOST_DRAFTS = 20;

  private final Drafts drafts;
  private final int splits;
  private final Job job;
  private final Map<Entry, int[]> heard = new HashMap<>();
  private boolean hurried;

  Audition(Drafts drafts, int splits, Job job) {
    this.drafts = drafts;
    this.splits = splits;
    this.job = job;
  }

  /** Returns whether the time limit ended the search. */
  public boolean wasHurried() {
    return hurried;
  }

  /** Returns the best number of axes, up to that of the features, for so many prototypes. */
  public int axesFor(int size, int width) {
    IntFunction<Entry> entry =
        axes -> new Entry(Shape.projected(Math.max(1, Math.min(width, axes))), size);
    Entry start = entry.apply(USUAL_AXES);
    Entry fewer = walk(start, from -> Optional.of(entry.apply(from.shape().axes() / 2)), 0);
    Entry best =
        fewer.equals(start)
            ? walk(start, from -> Optional.of(entry.apply(from.shape().axes() * 2)), LUCK_OF_AXES)
            : fewer;
    return best.shape().axes();
  }

  /** Returns the best that a menu offers. */
  public Entry choose(Menu menu) {
    Entry best = walk(menu.first(), menu::inFloats, CLEARLY);
    best = leanest(best, menu);
    best = walk(best, menu::withoutMap, menu.isFull(best) ? LUCK : 0);
    Entry before = best;
    best = walk(best, menu::withFewerAxes, LUCK);
    best = best.equals(before) ? walk(best, menu::withMoreAxes, LUCK) : best;
    best = walk(best, menu::withCoarserRowsOnMoreAxes, LUCK);
    best = walk(best, menu::withOtherRowBits, LUCK);
    best = walk(best, menu::withOtherMapBits, LUCK);
    best = walk(best, menu::withMoreRows, LUCK);
    return walk(best, menu::inFloats, CLEARLY);
  }

  /**
   * Many prototypes may learn the noise. The gain from fewer can come late, so only a clear loss
   * ends this.
   */
  private Entry leanest(Entry start, Menu menu) {
    Entry best = start;
    for (Optional<Entry> next = menu.withFewerRows(start);
        next.isPresent();
        next = menu.withFewerRows(next.get())) {
      double gain = gain(next.get(), best);
      if (gain < -CLEARLY) {
        break;
      }
      best = gain >= (menu.isFull(best) ? LUCK : 0) ? next.get() : best;
    }
    return best;
  }

  /** Takes a step for as long as it gains so many standard errors. With 0, a draw is enough. */
  private Entry walk(Entry start, Function<Entry, Optional<Entry>> step, double errors) {
    Entry best = start;
    for (Optional<Entry> next = step.apply(best);
        next.isPresent() && gain(next.get(), best) >= errors;
        next = step.apply(best)) {
      best = next.get();
    }
    return best;
  }

  /**
   * Returns a rival's gain in standard errors. One that cannot be heard, or was before, has lost.
   */
  private double gain(Entry rival, Entry best) {
    if (splits == 0
        || hurried
        || rival.equals(best)
        || heard.containsKey(rival)
        || heard.size() >= MOST_DRAFTS) {
      return Double.NEGATIVE_INFINITY;
    }
    try {
      Score.Mean loss =
          drafts.scorer(splits).score(rival.size(), answers(best), answers(rival)).loss().overall();
      return loss.value() == 0 ? 0 : -loss.value() / loss.error();
    } catch (LimitReachedException e) {
      hurried = true;
      return Double.NEGATIVE_INFINITY;
    }
  }

  private int[] answers(Entry entry) {
    return heard.computeIfAbsent(
        entry,
        any -> {
          Drafts own = drafts.with(entry.shape());
          String stage =
              Words.format("Trying %,d rows", entry.size())
                  + (entry.shape().axes() > 0 ? " on " + entry.shape().axes() + " axes" : "");
          IntFunction<int[]> answers =
              split -> {
                Learner.Result draft =
                    own.learn(split, null, entry.size(), Course.FIRST, stage, job);
                job.checkpoint();
                return own.answers(split, draft, job);
              };
          return Drafts.join(own.onSplits(0, splits, answers, job));
        });
  }
}
