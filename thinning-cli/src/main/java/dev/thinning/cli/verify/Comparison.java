package dev.thinning.cli.verify;

import dev.thinning.cli.verify.PlainClassifier.Answer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What two classifiers say of one query.
 *
 * @param query the query's number
 * @param full the answer from all rows
 * @param thinned the answer from the kept rows
 */
public record Comparison(int query, Answer full, Answer thinned) {
  /** Asks both classifiers every query, on all cores. */
  public static List<Comparison> of(
      PlainClassifier full, PlainClassifier thinned, double[][] queries) {
    return IntStream.range(0, queries.length)
        .parallel()
        .mapToObj(i -> new Comparison(i, full.classify(queries[i]), thinned.classify(queries[i])))
        .toList();
  }

  /** Returns whether either classifier had to break a tie between different locations. */
  public boolean tied() {
    return full.tied() || thinned.tied();
  }

  /** Returns whether the neighbours' labels differ, or their order. */
  public boolean breaksExact() {
    return !full.labels().equals(thinned.labels());
  }

  /** Returns whether the winning label differs although nothing was tied. */
  public boolean breaksBoundary() {
    return !tied() && full.winner() != thinned.winner();
  }
}
