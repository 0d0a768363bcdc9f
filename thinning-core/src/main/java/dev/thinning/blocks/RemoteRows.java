package dev.thinning.blocks;

import dev.thinning.Internals;
import dev.thinning.compression.Examples;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.Trial;
import dev.thinning.knn.Surface;
import dev.thinning.selection.Census;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.sites.Locations;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A cluster's rows, as the learner wants them. Each task runs as a job of its own. */
record RemoteRows(BlockStore store) implements RowStore {
  @Override
  public Census census() {
    return store.census();
  }

  @Override
  public int dimension() {
    return store.width();
  }

  @Override
  public long blockRows() {
    return store.blockRows();
  }

  @Override
  public long capacity() {
    return store.capacity();
  }

  private static <T> BlockStore.Work<T> remote(Task<T> task) {
    return (rows, block, options) -> task.run(rows.examples(), block, Internals.start(options));
  }

  @Override
  public <T> T onSample(long[] rowsOfClass, long seed, Task<T> task, Job job) {
    // With this many to spare, a class all but surely gets as many as it asks for.
    double[] shares =
        IntStream.range(0, rowsOfClass.length)
            .mapToDouble(
                label ->
                    rowsOfClass[label] == 0
                        ? 0
                        : (1.1 * rowsOfClass[label] + 100) / census().count(label))
            .toArray();
    return store.onSample(
        shares,
        seed,
        remote(
            (rows, block, own) -> task.run(rows.view(rows.sample(rowsOfClass, seed)), block, own)));
  }

  @Override
  public <T> T onAllRows(Task<T> task, Merge<T> merge, Job job) {
    return store.onAllRows(remote(task), merge::apply);
  }

  @Override
  public <T> T onFairBlocks(int turn, Task<T> task, Merge<T> merge, Job job) {
    return store.onFairBlocks(turn, remote(task), merge::apply);
  }

  @Override
  public List<Split> splits(Surface surface, long seed, Consumer<String> warnings, Job job) {
    if (store.onFirstRows(remote((rows, block, own) -> Trial.hasNearTwins(rows, surface, own)))) {
      warnings.accept(Spacing.NEAR_TWINS);
    }
    List<Split> splits = new ArrayList<>();
    int held = 0;
    long distinct = 0;
    for (int fold = 0; fold < Trial.FOLDS && held < Trial.ENOUGH_ROWS; fold++) {
      RemoteRows inside = new RemoteRows(store.part(fold, Trial.FOLDS, true, seed));
      if (inside.census().total() > 0 && inside.census().total() < census().total()) {
        Examples scored =
            inside.onSample(
                Trial.rowsToScore(census()), seed, (rows, block, own) -> rows.detached(), job);
        int first = held;
        int[] units =
            Arrays.stream(Locations.of(scored.features()).firstCopies())
                .map(row -> first + row)
                .toArray();
        long places = Arrays.stream(units).distinct().count();
        splits.add(
            new Split(
                new RemoteRows(store.part(fold, Trial.FOLDS, false, seed)),
                scored,
                units,
                1 - (double) places / units.length));
        held += scored.size();
        distinct += places;
      }
    }
    Trial.doubtAboutUnits(distinct, held, false).ifPresent(warnings);
    return splits;
  }
}
