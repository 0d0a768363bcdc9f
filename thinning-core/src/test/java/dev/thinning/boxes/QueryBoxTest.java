package dev.thinning.boxes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.sites.ExactVector;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.testing.SeededProperty;
import dev.thinning.witness.WitnessBallSearch;
import dev.thinning.work.Job;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

/**
 * Holds the box's proofs to exact arithmetic. Each test moves a rival by bisection to the last
 * place where the box still calls it beaten, and checks that claim at every corner of the box.
 */
class QueryBoxTest {
  private static final int SCENES = 8;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal LENIENCE = new BigDecimal(1 - WitnessBallSearch.LENIENT);

  @SeededProperty
  void aBeatenSiteLosesAtEveryQuery(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < SCENES; i++) {
      Scene scene = new Scene(random);
      double[] rival = scene.barelyBeaten(scene::beatsSite);
      scene.checkBeaten(rival, rival);
    }
  }

  @SeededProperty
  void aBeatenBlockLosesAtEveryQuery(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < SCENES; i++) {
      Scene scene = new Scene(random);
      double side = Math.scalb(scene.spread, -random.nextInt(2, 12));
      QueryBox box = scene.boxAmong(scene.sitesWith(scene.leader));
      double[] low =
          scene.barelyBeaten(
              corner -> box.leadersBeatBetween(pointsOf(corner, shifted(corner, side)), 0, 1));
      scene.checkBeaten(low, shifted(low, side));
    }
  }

  @Example
  void theDeepestBoxAtInfinityStillHasAMiddle() {
    for (int dimension = 1; dimension <= 4; dimension++) {
      Points points = pointsOf(new double[dimension], shifted(new double[dimension], 1));
      QueryBox box = new QueryBox(Sites.of(points, new int[2], Job.withThreads(1)), 1, dimension);
      for (int depth = 0; depth <= QueryBox.deepest(dimension); depth++) {
        box.moveTo(0, depth);
        assertThat(Arrays.stream(box.middle())).allMatch(x -> x < 1 && Double.isFinite(x));
      }
    }
  }

  private static double[] shifted(double[] point, double shift) {
    return Arrays.stream(point).map(x -> x + shift).toArray();
  }

  private static Points pointsOf(double[]... rows) {
    return Points.verbatim(
        Stream.of(rows).flatMapToDouble(Arrays::stream).toArray(), rows[0].length);
  }

  /** The query y/w, from the middle of the data. */
  private record Query(ExactVector y, BigDecimal w) {}

  /**
   * Two sites that fix the data's extent, a box, and a leader near zero. Doubles are dense there,
   * so a rival can come far nearer to a tie than the rounding of its offset from the middle.
   */
  private static final class Scene {
    private static final int LEADER_ROW = 2;
    private static final int RIVAL_ROW = 3;

    final double[] leader;

    /** How far from zero the leader and the rivals lie. */
    final double spread;

    private final Random random;
    private final int dimension;
    private final double[] lowest;
    private final double[] highest;
    private final double[] origin;
    private final double halfSide;
    private final int chart;
    private final int halvings;
    private final long[] numbers;

    Scene(Random random) {
      this.random = random;
      dimension = random.nextInt(1, 5);
      lowest = random.doubles(dimension, -1, -0.2).toArray();
      highest = random.doubles(dimension, 0.2, 1).toArray();
      origin = vector(axis -> lowest[axis] + (highest[axis] - lowest[axis]) / 2);
      halfSide = Arrays.stream(vector(axis -> highest[axis] - lowest[axis])).max().orElse(0) / 2;
      halvings = random.nextInt(8, QueryBox.FINEST + 1);
      boolean inCube = random.nextBoolean();
      chart = inCube ? 2 * dimension : random.nextInt(2 * dimension);
      long boxes = 1L << halvings;
      numbers = new long[dimension];
      if (inCube) {
        Arrays.setAll(numbers, axis -> (long) ((1 - origin[axis] / halfSide) / 2 * boxes));
        spread = Math.scalb(8.0, -halvings);
      } else {
        Arrays.setAll(numbers, axis -> random.nextInt(3) == 0 ? 0 : random.nextLong(boxes));
        spread = Math.scalb(1.0, -random.nextInt(5, 20));
      }
      leader = vector(axis -> random.nextDouble(-spread, spread));
    }

    private double[] vector(IntToDoubleFunction coordinate) {
      return IntStream.range(0, dimension).mapToDouble(coordinate).toArray();
    }

    Sites sitesWith(double[] rival) {
      return Sites.of(pointsOf(lowest, highest, leader, rival), new int[4], Job.withThreads(1));
    }

    QueryBox boxAmong(Sites sites) {
      QueryBox box = new QueryBox(sites, 1, sites.tree().squaredDiameter(KdTree.ROOT));
      box.moveTo(chart, numbers, halvings * dimension);
      NearestSites found = new NearestSites(sites, 1);
      found.among(leader, sites.siteOfEachRow(), LEADER_ROW, LEADER_ROW + 1);
      box.chooseLeaders(found);
      return box;
    }

    /** Asks in both of the ways that the box offers, which must agree. */
    boolean beatsSite(double[] rival) {
      Sites sites = sitesWith(rival);
      QueryBox box = boxAmong(sites);
      int site = sites.siteOfEachRow()[RIVAL_ROW];
      boolean beaten = box.leadersBeat(site);
      assertThat(box.copyUnbeaten(new int[] {site, 0}, 0, 1)).isEqualTo(beaten ? 1 : 2);
      return beaten;
    }

    double[] barelyBeaten(Predicate<double[]> isBeaten) {
      double[] beaten =
          Stream.generate(() -> vector(axis -> 4 * random.nextDouble(-spread, spread)))
              .limit(100)
              .filter(isBeaten)
              .findFirst()
              .orElseThrow(() -> new AssertionError("The leader beats nothing"));
      double[] unbeaten =
          Stream.generate(() -> vector(axis -> random.nextDouble(-spread, spread)))
              .limit(10)
              .filter(isBeaten.negate())
              .findFirst()
              .orElse(leader);
      for (int step = 0; step < 56; step++) {
        double[] middle = halfway(beaten, unbeaten);
        if (isBeaten.test(middle)) {
          beaten = middle;
        } else {
          unbeaten = middle;
        }
      }
      return beaten;
    }

    private double[] halfway(double[] a, double[] b) {
      return vector(axis -> (a[axis] + b[axis]) / 2);
    }

    /**
     * Requires |xq|² - |xf|² > 2ε(|fq|² + |fp|²) for the leader f, each corner x, the block's point
     * q nearest to it, and the farthest site p that a witness can have. Both sides are times w.
     */
    void checkBeaten(double[] low, double[] high) {
      ExactVector f = ExactVector.of(leader).minus(ExactVector.of(origin));
      BigDecimal squaredDiameter = ExactVector.of(highest).minus(ExactVector.of(lowest)).square();
      for (Query x : corners()) {
        ExactVector toQuery = x.y.minus(f.times(x.w));
        ExactVector a = nearestTo(x, low, high).minus(ExactVector.of(leader));
        BigDecimal lift = x.w.multiply(a.square());
        BigDecimal apart = x.w.multiply(squaredDiameter);
        if (x.w.signum() > 0) {
          apart = apart.min(toQuery.times(TWO).square().divide(x.w, MathContext.DECIMAL128));
        }
        assertThat(lift.subtract(TWO.multiply(a.dot(toQuery))))
            .isGreaterThan(TWO.multiply(LENIENCE).multiply(lift.add(apart)));
      }
    }

    private ExactVector nearestTo(Query x, double[] low, double[] high) {
      BigDecimal w = x.w.max(new BigDecimal("1e-100"));
      return ExactVector.of(
          dimension,
          axis ->
              x.y
                  .get(axis)
                  .divide(w, MathContext.DECIMAL128)
                  .add(new BigDecimal(origin[axis]))
                  .max(new BigDecimal(low[axis]))
                  .min(new BigDecimal(high[axis])));
    }

    private List<Query> corners() {
      return IntStream.range(0, 1 << dimension).mapToObj(this::corner).toList();
    }

    /** The shares have at most 43 bits, so they are exact. */
    private Query corner(int ends) {
      double[] shares =
          vector(axis -> Math.scalb(numbers[axis] + (ends >> axis & 1) + 0.0, -halvings));
      int face = chart / 2;
      double[] y = vector(axis -> 2 * (axis == face ? chart % 2 : shares[axis]) - 1);
      return new Query(
          ExactVector.of(y).times(new BigDecimal(halfSide)),
          new BigDecimal(face == dimension ? 1 : shares[face]));
    }
  }
}
