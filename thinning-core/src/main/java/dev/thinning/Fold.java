package dev.thinning;

import dev.thinning.model.Intake;
import dev.thinning.model.Transform;
import dev.thinning.scoring.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One split into training and test rows, on which smaller classifiers are tried beside the full
 * one. Both are scaled as the training rows alone say.
 */
final class Fold {
  private static final int MOST_TIMED_QUERIES = 1000;
  private static final int TIMINGS = 3;

  /** What one method has done on the folds so far. */
  static final class Totals {
    private final String method;
    private final Tally tally = new Tally();
    private final Set<String> notes = new LinkedHashSet<>();
    private int folds;
    private long kept;
    private long offered;
    private long reducingNanos;
    private long nanosBefore;
    private long nanosAfter;

    Totals(String method) {
      this.method = method;
    }

    Comparison.Score toScore() {
      return new Comparison.Score(
          method,
          (double) kept / folds,
          (double) kept / offered,
          tally.agreement(),
          tally.accuracy(),
          tally.balancedAccuracy(),
          reducingNanos / 1e9 / folds,
          nanosAfter == 0 ? 1 : (double) nanosBefore / nanosAfter,
          List.copyOf(notes));
    }
  }

  private final Transform ofAllRows;
  private final ReferenceSet training;
  private final double[][] queries;
  private final int[] truth;
  private final double[] weights;
  private final RunOptions options;
  private final Map<ClassifierKind, ReferenceClassifier> classifiers = new HashMap<>();
  private final Map<ClassifierKind, int[]> answers = new HashMap<>();

  /** Tests on the rows that have the fold's number. */
  Fold(ReferenceSet data, int[] foldOf, int number, RunOptions options) {
    this.options = options;
    int[] train = IntStream.range(0, data.size()).filter(row -> foldOf[row] != number).toArray();
    int[] test = IntStream.range(0, data.size()).filter(row -> foldOf[row] == number).toArray();
    ofAllRows = data.lineage().intake().transform();
    ReferenceSet scaled =
        ofAllRows.isScaled()
            ? data.transformedBy(
                Transform.fit(ofAllRows.scaling(), data.unscaled().view(train).asList()))
            : data;
    training = scaled.subset(train);
    queries = IntStream.of(test).mapToObj(scaled::features).toArray(double[][]::new);
    truth = IntStream.of(test).map(data::label).toArray();
    weights = IntStream.of(test).mapToDouble(data::weight).toArray();
  }

  ReferenceSet training() {
    return training;
  }

  /** Returns a method whose queries, if it has any, are scaled as this fold is. */
  Reducer adapt(Reducer method) {
    Transform own = training.lineage().intake().transform();
    return own.isScaled()
        ? Chain.mapQueries(method, query -> own.apply(ofAllRows.undo(query)))
        : method;
  }

  /** Adds how well all the training rows predict. */
  void scoreFull(ClassifierKind kind, Totals totals) {
    count(training.size(), fullAnswers(kind), kind, totals);
  }

  /** Adds how well some rows predict with some k. The kind is that of the full classifier. */
  void score(ReferenceSet rows, int k, ClassifierKind kind, Totals totals) {
    count(rows.size(), kind.withK(k).on(rows).predict(queries, options), kind, totals);
  }

  /** Adds how well and how fast a result predicts. The kind is that of the full classifier. */
  void score(Reduction result, ClassifierKind kind, Totals totals) {
    Classifier smaller = classifierOf(result, kind);
    count(result.size(), smaller.predict(queries, options), kind, totals);
    totals.reducingNanos += result.elapsed().toNanos();
    result.fallbackReason().ifPresent(totals.notes::add);
    if (result instanceof Thinning thinned && thinned.undecided() > 0) {
      totals.notes.add("the time limit passed");
    }
    // Both are timed on one thread, in turns, and at their best.
    long before = Long.MAX_VALUE;
    long after = Long.MAX_VALUE;
    for (int turn = 0; turn < TIMINGS; turn++) {
      before = Math.min(before, nanos(full(kind)::predict));
      after = Math.min(after, nanos(smaller));
    }
    totals.nanosBefore += before;
    totals.nanosAfter += after;
  }

  /** Like that, with no timing. */
  void scoreAnswers(Compression result, ClassifierKind kind, Totals totals) {
    count(result.size(), classifierOf(result, kind).predict(queries, options), kind, totals);
  }

  private interface Classifier {
    int[] predict(double[][] queries, RunOptions options);
  }

  private Classifier classifierOf(Reduction result, ClassifierKind kind) {
    if (result instanceof Thinning thinned) {
      return kind.withK(result.k()).on(training.subset(thinned.rows()))::predict;
    }
    Compression learned = (Compression) result;
    if (learned.hasRows()) {
      return kind.withK(result.k()).on(learned.prototypes())::predict;
    }
    return new KnnModel(learned.toModel().parts().behind(Intake.PLAIN), result.metric())::predict;
  }

  private void count(int size, int[] given, ClassifierKind kind, Totals totals) {
    totals.folds++;
    totals.kept += size;
    totals.offered += training.size();
    totals.tally.add(given, fullAnswers(kind), truth, i -> weights[i]);
  }

  private int[] fullAnswers(ClassifierKind kind) {
    return answers.computeIfAbsent(kind, key -> full(key).predict(queries, options));
  }

  private ReferenceClassifier full(ClassifierKind kind) {
    return classifiers.computeIfAbsent(kind, key -> key.on(training.unweighted()));
  }

  private long nanos(Classifier classifier) {
    double[][] some = Arrays.copyOf(queries, Math.min(queries.length, MOST_TIMED_QUERIES));
    long start = System.nanoTime();
    classifier.predict(some, RunOptions.defaults().withThreads(1));
    return Math.max(1, System.nanoTime() - start);
  }
}
