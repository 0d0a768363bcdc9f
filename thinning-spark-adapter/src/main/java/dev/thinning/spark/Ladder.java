package dev.thinning.spark;

import dev.thinning.Metric;
import dev.thinning.Thinner;
import dev.thinning.neighbors.Rows;
import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.neighbors.knn.RowIndex;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Counts, against all rows of a ranking, the predictions that change at each of a ladder of sizes.
 * A row's <em>rung</em> is the first size that includes it.
 */
final class Ladder {
  /** Each size is larger than the one before by a part in so many. */
  private static final int STEP = 20;

  private final RankedRows ranking;
  private final long[] sizes;

  Ladder(RankedRows ranking) {
    this.ranking = ranking;
    long all = ranking.size();
    sizes =
        LongStream.concat(
                LongStream.iterate(
                    ranking.smallest(), size -> size < all, size -> size + 1 + size / STEP),
                LongStream.of(all))
            .toArray();
  }

  /** Climbs down until a size fails, which keeps the confidence whole however many are tried. */
  long smallestWithin(int allowedChanges, Broadcast<double[][]> queries, Thinner thinner) {
    long[] rungs = sizes;
    int k = thinner.k();
    Metric metric = thinner.metric();
    int[] changes =
        ranking
            .runs()
            .flatMapToPair(run -> search(run._1(), run._2(), rungs, queries.value(), metric, k))
            .reduceByKey((a, b) -> a.merge(b, k))
            .values()
            .aggregate(
                new int[rungs.length],
                (counts, voters) -> voters.countChanges(k, counts),
                Ladder::add);
    int rung = sizes.length - 1;
    while (rung > 0 && changes[rung - 1] <= allowedChanges) {
      rung--;
    }
    return sizes[rung];
  }

  private static int[] add(int[] counts, int[] more) {
    Arrays.setAll(counts, rung -> counts[rung] + more[rung]);
    return counts;
  }

  /** Finds each query's voters in one run of the ranking, a rung at a time. */
  private static Iterator<Tuple2<Integer, Voters>> search(
      long start, Batch run, long[] sizes, double[][] queries, Metric metric, int k) {
    Voters[] voters = new Voters[queries.length];
    Arrays.fill(voters, new Voters());
    for (int rung = 0, from = 0; from < run.size(); rung++) {
      int to = (int) Math.max(0, Math.min(run.size(), sizes[rung] - start));
      if (from < to) {
        offer(run.select(IntStream.range(from, to)).inRowOrder(), rung, queries, metric, k, voters);
      }
      from = to;
    }
    return IntStream.range(0, voters.length)
        .mapToObj(query -> new Tuple2<>(query, voters[query]))
        .iterator();
  }

  private static void offer(
      Batch rows, int rung, double[][] queries, Metric metric, int k, Voters[] voters) {
    Job job = Tasks.job();
    LabelledRows data = rows.measuredBy(metric);
    double[][] points = data.space().embed(Rows.flatten(queries));
    RowIndex.of(data.space(), data.all(), job)
        .nearest(
            points,
            k,
            (query, found) ->
                voters[query] =
                    voters[query].merge(new Voters(found, rows, rung, queries[query], metric), k),
            job.stage("Searching"));
  }
}
