package dev.thinning;

import dev.thinning.affine.AffineHull;
import dev.thinning.affine.SiteSpace;
import dev.thinning.input.Words;
import dev.thinning.selection.exact.ExactForecast;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A quick look at a training set, before choosing how to thin it. Immutable. */
public final class Inspection {
  /**
   * What {@link Thinners#exact} would do, as judged from a sample of the locations.
   *
   * @param sampled how many locations were judged
   * @param kept the rows that it would keep
   * @param margin how far that may be off, at about 95% confidence
   * @param time how long it would take, within a factor of a few
   */
  public record Estimate(int sampled, int kept, int margin, Duration time) {
    @Override
    public String toString() {
      return Words.format(
          "exact would keep %,d +/- %,d rows, in about %.2g s", kept, margin, time.toNanos() / 1e9);
    }
  }

  private static final Duration USUAL_LIMIT = Duration.ofSeconds(5);
  private static final int FEWEST_SAMPLED = 10;

  /** Indexing again and sieving take about this many times as long as indexing. */
  private static final double SETUP_COST = 3;

  private final Sites sites;
  private final OptionalInt rank;
  private final Optional<Estimate> estimate;

  private Inspection(ReferenceSet data, int k, Metric metric, RunOptions options) {
    Job indexing = Runs.start(data, Runs.requireK(k), options);
    sites = Sites.of(data.points(metric), data.classes(), indexing);
    double setup = SETUP_COST * indexing.elapsed().toNanos() / 1e9;
    rank = rankWithin(options.start());
    int[] everyAxis = IntStream.range(0, sites.points().dimension()).toArray();
    int[] axes =
        rank.isPresent() && !sites.points().isOnSphere()
            ? AffineHull.spanningAxes(sites.points(), indexing.unlimited())
            : everyAxis;
    SiteSpace space = new SiteSpace(sites, axes, options.start());
    ExactForecast forecast = ExactForecast.of(space, data.classes(), k);
    long nanos = (long) (1e9 * (setup + forecast.seconds() / options.threads()));
    estimate =
        forecast.sampled() < Math.min(FEWEST_SAMPLED, sites.size())
            ? Optional.empty()
            : Optional.of(
                new Estimate(
                    forecast.sampled(),
                    (int) Math.min(data.size(), Math.max(k, Math.round(forecast.kept()))),
                    (int) Math.ceil(forecast.margin()),
                    Duration.ofNanos(nanos)));
  }

  /**
   * Inspects the rows. The rank and the estimate each get the time limit, by default 5 seconds.
   *
   * @throws IllegalArgumentException if k is below 1 or exceeds the number of rows
   */
  public static Inspection of(ReferenceSet data, int k, RunOptions options) {
    return of(data, k, Metric.EUCLIDEAN, options);
  }

  /**
   * Like {@link #of(ReferenceSet, int, RunOptions)}, under any metric that {@link Thinners#exact}
   * takes. Under the cosine and the haversine metric, it looks at the rows' unit vectors.
   */
  public static Inspection of(ReferenceSet data, int k, Metric metric, RunOptions options) {
    return new Inspection(
        data,
        k,
        Thinners.exact(k).withMetric(metric).metric(),
        options.withTimeLimit(options.timeLimit().orElse(USUAL_LIMIT)));
  }

  private OptionalInt rankWithin(Job job) {
    try {
      return OptionalInt.of(AffineHull.rank(sites.points(), job));
    } catch (LimitReachedException e) {
      return OptionalInt.empty();
    }
  }

  /** Returns the number of distinct rows of features. */
  public int locations() {
    return sites.size();
  }

  private IntStream conflicts() {
    return IntStream.range(0, sites.size()).filter(site -> sites.label(site) == Sites.CONFLICT);
  }

  /** Returns how many locations have more than one label. */
  public int conflictingLocations() {
    return (int) conflicts().count();
  }

  /** Returns how many rows lie at those. */
  public int conflictingRows() {
    return conflicts().map(sites::weight).sum();
  }

  /** Returns the dimension of the flat that the rows span, unless time ran out. */
  public OptionalInt affineRank() {
    return rank;
  }

  /** Returns the estimate, unless too few locations could be judged in time. */
  public Optional<Estimate> estimate() {
    return estimate;
  }

  @Override
  public String toString() {
    return Words.format(
            "%s, of which %,d have more than one label.",
            Words.count(locations(), "distinct row"), conflictingLocations())
        + (rank.isPresent() ? " They span " + Words.count(rank.getAsInt(), "dimension") + "." : "")
        + estimate.map(found -> " " + found + ".").orElse("");
  }
}
