package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights of rows and of classes. */
class RowWeightsTest {
  private static final Compressor TWO = Compressor.to(Goal.rows(2)).withTrial(true);
  private static final Sample ROWS = line(5000);

  /** Unit normals around -1 and 1. One row in ten is of class 1, so the best border is at 1.1. */
  private static Sample line(int size) {
    Random random = new Random(1);
    int[] y = IntStream.range(0, size).map(row -> row % 10 == 0 ? 1 : 0).toArray();
    return new Sample(
        IntStream.of(y)
            .mapToObj(label -> new double[] {2 * label - 1 + random.nextGaussian()})
            .toArray(double[][]::new),
        y);
  }

  private static double border(Compression result) {
    return (result.prototypes().features(0)[0] + result.prototypes().features(1)[0]) / 2;
  }

  private static ReferenceSet weighted(IntToDoubleFunction weight) {
    return ROWS.toSet()
        .withRowWeights(IntStream.range(0, ROWS.size()).mapToDouble(weight).toArray());
  }

  @Slow
  @Test
  void eachWayOfWeightingMovesTheBorderTheTrialAndTheProbabilities() {
    Compression plain = TWO.compress(ROWS.toSet());
    assertThat(border(plain)).isGreaterThan(0.6);
    for (Compression even :
        List.of(
            TWO.withBalancedClasses().compress(ROWS.toSet()),
            TWO.withClassWeights(Map.of("1", 9.0)).compress(ROWS.toSet()),
            TWO.compress(weighted(row -> ROWS.y()[row] == 1 ? 9e-50 : 1e-50)))) {
      assertThat(border(even)).isCloseTo(0, within(0.2));
      Accuracy accuracy = even.trial().orElseThrow().compressed();
      assertThat(accuracy.share())
          .isCloseTo(accuracy.balanced(), within(1e-9))
          .isBetween(0.8, 0.88);
      assertThat(even.toModel().probabilities(new double[] {0.5})[1]).isCloseTo(0.73, within(0.1));
    }
  }

  @Test
  void weightsWithinAClassCount() {
    // The rows of class 0 that lie right of -0.5 hardly count.
    Compression result =
        TWO.compress(weighted(row -> ROWS.y()[row] == 0 && ROWS.x()[row][0] > -0.5 ? 1e-6 : 1));
    assertThat(border(result)).isCloseTo(-0.5, within(0.2));
    assertThat(result.trial().orElseThrow().compressed().share()).isGreaterThan(0.97);
  }

  @Test
  void aRowOfWeightZeroIsLeftOut() {
    assertThat(TWO.compress(weighted(row -> row < 500 ? 1 : 0)).prototypes().features().flat())
        .isEqualTo(
            TWO.compress(weighted(row -> 1).subset(IntStream.range(0, 500).toArray()))
                .prototypes()
                .features()
                .flat());
  }

  @Slow
  @Test
  void aComparisonScoresByWeight() {
    Comparison.Score score =
        Comparison.of(
                weighted(row -> ROWS.y()[row] == 1 ? 9 : 1), List.of(Compressor.to(Goal.rows(2))))
            .scores()
            .get(0);
    assertThat(score.accuracy()).isCloseTo(score.balancedAccuracy(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exact",
        "boundary",
        "approx(keep=5%)",
        "random(keep=5%)",
        "enn",
        "cnn",
        "enn+compress"
      })
  void whatKeepsRowsRefusesWeights(String method) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reducer.parse(method).reduce(weighted(row -> 2)))
        .withMessageContaining("cannot honour");
  }

  @Test
  void badWeightsAreRefused() {
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY, 1e-200}) {
      assertThatThrownBy(() -> weighted(row -> row == 7 ? bad : 1)).hasMessageContaining("Row 7");
      assertThatThrownBy(() -> TWO.withClassWeights(Map.of("1", bad)))
          .hasMessageContaining("class '1'");
    }
    assertThatThrownBy(
            () -> TWO.withClassWeights(Map.of("1", 2.0, "1.0", 3.0)).compress(ROWS.toSet()))
        .hasMessageContaining("one class");
    assertThatThrownBy(() -> weighted(row -> 0)).hasMessageContaining("Every row");
    assertThatThrownBy(() -> TWO.withClassWeights(Map.of("x", 2.0)).compress(ROWS.toSet()))
        .hasMessageContaining("no class 'x'");
    assertThatThrownBy(() -> ReferenceClassifier.of(weighted(row -> 2), 1, Metric.EUCLIDEAN))
        .hasMessageContaining("cannot honour");
    assertThatThrownBy(() -> Reducer.parse("enn+compress(classWeights=balanced)"))
        .hasMessageContaining("weights");
  }

  @Test
  void classWeightsSurviveTheTextForm() {
    Compressor odd = TWO.withClassWeights(Map.of("a:b;c, (d)", 3.5, "e", 1e-20));
    assertThat(Compressor.parse(odd.toString())).isEqualTo(odd);
    assertThat(Compressor.parse(TWO.withBalancedClasses().toString()))
        .isEqualTo(TWO.withBalancedClasses());
  }
}
