package dev.thinning.selection.tolerance;

import dev.thinning.input.Features;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.SparseScan;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Quantiles;
import dev.thinning.sites.Locations;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import dev.thinning.work.Shuffle;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How far apart the distinct rows lie, as a sample of them shows. */
public final class Spacing {
  /**
   * Why it matters that rows {@link #hasNearTwins have near twins}. The remedy depends on the host.
   */
  public static final String NEAR_TWINS =
      "many rows have near twins, as repeated readings of one subject do, so held-out rows may be"
          + " easier than new ones";

  private static final int SAMPLE = 256;
  private static final int NEIGHBORS = 64;
  private static final int NEAR_RANK = 16;

  /** A clump of twins has from so many rows to so many, and less than a tenth of all. */
  private static final int SMALLEST_CLUMP = 8;

  private static final int LARGEST_CLUMP = 512;

  /** The first row beyond a clump lies this many times as far as the last within it. */
  private static final double CLUMP_GAP = 2.5;

  /**
   * A twin's ball holds this share of the volume of the ball out to the last neighbour, or less.
   */
  private static final double TWIN_VOLUME = 1e-4;

  private static final double TWIN_RADIUS = 0.25;
  private static final double MANY_TWINS = 0.25;

  private final MetricSpace space;
  private final RowIndex index;

  /** For each sampled row, the lengths to its nearest other locations, ascending. */
  private final double[][] lengths;

  /** Samples the rows. */
  public Spacing(MetricSpace space, Job job) {
    this.space = space;
    int[] distinct = Sites.linkDuplicates(space.points(), new int[space.size()]);
    index = RowIndex.of(space, distinct, job);
    int[] sample = sampleOf(distinct);
    double[][] withSelf = lengthsFrom(space.rows(sample), neighborsAmong(distinct), job);
    lengths = withoutSelf(withSelf);
  }

  private static int[] sampleOf(int[] distinct) {
    return Arrays.copyOf(Shuffle.of(distinct, 0), Math.min(SAMPLE, distinct.length));
  }

  private static int neighborsAmong(int[] distinct) {
    return Math.max(NEIGHBORS, Math.min(LARGEST_CLUMP, distinct.length / 10)) + 1;
  }

  private static double[][] withoutSelf(double[][] lengths) {
    return Arrays.stream(lengths)
        .map(all -> Arrays.copyOfRange(all, 1, all.length))
        .toArray(double[][]::new);
  }

  private double[][] lengthsFrom(double[][] points, int count, Job job) {
    double[][] result = new double[points.length][];
    index.nearest(
        points,
        count,
        (i, found) ->
            result[i] =
                IntStream.range(0, found.size())
                    .mapToDouble(rank -> Math.sqrt(space.squared(found.distance(rank))))
                    .toArray(),
        job);
    return result;
  }

  /**
   * Returns whether many rows lie far nearer to another than chance would put them, or in tight
   * clumps. Among independent rows that fill d dimensions, the d-th power of the ratio between the
   * first and the last neighbour's distance is as small as a twin's for fewer than one row in a
   * hundred.
   */
  public boolean hasNearTwins() {
    return hasNearTwins(lengths, space.dimension());
  }

  /** The same for sparse rows. */
  public static boolean hasNearTwins(Features rows, Surface surface, Job job) {
    int[] distinct = IntStream.of(Locations.of(rows).firstCopies()).distinct().toArray();
    Features sample = rows.view(sampleOf(distinct));
    double[][] withSelf = new double[sample.size()][];
    new SparseScan(rows.view(distinct), surface)
        .nearest(sample, neighborsAmong(distinct), (i, found, to) -> withSelf[i] = to, job);
    return hasNearTwins(withoutSelf(withSelf), rows.dimension());
  }

  private static boolean hasNearTwins(double[][] lengths, int width) {
    if (lengths[0].length < NEIGHBORS) {
      return false;
    }
    // Twice the neighbours lie 2^(1/d) times as far.
    double growth =
        Quantiles.of(
            Arrays.stream(lengths).mapToDouble(to -> to[NEIGHBORS - 1] / to[NEIGHBORS / 2 - 1]),
            0.5);
    double dimension = Math.min(width, Math.log(2) / Math.log(growth));
    double radius = Math.min(TWIN_RADIUS, Math.pow(TWIN_VOLUME, 1 / dimension));
    long twins =
        Arrays.stream(lengths)
            .filter(to -> to[0] < radius * to[NEIGHBORS - 1] || isInClump(to))
            .count();
    return twins > MANY_TWINS * lengths.length;
  }

  private static boolean isInClump(double[] to) {
    return IntStream.range(SMALLEST_CLUMP, to.length)
        .anyMatch(rank -> to[rank] > CLUMP_GAP * to[rank - 1]);
  }

  /**
   * Returns whether most points lie further from every row than nineteen rows in twenty do from
   * their sixteenth neighbour.
   */
  boolean areAstray(double[][] points, Job job) {
    if (lengths[0].length == 0) {
      return false;
    }
    int rank = Math.min(NEAR_RANK, lengths[0].length) - 1;
    double usual = Quantiles.of(Arrays.stream(lengths).mapToDouble(to -> to[rank]), 0.95);
    int count = Math.min(SAMPLE, points.length);
    double[][] sample = new double[count][];
    Arrays.setAll(sample, i -> points[(int) ((long) i * points.length / count)]);
    return Quantiles.of(Arrays.stream(lengthsFrom(sample, 1, job)).mapToDouble(to -> to[0]), 0.5)
        > usual;
  }
}
