package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.scoring.Folds;
import dev.thinning.sites.Locations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One run of a {@link Comparison}: deals the folds, and tries each method on each. */
final class ComparisonRun {

  private final Comparison.Plan plan;
  private final ReferenceSet data;
  private final List<Reducer> methods;
  private final RunOptions options;
  private final ClassifierKind baseline;
  private final List<String> preface = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  ComparisonRun(
      Comparison.Plan plan, ReferenceSet data, List<Reducer> methods, RunOptions options) {
    if (methods.isEmpty()) {
      throw new IllegalArgumentException("There is no method to compare");
    }
    if (plan.folds < 2 || plan.folds > data.size()) {
      throw new IllegalArgumentException(
          "The folds must be from 2 to the number of rows, " + data.size() + ", not " + plan.folds);
    }
    this.plan = plan;
    this.data = data;
    this.methods = methods;
    this.options = options;
    Reducer first = methods.get(0);
    baseline =
        plan.baseline != null
            ? plan.baseline
            : new ClassifierKind(first.k(), first.metric(), first.weights());
  }

  Comparison compare() {
    int[] foldOf = Folds.assign(data.classes(), units(), plan.folds, plan.seed);
    Fold.Totals full = new Fold.Totals("all rows");
    List<Fold.Totals> totals =
        methods.stream().map(method -> new Fold.Totals(method.toString())).toList();
    List<Curve> curves = plan.curves.stream().map(method -> new Curve(method, data)).toList();
    for (int number = 0; number < plan.folds; number++) {
      Fold fold = new Fold(data, foldOf, number, options.withProgress((stage, done, of) -> {}));
      fold.scoreFull(baseline, full);
      for (Curve curve : curves) {
        curve.add(fold, kindOf(curve.method()), options);
      }
      for (int i = 0; i < methods.size(); i++) {
        fold.score(reduce(methods.get(i), fold, number), kindOf(methods.get(i)), totals.get(i));
      }
    }
    List<Comparison.Score> scores = totals.stream().map(Fold.Totals::toScore).toList();
    String title =
        Words.format(
                "%d-fold cross-validation of %,d rows, k=%d", plan.folds, data.size(), baseline.k())
            + (baseline.weights() == Weights.UNIFORM ? "" : ", weighted by distance");
    return new Comparison(
        baseline.k(),
        full.toScore(),
        scores,
        curves.stream().flatMap(Curve::scores).toList(),
        new Comparison.Remarks(title, List.copyOf(preface), notes(scores), List.copyOf(warnings)));
  }

  /** Returns the full classifier that a method stands in for. Prototypes suit any weights. */
  private ClassifierKind kindOf(Reducer method) {
    return new ClassifierKind(
        method.k(),
        method.metric(),
        method instanceof Thinner ? method.weights() : baseline.weights());
  }

  /** Returns a number for each row, which it shares with those that must be in its fold. */
  private int[] units() {
    int[] groups = data.groups();
    int[] units = groups != null ? groups : Locations.of(data.features()).firstCopies();
    long distinct = IntStream.of(units).distinct().count();
    if (groups != null) {
      if (distinct < plan.folds) {
        throw new IllegalArgumentException(
            Words.count(distinct, "group") + " cannot fill " + plan.folds + " folds");
      }
      return groups;
    }
    Internals.nearTwins(data, baseline.metric(), options).ifPresent(warnings::add);
    if (distinct < plan.folds) {
      warnings.add(
          "with only "
              + Words.count(distinct, "distinct row")
              + ", identical rows fall in different folds");
      return IntStream.range(0, data.size()).toArray();
    }
    if (distinct < data.size()) {
      preface.add(
          Words.format(
              "Identical rows share a fold, so the scores are for new rows: %,d are distinct.",
              distinct));
    }
    return units;
  }

  private Reduction reduce(Reducer method, Fold fold, int number) {
    String where =
        Words.namesOf(method.toString()) + ", fold " + (number + 1) + " of " + plan.folds;
    ProgressListener listener = options.progress();
    try {
      return fold.adapt(method)
          .reduce(
              fold.training(),
              options.withProgress(
                  (stage, done, of) -> listener.onProgress(where + ": " + stage, done, of)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(where + ": " + e.getMessage(), e);
    }
  }

  private List<String> notes(List<Comparison.Score> scores) {
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < methods.size(); i++) {
      String name = Comparison.shorten(scores.get(i).method(), baseline.k());
      ClassifierKind kind = kindOf(methods.get(i));
      if (!kind.equals(baseline)) {
        notes.add(
            name + " is scored as a classifier with " + kind + ", against all rows with the same");
      }
      if (!(methods.get(i) instanceof Thinner)) {
        notes.add(name + " learns new rows, for 1-NN. It aims at accuracy, not agreement");
      }
      scores
          .get(i)
          .notes()
          .forEach(note -> notes.add(name + " could not do as asked, because " + note));
    }
    return List.copyOf(notes);
  }
}
