package dev.thinning;

import java.util.Map;

/**
 * The built-in thinning methods. Each throws an {@link IllegalArgumentException} if k is below 1.
 * Only {@code exact}, {@code boundary} and {@code approx} promise anything.
 */
public final class Thinners {
  private Thinners() {}

  /**
   * Keeps the k-relevant rows, and promises {@link Guarantee#EXACT}. It suits any rule for votes. A
   * library that breaks distance ties by its tree may settle a tie differently, as after a shuffle.
   *
   * <p>A row is k-relevant if some closed ball holds it and a row of another label, with fewer than
   * k rows strictly inside. A row that misses by less than a relative 1e-9 is kept too, so that
   * classifiers that work in doubles agree. Every copy of such a row is kept. Of a single class
   * only the first k rows are.
   *
   * <p>It takes the Euclidean, the cosine and the haversine metric. Under the last two, balls are
   * caps, a miss of about 1e-13 radians is kept, and rows in one direction are copies.
   */
  public static Thinner exact(int k) {
    return exact(k, Copies.ALL);
  }

  /** Like {@link #exact(int)}, with a choice of which identical rows stay. */
  public static Thinner exact(int k, Copies copies) {
    return new GeometricThinner(
        GeometricThinner.Kind.EXACT,
        k,
        Metric.EUCLIDEAN,
        Weights.UNIFORM,
        copies,
        Protection.NONE,
        null);
  }

  /**
   * Keeps the rows that shape the decision boundary, and promises {@link Guarantee#BOUNDARY}. For k
   * = 1 they are Eppstein's relevant points, with the first row at each location standing for it.
   *
   * <p>For larger k they are the rows of the decision facets of the order-k Voronoi diagram, with
   * more added until the kept set has the same facets. If the time or memory limit is reached, the
   * result is that of {@link #exact} instead, and {@link Thinning#fallbackReason} says why.
   */
  public static Thinner boundary(int k) {
    return new GeometricThinner(GeometricThinner.Kind.BOUNDARY, k);
  }

  /** Returns an empty set that stays equal to {@link #exact} as rows are added to it. */
  public static OnlineThinner online(int k) {
    return online(k, RunOptions.defaults());
  }

  /** Like {@link #online(int)}. The threads and progress serve large batches; no limit applies. */
  public static OnlineThinner online(int k, RunOptions options) {
    return online(k, Copies.ALL, options);
  }

  /** Like {@link #online(int, RunOptions)}, with a choice of which identical rows stay. */
  public static OnlineThinner online(int k, Copies copies, RunOptions options) {
    return online(k, Metric.EUCLIDEAN, copies, options);
  }

  /** Like {@link #online(int)}, under any metric that {@link #exact} takes. */
  public static OnlineThinner online(int k, Metric metric) {
    return online(k, metric, Copies.ALL, RunOptions.defaults());
  }

  /** Like {@link #online(int, Copies, RunOptions)}, under any metric that {@link #exact} takes. */
  public static OnlineThinner online(int k, Metric metric, Copies copies, RunOptions options) {
    return new OnlineThinner(k, exact(k).withMetric(metric).metric(), copies, options);
  }

  /**
   * Drops the rows that queries rarely depend on, until a goal is met. It works in any dimension
   * and under any metric.
   *
   * <p>A tolerance is a {@link Guarantee#BOUND} with {@link ApproxThinner#withQueries}, and an
   * {@link Guarantee#ESTIMATE} without. If there are too few queries or no subset meets it, the
   * result changes no prediction at all, and {@link Thinning#fallbackReason} says why.
   */
  public static ApproxThinner approx(int k, Goal goal) {
    return new ApproxThinner(k, goal);
  }

  /**
   * Keeps both rows of each two-label pair with fewer than k rows strictly inside its diametral
   * ball. They are among the rows of {@link #exact}.
   */
  public static Thinner gabriel(int k) {
    return new GeometricThinner(GeometricThinner.Kind.GABRIEL, k);
  }

  /**
   * Keeps both rows of each two-label pair with fewer than k rows strictly nearer to both than they
   * are to each other. They are among the rows of {@link #gabriel}.
   */
  public static Thinner rng(int k) {
    return new GeometricThinner(GeometricThinner.Kind.RNG, k);
  }

  /**
   * Hart's condensing: adds misclassified rows in order, until the kept rows classify all others
   * rightly.
   */
  public static Thinner cnn(int k) {
    return new ClassicThinner(ClassicThinner.Kind.CNN, k);
  }

  /** Angiulli's fast condensing, which starts from the class centres instead of the first row. */
  public static Thinner fcnn(int k) {
    return new ClassicThinner(ClassicThinner.Kind.FCNN, k);
  }

  /** The relaxed selective subset of Flores-Velazco and Mount, which favours rows near an enemy. */
  public static Thinner rss(int k) {
    return new ClassicThinner(ClassicThinner.Kind.RSS, k);
  }

  /** Wilson's editing: removes the rows that their k neighbours outvote. */
  public static Thinner enn(int k) {
    return new ClassicThinner(ClassicThinner.Kind.ENN, k);
  }

  /** Repeats {@link #enn} until it removes nothing. */
  public static Thinner renn(int k) {
    return new ClassicThinner(ClassicThinner.Kind.RENN, k);
  }

  /** Tomek's all-k editing: removes the rows that their i neighbours outvote, for any i up to k. */
  public static Thinner allknn(int k) {
    return new ClassicThinner(ClassicThinner.Kind.ALLKNN, k);
  }

  /**
   * Removes both rows of each Tomek link: two rows of different labels, each the other's nearest.
   * The k plays no part in that, and is only the classifier's.
   */
  public static Thinner tomek(int k) {
    return new ClassicThinner(ClassicThinner.Kind.TOMEK, k);
  }

  /**
   * Wilson and Martinez's DROP3: edits, and then drops each row that its associates can do without.
   */
  public static Thinner drop3(int k) {
    return new ClassicThinner(ClassicThinner.Kind.DROP3, k);
  }

  /**
   * Draws a sample in which each class has its share. The k is only the classifier's.
   *
   * @throws IllegalArgumentException if the goal is a tolerance
   */
  public static Thinner random(int k, Goal size, long seed) {
    return new RandomThinner(k, size, seed, Metric.EUCLIDEAN, Weights.UNIFORM);
  }

  /**
   * Reads a thinner's text form, such as {@code exact(k=3)} or {@code enn(k=3)+approx(keep=5%)}.
   *
   * <p>Every method takes {@code k}, by default 1, and {@code metric}, and all but {@code boundary}
   * take {@code protect=a;b}. Besides those, {@code exact} takes {@code copies=first} and {@code
   * cover=0.5}; {@code approx} and {@code random} take {@code keep}, as in {@code keep=5%} or
   * {@code keep=a:300;b:10%}, {@code minPerClass} and {@code seed}; and {@code approx} takes {@code
   * tolerance}, {@code classAgreement} and {@code target=labels}. In the name of a class, white
   * space and any of {@code %(),;:=+} are written as in a URL, such as {@code %20}.
   *
   * @throws IllegalArgumentException if the text describes no thinner
   */
  public static Thinner parse(String text) {
    return parse(text, Map.of());
  }

  /** Like {@link #parse(String)}, with settings for each step that takes them and states none. */
  public static Thinner parse(String text, Map<String, String> defaults) {
    return TextParser.parseThinner(text, defaults);
  }
}
