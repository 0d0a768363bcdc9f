package dev.thinning.compression;

import dev.thinning.scoring.Scorer;
import dev.thinning.selection.SizeLimits;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prototypes that are learned without a split's held-out rows, which can then judge them fairly. If
 * the rows cannot be split, there is one draft, from all of them.
 */
final class Drafts {
  private final Learner learner;
  private final RowStore rows;
  private final SizeLimits limits;
  private final List<RowStore.Split> splits;

  Drafts(Learner learner, RowStore rows, SizeLimits limits, List<RowStore.Split> splits) {
    this.learner = learner;
    this.rows = rows;
    this.limits = limits;
    this.splits = splits;
  }

  Drafts with(Shape shape) {
    return new Drafts(learner.with(shape), rows, limits, splits);
  }

  RowStore training(int split) {
    return splits.isEmpty() ? rows : splits.get(split).training();
  }

  /** Learns a size for all rows, less what the limits reserve for the rows that the split lacks. */
  Learner.Result learn(
      int split, Learner.@Nullable Result earlier, int size, Course course, String stage, Job job) {
    SizeLimits own = limits.among(training(split).census());
    int scaled = (int) Math.min(own.largest(), size - limits.smallest() + own.smallest());
    return learner.learn(earlier, training(split), own, scaled, course, stage, job);
  }

  /** Learns a size from all rows. */
  Learner.Result learnAll(
      Learner.@Nullable Result earlier, int size, Course course, String stage, Job job) {
    return learner.learn(earlier, rows, limits, size, course, stage, job);
  }

  /**
   * Does something for a range of splits. Small sets keep few threads busy, so the splits share
   * them where the store allows.
   */
  <T> List<T> onSplits(int from, int to, IntFunction<T> work, Job job) {
    SortedMap<Integer, T> results = new ConcurrentSkipListMap<>();
    IntConsumer one = i -> results.put(i, work.apply(from + i));
    if (rows.takesThreads() && to - from > 1) {
      job.within(1).forEach(to - from, () -> one);
    } else {
      IntStream.range(0, to - from).forEach(one);
    }
    return List.copyOf(results.values());
  }

  /** Returns the class that some prototypes give each of a split's held-out rows. */
  int[] answers(int split, Examples prototypes, Coding coding, Job job) {
    return coding.answers(splits.get(split).heldOut(), prototypes, learner.surface(), job);
  }

  int[] answers(int split, Learner.Result draft, Job job) {
    return answers(split, draft.prototypes(), draft.coding(), job);
  }

  /** Returns a scorer of the held-out rows of the first so many splits, one after another. */
  Scorer scorer(int count) {
    List<RowStore.Split> some = splits.subList(0, count);
    double[] weights =
        some.stream()
            .map(RowStore.Split::heldOut)
            .flatMapToDouble(held -> IntStream.of(held.all()).mapToDouble(held::weight))
            .toArray();
    return new Scorer(
        learner.masses(),
        join(some.stream().map(split -> split.heldOut().classes()).toList()),
        row -> weights[row],
        join(some.stream().map(RowStore.Split::units).toList()));
  }

  static int[] join(List<int[]> parts) {
    return parts.stream().flatMapToInt(Arrays::stream).toArray();
  }
}
