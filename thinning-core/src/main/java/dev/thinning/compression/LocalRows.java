package dev.thinning.compression;

import dev.thinning.knn.Surface;
import dev.thinning.scoring.Folds;
import dev.thinning.selection.Census;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.sites.Locations;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows in this machine's memory. */
public final class LocalRows implements RowStore {
  private final Examples rows;
  private final Census census;
  private final int @Nullable [] groups;
  private final UnaryOperator<double[]> rounding;

  /**
   * Takes rows, the names of their classes, each row's group if there are groups, and the way that
   * new rows will be {@link #rounded}.
   */
  public LocalRows(
      Examples rows,
      List<String> classNames,
      int @Nullable [] groups,
      UnaryOperator<double[]> rounding) {
    this.rounding = rounding;
    this.rows = rows;
    this.groups = groups;
    long[] counts = new long[classNames.size()];
    Arrays.stream(rows.classes()).forEach(label -> counts[label]++);
    census = new Census(classNames, counts);
  }

  @Override
  public Census census() {
    return census;
  }

  @Override
  public int dimension() {
    return rows.features().dimension();
  }

  @Override
  public double[] rounded(double[] row) {
    return rounding.apply(row);
  }

  @Override
  public boolean hasGroups() {
    return groups != null;
  }

  @Override
  public <T> T onSample(long[] rowsOfClass, long seed, Task<T> task, Job job) {
    return task.run(rows.view(rows.sample(rowsOfClass, seed)), 0, job);
  }

  @Override
  public Examples gather(int most, long seed, Job job) {
    return rows.view(rows.sample(Folds.sampleSizes(census, most), seed));
  }

  @Override
  public <T> T onAllRows(Task<T> task, Merge<T> merge, Job job) {
    return task.run(rows, 0, job);
  }

  @Override
  public <T> T onFairBlocks(int turn, Task<T> task, Merge<T> merge, Job job) {
    return task.run(rows, 0, job);
  }

  @Override
  public boolean takesThreads() {
    return true;
  }

  @Override
  public long blockRows() {
    return Long.MAX_VALUE;
  }

  @Override
  public long capacity() {
    return Long.MAX_VALUE;
  }

  @Override
  public List<Split> splits(
      int enough, Surface surface, long seed, Consumer<String> warnings, Job job) {
    int[] units = groups != null ? groups : Locations.of(rows.features()).firstCopies();
    long distinct = Arrays.stream(units).distinct().count();
    if (distinct < 2) {
      return List.of();
    }
    Folds.doubtAboutUnits(distinct, rows.size(), groups != null).ifPresent(warnings);
    if (groups == null && Trial.hasNearTwins(rows, surface, job)) {
      warnings.accept(Spacing.NEAR_TWINS);
    }
    double copies = groups == null ? 1 - (double) distinct / rows.size() : 0;
    int[] foldOf = Folds.assign(rows.classes(), units, Folds.IN_A_TRIAL, seed);
    List<Split> splits = new ArrayList<>();
    for (int fold = 0, held = 0;
        fold < Math.min(Folds.IN_A_TRIAL, distinct) && held < enough;
        fold++) {
      splits.add(split(foldOf, fold, units, copies, seed));
      held += splits.get(fold).heldOut().size();
    }
    return splits;
  }

  private Split split(int[] foldOf, int fold, int[] units, double copies, long seed) {
    int[] rest = IntStream.range(0, rows.size()).filter(row -> foldOf[row] != fold).toArray();
    int[] held = IntStream.range(0, rows.size()).filter(row -> foldOf[row] == fold).toArray();
    int[] scored =
        Arrays.stream(rows.view(held).sample(Folds.rowsToScore(census), seed))
            .map(i -> held[i])
            .toArray();
    return new Split(
        new LocalRows(rows.view(rest), census.names(), null, rounding),
        rows.view(scored),
        Arrays.stream(scored).map(row -> units[row]).toArray(),
        copies);
  }
}
