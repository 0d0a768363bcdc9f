package dev.thinning.selection.approx;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.NeighborTable;
import dev.thinning.knn.RowIndex;
import dev.thinning.numeric.Index;
import dev.thinning.selection.tolerance.Favours;
import dev.thinning.work.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves the rows near some classes up a ranking, as their {@link Favours} ask. A row is
 * <em>near</em> its own class, and those of its k + 1 neighbours among the rows that rank about as
 * high or higher. Enemies move up with friends, so that a favoured class gets a finer boundary and
 * no more land.
 */
public final class Reordering {
  private final LabelledRows data;
  private final Ranking ranking;
  private final int k;
  private final Job job;
  private @Nullable NeighborTable neighbors;

  /** Searches nothing until some class is favoured. */
  public Reordering(LabelledRows data, Ranking ranking, int k, Job job) {
    this.data = data;
    this.ranking = ranking;
    this.k = k;
    this.job = job;
  }

  private NeighborTable neighbors() {
    if (neighbors == null) {
      neighbors = new NeighborTable(data.space(), k + 1);
      int[] order = ranking.rows();
      for (int top = order.length; top > ranking.smallest(); top /= 2) {
        int[] ahead = ranking.first(top).stream().toArray();
        neighbors.fill(
            Arrays.copyOfRange(order, top / 2, top),
            RowIndex.approximate(data.space(), ahead, job),
            job);
      }
    }
    return neighbors;
  }

  /** Divides each row's place, beyond the least size, by the greatest favour of a class near it. */
  public Ranking by(Favours favours) {
    if (favours.areEven()) {
      return ranking;
    }
    int fixed = ranking.smallest();
    double[] keys = new double[ranking.size()];
    Arrays.setAll(
        keys,
        place -> place < fixed ? 0 : (place - fixed + 1) / favour(ranking.row(place), favours));
    int[] places =
        IndirectSort.mergesort(0, keys.length, (a, b) -> Double.compare(keys[a], keys[b]));
    return ranking.reordered(Arrays.stream(places).map(ranking::row).toArray());
  }

  private double favour(int row, Favours favours) {
    NeighborTable near = neighbors();
    double most = favours.of(data.classOf(row));
    for (int rank = 0; rank < near.width() && near.get(row, rank) != Index.NONE; rank++) {
      most = Math.max(most, favours.of(data.classOf(near.get(row, rank))));
    }
    return most;
  }
}
