package dev.thinning.selection.exact;

import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Globe;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Keeps further rows, until every dropped row is <em>covered</em>: it has a kept row within some
 * distance. By the triangle inequality, no query's nearest distance then grows by more than that.
 *
 * <p>One greedy pass takes each row that is not yet covered, in order. So the rows that it adds are
 * further than the distance from each other, and from those that were kept before.
 */
public final class Cover {
  private Cover() {}

  /** Adds to some kept rows. The distance is as {@link MetricSpace#distances} gives it. */
  public static void extend(MetricSpace space, BitSet kept, double distance, Job job) {
    double length = lengthFor(space.surface(), distance);
    int[] open = uncovered(space, kept, length, job);
    BitSet covered = new BitSet();
    RowIndex.Cursor cursor = RowIndex.of(space, open, job).newCursor();
    for (int row : open) {
      if (!covered.get(row)) {
        job.checkpoint();
        job.report("Covering", row, space.size());
        kept.set(row);
        // A request that admits no row is shown all that are within its bound.
        IntPredicate marking =
            other -> {
              if (!covered.get(other) && space.areWithin(row, other, length)) {
                covered.set(other);
              }
              return false;
            };
        cursor.search(
            1,
            (i, point, request) -> {
              space.copy(row, point);
              request.nearest(1).within(space.reachOf(length)).among(marking);
            },
            (i, found) -> {});
      }
    }
  }

  /**
   * Returns how long the straight line between two points may be.
   *
   * <p>The cosine distance has no triangle inequality. If a row r gives way to a row s, that of a
   * query q grows by q·(r - s), which can be as much as the chord between their unit vectors. So
   * the chord is held to the distance. Their own cosine distance, which is half its square, is then
   * less.
   */
  private static double lengthFor(Surface surface, double distance) {
    double angle = distance / Globe.RADIUS_KM;
    return surface == Surface.PLACES && angle < Math.PI ? 2 * StrictMath.sin(angle / 2) : distance;
  }

  private static int[] uncovered(MetricSpace space, BitSet kept, double length, Job job) {
    int[] dropped = IntStream.range(0, space.size()).filter(row -> !kept.get(row)).toArray();
    boolean[] covered = new boolean[space.size()];
    RowIndex.of(space, kept.stream().toArray(), job)
        .search(
            dropped.length,
            (i, point, request) ->
                space.pose(
                    space.asQueries(new int[] {dropped[i]})[0],
                    point,
                    request.nearest(1).within(space.reachOf(length))),
            (i, found) ->
                covered[dropped[i]] =
                    found.size() > 0 && space.areWithin(dropped[i], found.row(0), length),
            job);
    return Arrays.stream(dropped).filter(row -> !covered[row]).toArray();
  }
}
