package dev.thinning.voronoi.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.affine.SiteSpace;
import dev.thinning.sites.Sites;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.Facet;
import dev.thinning.voronoi.VoronoiDiagram;
import dev.thinning.work.Job;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

/** The shortcuts need more rows than a whole diagram by brute force can take. */
class PlanarShortcutsTest {
  @SeededProperty
  void neighboursAreTheOtherCornersOfEmptyCircles(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shaken(shape.draw(random, 10 + random.nextInt(70), 2), random);
    Sites sites = data.toSites();
    SiteSpace space = new SiteSpace(sites, Job.withThreads(1));
    if (!PlanarCellTracer.suits(space)) {
      return;
    }
    PlanarNeighbors planar = new PlanarNeighbors(space);
    BigInteger[][] rows = BruteForce.integers(data.x());
    BigInteger[][] exact = new BigInteger[sites.size()][];
    Arrays.setAll(exact, site -> rows[sites.firstRow(site)]);
    for (int site = 0; site < sites.size(); site++) {
      int[] fan = planar.of(site);
      for (int i = 0; fan != null && i < fan.length; i++) {
        assertEmptyCircle(exact, site, fan[i], fan[(i + 1) % fan.length]);
      }
    }
  }

  @Example
  void mostEvenlySpreadSitesTakeTheShortcut() {
    Sites sites = Shape.UNIFORM.draw(new Random(1), 2000, 2).toSites();
    PlanarNeighbors planar = new PlanarNeighbors(new SiteSpace(sites, Job.withThreads(1)));
    assertThat(IntStream.range(0, 2000).mapToObj(planar::of).filter(Objects::nonNull))
        .hasSizeGreaterThan(1700);
  }

  /** Repeating the columns doubles every squared distance, and rules the shortcuts out. */
  @SeededProperty(share = 0.5)
  void theDiagramIsThatOfTheGeneralSolver(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] x = shaken(shape.draw(random, shape == Shape.WILD ? 6 : 20, 2), random).x();
    double[][] tilted =
        Arrays.stream(x).map(p -> new double[] {p[0], p[1], p[0], p[1]}).toArray(double[][]::new);
    int k = 1 + random.nextInt(4);
    assertThat(facets(x, k)).isEqualTo(facets(tilted, k));
  }

  /** Turns ties into near misses of any size from a few units in the last place upwards. */
  private static Sample shaken(Sample data, Random random) {
    double noise = random.nextInt(4) == 0 ? 0 : Math.scalb(1.0, -random.nextInt(4, 53));
    return data.map(value -> value * (1 + noise * (random.nextDouble() - 0.5)));
  }

  /** The corners must turn left, and every other point must be strictly outside their circle. */
  private static void assertEmptyCircle(BigInteger[][] points, int a, int b, int c) {
    BigInteger[] u = lift(points[b], points[a]);
    BigInteger[] v = lift(points[c], points[a]);
    assertThat(cross(u, v)).isPositive();
    assertThat(IntStream.range(0, points.length).filter(s -> s != a && s != b && s != c))
        .allMatch(
            s -> {
              BigInteger[] w = lift(points[s], points[a]);
              return u[2].multiply(cross(v, w))
                      .add(v[2].multiply(cross(w, u)))
                      .add(w[2].multiply(cross(u, v)))
                      .signum()
                  > 0;
            });
  }

  private static BigInteger[] lift(BigInteger[] point, BigInteger[] origin) {
    BigInteger x = point[0].subtract(origin[0]);
    BigInteger y = point[1].subtract(origin[1]);
    return new BigInteger[] {x, y, x.pow(2).add(y.pow(2))};
  }

  private static BigInteger cross(BigInteger[] u, BigInteger[] v) {
    return u[0].multiply(v[1]).subtract(u[1].multiply(v[0]));
  }

  private static Set<Set<String>> facets(double[][] x, int k) {
    Set<Set<String>> found = new HashSet<>();
    VoronoiDiagram.of(x, k)
        .withThreads(1)
        .enumerate(
            new DiagramVisitor() {
              @Override
              public void facet(Facet facet) {
                found.add(
                    Set.of(Arrays.toString(facet.rows()), Arrays.toString(facet.neighbourRows())));
              }
            });
    return found;
  }
}
