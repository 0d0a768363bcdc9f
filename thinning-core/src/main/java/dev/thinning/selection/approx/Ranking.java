package dev.thinning.selection.approx;

import dev.thinning.knn.LabelledRows;
import dev.thinning.numeric.Index;
import dev.thinning.selection.tolerance.ChangeCurve;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Rows from the most needed to the least. */
public final class Ranking {
  private final int[] order;
  private final float[] prices;
  private final int smallest;
  private final boolean hurried;
  private final Supplier<FreshQueries> freshQueries;

  Ranking(
      int[] order,
      float[] prices,
      int smallest,
      boolean hurried,
      Supplier<FreshQueries> freshQueries) {
    this.order = order;
    this.prices = prices;
    this.smallest = smallest;
    this.hurried = hurried;
    this.freshQueries = freshQueries;
  }

  /** Returns this ranking of some rows of a larger set, whose numbers there are given. */
  Ranking renumbered(int[] numbers) {
    int[] inLarger = Arrays.stream(order).map(row -> numbers[row]).toArray();
    return new Ranking(inLarger, prices, smallest, hurried, freshQueries);
  }

  /** Returns the same rows in another order, with the same least set. */
  Ranking reordered(int[] rows) {
    return new Ranking(rows, prices, smallest, hurried, freshQueries);
  }

  /** Returns the number of rows. */
  public int size() {
    return order.length;
  }

  int row(int place) {
    return order[place];
  }

  /**
   * Returns the loss that was accepted by the time the row at a place went. It never rises along
   * the order, and is on one scale for all data, so rankings of separate regions merge by it. It is
   * infinite for a row on a guarded boundary.
   */
  public float price(int place) {
    return prices[place];
  }

  /** Returns the least size that has k rows and each class's minimum. */
  public int smallest() {
    return smallest;
  }

  /** Returns a copy of the whole order. */
  public int[] rows() {
    return order.clone();
  }

  /** Returns the set of a given size. */
  public BitSet first(int size) {
    BitSet rows = new BitSet();
    Arrays.stream(order, 0, size).forEach(rows::set);
    return rows;
  }

  /** Returns whether time ran out before all rows were weighed. */
  public boolean isHurried() {
    return hurried;
  }

  /** Generates queries that had no part in the ranking. It must not have been hurried. */
  public FreshQueries freshQueries() {
    return freshQueries.get();
  }

  /** Classifies each query at every size. Only the first so many count towards the totals. */
  public ChangeCurve measure(LabelledRows data, double[][] queries, int counted, int k, Job job) {
    RankingReplay replay = new RankingReplay(data, this, queries, query -> Index.NONE, smallest, k);
    List<ChangeCurve.Change> changes = replay.changes(job);
    return new ChangeCurve(replay.answers(), counted, changes, smallest, size());
  }

  /** Classifies some of the ranked rows at every size, each by the others. There must be over k. */
  public ChangeCurve leaveOneOut(LabelledRows data, int[] rows, int k, Job job) {
    int least = Math.max(smallest, k + 1);
    RankingReplay replay =
        new RankingReplay(data, this, data.space().asQueries(rows), query -> rows[query], least, k);
    List<ChangeCurve.Change> changes = replay.changes(job);
    return new ChangeCurve(replay.answers(), rows.length, changes, least, size());
  }
}
