package dev.thinning.constructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Inequalities;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.voronoi.Polytopes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvexHullTest {
  static List<Integer> list(int[] rows) {
    return Arrays.stream(rows).boxed().toList();
  }

  private static ConvexHull online(double[][] x) {
    ConvexHull hull = ConvexHull.empty(x[0].length);
    Arrays.stream(x).forEach(hull::add);
    return hull;
  }

  private static Set<List<Integer>> facetsOf(ConvexHull hull) {
    return hull.facets().stream().map(ConvexHullTest::list).collect(Collectors.toSet());
  }

  /** Some rows are a face if an affine function is 0 at them and negative at the other vertices. */
  private static boolean isFace(BigInteger[][] x, int[] rows, int[] vertices) {
    Inequalities system = new Inequalities();
    for (int row : vertices) {
      BigInteger[] form = new BigInteger[x[0].length + 1];
      Arrays.setAll(
          form,
          axis -> axis < x[0].length ? x[row][axis].subtract(x[rows[0]][axis]) : BigInteger.ZERO);
      system.require(form, !list(rows).contains(row));
      if (list(rows).contains(row)) {
        system.require(
            Arrays.stream(form).map(BigInteger::negate).toArray(BigInteger[]::new), false);
      }
    }
    return system.isSolvable();
  }

  @SeededProperty
  void theFacesAreThoseThatAPlaneCanTouch(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] x =
        shape
            .draw(random, 1 + random.nextInt(shape == Shape.WILD ? 4 : 7), 1 + random.nextInt(3))
            .x();
    int[] vertices = Polytopes.extremePoints(x);
    BigInteger[][] exact = BruteForce.integers(x);
    List<List<Integer>> expected = new ArrayList<>();
    for (int size = 1; size < vertices.length; size++) {
      BruteForce.subsets(
          vertices,
          size,
          rows -> {
            if (isFace(exact, rows, vertices)) {
              expected.add(list(rows));
            }
          });
    }
    for (ConvexHull hull : List.of(ConvexHull.of(x), online(x))) {
      FaceGraph graph = hull.faces();
      assertThat(hull.vertices()).as(Arrays.deepToString(x)).isEqualTo(vertices);
      assertThat(
              IntStream.rangeClosed(0, graph.dimension())
                  .boxed()
                  .flatMap(d -> graph.faces(d).stream())
                  .map(face -> list(face.vertices())))
          .as(Arrays.deepToString(x))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @SeededProperty
  void largerHullsAgreeWithLinearProgramsAndWithEuler(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 2 + random.nextInt(shape == Shape.WILD ? 2 : 4);
    double[][] x = shape.draw(random, shape == Shape.WILD ? 12 : 160 / dimension, dimension).x();
    ConvexHull hull = ConvexHull.of(x);
    assertThat(hull.vertices()).isEqualTo(Polytopes.extremePoints(x));
    assertThat(facetsOf(online(x))).isEqualTo(facetsOf(hull));
    FaceGraph graph = hull.faces();
    assertThat(
            IntStream.range(0, hull.rank())
                .map(d -> graph.faces(d).size() * (d % 2 == 0 ? 1 : -1))
                .sum())
        .isEqualTo(2 * (hull.rank() % 2));
    if (hull.rank() > 1) {
      assertThat(graph.faces(hull.rank() - 2)).allMatch(ridge -> ridge.superfaces().size() == 2);
    }
  }

  @SeededProperty
  void aPointIsOutsideIfItWouldBeANewVertex(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] all = shape.draw(random, shape == Shape.WILD ? 12 : 40, 1 + random.nextInt(4)).x();
    int size = 1 + random.nextInt(all.length - 6);
    ConvexHull hull = ConvexHull.of(Arrays.copyOf(all, size));
    for (int row = size; row < size + 6; row++) {
      boolean outside = list(Polytopes.extremePoints(Arrays.copyOf(all, row + 1))).contains(row);
      assertThat(hull.contains(all[row])).isEqualTo(!outside);
      assertThat(hull.add(all[row])).isEqualTo(outside);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 2", "30, 3", "25, 4", "20, 5", "16, 6", "14, 7", "14, 8", "13, 11"})
  void cyclicPolytopesHaveTheFacetsOfTheUpperBoundTheorem(int n, int d) {
    double[][] x = new double[n][d];
    IntStream.range(0, n).forEach(t -> Arrays.setAll(x[t], axis -> Math.pow(t - n / 2, axis + 1)));
    long facets = binomial(n - (d + 1) / 2, d / 2) + binomial(n - d / 2 - 1, (d + 1) / 2 - 1);
    assertThat(ConvexHull.of(x).facets()).hasSize((int) facets);
    assertThat(online(x).facets()).hasSize((int) facets);
  }

  private static long binomial(int n, int k) {
    return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k;
  }

  @Test
  void aLatticeIsACube() {
    double[][] x = new double[81][];
    Arrays.setAll(x, i -> new double[] {i % 3, i / 3 % 3, i / 9 % 3, i / 27, 5});
    ConvexHull hull = ConvexHull.of(x);
    FaceGraph graph = hull.faces();
    assertThat(IntStream.range(0, hull.rank()).map(d -> graph.faces(d).size()))
        .containsExactly(16, 32, 24, 8);
    assertThat(graph.faces(2).get(0).subfaces()).hasSize(4);
    assertThat(hull.contains(new double[] {0, 0.5, 2, 1, 5})).isTrue();
    assertThat(hull.contains(new double[] {1, 1, 1, 1, Math.nextUp(5.0)})).isFalse();
  }

  @Test
  void anEmptyHullHoldsNothingAndBadRowsAreRefused() {
    ConvexHull hull = ConvexHull.empty(2);
    assertThat(hull.contains(new double[2])).isFalse();
    assertThat(hull.faces().dimension()).isEqualTo(-1);
    assertThatIllegalArgumentException().isThrownBy(() -> hull.add(new double[3]));
    assertThatIllegalArgumentException().isThrownBy(() -> hull.add(new double[] {0, Double.NaN}));
  }

  /** Simplices with empty spheres, whose ridges pair up except on the hull, tile the hull. */
  @SeededProperty
  void delaunaySimplicesHaveEmptySpheresAndLeaveNoGap(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shape.draw(random, shape == Shape.WILD ? 7 : 18, 1 + random.nextInt(3));
    BruteForce oracle = new BruteForce(data);
    List<int[]> simplices = Delaunay.simplices(data.x());
    assertThat(simplices.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray())
        .isEqualTo(oracle.firstRows());
    List<List<Integer>> ridges = new ArrayList<>();
    for (int[] simplex : simplices) {
      assertThat(simplex).hasSize(ConvexHull.of(data.x()).rank() + 1);
      assertThat(oracle.sides(simplex)).isNotEmpty().doesNotContain(-1);
      BruteForce.subsets(simplex, simplex.length - 1, ridge -> ridges.add(list(ridge)));
    }
    List<int[]> facets = ConvexHull.of(data.x()).facets();
    for (List<Integer> ridge :
        simplices.get(0).length > 1 ? Set.copyOf(ridges) : Set.<List<Integer>>of()) {
      assertThat(Collections.frequency(ridges, ridge))
          .isEqualTo(facets.stream().anyMatch(facet -> liesIn(data, ridge, facet)) ? 1 : 2);
    }
  }

  private static boolean liesIn(Sample data, List<Integer> rows, int[] facet) {
    ConvexHull side = ConvexHull.of(data.subset(facet).x());
    return rows.stream().allMatch(row -> side.contains(data.x()[row]));
  }
}
