package dev.thinning.compression;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.input.Features;
import dev.thinning.knn.KnnQuery;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.SparseScan;
import dev.thinning.knn.Surface;
import dev.thinning.knn.Vote;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The k nearest rows of some queries, as the reference classifier finds them. Rows are searched a
 * chunk at a time, so that floats are never all widened at once.
 */
final class Neighbors implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CHUNK_VALUES = 1 << 23;

  private final int k;

  /** For each query, the classes of its neighbours and their distances, nearest first. */
  private final int[][] classes;

  private final double[][] distances;

  private Neighbors(int queries, int k) {
    this.k = k;
    classes = new int[queries][0];
    distances = new double[queries][0];
  }

  static Neighbors find(Features queries, Examples rows, int k, Surface surface, Job job) {

    Neighbors all = new Neighbors(queries.size(), k);
    if (queries.isSparse() || rows.features().isSparse()) {
      new SparseScan(rows.features(), surface)
          .nearest(
              queries,
              k,
              (query, found, lengths) ->
                  all.add(
                      query,
                      IntStream.of(found).map(row -> rows.classes()[row]).toArray(),
                      lengths),
              job);
      return all;
    }
    for (int from = 0; from < rows.size(); from += chunkSize(rows)) {
      Examples chunk = chunk(rows, from);
      MetricSpace space = spaceOf(chunk, surface);
      RowIndex.Answer keeper =
          (query, found) ->
              all.add(
                  query,
                  IntStream.range(0, found.size())
                      .map(rank -> chunk.classes()[found.row(rank)])
                      .toArray(),
                  lengths(found, space));
      RowIndex.of(space, IntStream.range(0, chunk.size()).toArray(), job)
          .search(
              queries.size(),
              (query, point, request) -> space.pose(queries.row(query), point, request.nearest(k)),
              keeper,
              job);
    }
    return all;
  }

  /** Makes the lengths ascend, so that sorting by them keeps the true order. */
  private static double[] lengths(KnnQuery found, MetricSpace space) {
    double[] lengths = new double[found.size()];
    for (int rank = 0; rank < lengths.length; rank++) {
      lengths[rank] = Math.max(space.length(found.distance(rank)), lengths[Math.max(0, rank - 1)]);
    }
    return lengths;
  }

  /** Searches rows wherever they are. The queries must be fit to send there. */
  static Neighbors find(Features queries, RowStore rows, int k, Surface surface, Job job) {
    return rows.onAllRows(
        (some, block, own) -> find(queries, some, k, surface, own), Neighbors::merge, job);
  }

  private static int chunkSize(Examples rows) {
    return Math.max(1, CHUNK_VALUES / rows.features().dimension());
  }

  /** Returns as many rows, from one on, as may be widened at once. */
  static Examples chunk(Examples rows, int from) {
    return rows.view(
        IntStream.range(from, from + Math.min(rows.size() - from, chunkSize(rows))).toArray());
  }

  static MetricSpace spaceOf(Examples rows, Surface surface) {
    double[] values = rows.features().flat();
    int width = rows.features().dimension();
    return MetricSpace.along(surface, values, width);
  }

  /** Takes in the neighbours among later rows. */
  Neighbors merge(Neighbors later) {
    for (int query = 0; query < classes.length; query++) {
      add(query, later.classes[query], later.distances[query]);
    }
    return this;
  }

  private void add(int query, int[] laterClasses, double[] laterDistances) {
    int[] voters =
        IntStream.concat(Arrays.stream(classes[query]), Arrays.stream(laterClasses)).toArray();
    double[] lengths =
        DoubleStream.concat(Arrays.stream(distances[query]), Arrays.stream(laterDistances))
            .toArray();
    int[] order =
        IndirectSort.mergesort(0, voters.length, (a, b) -> Double.compare(lengths[a], lengths[b]));
    classes[query] = Arrays.stream(order).limit(k).map(i -> voters[i]).toArray();
    distances[query] = Arrays.stream(order).limit(k).mapToDouble(i -> lengths[i]).toArray();
  }

  /** Forgets the rows that lie right on their query. Returns this. */
  Neighbors withoutCopies() {
    for (int query = 0; query < classes.length; query++) {
      int copies = (int) Arrays.stream(distances[query]).filter(length -> length == 0).count();
      classes[query] = Arrays.copyOfRange(classes[query], copies, classes[query].length);
      distances[query] = Arrays.copyOfRange(distances[query], copies, distances[query].length);
    }
    return this;
  }

  /** Returns whether a query's two nearest rows were found, and are equally near. */
  boolean isNearestTied(int query) {
    return distances[query].length > 1 && distances[query][0] == distances[query][1];
  }

  /** Returns the class that wins each query's vote. */
  int[] answers() {
    return answers(k);
  }

  /** Returns the winners if only so many of the nearest vote. */
  int[] answers(int votes) {
    int[] ranks = IntStream.range(0, k).toArray();
    return Arrays.stream(classes)
        .mapToInt(voters -> Vote.winner(ranks, 0, Math.min(votes, voters.length), voters))
        .toArray();
  }
}
