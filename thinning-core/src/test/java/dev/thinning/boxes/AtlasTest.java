package dev.thinning.boxes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.Metric;
import dev.thinning.input.ArrayChecks;
import dev.thinning.knn.Surface;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.testing.Caps;
import dev.thinning.testing.ExactAlgebra;
import dev.thinning.testing.SeededProperty;
import dev.thinning.work.Job;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;

/**
 * Holds the way from a query to its box to exact arithmetic, at the last doubles that get there.
 */
class AtlasTest {
  private static final int MARK = DecisionMap.pure(7);
  private static final MathContext DIGITS = new MathContext(60);

  /** What the atlas claims, as a share of half the cube's side. */
  private static final double SLIP = 9 * 0x1p-53;

  @SeededProperty
  void aQueryLiesInItsBoxButForRounding(@ForAll long seed) {
    Random random = new Random(seed);
    int axes = random.nextInt(1, 5);
    double size = Math.scalb(1.0, random.nextInt(-150, 150));
    Points rows = Points.verbatim(random.doubles(2 * axes, -size, size).toArray(), axes);
    QueryBox box = new QueryBox(Sites.of(rows, new int[2], Job.withThreads(1)), 1, size * size);
    Atlas atlas = new CubeAtlas(rows, box);
    int chart = random.nextInt(atlas.charts);
    int face = chart / 2;
    int level = random.nextInt(1, BoxTree.LEVELS + 1);
    long[] numbers = random.longs(axes, 0, 1L << level).toArray();
    double[] middles =
        IntStream.range(0, axes)
            .mapToDouble(axis -> Math.scalb(2.0 * numbers[axis] + 1, -level) - 1)
            .toArray();
    BoxTree tree = marking(atlas, chart, numbers, level, random);
    atlas.place(box, chart, numbers, level);

    double[] query =
        lastWithin(
            atlas, tree, box.middle().clone(), random.doubles(axes, -4 * size, 4 * size).toArray());
    BigDecimal[] offset =
        ExactAlgebra.minus(ExactAlgebra.exact(query), ExactAlgebra.exact(box.origin()));
    BigDecimal half = new BigDecimal(box.halfSide());
    BigDecimal reach = face == axes ? half : offset[face].abs();
    for (int axis = 0; axis < axes; axis++) {
      BigDecimal share =
          axis == face
              ? half.add(half).divide(reach, DIGITS).subtract(BigDecimal.ONE)
              : offset[axis].divide(reach, DIGITS);
      assertThat(share.subtract(new BigDecimal(middles[axis])).abs())
          .isLessThan(new BigDecimal(Math.scalb(1.0, -level)).add(new BigDecimal(SLIP)));
    }
    assertThat(face == axes || offset[face].signum() == chart % 2 * 2 - 1).isTrue();
  }

  @SeededProperty
  void aPlaceThatIsBarelyBeatenLosesAtTheRimOfItsBox(@ForAll long seed) {
    Random random = new Random(seed);
    double size = Math.scalb(20.0, -random.nextInt(16));
    double[] leader = {random.nextDouble(-45, 45), random.nextDouble(-130, 130)};
    Atlas atlas =
        new GlobeAtlas(new double[] {leader[0], leader[1], leader[0] + size, leader[1] - size});
    int level = random.nextInt(5, BoxTree.LEVELS + 1);
    long[] numbers = new long[2];
    Arrays.setAll(
        numbers, axis -> BoxTree.number(atlas.share(0, axis)) >> (BoxTree.LEVELS - level));
    BoxTree tree = marking(atlas, 1, numbers, level, random);

    double[] beaten = {
      leader[0] + size * (random.nextBoolean() ? 1 : -1),
      leader[1] + size * random.nextDouble(-2, 2)
    };
    assertThat(beats(atlas, numbers, level, leader, beaten)).isTrue();
    double[] unbeaten = leader;
    for (int step = 0; step < 60; step++) {
      double[] between = halfway(beaten, unbeaten);
      if (beats(atlas, numbers, level, leader, between)) {
        beaten = between;
      } else {
        unbeaten = between;
      }
    }
    BigDecimal[] apart = ExactAlgebra.minus(vectorOf(leader), vectorOf(beaten));
    for (int corner = 0; corner < 4; corner++) {
      double[] query = lastWithin(atlas, tree, leader, new double[] {(corner & 1) * 2 - 1, 0});
      query = lastWithin(atlas, tree, query, new double[] {0, (corner & 2) - 1});
      assertThat(ExactAlgebra.dot(vectorOf(query), apart)).isPositive();
    }
  }

  private static BigDecimal[] vectorOf(double[] place) {
    return Caps.vectorOf(place, Metric.HAVERSINE);
  }

  private static boolean beats(
      Atlas atlas, long[] numbers, int level, double[] leader, double[] rival) {
    Points points = Surface.PLACES.locate(ArrayChecks.flatten(new double[][] {leader, rival}), 2);
    Sites sites = Sites.of(points, new int[2], Job.withThreads(1));
    QueryBox box = new QueryBox(sites, 1, 4);
    atlas.place(box, 1, numbers, level);
    NearestSites found = new NearestSites(sites, 1);
    found.among(box.middle(), sites.siteOfEachRow(), 0, 1);
    box.chooseLeaders(found);
    int site = sites.siteOfEachRow()[1];
    assertThat(box.copyUnbeaten(new int[] {site, 0}, 0, 1))
        .isEqualTo(box.leadersBeat(site) ? 1 : 2);
    return box.leadersBeat(site);
  }

  /** Returns a tree in which one box alone has the mark. */
  private static BoxTree marking(Atlas atlas, int chart, long[] numbers, int level, Random random) {
    int[] cells = new int[atlas.charts + (level << atlas.axes)];
    int cell = chart;
    for (int step = 0; step < level; step++) {
      cells[cell] = atlas.charts + (step << atlas.axes);
      cell = cells[cell];
      for (int axis = 0; axis < atlas.axes; axis++) {
        cell += (int) (numbers[axis] >> (level - 1 - step) & 1) << axis;
      }
    }
    cells[cell] = MARK;
    return new BoxTree(cells, atlas.axes, atlas.charts, random.nextInt(300));
  }

  /** Goes from a query in the marked box in some direction, as far as the box does. */
  private static double[] lastWithin(
      Atlas atlas, BoxTree tree, double[] start, double[] direction) {
    assertThat(atlas.find(tree, start)).isEqualTo(MARK);
    double[] inside = start;
    double[] outside = start.clone();
    Arrays.setAll(outside, axis -> start[axis] + 10 * direction[axis]);
    for (int step = 0; step < 100; step++) {
      double[] between = halfway(inside, outside);
      if (atlas.find(tree, between) == MARK) {
        inside = between;
      } else {
        outside = between;
      }
    }
    return inside;
  }

  private static double[] halfway(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(axis -> (a[axis] + b[axis]) / 2).toArray();
  }
}
