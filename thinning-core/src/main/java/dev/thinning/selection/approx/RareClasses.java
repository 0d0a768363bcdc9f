package dev.thinning.selection.approx;

import dev.thinning.knn.KnnQuery;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.NeighborTable;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.Vote;
import dev.thinning.numeric.Index;
import dev.thinning.selection.Census;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What keeps small classes from being thinned away. */
public final class RareClasses {
  /** A class counts as if it had this share of the rows, or half an equal share if that is less. */
  private static final double LEAST_SHARE = 0.1;

  private static final double MOST_WEIGHT = 1000;

  /** Rows that vote together lie within this many votes' worth of rows from each other, mostly. */
  private static final int NEIGHBORHOOD = 8;

  private RareClasses() {}

  /** Returns how much a query near each class counts: 1, or more if the class is small. */
  public static double[] weights(Census census) {
    return weights(IntStream.range(0, census.classes()).mapToDouble(census::count).toArray());
  }

  /** Like {@link #weights(Census)}, for classes of these sizes. */
  public static double[] weights(double[] sizes) {
    long present = Arrays.stream(sizes).filter(size -> size > 0).count();
    double least = Arrays.stream(sizes).sum() * Math.min(LEAST_SHARE, 0.5 / present);
    return Arrays.stream(sizes)
        .map(size -> Math.max(1, Math.min(MOST_WEIGHT, least / size)))
        .toArray();
  }

  /**
   * Returns the boundary of some classes among some rows: around each row near which its class may
   * win the vote, the nearest rows of that class and the nearest of the others, two votes deep.
   */
  public static BitSet boundary(LabelledRows data, int[] rows, BitSet classes, int k, Job job) {
    BitSet boundary = new BitSet();
    int[] members = Arrays.stream(rows).filter(row -> classes.get(data.classOf(row))).toArray();
    if (members.length == 0) {
      return boundary;
    }
    RowIndex all = RowIndex.of(data.space(), rows, job);
    boolean[] contends = new boolean[members.length];
    all.nearest(
        data.space().rows(members),
        NEIGHBORHOOD * k,
        (i, found) -> contends[i] = contends(found, data.classOf(members[i]), k, data),
        job);
    int[] contenders =
        IntStream.range(0, members.length).filter(i -> contends[i]).map(i -> members[i]).toArray();
    int depth = 2 * k + 2;
    nearest(data, contenders, RowIndex.of(data.space(), members, job), true, depth, job)
        .forEach(boundary::set);
    nearest(data, contenders, all, false, depth, job).forEach(boundary::set);
    return boundary;
  }

  /**
   * A class can win between its rows, though it wins at none of them. By weight it wins beside
   * each.
   */
  private static boolean contends(KnnQuery near, int label, int k, LabelledRows data) {
    int[] classes = data.classes();
    long friends =
        IntStream.range(0, near.size()).filter(rank -> classes[near.row(rank)] == label).count();
    return data.isWeighted() || 2 * friends >= k || Vote.winner(near, k, classes) == label;
  }

  private static IntStream nearest(
      LabelledRows data, int[] centres, RowIndex index, boolean friends, int count, Job job) {
    int[] table = new int[NeighborTable.cells(centres.length, count)];
    index.search(
        centres.length,
        (i, point, request) -> {
          int label = data.classOf(centres[i]);
          data.space().copy(centres[i], point);
          request
              .nearest(count)
              .among(row -> friends ? data.classOf(row) == label : data.classOf(row) != label);
        },
        (i, found) -> found.copyRows(table, i * count, count),
        job);
    return Arrays.stream(table).filter(row -> row != Index.NONE);
  }
}
