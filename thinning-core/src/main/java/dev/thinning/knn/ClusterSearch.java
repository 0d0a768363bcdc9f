package dev.thinning.knn;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.kernel.Panel;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Groups the rows by k-means, and looks for a query's neighbours only in the nearest few clusters,
 * which an index of their centres finds in the same way. So a search costs about the same among any
 * number of rows. It may miss a neighbour, and its distances are only as good as floats.
 */
final class ClusterSearch {
  /** Fewer rows are searched as fast one by one. */
  static final int FEWEST_ROWS = 2500;

  /** About how many rows a blocked search measures in the time of one search here. */
  static final int USUAL_COST = 2000;

  private static final int CLUSTER_SIZE = 128;
  private static final int ROUNDS = 2;
  private static final int SAMPLE_PER_CLUSTER = 16;

  /** A search for n rows probes this many clusters for each root of n, and one more. */
  private static final double PROBES = 1.75;

  private final MetricSpace space;
  private final int[] rows;
  private final RowIndex centres;
  private final int[][] members;
  private final FloatBlocks[] clusters;

  ClusterSearch(MetricSpace space, int[] rows, Job job) {
    this.space = space;
    this.rows = rows;
    int count = rows.length / CLUSTER_SIZE;
    int[][] groups =
        Arrays.stream(spaced(rows, count)).mapToObj(row -> new int[] {row}).toArray(int[][]::new);
    int[] sample = spaced(rows, SAMPLE_PER_CLUSTER * count);
    for (int round = 0; round <= ROUNDS; round++) {
      groups = assign(round < ROUNDS ? sample : rows, groups, job);
    }
    members = groups;
    centres = indexMeans(members, job);
    clusters = new FloatBlocks[members.length];
    job.forEach(
        clusters.length,
        () -> {
          Job alone = Job.withThreads(1);
          return i -> clusters[i] = new FloatBlocks(space, members[i], alone);
        });
  }

  private static int[] spaced(int[] rows, int count) {
    return Index.spaced(rows.length, count).map(i -> rows[i]).toArray();
  }

  private RowIndex indexMeans(int[][] groups, Job job) {
    int dimension = space.dimension();
    double[] means = new double[groups.length * dimension];
    job.forEach(
        groups.length,
        () -> {
          double[] mean = new double[dimension];
          return group -> {
            space.copy(groups[group][0], mean);
            for (int row : groups[group]) {
              space.addOffset(groups[group][0], row, 1.0 / groups[group].length, mean);
            }
            System.arraycopy(mean, 0, means, group * dimension, dimension);
          };
        });
    return RowIndex.approximate(
        space.with(means), IntStream.range(0, groups.length).toArray(), job);
  }

  /** Gives each of some rows to the group with the nearest mean. A group that gets none goes. */
  private int[][] assign(int[] some, int[][] groups, Job job) {
    int[] owners = new int[some.length];
    indexMeans(groups, job)
        .search(
            some.length,
            (i, point, request) -> {
              space.copy(some[i], point);
              request.nearest(1);
            },
            (i, found) -> owners[i] = found.row(0),
            job);
    IntArrayList[] lists = new IntArrayList[groups.length];
    Arrays.setAll(lists, group -> new IntArrayList());
    for (int i = 0; i < some.length; i++) {
      lists[owners[i]].add(some[i]);
    }
    return Arrays.stream(lists)
        .filter(list -> !list.isEmpty())
        .map(IntArrayList::toArray)
        .toArray(int[][]::new);
  }

  int[] rowsByLocation() {
    return Arrays.stream(centres.rowsByLocation())
        .flatMap(cluster -> Arrays.stream(members[cluster]))
        .toArray();
  }

  Search newSearch() {
    return new Probing();
  }

  private final class Probing implements Search {
    private final Search router = centres.newSearch();
    private final KnnQuery[] routes = new KnnQuery[BLOCK];
    private final float[][] rounded = new float[BLOCK][space.dimension()];
    private final float[][] sums = new float[BLOCK][Panel.paddedHeight(FloatBlocks.HEIGHT)];
    private final double[] starts = new double[BLOCK];
    private final int[] askers = new int[BLOCK];

    /** For each cluster, the queries that are yet to probe it, as bits. */
    private final long[] waiting = new long[clusters.length];

    private final IntArrayList pending = new IntArrayList();

    Probing() {
      Arrays.setAll(routes, q -> new KnnQuery());
    }

    @Override
    public void run(double[][] points, KnnQuery[] requests, int count) {
      for (int q = 0; q < count; q++) {
        routes[q].nearest(1 + (int) (PROBES * Math.sqrt(requests[q].wanted())));
      }
      router.run(points, routes, count);
      // The nearest cluster goes first, since its rows keep most others out.
      probe(0, 1, points, requests, count);
      probe(1, Integer.MAX_VALUE, points, requests, count);
      for (int q = 0; q < count; q++) {
        if (!requests[q].isFull()) {
          requests[q].reopen();
          PlainSearch.offerAll(space, rows, points[q], requests[q]);
        }
      }
    }

    /** Probes the clusters at some ranks of each route, each with all its queries at once. */
    private void probe(int from, int to, double[][] points, KnnQuery[] requests, int count) {
      for (int q = 0; q < count; q++) {
        for (int rank = from; rank < Math.min(to, routes[q].size()); rank++) {
          int cluster = routes[q].row(rank);
          if (waiting[cluster] == 0) {
            pending.add(cluster);
          }
          waiting[cluster] |= 1L << q;
        }
      }
      for (int i = 0; i < pending.size(); i++) {
        probe(pending.get(i), points, requests);
      }
      pending.elementsCount = 0;
    }

    private void probe(int cluster, double[][] points, KnnQuery[] requests) {
      FloatBlocks blocks = clusters[cluster];
      int count = 0;
      for (; waiting[cluster] != 0; waiting[cluster] &= waiting[cluster] - 1) {
        askers[count] = Long.numberOfTrailingZeros(waiting[cluster]);
        double size = blocks.round(points[askers[count]], rounded[count]);
        starts[count] = blocks.start(size);
        if (size <= FloatBlocks.LARGEST_QUERY) {
          count++;
        } else {
          PlainSearch.offerAll(
              space, members[cluster], points[askers[count]], requests[askers[count]]);
        }
      }
      for (int panel = 0; panel < blocks.count(); panel++) {
        blocks.measure(panel, rounded, count, sums);
        for (int i = 0; i < count; i++) {
          offer(cluster, panel, sums[i], starts[i], requests[askers[i]]);
        }
      }
    }

    private void offer(int cluster, int panel, float[] partial, double start, KnnQuery request) {
      FloatBlocks blocks = clusters[cluster];
      int height = blocks.height(panel);
      for (int i = 0; i < height; i++) {
        i =
            FloatBlocks.nextWithin(
                partial,
                i,
                height,
                Math.max(Double.MIN_NORMAL, blocks.toRough(request.bound())) - start);
        if (i < height) {
          request.offer(
              members[cluster][panel * FloatBlocks.HEIGHT + i],
              blocks.fromRough(Math.max(0, partial[i] + start)));
        }
      }
    }
  }
}
