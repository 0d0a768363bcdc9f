package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.BruteForceDiagram;
import dev.thinning.testing.Cases;
import dev.thinning.testing.DecisionFacets;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

class BoundaryTest {
  @SeededProperty(share = 0.5)
  void noCellWithAnotherWinnerOverlapsACellOfTheFullSet(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shape.draw(random, shape == Shape.WILD ? 6 : 11, 1 + random.nextInt(2));
    int k = 2 + random.nextInt(3);
    int[] kept = data.thinnedBy(Thinners.boundary(k));
    BruteForceDiagram full = new BruteForceDiagram(data, k);
    for (List<Integer> places : new BruteForceDiagram(data.subset(kept), k).cells()) {
      List<Integer> cell = places.stream().map(place -> kept[place]).toList();
      int winner = DecisionFacets.winnerOfRows(data, cell);
      assertThat(full.cells())
          .as("k = %d on %s", k, data)
          .noneMatch(
              other ->
                  DecisionFacets.winnerOfRows(data, other) != winner
                      && full.overlaps(other, cell, kept));
    }
  }

  @SeededProperty(share = 0.5)
  void theWholeDiagramsHaveTheSameDecisionFacets(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    Sample data =
        shape.draw(
            random,
            shape == Shape.WILD ? 6 : (dimension == 3 ? 12 : 35) * (shape.isIntegral() ? 2 : 1),
            dimension);
    int k = 2 + random.nextInt(5);
    assertSameClassifier(data, k);
  }

  private static void assertSameClassifier(Sample data, int k) {
    int[] kept = data.thinnedBy(Thinners.boundary(k));
    assertThat(DecisionFacets.of(data, kept, k))
        .as("k = %d on %s", k, data)
        .isEqualTo(DecisionFacets.of(data, IntStream.range(0, data.size()).toArray(), k));
    double[] query = new Random(k).doubles(data.dimension()).toArray();
    assertThat(DecisionFacets.winner(BruteForce.nearestLabels(data.subset(kept), query, k)))
        .isEqualTo(DecisionFacets.winner(BruteForce.nearestLabels(data, query, k)));
  }

  @Example
  void wallsThatMeetOnlyAtTheCentreOfACircleAreBothFound() {
    double[][] x = {
      {5, 0}, {4, 3}, {3, 4}, {0, 5}, {-3, 4}, {-4, 3}, {-5, 0}, {-4, -3}, {0, -5}, {3, -4}
    };
    Sample data = new Sample(x, new int[] {0, 0, 0, 0, 0, 1, 1, 1, 1, 1});
    assertSameClassifier(data, 2);
    assertSameClassifier(data, 3);
  }

  @Example
  void theKnownDegenerateCasesKeepTheirFacets() {
    for (String name :
        List.of("line", "grid-diagonal", "grid-rings", "duplicates", "circles", "flat")) {
      assertSameClassifier(Cases.load(name), 3);
    }
  }

  @Example
  void theRowsOfTheFacetsAloneWouldFlipAnAnswer() {
    Sample data = Cases.load("repair");
    double[] query = {27, 13};
    int right = DecisionFacets.winner(BruteForce.nearestLabels(data, query, 3));
    Sample unrepaired = data.subset(new int[] {0, 1, 2, 3});
    Sample repaired = data.subset(data.thinnedBy(Thinners.boundary(3)));
    assertThat(DecisionFacets.winner(BruteForce.nearestLabels(unrepaired, query, 3)))
        .isNotEqualTo(right);
    assertThat(DecisionFacets.winner(BruteForce.nearestLabels(repaired, query, 3)))
        .isEqualTo(right);
  }

  @Example
  void aConstantClassifierKeepsOneCell() {
    double[][] x = IntStream.range(0, 9).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    Thinning result =
        Thinners.boundary(3).thin(ReferenceSet.of(x, new int[] {1, 1, 1, 1, 0, 1, 1, 1, 1}));
    assertThat(result.size()).isEqualTo(3);
    assertThat(result.lowerBound()).hasValue(0);
  }

  @Example
  void pastALimitItReturnsTheExactSetAndSaysSo() {
    ReferenceSet data = Cases.load("noisy-2d").toSet();
    Thinning cramped = Thinners.boundary(3).thin(data, RunOptions.defaults().withMemoryLimit(1000));
    assertThat(cramped.rows()).isEqualTo(Thinners.exact(3).thin(data).rows());
    assertThat(cramped.guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(cramped.fallbackReason().orElseThrow()).contains("memory");
    Thinning hurried =
        Thinners.boundary(3).thin(data, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(hurried.fallbackReason().orElseThrow()).contains("time");
    assertThat(hurried.lowerBound()).isEmpty();
  }
}
