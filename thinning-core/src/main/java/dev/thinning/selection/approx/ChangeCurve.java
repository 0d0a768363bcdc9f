package dev.thinning.selection.approx;

import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.work.Job;
import java.util.stream.IntStream;

/** For each size of a ranking, how many queries get another answer than all its rows give. */
public final class ChangeCurve {
  private final int queries;
  private final int smallest;
  private final int[] changes;

  private ChangeCurve(int queries, int smallest, int[] changes) {
    this.queries = queries;
    this.smallest = smallest;
    this.changes = changes;
  }

  /** Classifies each query at every size. */
  public static ChangeCurve measure(
      LabelledRows data, Ranking ranking, double[][] queries, int k, Job job) {
    int[] changes = new Replay(data, ranking, queries, k).changesBySize(job);
    return new ChangeCurve(queries.length, ranking.smallest(), changes);
  }

  private int largest() {
    return changes.length - 1;
  }

  /** Returns the number of queries. */
  public int queries() {
    return queries;
  }

  /** Returns the number of queries whose answer differs at a size. */
  public int changesAt(int size) {
    return changes[size];
  }

  /** Returns the first size, each at which the number of changes steps, and the last. */
  public int[] steps() {
    return IntStream.rangeClosed(smallest, largest())
        .filter(size -> size == smallest || size == largest() || changes[size] != changes[size - 1])
        .toArray();
  }

  /**
   * Walks down from the full size, and returns the last before the first with too many changes.
   *
   * <p>Never looking past a failure is what keeps the confidence whole. The sizes are tried in an
   * order fixed beforehand, so a bad size can be returned only if the first bad one passes its own
   * test, and that is a single event.
   */
  public int smallestWithin(int allowed) {
    int size = largest();
    while (size > smallest && changes[size - 1] <= allowed) {
      size--;
    }
    return size;
  }

  /** Returns the curve of a larger set, if equal shares of the rows change as much. */
  public ChangeCurve stretchedTo(int size) {
    int[] stretched = new int[size + 1];
    for (int i = 0; i <= size; i++) {
      stretched[i] = changes[Math.max(smallest, (int) ((long) i * largest() / size))];
    }
    return new ChangeCurve(queries, smallest, stretched);
  }
}
