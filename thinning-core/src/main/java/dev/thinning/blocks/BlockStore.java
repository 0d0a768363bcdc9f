package dev.thinning.blocks;

import dev.thinning.compression.Examples;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.Trial;
import dev.thinning.knn.Surface;
import dev.thinning.scoring.Folds;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.sites.Locations;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Rows that stay on a cluster while prototypes are learned from them. The host moves the tasks, and
 * {@link BlockWork#run runs} each as a job of its own.
 */
public abstract class BlockStore implements RowStore {
  /** Leaves the rows to the host. */
  protected BlockStore() {}

  /** Runs a task once, on a random sample in which each class has about this share of its rows. */
  protected abstract <T> T onShares(double[] shareOfClass, long seed, Task<T> task);

  /** Runs a task once, on some neighbouring rows. */
  protected abstract <T> T onFirstRows(Task<T> task);

  /**
   * Deals the locations at random into parts, and returns the rows inside one, or those outside it.
   */
  protected abstract BlockStore part(int part, int parts, boolean inside, long seed);

  @Override
  public final <T> T onSample(long[] rowsOfClass, long seed, Task<T> task, Job job) {
    // With this many to spare, a class all but surely gets as many as it asks for.
    double[] shares =
        IntStream.range(0, rowsOfClass.length)
            .mapToDouble(
                label ->
                    rowsOfClass[label] == 0
                        ? 0
                        : (1.1 * rowsOfClass[label] + 100) / census().count(label))
            .toArray();
    return onShares(
        shares,
        seed,
        (rows, block, own) -> task.run(rows.view(rows.sample(rowsOfClass, seed)), block, own));
  }

  @Override
  public final List<Split> splits(
      int enough, Surface surface, long seed, Consumer<String> warnings, Job job) {
    if (onFirstRows((rows, block, own) -> Trial.hasNearTwins(rows, surface, own))) {
      warnings.accept(Spacing.NEAR_TWINS);
    }
    List<Split> splits = new ArrayList<>();
    int held = 0;
    long distinct = 0;
    for (int fold = 0; fold < Folds.IN_A_TRIAL && held < enough; fold++) {
      BlockStore inside = part(fold, Folds.IN_A_TRIAL, true, seed);
      if (inside.census().total() > 0 && inside.census().total() < census().total()) {
        Examples scored =
            inside.onSample(
                Folds.rowsToScore(census()), seed, (rows, block, own) -> rows.detached(), job);
        int first = held;
        int[] units =
            Arrays.stream(Locations.of(scored.features()).firstCopies())
                .map(row -> first + row)
                .toArray();
        long places = Arrays.stream(units).distinct().count();
        splits.add(
            new Split(
                part(fold, Folds.IN_A_TRIAL, false, seed),
                scored,
                units,
                1 - (double) places / units.length));
        held += scored.size();
        distinct += places;
      }
    }
    Folds.doubtAboutUnits(distinct, held, false).ifPresent(warnings);
    return splits;
  }
}
