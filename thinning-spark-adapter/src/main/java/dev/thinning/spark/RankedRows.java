package dev.thinning.spark;

import dev.thinning.ApproxThinner;
import dev.thinning.GoalThinner;
import dev.thinning.neighbors.knn.LabelledRows;
import dev.thinning.selection.Sizes;
import dev.thinning.selection.approx.Elimination;
import dev.thinning.selection.approx.Ranking;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** All rows in one order, from the most needed to the least. Each class's minimum comes first. */
final class RankedRows {
  private final Workspace work;
  private final GoalThinner thinner;
  private final long[] classCounts;

  /** Runs of rows in that order, each with the rank of its first row. */
  private final JavaRDD<Tuple2<Long, Batch>> runs;

  /**
   * With {@code stratify}, a class's rows are spread evenly through the order, whatever their need.
   */
  private RankedRows(
      Workspace work, JavaRDD<Candidate> rows, long size, GoalThinner thinner, boolean stratify) {
    this.work = work;
    this.thinner = thinner;
    Map<Integer, Long> byClass = work.persist(rows).map(Candidate::label).countByValue();
    long[] counts = new long[Collections.max(byClass.keySet()) + 1];
    byClass.forEach((label, count) -> counts[label] = count);
    classCounts = counts;
    long[] ends = counts.clone();
    Arrays.parallelPrefix(ends, Long::sum);
    int minimum = thinner.goal().minPerClass();
    int width = work.width();
    int parts = work.blocksFor(size);
    JavaRDD<Candidate> weighed =
        ranks(rows, new ByClass(), parts)
            .map(
                ranked -> {
                  Candidate row = ranked._1();
                  long inClass = ranked._2() - ends[row.label()] + counts[row.label()];
                  double need = stratify ? -(inClass + 0.5) / counts[row.label()] : row.need();
                  return row.withNeed(inClass < minimum ? Double.POSITIVE_INFINITY : need);
                });
    runs =
        work.persist(
            ranks(weighed, Comparator.naturalOrder(), parts)
                .mapPartitions(part -> toRun(part, width)));
  }

  /** Ranks each block, and merges the rankings by what each removal cost. */
  static RankedRows byNeed(Workspace work, RowSet rows, ApproxThinner thinner, Blocks plan) {
    JavaRDD<Candidate> candidates =
        plan.overlapping(rows)
            .mapPartitionsWithIndex(
                (block, batches) -> {
                  Batch batch = batches.next();
                  return rank(batch, plan.ownRows(block, batch), thinner);
                },
                false);
    return new RankedRows(work, candidates, rows.size(), thinner, false);
  }

  private static Iterator<Candidate> rank(Batch rows, BitSet own, ApproxThinner thinner) {
    if (own.isEmpty()) {
      return Collections.emptyIterator();
    }
    var settings = new Elimination.Settings(thinner.k(), 1, thinner.aimsAtLabels(), thinner.seed());
    LabelledRows data = rows.measuredBy(thinner.metric());
    Ranking ranking = Elimination.rank(data, data.all(), settings, Tasks.job());
    int[] order = ranking.rows();
    return IntStream.range(0, order.length)
        .filter(place -> own.get(order[place]))
        .mapToObj(
            place ->
                new Candidate(
                    rows, order[place], ranking.price(place), (double) place / order.length))
        .iterator();
  }

  /** Ranks at random, so that each class has its share of any first few. */
  static RankedRows shuffled(Workspace work, RowSet rows, GoalThinner thinner) {
    long seed = thinner.seed();
    JavaRDD<Candidate> candidates =
        rows.batches().flatMap(batch -> Candidate.drawLots(batch, seed));
    return new RankedRows(work, candidates, rows.size(), thinner, true);
  }

  private static JavaPairRDD<Candidate, Long> ranks(
      JavaRDD<Candidate> rows, Comparator<Candidate> order, int parts) {
    return rows.mapToPair(row -> new Tuple2<>(row, true))
        .sortByKey(order, true, parts)
        .keys()
        .zipWithIndex();
  }

  private static Iterator<Tuple2<Long, Batch>> toRun(
      Iterator<Tuple2<Candidate, Long>> part, int width) {
    if (!part.hasNext()) {
      return Collections.emptyIterator();
    }
    Tuple2<Candidate, Long> first = part.next();
    Batch.Builder run = new Batch.Builder(width);
    first._1().addTo(run);
    part.forEachRemaining(row -> row._1().addTo(run));
    return Tasks.only(new Tuple2<>(first._2(), run.build()));
  }

  JavaRDD<Tuple2<Long, Batch>> runs() {
    return runs;
  }

  long size() {
    return Arrays.stream(classCounts).sum();
  }

  /** Returns the least size that has k rows and each class's minimum. */
  long smallest() {
    return Sizes.smallest(classCounts, thinner.goal().minPerClass(), thinner.k());
  }

  /** Returns the set of a given size, or explains why there is none. */
  RowSet first(long size) {
    Sizes.require(size, classCounts, thinner.goal().minPerClass(), thinner.k());
    return work.store(
        runs.filter(run -> run._1() < size)
            .map(
                run ->
                    run._2()
                        .select(
                            IntStream.range(0, (int) Math.min(run._2().size(), size - run._1())))));
  }

  private static final class ByClass implements Comparator<Candidate>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Candidate a, Candidate b) {
      return a.label() == b.label() ? a.compareTo(b) : Integer.compare(a.label(), b.label());
    }
  }
}
