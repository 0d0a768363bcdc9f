package dev.thinning.spark;

import dev.thinning.ApproxThinner;
import dev.thinning.Guarantee;
import dev.thinning.selection.approx.BinomialBound;
import dev.thinning.selection.approx.HoldOut;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Runs {@code approx}: blocks rank their rows, and the goal is then met on the whole. */
final class ApproxStep {
  /** Held-out rows pass through the driver. */
  private static final long MOST_HELD_OUT = 100_000;

  private final Workspace work;
  private final ApproxThinner thinner;

  ApproxStep(Workspace work, ApproxThinner thinner) {
    this.work = work;
    this.thinner = thinner;
  }

  Outcome run(RowSet rows, long total) {
    Blocks plan = Blocks.balanced(work, rows, thinner.metric());
    if (!thinner.goal().isTolerance()) {
      RowSet kept = RankedRows.byNeed(work, rows, thinner, plan).first(thinner.goal().size(total));
      return new Outcome(kept, Guarantee.NONE, plan.count(), null);
    }
    return thinner
        .queries()
        .map(queries -> toBound(rows, plan, queries))
        .orElseGet(() -> toEstimate(rows, plan));
  }

  private Outcome toBound(RowSet rows, Blocks plan, double[][] queries) {
    if (queries[0].length != work.width()) {
      throw new IllegalArgumentException(
          "The queries have " + queries[0].length + " features, but the rows have " + work.width());
    }
    int allowed = BinomialBound.mostChanges(queries.length, thinner.goal().allowedShare());
    if (allowed < 0) {
      return tooFew(rows, plan, queries.length);
    }
    RankedRows ranking = RankedRows.byNeed(work, rows, thinner, plan);
    return cut(
        rows,
        plan,
        ranking,
        new Ladder(ranking).smallestWithin(allowed, work.share(queries), thinner));
  }

  /** As on one machine, a trial finds the share to keep, and then all rows are ranked anew. */
  private Outcome toEstimate(RowSet rows, Blocks plan) {
    double tolerance = thinner.goal().allowedShare();
    int held = (int) Math.min(HoldOut.count(rows.size(), thinner.k(), tolerance), MOST_HELD_OUT);
    int allowed = BinomialBound.mostChanges(held, tolerance);
    if (allowed < 0) {
      return tooFew(rows, plan, held);
    }
    long seed = ~thinner.seed();
    List<Candidate> drawn =
        rows.batches().flatMap(batch -> Candidate.drawLots(batch, seed)).takeOrdered(held);
    Candidate last = drawn.get(held - 1);
    RowSet rest =
        work.store(
            rows.batches()
                .map(
                    batch ->
                        batch.select(
                            IntStream.range(0, batch.size())
                                .filter(
                                    row ->
                                        Candidate.byLot(batch, row, seed).compareTo(last) > 0))));
    double[][] queries = drawn.stream().map(Candidate::features).toArray(double[][]::new);
    RankedRows trial = RankedRows.byNeed(work, rest, thinner, plan);
    long enough = new Ladder(trial).smallestWithin(allowed, work.share(queries), thinner);
    RankedRows ranking = RankedRows.byNeed(work, rows, thinner, plan);
    long size = (long) Math.ceil((double) enough / rest.size() * rows.size());
    return cut(rows, plan, ranking, Math.max(size, ranking.smallest()));
  }

  private Outcome cut(RowSet rows, Blocks plan, RankedRows ranking, long size) {
    return size < rows.size()
        ? new Outcome(ranking.first(size), thinner.guarantee(), plan.count(), null)
        : new Outcome(rows, Guarantee.EXACT, plan.count(), "no smaller set met the tolerance");
  }

  private Outcome tooFew(RowSet rows, Blocks plan, int queries) {
    String reason =
        String.format(Locale.ROOT, "%,d queries are too few to show %s", queries, thinner.goal());
    return new Outcome(rows, Guarantee.EXACT, plan.count(), reason);
  }
}
