package dev.thinning.constructions;

import static dev.thinning.constructions.ConvexHullTest.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Cases;
import dev.thinning.testing.Inequalities;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.voronoi.Cell;
import dev.thinning.voronoi.Diagram;
import dev.thinning.voronoi.DiagramSize;
import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.Facet;
import dev.thinning.voronoi.Vertex;
import dev.thinning.voronoi.VoronoiDiagram;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagramsTest {
  /** A diagram without its order or its choice of points. */
  private static final class Content implements DiagramVisitor {
    final Map<List<Integer>, Integer> cells = new HashMap<>();
    final Set<Map<List<Integer>, Integer>> facets = new HashSet<>();
    final Map<List<Integer>, Set<List<Integer>>> vertices = new HashMap<>();
    final List<Map.Entry<int[], double[]>> points = new ArrayList<>();

    Content(Diagram diagram) {
      assertThat(diagram.enumerate(this)).isEqualTo(new DiagramSize(cells.size(), facets.size()));
      List<Vertex> all = new ArrayList<>();
      assertThat(diagram.enumerateVertices(all::add)).isEqualTo(all.size());
      for (Vertex vertex : all) {
        Set<List<Integer>> around =
            Arrays.stream(vertex.neighbours())
                .mapToObj(i -> key(all.get(i)))
                .collect(Collectors.toSet());
        assertThat(vertices.put(key(vertex), around)).isNull();
        vertex.cells().forEach(cell -> points.add(Map.entry(cell, vertex.point())));
      }
    }

    private static List<Integer> key(Vertex vertex) {
      return IntStream.concat(IntStream.of(vertex.generators()), IntStream.of(vertex.enclosed()))
          .boxed()
          .toList();
    }

    @Override
    public void cell(Cell cell) {
      cells.put(list(cell.rows()), cell.facetCount());
      points.add(Map.entry(cell.rows(), cell.interiorPoint()));
    }

    @Override
    public void facet(Facet facet) {
      facets.add(
          Map.of(
              list(facet.rows()), facet.leaving(), list(facet.neighbourRows()), facet.entering()));
      points.add(Map.entry(facet.rows(), facet.point()));
      points.add(Map.entry(facet.neighbourRows(), facet.point()));
    }

    /** Each point's rows must be the nearest to it, but for rounding. */
    void assertPointsFit(double[][] x, double[] weights) {
      for (Map.Entry<int[], double[]> entry : points) {
        double[] powers =
            IntStream.range(0, x.length)
                .mapToDouble(row -> square(x[row], entry.getValue()) - weights[row])
                .toArray();
        double last = Arrays.stream(powers).sorted().toArray()[entry.getKey().length - 1];
        assertThat(
                Arrays.stream(entry.getKey()).mapToDouble(row -> powers[row]).max().orElseThrow())
            .isCloseTo(last, within(1e-7 * (1 + Math.abs(last))));
      }
    }
  }

  private static double square(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum();
  }

  private static void assertSameAsTheWalk(Diagram diagram, double[][] x, int k, boolean tame) {
    Content found = new Content(diagram);
    Content expected = new Content(VoronoiDiagram.of(x, k));
    String input = "k = " + k + " on " + (x.length < 40 ? Arrays.deepToString(x) : x.length);
    assertThat(found.cells).as(input).isEqualTo(expected.cells);
    assertThat(found.facets).as(input).isEqualTo(expected.facets);
    assertThat(found.vertices).as(input).isEqualTo(expected.vertices);
    if (tame) {
      found.assertPointsFit(x, new double[x.length]);
    }
  }

  @SeededProperty
  void liftingAgreesWithTheWalkFacetByFacet(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(shape == Shape.WILD ? 2 : 4);
    int size = 1 + random.nextInt(shape == Shape.WILD ? 7 : 44 / Math.max(2, dimension));
    double[][] x = shape.draw(random, size, dimension).x();
    int k = 1 + random.nextInt(Math.min(size, 8 - dimension));
    assertSameAsTheWalk(LiftedDiagram.of(x, k), x, k, shape.isIntegral() || shape == Shape.UNIFORM);
  }

  @SeededProperty(share = 0.5)
  void samplingAgreesWithTheWalkFacetByFacet(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(shape.spansMagnitudes() ? 10 : 50);
    double[][] x = shape.draw(random, size, 2).x();
    int k = 1 + random.nextInt(random.nextInt(4) == 0 ? size : Math.min(size, 6));
    assertSameAsTheWalk(
        SampledDiagram.of(x, k), x, k, shape.isIntegral() || shape == Shape.UNIFORM);
  }

  @ParameterizedTest
  @ValueSource(strings = {"circle", "line", "cluster"})
  void samplingEndsOnSitesThatNoBoxTellsApart(String kind) {
    Random random = new Random(1);
    double[][] x = new double[40][];
    Arrays.setAll(
        x,
        i ->
            i > 36
                ? new double[] {3 + i, i * i % 7}
                : switch (kind) {
                  case "circle" -> new double[] {Math.cos(i), Math.sin(i)};
                  case "line" -> new double[] {-1, i};
                  default -> random.doubles(2, 1, 1 + 1e-14).toArray();
                });
    assertSameAsTheWalk(SampledDiagram.of(x, 18), x, 18, false);
  }

  static Stream<Arguments> knownDiagrams() {
    return Cases.withAnswerForEachK("diagram");
  }

  @ParameterizedTest
  @MethodSource("knownDiagrams")
  void theKnownCountsAreMet(String name, int k, JsonObject expected) {
    double[][] x = Cases.load(name).x();
    List<Diagram> diagrams = new ArrayList<>(List.of(LiftedDiagram.of(x, k)));
    if (x[0].length == 2) {
      diagrams.add(SampledDiagram.of(x, k));
    }
    for (Diagram diagram : diagrams) {
      assertThat(diagram.enumerate(new DiagramVisitor() {}))
          .isEqualTo(
              new DiagramSize(
                  expected.get("cells").getAsLong(), expected.get("facets").getAsLong()));
      assertThat(diagram.enumerateVertices(vertex -> {}))
          .isEqualTo(expected.get("vertices").getAsLong());
    }
  }

  @SeededProperty
  void aPowerDiagramHasTheCellsThatSomePointRanksFirst(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    int side = grid ? 4 : 1000;
    double[][] x = new double[2 + random.nextInt(7)][1 + random.nextInt(2)];
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, axis -> random.nextInt(side)));
    double[] weights =
        random.ints(x.length, -side * side / 2, side * side / 2).asDoubleStream().toArray();
    int k = 1 + random.nextInt(x.length);
    List<List<Integer>> expected = new ArrayList<>();
    BruteForce.subsets(
        IntStream.range(0, x.length).toArray(),
        k,
        rows -> {
          if (isPowerCell(x, weights, list(rows))) {
            expected.add(list(rows));
          }
        });
    Content found = new Content(LiftedDiagram.of(x, weights, k));
    assertThat(found.cells.keySet()).containsExactlyInAnyOrderElementsOf(expected);
    found.assertPointsFit(x, weights);
  }

  private static boolean isPowerCell(double[][] x, double[] weights, List<Integer> rows) {
    Inequalities system = new Inequalities();
    double[] origin = new double[x[0].length];
    for (int p : rows) {
      for (int q = 0; q < x.length; q++) {
        double[] form = new double[origin.length + 1];
        for (int axis = 0; axis < origin.length; axis++) {
          form[axis] = 2 * (x[p][axis] - x[q][axis]);
        }
        form[origin.length] = square(x[q], origin) - weights[q] - square(x[p], origin) + weights[p];
        if (!rows.contains(q)) {
          system.require(
              Arrays.stream(form)
                  .mapToObj(v -> BigInteger.valueOf((long) v))
                  .toArray(BigInteger[]::new),
              q < p || Arrays.stream(form).anyMatch(v -> v != 0));
        }
      }
    }
    return system.isSolvable();
  }

  @SeededProperty
  void theFaceStructureIsThatOfASubdivision(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] x = (grid ? Shape.GRID : Shape.SCATTERED).draw(random, 9, 1 + random.nextInt(3)).x();
    LiftedDiagram diagram = LiftedDiagram.of(x, 1 + random.nextInt(4));
    DiagramSize size = diagram.enumerate(new DiagramVisitor() {});
    FaceGraph graph = diagram.faces();
    int[] counts =
        IntStream.rangeClosed(0, graph.dimension()).map(d -> graph.faces(d).size()).toArray();
    assertThat(counts[0]).isEqualTo(size.cells());
    assertThat(counts.length > 1 ? counts[1] : 0).isEqualTo(size.facets());
    assertThat(
            IntStream.range(0, counts.length).map(d -> d % 2 == 0 ? counts[d] : -counts[d]).sum())
        .isEqualTo(1);
  }

  @Test
  void whatIsOutOfRangeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledDiagram.of(new double[4][3], 1))
        .withMessageContaining("2 features");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LiftedDiagram.of(new double[4][3], 5))
        .withMessageContaining("not 5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LiftedDiagram.of(new double[4][3], new double[3], 1))
        .withMessageContaining("weight");
  }
}
