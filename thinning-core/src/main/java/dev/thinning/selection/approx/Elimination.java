package dev.thinning.selection.approx;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.neighbors.knn.Projection;
import dev.thinning.neighbors.knn.RowIndex;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import dev.thinning.work.Shuffle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Ranks rows by removing the cheapest again and again. Each sweep takes the cheapest tenth in
 * order, and skips any row that the removals before it have made dearer than that tenth was.
 */
public final class Elimination {
  /**
   * What the ranking is for.
   *
   * @param k the classifier's k
   * @param minPerClass the rows of each class that are never removed
   * @param aimsAtLabels whether queries should get their anchor's label, or the full set's answer
   * @param seed the source of all randomness
   */
  public record Settings(int k, int minPerClass, boolean aimsAtLabels, long seed) {}

  private static final double SWEEP_SHARE = 0.1;
  private static final int FRESH_QUERIES = 2000;

  private final LabelledRows data;
  private final Settings settings;
  private final Job job;
  private final BitSet remaining = new BitSet();
  private final int[] classCounts;

  /** Fills from the end, as rows are removed. */
  private final int[] order;

  /** For each place in the order, the most that a removal had cost by then. */
  private final float[] prices;

  private float price;
  private int count;

  /** The rows that may yet go, cheapest first as far as is known. */
  private int[] candidates;

  private Supplier<double[][]> freshQueries;

  private Elimination(LabelledRows data, int[] rows, Settings settings, Job job) {
    this.data = data;
    this.settings = settings;
    this.job = job;
    Arrays.stream(rows).forEach(remaining::set);
    classCounts = data.countByClass(rows);
    order = new int[rows.length];
    prices = new float[rows.length];
    Arrays.fill(prices, Float.MAX_VALUE);
    count = rows.length;
    candidates = Shuffle.of(rows, settings.seed());
    freshQueries = () -> new double[0][];
  }

  /** Ranks the given rows. If time runs out, the rest are ranked by their last known costs. */
  public static Ranking rank(LabelledRows data, int[] rows, Settings settings, Job job) {
    Elimination elimination = new Elimination(data, rows, settings, job);
    try {
      elimination.sweepAll();
      return elimination.finish(false);
    } catch (LimitReachedException e) {
      Arrays.stream(elimination.candidates).forEach(elimination::tryToRemove);
      return elimination.finish(true);
    }
  }

  private void sweepAll() {
    Duplicates duplicates = new Duplicates(data, remaining, settings.k());
    int[] distinct = remaining.stream().filter(row -> duplicates.copies(row) > 0).toArray();
    if (settings.aimsAtLabels()) {
      // An early one would win every tie, for as long as it stayed.
      duplicates.outvoted().forEach(this::tryToRemove);
    }
    duplicates.surplus().forEach(this::tryToRemove);
    Function<int[], RowIndex> indexer = indexer();
    QuerySource source = new QuerySource(data, indexer.apply(distinct), settings.seed(), job);
    freshQueries = () -> drawFresh(source, duplicates);
    if (!narrowCandidates()) {
      return;
    }
    QuerySample sample = new QuerySample(source, duplicates, settings.aimsAtLabels());
    Ledger ledger = new Ledger(data, sample, settings, indexer.apply(remainingRows()), job);
    for (sweep(ledger); narrowCandidates(); sweep(ledger)) {
      job.report("Ranking rows", order.length - count, order.length);
      ledger.refresh(indexer.apply(remainingRows()), count, job);
    }
  }

  private Function<int[], RowIndex> indexer() {
    if (!Projection.pays(data.space())) {
      return rows -> RowIndex.hasty(data.space(), rows, job);
    }
    Projection projection = new Projection(data.space(), job);
    return rows -> projection.index(rows, job);
  }

  private int[] remainingRows() {
    return remaining.stream().toArray();
  }

  private boolean narrowCandidates() {
    candidates = Arrays.stream(candidates).filter(this::mayRemove).toArray();
    return candidates.length > 0;
  }

  private void sweep(Ledger ledger) {
    candidates =
        IndirectSort.mergesort(candidates, (a, b) -> Long.compare(ledger.cost(a), ledger.cost(b)));
    int last = (int) (SWEEP_SHARE * candidates.length);
    long dearest = ledger.cost(candidates[last]);
    price = dearest == Costs.UNKNOWN ? price : Math.max(price, (float) dearest);
    for (int i = 0; i <= last; i++) {
      job.checkpoint();
      if (ledger.cost(candidates[i]) <= dearest && tryToRemove(candidates[i])) {
        ledger.remove(candidates[i]);
      }
    }
  }

  private boolean mayRemove(int row) {
    return remaining.get(row)
        && count > settings.k()
        && classCounts[data.classOf(row)] > settings.minPerClass();
  }

  private boolean tryToRemove(int row) {
    if (!mayRemove(row)) {
      return false;
    }
    remaining.clear(row);
    classCounts[data.classOf(row)]--;
    order[--count] = row;
    prices[count] = price;
    return true;
  }

  private Ranking finish(boolean hurried) {
    System.arraycopy(remainingRows(), 0, order, 0, count);
    return new Ranking(order, prices, count, hurried, freshQueries);
  }

  /** A repeated row stands for a query at its very location, and any other for one near it. */
  private double[][] drawFresh(QuerySource source, Duplicates duplicates) {
    int[] rows = Shuffle.of(order, settings.seed());
    double[][] queries = new double[FRESH_QUERIES][data.space().dimension()];
    for (int i = 0; i < queries.length; i++) {
      int row = rows[i % rows.length];
      source.write(row, duplicates.copies(row) == 0 ? 0 : -1 - i, queries[i]);
    }
    return queries;
  }
}
