package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.selection.Census;
import dev.thinning.selection.Selection;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two or more thinners, each run on what the one before it left. */
record Chain(List<Thinner> steps) implements Thinner {
  /** Refuses a step that would drop the rows of a cover again. */
  static void requireNoCover(Thinner first) {
    if (first.steps().stream().anyMatch(step -> GeometricThinner.coverOf(step).isPresent())) {
      throw new IllegalArgumentException(
          "No step may follow " + first + ", since it would undo the cover");
    }
  }

  /** Returns a reducer in which each step is replaced. */
  static Reducer map(Reducer reducer, UnaryOperator<Reducer> change) {
    return join(reducer.steps().stream().map(change).toList());
  }

  /** Returns a reducer in which each query of {@code approx} is replaced. */
  static Reducer mapQueries(Reducer reducer, UnaryOperator<double[]> change) {
    return map(
        reducer,
        step ->
            step instanceof ApproxThinner approx && approx.queries().isPresent()
                ? approx.withQueries(
                    Stream.of(approx.queries().get()).map(change).toArray(double[][]::new))
                : step);
  }

  /** Returns the reducer that runs some steps in turn. */
  static Reducer join(List<? extends Reducer> steps) {
    Reducer chain = steps.get(0);
    for (Reducer next : steps.subList(1, steps.size())) {
      if (!(chain instanceof Thinner first)) {
        throw new IllegalArgumentException(
            "compress must be the last step, but " + next + " follows it");
      }
      chain = first.then(next);
    }
    return chain;
  }

  static Chain of(Thinner first, Thinner next) {
    requireNoCover(first);
    return new Chain(Stream.concat(first.steps().stream(), next.steps().stream()).toList());
  }

  private Thinner last() {
    return steps.get(steps.size() - 1);
  }

  @Override
  public int k() {
    return last().k();
  }

  @Override
  public Metric metric() {
    return last().metric();
  }

  @Override
  public Thinner withMetric(Metric metric) {
    return new Chain(steps.stream().map(step -> step.withMetric(metric)).toList());
  }

  @Override
  public Weights weights() {
    return last().weights();
  }

  @Override
  public Thinner withWeights(Weights weights) {
    return new Chain(steps.stream().map(step -> step.withWeights(weights)).toList());
  }

  @Override
  public Thinner withProtected(String... classes) {
    return new Chain(steps.stream().map(step -> step.withProtected(classes)).toList());
  }

  @Override
  public Guarantee guarantee() {
    return guarantee(steps.stream().map(Thinner::guarantee).toList());
  }

  /** Returns what holds for the whole chain if each step gave so much. */
  Guarantee guarantee(List<Guarantee> given) {
    int decisive = decisiveStep(given::get);
    return decisive < 0 ? Guarantee.NONE : given.get(decisive);
  }

  /**
   * Returns the step whose promise holds for the whole chain because no other changes anything, or
   * -1.
   */
  private int decisiveStep(IntFunction<Guarantee> given) {
    int[] changing =
        IntStream.range(0, steps.size())
            .filter(
                i ->
                    given.apply(i) != Guarantee.EXACT
                        || steps.get(i).k() < k()
                        || !steps.get(i).metric().equals(metric()))
            .toArray();
    if (changing.length != 1) {
      return changing.length == 0 ? steps.size() - 1 : -1;
    }
    Thinner step = steps.get(changing[0]);
    // Rows that are held out of a thinned set are no longer like real queries.
    boolean skewed = changing[0] > 0 && given.apply(changing[0]) == Guarantee.ESTIMATE;
    boolean sameClassifier =
        step.k() == k() && step.metric().equals(metric()) && step.weights() == weights();
    return sameClassifier && !skewed ? changing[0] : -1;
  }

  @Override
  public Thinning thin(ReferenceSet data, RunOptions options) {
    Job job = options.start();
    List<Thinning> results = new ArrayList<>();
    int[] rows = Selection.firstRows(data.size()).rows().stream().toArray();
    for (Thinner step : steps) {
      RunOptions left = options.after(job.elapsed());
      Thinning result = run(step, data, rows, results.isEmpty(), left);
      int[] before = rows;
      rows = Arrays.stream(result.rows()).map(place -> before[place]).toArray();
      results.add(result);
    }
    List<String> warnings =
        results.stream().flatMap(result -> result.claim().warnings().stream()).distinct().toList();
    return new Thinning(
        this, claim(results).warningOf(warnings), data, combine(rows, results), job);
  }

  private static Thinning run(
      Thinner step, ReferenceSet data, int[] rows, boolean first, RunOptions options) {
    if (first) {
      return step.thin(data, options);
    }
    try {
      return outOf(step, data.census()).thin(data.subset(rows), options);
    } catch (IllegalArgumentException e) {
      throw failureOf(step, rows.length, e);
    }
  }

  /** Says that a later step failed on the rows that it was left. */
  static IllegalArgumentException failureOf(Reducer step, int rows, IllegalArgumentException e) {
    return new IllegalArgumentException(
        Words.format("%s got %,d rows from the step before. ", step, rows) + e.getMessage(), e);
  }

  /** Returns a step whose shares to keep are shares of these rows. */
  static Thinner outOf(Thinner step, Census all) {
    return step instanceof GoalThinner aimed ? aimed.withGoal(aimed.goal().outOf(all)) : step;
  }

  private static Selection combine(int[] rows, List<Thinning> results) {
    BitSet kept = new BitSet();
    Arrays.stream(rows).forEach(kept::set);
    int undecided = results.stream().mapToInt(Thinning::undecided).max().orElseThrow();
    Optional<String> fallback =
        results.stream().flatMap(result -> result.fallbackReason().stream()).findFirst();
    return new Selection(kept, Math.min(undecided, rows.length), OptionalInt.empty(), fallback);
  }

  private Claim claim(List<Thinning> results) {
    Thinning end = results.get(results.size() - 1);

    int decisive = decisiveStep(i -> results.get(i).guarantee());
    if (decisive >= 0 && results.get(decisive).guarantee() == Guarantee.EXACT) {
      // A cover is of the rows that its own step was given, so it is not promised.
      return steps.stream().anyMatch(Chain::dropsCopies)
          ? Claim.exactForEarlierRows(k())
          : Claim.exact(k());
    }
    if (decisive >= 0 && results.get(decisive).guarantee() != Guarantee.NONE) {
      return end.claim()
          .promising(results.get(decisive).guarantee(), results.get(decisive).promise());
    }
    if (end.guarantee() == Guarantee.NONE && end.curve().isEmpty()) {
      return Claim.NOTHING;
    }
    String promise =
        Words.format(
            "Predictions may differ from those of all rows. Relative to the %,d rows that %s kept:"
                + " %s",
            end.originalSize(), text(steps.subList(0, steps.size() - 1)), end.promise());
    return end.claim().promising(Guarantee.NONE, promise);
  }

  private static boolean dropsCopies(Thinner step) {
    return step instanceof GeometricThinner exact && exact.copies() == Copies.FIRST;
  }

  private static String text(List<Thinner> thinners) {
    return thinners.stream().map(Thinner::toString).collect(Collectors.joining("+"));
  }

  @Override
  public String toString() {
    return text(steps);
  }
}
