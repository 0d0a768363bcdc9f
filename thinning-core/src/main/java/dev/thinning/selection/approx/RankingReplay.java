package dev.thinning.selection.approx;

import dev.thinning.knn.KnnQuery;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.RowIndex;
import dev.thinning.numeric.Index;
import dev.thinning.selection.tolerance.ChangeCurve.Change;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Follows queries through a ranking's removals. An answer can change only when one of its k voters
 * goes, so a query jumps from one such size to the next, and searches when its list runs out.
 */
final class RankingReplay {
  private final LabelledRows data;
  private final Ranking ranking;
  private final double[][] queries;

  /** For each query, the row that it must not see, or NONE. */
  private final IntUnaryOperator hidden;

  private final int smallest;
  private final int k;
  private final int[] placeOf;
  private final int[] targets;

  /** For each query, the largest size at which its answer is not yet known. */
  private final int[] sizes;

  private final Queue<Change> changes = new ConcurrentLinkedQueue<>();

  RankingReplay(
      LabelledRows data,
      Ranking ranking,
      double[][] queries,
      IntUnaryOperator hidden,
      int smallest,
      int k) {
    this.hidden = hidden;
    this.smallest = smallest;
    this.data = data;
    this.ranking = ranking;
    this.queries = queries;
    this.k = k;
    placeOf = new int[data.size()];
    for (int place = 0; place < ranking.size(); place++) {
      placeOf[ranking.row(place)] = place;
    }
    targets = new int[queries.length];
    Arrays.fill(targets, Index.NONE);
    sizes = new int[queries.length];
    Arrays.fill(sizes, ranking.size());
  }

  /** Returns, in no order, the changes from the smallest size up. */
  List<Change> changes(Job job) {
    for (int top = ranking.size(); top >= smallest; top /= 2) {
      job.report("Measuring agreement", ranking.size() - top, ranking.size());
      RowIndex index = RowIndex.of(data.space(), ranking.first(top).stream().toArray(), job);
      int bottom = Math.max(top / 2, smallest - 1);
      for (int[] open = above(bottom); open.length > 0; open = above(bottom)) {
        advance(open, index, job);
      }
    }
    return List.copyOf(changes);
  }

  /** Returns the class that all rows give each query, once the changes are known. */
  int[] answers() {
    return targets;
  }

  private int[] above(int size) {
    return IntStream.range(0, sizes.length).filter(query -> sizes[query] > size).toArray();
  }

  private void advance(int[] open, RowIndex index, Job job) {
    index.search(
        open.length,
        (i, point, request) -> {
          int size = sizes[open[i]];
          request
              .nearest(2 * k + 10)
              .except(hidden.applyAsInt(open[i]))
              .among(row -> placeOf[row] < size);
          data.space().pose(queries[open[i]], point, request);
        },
        (i, found) -> follow(open[i], found),
        job);
  }

  private void follow(int query, KnnQuery found) {
    int[] voters = new int[k];
    while (elect(found, sizes[query], voters)) {
      int winner = data.winner(voters, queries[query]);
      targets[query] = targets[query] == Index.NONE ? winner : targets[query];
      int firstToGo = 0;
      for (int row : voters) {
        firstToGo = Math.max(firstToGo, placeOf[row]);
      }
      if (winner != targets[query]) {
        changes.add(new Change(query, firstToGo + 1, sizes[query]));
      }
      sizes[query] = firstToGo;
    }
  }

  /** Picks the k nearest rows that the set of a given size has, if the list holds that many. */
  private boolean elect(KnnQuery found, int size, int[] voters) {
    int count = 0;
    for (int rank = 0; rank < found.size() && count < k; rank++) {
      if (placeOf[found.row(rank)] < size) {
        voters[count++] = found.row(rank);
      }
    }
    return count == k;
  }
}
