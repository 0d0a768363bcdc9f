package dev.thinning;

import dev.thinning.compression.RowStore;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Learns a few labelled prototypes, to be used with 1-NN in place of a whole training set, in any
 * number of features. Immutable.
 *
 * <p>Prototypes are new rows, so they keep the <em>accuracy</em> and not the <em>answers</em>: some
 * predictions change, mostly where the full classifier follows noise. If they must not, use a
 * {@link Thinner}.
 *
 * <pre>{@code
 * KnnModel model = Compressor.to(Goal.nearBest(0.005)).fit(data);
 * }</pre>
 */
public final class Compressor implements Reducer {
  /** Half a point of accuracy, which is what may be lost if a text form states no goal. */
  static final double DEFAULT_MAX_LOSS = 0.005;

  /** The axes of a map that a trial chooses, or declines. */
  static final int AUTO = -1;

  private static final long serialVersionUID = 1L;

  /** The class weights are null in a model of release 0.2.0. */
  private record Settings(
      Goal goal,
      int k,
      Metric metric,
      long seed,
      boolean trial,
      boolean inRange,
      @Nullable ClassWeights classWeights,
      int axes)
      implements Serializable {
    Settings {
      classWeights = Objects.requireNonNullElse(classWeights, ClassWeights.EVEN);
      Runs.requireK(k);
      if (goal.isTolerance()) {
        throw new IllegalArgumentException(
            "compress keeps accuracy, not answers, so it takes a size or a maxLoss; for a tolerance, use approx");
      }
      if (!StandardMetric.hasGeometry(metric)) {
        throw new IllegalArgumentException(
            "compress works under the haversine, euclidean or cosine metric, not "
                + TextForm.name(metric)
                + "; approx takes any");
      }
      if (inRange && metric.equals(Metric.COSINE)) {
        throw new IllegalArgumentException(
            "Prototypes cannot be kept in range under the cosine metric, which gives them unit length");
      }
      if (axes != 0 && metric.equals(Metric.HAVERSINE)) {
        throw new IllegalArgumentException(
            "A projection works under the euclidean or cosine metric; places on the globe have no axes to spare");
      }
      if ((axes != 0 || goal.isBytes()) && (inRange || !goal.protection().names().isEmpty())) {
        throw new IllegalArgumentException(
            (inRange ? "Prototypes cannot be kept in range" : "A class cannot be protected")
                + (axes != 0 ? " under a projection" : " under a budget in bytes")
                + ", where the prototypes are no rows in the input's units");
      }
    }
  }

  private final Settings settings;

  private Compressor(Settings settings) {
    this.settings = settings;
  }

  /**
   * Compresses to a size, which is met exactly, to {@link Goal#bytes a budget}, or as far as {@link
   * Goal#nearBest} or {@link Goal#maxLoss} allows. The prototypes of a class that the goal keeps
   * whole are its rows, unchanged.
   *
   * @throws IllegalArgumentException if the goal is a tolerance
   */
  public static Compressor to(Goal goal) {
    return new Compressor(
        new Settings(goal, 1, Metric.EUCLIDEAN, 0, false, false, ClassWeights.EVEN, 0));
  }

  /**
   * Reads a text form, such as {@code compress} or {@code compress(keep=2%,metric=cosine)}.
   *
   * @throws IllegalArgumentException if it is not one
   */
  public static Compressor parse(String text) {
    return parse(text, Map.of());
  }

  /** Like {@link #parse(String)}, with values for the settings that the text leaves out. */
  public static Compressor parse(String text, Map<String, String> defaults) {
    return TextParser.parseCompressor(text, defaults);
  }

  /**
   * Returns a copy that is measured against the full classifier with this k, instead of 1. The
   * prototypes are for 1-NN all the same.
   *
   * @throws IllegalArgumentException if k is below 1
   */
  public Compressor withK(int k) {
    return new Compressor(
        new Settings(
            goal(), k, metric(), seed(), settings.trial, staysInRange(), classWeights(), axes()));
  }

  /**
   * Returns a copy for another distance. Under the cosine, learned prototypes have unit length.
   *
   * @throws IllegalArgumentException unless it is the Euclidean, the cosine or the haversine metric
   */
  public Compressor withMetric(Metric metric) {
    return new Compressor(
        new Settings(
            goal(), k(), metric, seed(), settings.trial, staysInRange(), classWeights(), axes()));
  }

  /** Returns a copy with a seed other than 0. The same seed and data give the same prototypes. */
  public Compressor withSeed(long seed) {
    return new Compressor(
        new Settings(
            goal(), k(), metric(), seed, settings.trial, staysInRange(), classWeights(), axes()));
  }

  /** Returns a copy that keeps every row of these classes, unchanged. */
  public Compressor withProtected(String... classes) {
    return withGoal(goal().withProtected(classes));
  }

  /**
   * Returns a copy that does or does not measure a given size on held-out rows first. That takes up
   * to five times as long, and does not change the prototypes. A size that is chosen is always
   * measured.
   */
  public Compressor withTrial(boolean trial) {
    return new Compressor(
        new Settings(goal(), k(), metric(), seed(), trial, staysInRange(), classWeights(), axes()));
  }

  /**
   * Returns a copy that does or does not keep each value within its feature's range among the rows
   * while it learns. By default prototypes may leave it, which can be a little more accurate.
   *
   * @throws IllegalArgumentException under the cosine metric
   */
  public Compressor withInRange(boolean inRange) {
    return new Compressor(
        new Settings(
            goal(), k(), metric(), seed(), settings.trial, inRange, classWeights(), axes()));
  }

  /**
   * Returns a copy for which each row of a named class counts so many times, in learning, trials
   * and probabilities alike. Other classes have the weight 1.
   *
   * @throws IllegalArgumentException unless each weight is from 1e-100 to 1e100
   */
  public Compressor withClassWeights(Map<String, Double> weightOfClass) {
    return withClassWeights(ClassWeights.of(weightOfClass));
  }

  Compressor withClassWeights(ClassWeights weights) {
    return new Compressor(
        new Settings(
            goal(), k(), metric(), seed(), settings.trial, staysInRange(), weights, axes()));
  }

  /**
   * Returns a copy with the {@link #withClassWeights class weights} that make all classes count
   * alike.
   */
  public Compressor withBalancedClasses() {
    return withClassWeights(ClassWeights.BALANCED);
  }

  /**
   * Returns a copy that learns a linear map to so many axes together with the prototypes, which
   * then lie on those axes. That makes each of them small, and mutes useless features. The result
   * is {@link Compression#toModel a model}, and has no rows in the input's units.
   *
   * @throws IllegalArgumentException if there is no axis, or with the haversine metric, a protected
   *     class or {@link #withInRange}
   */
  public Compressor withProjection(int axes) {
    if (axes < 1) {
      throw new IllegalArgumentException("A projection needs at least 1 axis, not " + axes);
    }
    return withAxes(axes);
  }

  /** Like {@link #withProjection}, where trials choose the axes, or no map if none helps. */
  public Compressor withAutoProjection() {
    return withAxes(AUTO);
  }

  private Compressor withAxes(int axes) {
    return new Compressor(
        new Settings(
            goal(), k(), metric(), seed(), settings.trial, staysInRange(), classWeights(), axes));
  }

  /** Returns those of the map, which are 0 if there is none, or {@link #AUTO}. */
  int axes() {
    return settings.axes;
  }

  @Override
  public boolean givesRows() {
    return axes() == 0 && !goal().isBytes();
  }

  ClassWeights classWeights() {
    return Objects.requireNonNull(settings.classWeights);
  }

  Compressor withGoal(Goal goal) {
    return new Compressor(
        new Settings(
            goal, k(), metric(), seed(), settings.trial, staysInRange(), classWeights(), axes()));
  }

  /** Returns whether it keeps each value within its feature's range. */
  boolean staysInRange() {
    return settings.inRange;
  }

  /** Returns how far it compresses. */
  public Goal goal() {
    return settings.goal;
  }

  /** Returns the k of the full classifier. */
  @Override
  public int k() {
    return settings.k;
  }

  /** Returns the distance of both classifiers. */
  @Override
  public Metric metric() {
    return settings.metric;
  }

  /** Returns the source of all its randomness. */
  long seed() {
    return settings.seed;
  }

  /** Returns whether it measures accuracy on held-out rows. */
  public boolean runsTrial() {
    return settings.trial || !goal().isSize() || axes() == AUTO;
  }

  /** Compresses on every core. */
  public Compression compress(ReferenceSet data) {
    return compress(data, RunOptions.defaults());
  }

  /**
   * Learns the prototypes. After a time limit it returns what it has, and {@link
   * Compression#fallbackReason says so}.
   *
   * @throws IllegalArgumentException if the rows cannot give the size, are fewer than k, or include
   *     one that the metric cannot measure
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Compression compress(ReferenceSet data, RunOptions options) {
    data.surfaceUnder(metric()).require(data.features(), "Row");
    ReferenceSet counted = data.counted();
    Job job = Runs.start(counted.unweighted(), k(), options);
    RowStore rows = counted.store(counted.classes(), counted.census().names());
    CompressionRun run =
        new CompressionRun(this, rows, counted.labelsOfClasses(), counted.lineage().intake(), job);
    return run.compression()
        .map(result -> result.from(counted))
        .orElseGet(() -> run.keeping(counted.unweighted()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Compressor compressor && settings.equals(compressor.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  /** Returns the text form, which {@link #parse} reads. */
  @Override
  public String toString() {
    TextForm text = new TextForm("compress", k()).with(goal()).with("seed", seed());
    text = axes() == 0 ? text : text.with("project", axes() == AUTO ? "auto" : axes());
    text = settings.trial ? text.with("trial", true) : text;
    text =
        classWeights().equals(ClassWeights.EVEN) ? text : text.with("classWeights", classWeights());
    return (settings.inRange ? text.with("inRange", true) : text).with(metric()).toString();
  }
}
