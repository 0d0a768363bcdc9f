package dev.thinning;

import dev.thinning.input.ArrayChecks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The thinner that {@link Thinners#approx} returns, and its further settings. Immutable. */
public final class ApproxThinner implements GoalThinner {
  private static final long serialVersionUID = 1L;

  /** Unlabelled rows, one after another. */
  @SuppressWarnings("ArrayRecordComponent")
  record Queries(double[] values, int dimension) implements Serializable {
    int size() {
      return values.length / dimension;
    }

    double[][] toRows() {
      double[][] rows = new double[size()][];
      Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * dimension, (i + 1) * dimension));
      return rows;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Queries same
          && dimension == same.dimension
          && Arrays.equals(values, same.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }

  /** Everything that a run depends on. */
  record Settings(
      int k,
      Goal goal,
      long seed,
      boolean aimsAtLabels,
      Metric metric,
      Weights weights,
      @Nullable Queries queries)
      implements Serializable {
    Settings {
      Runs.requireK(k);
      goal.requireForThinner("approx");
      Objects.requireNonNull(metric);
      Objects.requireNonNull(weights);
    }
  }

  private final Settings settings;

  ApproxThinner(int k, Goal goal) {
    this(new Settings(k, goal, 0, false, Metric.EUCLIDEAN, Weights.UNIFORM, null));
  }

  private ApproxThinner(Settings settings) {
    this.settings = settings;
  }

  private ApproxThinner aimed(Goal goal, long seed, boolean aimsAtLabels) {
    return new ApproxThinner(
        new Settings(k(), goal, seed, aimsAtLabels, metric(), weights(), settings.queries));
  }

  private ApproxThinner measured(Metric metric, Weights weights, @Nullable Queries queries) {
    return new ApproxThinner(
        new Settings(k(), goal(), seed(), aimsAtLabels(), metric, weights, queries));
  }

  /** Returns a copy with a seed other than 0. The same seed and data give the same rows. */
  public ApproxThinner withSeed(long seed) {
    return aimed(goal(), seed, aimsAtLabels());
  }

  /**
   * Returns a copy that ranks rows by how well they predict the true labels, which removes noise,
   * instead of by the full classifier's answers. A tolerance still limits changes to those answers.
   */
  public ApproxThinner aimedAtLabels() {
    return aimed(goal(), seed(), true);
  }

  /**
   * Returns a copy that measures agreement on these rows, which makes a tolerance a true {@link
   * Guarantee#BOUND}. They take no part in ranking the rows, but for showing which classes are too
   * rare to judge. They must be independent draws from real traffic, with the training set's
   * columns and scaling, and not taken from it. A host's {@code KnnModelTrainer} scales them
   * itself, so give that the original units. Thinning refuses queries that plainly do not lie among
   * the rows.
   *
   * @throws IllegalArgumentException unless they are a rectangle of finite values, and not empty
   */
  public ApproxThinner withQueries(double[][] queries) {
    Queries copy = new Queries(ArrayChecks.flatten(queries), queries[0].length);
    return measured(metric(), weights(), copy);
  }

  @Override
  public ApproxThinner withMetric(Metric metric) {
    return measured(metric, weights(), settings.queries);
  }

  @Override
  public ApproxThinner withWeights(Weights weights) {
    return measured(metric(), weights, settings.queries);
  }

  @Override
  public ApproxThinner withGoal(Goal goal) {
    return aimed(goal, seed(), aimsAtLabels());
  }

  @Override
  public ApproxThinner withProtected(String... classes) {
    return withGoal(settings.goal.withProtected(classes));
  }

  @Override
  public Goal goal() {
    return settings.goal;
  }

  @Override
  public long seed() {
    return settings.seed;
  }

  /** Returns whether this is a copy that is {@link #aimedAtLabels}. */
  public boolean aimsAtLabels() {
    return settings.aimsAtLabels;
  }

  /** Returns a copy of the queries that were given, if any were. */
  public Optional<double[][]> queries() {
    return Optional.ofNullable(settings.queries).map(Queries::toRows);
  }

  @Override
  public int k() {
    return settings.k;
  }

  @Override
  public Metric metric() {
    return settings.metric;
  }

  @Override
  public Weights weights() {
    return settings.weights;
  }

  @Override
  public Guarantee guarantee() {
    if (!settings.goal.isTolerance()) {
      return Guarantee.NONE;
    }
    return settings.queries == null ? Guarantee.ESTIMATE : Guarantee.BOUND;
  }

  @Override
  public Thinning thin(ReferenceSet data, RunOptions options) {
    return new ApproxRun(this, settings, data, Runs.start(data, settings.k, options)).thin();
  }

  /**
   * Returns all row numbers, from the most needed to the least. The rows that this thinner keeps
   * are the first that many, and the order is tuned for its size. A tolerance may move the rows
   * near rare or doubtful classes further up.
   */
  public int[] rank(ReferenceSet data, RunOptions options) {
    return new ApproxRun(this, settings, data, Runs.start(data, settings.k, options)).rank();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ApproxThinner thinner && settings.equals(thinner.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    TextForm form =
        new TextForm("approx", settings.k).with(settings.goal).with("seed", settings.seed);
    if (settings.aimsAtLabels) {
      form.with("target", "labels");
    }
    if (settings.queries != null) {
      form.with("queries", settings.queries.size());
    }
    return form.with(settings.metric).with(settings.weights).toString();
  }
}
