package dev.thinning.selection.classic;

import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.NeighborTable;
import dev.thinning.knn.RowIndex;
import dev.thinning.work.Job;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The links of Tomek (1976): two rows of different classes, each the other's nearest. */
public final class TomekLinks {
  private TomekLinks() {}

  /** Returns the rows that are fixed or in no link. */
  public static BitSet select(LabelledRows data, BitSet fixed, Job job) {
    NeighborTable nearest = new NeighborTable(data.space(), 1);
    RowIndex index = RowIndex.of(data.space(), data.all(), job);
    Job links = job.stage("Finding links");
    int[] counts = data.countByClass(data.all());
    int largest =
        IntStream.range(0, counts.length)
            .reduce((a, b) -> counts[b] > counts[a] ? b : a)
            .orElseThrow();
    // Every link has an end outside the largest class, whose rows need a search only as the other.
    int[] ends =
        IntStream.of(index.rowsByLocation()).filter(row -> data.classOf(row) != largest).toArray();
    nearest.fill(ends, index, links);
    int[] others =
        IntStream.of(ends)
            .map(row -> nearest.get(row, 0))
            .filter(row -> data.classOf(row) == largest)
            .distinct()
            .toArray();
    nearest.fill(others, index, links);
    BitSet kept = new BitSet();
    kept.set(0, data.size());
    for (int row : ends) {
      int other = nearest.get(row, 0);
      if (data.classOf(other) != data.classOf(row) && nearest.get(other, 0) == row) {
        kept.clear(row);
        kept.clear(other);
      }
    }
    kept.or(fixed);
    return kept;
  }
}
