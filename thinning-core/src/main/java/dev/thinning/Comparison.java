package dev.thinning;

import dev.thinning.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How some reducers did in cross-validation, beside the classifier on all rows. Immutable, and it
 * prints as a table.
 *
 * <pre>{@code
 * System.out.println(Comparison.of(data, List.of(Thinners.exact(1), Compressor.to(Goal.share(0.02)))));
 * }</pre>
 *
 * <p>The folds are stratified. A {@link ReferenceSet#withGroups group} stays in one fold, and so do
 * identical rows, because a twin among the training rows would flatter every method. If the data
 * were scaled by {@code thinning-files}, the scaler is fitted anew on the training rows of each
 * fold. {@link ReferenceSet#withRowWeights Row weights} count in every score.
 */
public final class Comparison {
  /**
   * One method's results. Predictions are pooled over the folds, and the rest is averaged.
   *
   * @param method its text form
   * @param kept the rows or prototypes that it left of a fold
   * @param keptShare those as a share of the fold's training rows
   * @param agreement the share of test rows that got the answer of all rows
   * @param accuracy the share that got their own label
   * @param balancedAccuracy the mean of the classes' accuracies
   * @param seconds the time that it took on a fold
   * @param speedUp how many times as fast it predicts, on one thread, or 1 if that was not timed
   * @param notes why some folds did not run as asked, as clauses
   */
  public record Score(
      String method,
      double kept,
      double keptShare,
      double agreement,
      double accuracy,
      double balancedAccuracy,
      double seconds,
      double speedUp,
      List<String> notes) {
    /** Copies the notes. */
    public Score {
      notes = List.copyOf(notes);
    }

    @Override
    public String toString() {
      return Words.format(
          "%s keeps %,.0f rows (%.1f%%), with agreement %.2f%% and accuracy %.2f%%",
          method, kept, 100 * keptShare, 100 * agreement, 100 * accuracy);
    }
  }

  /** The settings of a comparison. Immutable. */
  public static final class Plan {
    final int folds;
    final long seed;
    final @Nullable ClassifierKind baseline;
    final List<Reducer> curves;

    private Plan(int folds, long seed, @Nullable ClassifierKind baseline, List<Reducer> curves) {
      this.folds = folds;
      this.seed = seed;
      this.baseline = baseline;
      this.curves = curves;
    }

    /** Returns a copy with this many folds instead of 5, dealt by this seed instead of 0. */
    public Plan withFolds(int count, long dealing) {
      return new Plan(count, dealing, baseline, curves);
    }

    /**
     * Returns a copy whose line for all rows is this classifier, and not that of the first method.
     */
    public Plan withBaseline(int k, Metric metric, Weights weights) {
      return new Plan(folds, seed, new ClassifierKind(k, metric, weights), curves);
    }

    /**
     * Returns a copy that also scores this thinner at many sizes, from one ranking of each fold.
     */
    public Plan withCurve(ApproxThinner thinner) {
      return withCurveOf(thinner);
    }

    /** Returns a copy that also scores this compressor at a few sizes, in place of its goal. */
    public Plan withCurve(Compressor compressor) {
      return withCurveOf(compressor);
    }

    private Plan withCurveOf(Reducer method) {
      return new Plan(
          folds, seed, baseline, Stream.concat(curves.stream(), Stream.of(method)).toList());
    }

    /**
     * Runs each method on each fold. A time limit is for one such run.
     *
     * @throws IllegalArgumentException if there is no method, the rows or groups cannot fill the
     *     folds, or a method refuses one
     */
    public Comparison run(ReferenceSet data, List<? extends Reducer> methods, RunOptions options) {
      return new ComparisonRun(this, data.counted(), List.copyOf(methods), options).compare();
    }

    @Override
    public String toString() {
      return folds + " folds with seed " + seed + (baseline == null ? "" : ", beside " + baseline);
    }
  }

  /** The words around the table. */
  record Remarks(String title, List<String> preface, List<String> notes, List<String> warnings) {}

  private final int k;
  private final Score full;
  private final List<Score> scores;
  private final List<Score> curve;
  private final Remarks remarks;

  Comparison(int k, Score full, List<Score> scores, List<Score> curve, Remarks remarks) {
    this.k = k;
    this.full = full;
    this.scores = scores;
    this.curve = curve;
    this.remarks = remarks;
  }

  /** Compares with the usual {@link #plan}, on every core. */
  public static Comparison of(ReferenceSet data, List<? extends Reducer> methods) {
    return plan().run(data, methods, RunOptions.defaults());
  }

  /** Returns the usual settings, to be changed and then run. */
  public static Plan plan() {
    return new Plan(5, 0, null, List.of());
  }

  /** Returns the score of the classifier on all rows. */
  public Score full() {
    return full;
  }

  /** Returns the score of each method, in the order in which they were given. */
  public List<Score> scores() {
    return scores;
  }

  /** Returns the scores of each {@link Plan#withCurve curve} in turn, by ascending size. */
  public List<Score> curve() {
    return curve;
  }

  /** Returns, as clauses, any reasons to doubt that the test rows are like new ones. */
  public List<String> warnings() {
    return remarks.warnings;
  }

  /** Returns what was compared, such as "5-fold cross-validation of 150 rows, k=1". */
  public String title() {
    return remarks.title;
  }

  /** Returns a method's name in the table: its text form without what goes without saying. */
  public String nameOf(Score score) {
    return shorten(score.method, k);
  }

  static String shorten(String method, int k) {
    return method.replaceAll("(?<=\\()k=" + k + "\\b,?|,seed=0\\b", "").replace("()", "");
  }

  @Override
  public String toString() {
    List<Score> all = Stream.concat(Stream.of(full), scores.stream()).toList();
    String first =
        "  %-" + all.stream().mapToInt(score -> nameOf(score).length()).max().orElseThrow() + "s";
    List<String> lines = new ArrayList<>(remarks.preface);
    lines.add(title() + ":");
    lines.add("");
    lines.add(
        Words.format(
            first + " %17s %10s %9s %9s %9s %9s",
            "method",
            "rows kept",
            "agreement",
            "accuracy",
            "balanced",
            "thinning",
            "speed-up"));
    for (Score score : all) {
      lines.add(
          Words.format(
              first + " %,9.0f %6.1f%% %9.2f%% %8.2f%% %8.2f%% %7.2f s %8.1fx",
              nameOf(score),
              score.kept,
              100 * score.keptShare,
              100 * score.agreement,
              100 * score.accuracy,
              100 * score.balancedAccuracy,
              score.seconds,
              score.speedUp));
    }
    remarks.notes.forEach(note -> lines.add("Note: " + note + "."));
    warnings().forEach(warning -> lines.add("Warning: " + warning + "."));
    return String.join("\n", lines);
  }
}
