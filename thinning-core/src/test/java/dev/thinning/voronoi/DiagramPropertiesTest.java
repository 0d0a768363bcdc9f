package dev.thinning.voronoi;

import static dev.thinning.voronoi.Collected.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.BruteForceDiagram;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

class DiagramPropertiesTest {
  private static final int[] MOST_ROWS = {0, 10, 10, 7};

  @SeededProperty
  void cellsAndFacetsMatchBruteForce(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(shape == Shape.WILD ? 2 : 3);
    Sample data = shape.draw(random, shape == Shape.WILD ? 5 : MOST_ROWS[dimension], dimension);
    int k = 1 + random.nextInt(4);
    Collected found = Collected.from(VoronoiDiagram.of(data.x(), k));
    BruteForceDiagram expected = new BruteForceDiagram(data, k);
    assertThat(found.cellRows())
        .as("k = %d on %s", k, data)
        .containsExactlyInAnyOrderElementsOf(expected.cells());
    assertThat(found.facetRows())
        .as("k = %d on %s", k, data)
        .containsExactlyInAnyOrderElementsOf(expected.facets());
  }

  @SeededProperty(share = 0.5)
  void pointsLieInTheirCellsAndFacets(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(7);
    Sample data =
        (shape.isIntegral() && shape != Shape.SPHERES ? shape : Shape.UNIFORM)
            .draw(random, dimension > 3 ? 9 : 20, dimension);
    int k = 1 + random.nextInt(3);
    Collected found = Collected.from(VoronoiDiagram.of(data.x(), k));
    Sample numbered = new Sample(data.x(), IntStream.range(0, data.size()).toArray());
    for (Cell cell : found.cells) {
      assertThat(BruteForce.nearestLabels(numbered, cell.interiorPoint(), k))
          .containsExactlyInAnyOrderElementsOf(list(cell.rows()));
    }
    for (Facet facet : found.facets) {
      assertThat(list(facet.rows())).contains(facet.leaving()).doesNotContain(facet.entering());
      // On the facet the rows that swap are tied, and any of them may come first.
      List<Integer> near = list(facet.rows());
      List<Integer> far = list(facet.neighbourRows());
      assertThat(BruteForce.nearestLabels(numbered, facet.point(), k))
          .containsAll(near.stream().filter(far::contains).toList())
          .allMatch(
              row ->
                  Arrays.equals(data.x()[row], data.x()[facet.leaving()])
                      || Arrays.equals(data.x()[row], data.x()[facet.entering()])
                      || near.contains(row));
      assertThat(distance(data.x()[facet.leaving()], facet.point()))
          .isCloseTo(distance(data.x()[facet.entering()], facet.point()), withinPercentage(1e-7));
    }
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum());
  }

  @SeededProperty
  void pointsOfSliversAreWithinRoundingOfThem(@ForAll long seed) {
    Random random = new Random(seed);
    int k = 1 + random.nextInt(3);
    double[][] x = Shape.DECIMALS.draw(random, 14, 2 + random.nextInt(2)).x();
    Collected found = Collected.from(VoronoiDiagram.of(x, k));
    found.cells.forEach(cell -> assertNearest(x, cell.rows(), cell.interiorPoint()));
    for (Facet facet : found.facets) {
      assertNearest(x, facet.rows(), facet.point());
      assertNearest(x, facet.neighbourRows(), facet.point());
    }
  }

  @Example
  void aFacetOfANeedleThatReachesFarBothWaysHasItsPoint() {
    pointsOfSliversAreWithinRoundingOfThem(10096);
  }

  private static void assertNearest(double[][] x, int[] rows, double[] point) {
    double radius =
        Arrays.stream(x)
            .mapToDouble(row -> distance(row, point))
            .sorted()
            .toArray()[rows.length - 1];
    assertThat(Arrays.stream(rows).mapToDouble(row -> distance(x[row], point)).max().orElseThrow())
        .isFinite()
        .isLessThanOrEqualTo(radius * (1 + 1e-9));
  }

  /** The row that enters across a facet is a Delaunay neighbour of a row in the cell. */
  @SeededProperty
  void facetsAreLocal(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = (grid ? Shape.GRID : Shape.SCATTERED).draw(random, 8, 2);
    BruteForce oracle = new BruteForce(data);
    for (var sides : new BruteForceDiagram(data, 1 + random.nextInt(4)).facets()) {
      List<List<Integer>> cells = List.copyOf(sides);
      for (int q : cells.get(1)) {
        assertThat(cells.get(0)).anyMatch(p -> oracle.coincide(p, q) || oracle.shareWall(p, q));
      }
    }
  }

  @SeededProperty
  void verticesMatchEverySphereUnderThePerturbation(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    Sample data = shape.draw(random, shape == Shape.WILD ? 6 : 11, dimension);
    int k = 1 + random.nextInt(7);
    k = Math.min(k, data.size());
    List<Vertex> found = new ArrayList<>();
    VoronoiDiagram.of(data.x(), k).enumerateVertices(found::add);
    assertThat(found.stream().map(v -> List.of(list(v.generators()), list(v.enclosed()))))
        .as("k = %d on %s", k, data)
        .containsExactlyInAnyOrderElementsOf(new BruteForce(data).perturbedVertices(k));
    for (Vertex vertex : found) {
      assertThat(found.get(vertex.number())).isSameAs(vertex);
      for (int other : vertex.neighbours()) {
        assertThat(found.get(other).neighbours()).contains(vertex.number());
        assertThat(
                Arrays.stream(found.get(other).generators())
                    .filter(list(vertex.generators())::contains))
            .hasSize(dimension);
      }
      for (int row : shape.isIntegral() ? vertex.generators() : new int[0]) {
        assertThat(distance(data.x()[row], vertex.point()))
            .isCloseTo(
                distance(data.x()[vertex.generators()[0]], vertex.point()), withinPercentage(1e-7));
      }
    }
  }

  @SeededProperty
  void inGeneralPositionTheVerticesNameEveryCell(@ForAll long seed) {
    Random random = new Random(seed);
    VoronoiDiagram diagram =
        VoronoiDiagram.of(
            Shape.UNIFORM.draw(random, 12, 1 + random.nextInt(4)).x(), 1 + random.nextInt(4));
    List<List<Integer>> named = new ArrayList<>();
    diagram.enumerateVertices(vertex -> vertex.cells().forEach(cell -> named.add(list(cell))));
    assertThat(Set.copyOf(named)).isEqualTo(Set.copyOf(Collected.from(diagram).cellRows()));
  }
}
