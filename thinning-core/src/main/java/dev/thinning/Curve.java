package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.selection.SizeLimits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One method's scores in a {@link Comparison}, at sizes that lie evenly on a logarithmic axis. */
final class Curve {
  private static final double SMALLEST_SHARE = 0.002;

  /** One ranking gives every size. */
  private static final int RANKED_STEPS = 40;

  /** Each size of prototypes is learned on its own, and large ones take long and gain little. */
  private static final int LEARNED_STEPS = 6;

  private static final double LARGEST_LEARNED_SHARE = 0.2;

  private final Reducer method;
  private final int fewest;
  private final List<Fold.Totals> totals;

  /** Takes approx or compress. */
  Curve(Reducer method, ReferenceSet data) {
    this.method = method;
    fewest = Math.max(data.classCounts().size(), method.k());
    totals =
        Stream.generate(() -> new Fold.Totals(Words.namesOf(method.toString())))
            .limit(1 + (method instanceof Compressor ? LEARNED_STEPS : RANKED_STEPS))
            .toList();
  }

  Reducer method() {
    return method;
  }

  Stream<Comparison.Score> scores() {
    return totals.stream().map(Fold.Totals::toScore);
  }

  void add(Fold fold, ClassifierKind kind, RunOptions options) {
    ReferenceSet training = fold.training();
    if (method instanceof Compressor compressor) {
      SizeLimits limits = sized(compressor, 1).goal().limitsFor(training.census(), 1);
      double most =
          limits.smallest() + LARGEST_LEARNED_SHARE * (limits.largest() - limits.smallest());
      for (int step = 0; step < totals.size(); step++) {
        Compression learned =
            sized(compressor, size(step, (double) limits.smallest(), most))
                .compress(training, options);
        fold.scoreAnswers(learned, kind, totals.get(step));
      }
      return;
    }
    int[] ranking = ((ApproxThinner) fold.adapt(method)).rank(training, options);
    double least = Math.min(ranking.length, Math.max(fewest, SMALLEST_SHARE * ranking.length));
    for (int step = 0; step < totals.size(); step++) {
      int[] rows =
          Arrays.stream(ranking).limit(size(step, least, ranking.length)).sorted().toArray();
      fold.score(training.subset(rows), kind.k(), kind, totals.get(step));
    }
  }

  private long size(int step, double least, double most) {
    return Math.round(least * Math.pow(most / least, step / (totals.size() - 1.0)));
  }

  private static Compressor sized(Compressor compressor, long size) {
    return ((Compressor) TextParser.override(compressor, Map.of("keep", String.valueOf(size))))
        .withTrial(false);
  }
}
