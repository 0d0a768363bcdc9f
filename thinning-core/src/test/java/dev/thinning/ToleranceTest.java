package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ToleranceTest {
  private static final double TOLERANCE = 0.03;
  private static final int TRIALS = 20;

  /** At 95% confidence, more than 3 misses in 20 have a chance below 2%. */
  @Slow
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theToleranceHoldsOnFreshQueries(boolean withQueries) {
    double[] changed =
        IntStream.range(0, TRIALS).mapToDouble(seed -> trial(seed, withQueries)).sorted().toArray();
    assertThat(changed[TRIALS - 4]).isLessThanOrEqualTo(TOLERANCE);
    assertThat(changed[TRIALS / 2]).as("the allowance is used").isGreaterThan(TOLERANCE / 4);
  }

  private static double trial(int seed, boolean withQueries) {
    Blobs blobs = new Blobs(2 + seed % 3 * 3, 3, seed);
    ReferenceSet data = blobs.draw(800).toSet();
    ApproxThinner thinner = Thinners.approx(1 + seed % 2 * 2, Goal.tolerance(TOLERANCE));
    Thinning result = (withQueries ? thinner.withQueries(blobs.draw(800).x()) : thinner).thin(data);
    assertThat(result.guarantee()).isEqualTo(withQueries ? Guarantee.BOUND : Guarantee.ESTIMATE);
    assertThat(result.promise()).contains(withQueries ? "95% confidence" : "An estimate");
    return Blobs.changed(data, result, blobs.draw(8000).x());
  }

  @Test
  void tooFewQueriesLeaveTheExactRows() {
    Blobs blobs = new Blobs(2, 2, 1);
    Sample sample = blobs.draw(500);
    ApproxThinner thinner = Thinners.approx(3, Goal.tolerance(0.01));
    for (Thinner starved :
        new Thinner[] {
          thinner, thinner.withQueries(blobs.draw(298).x()), Thinners.approx(3, Goal.tolerance(0))
        }) {
      Thinning result = starved.thin(sample.toSet());
      assertThat(result.rows()).isEqualTo(sample.thinnedBy(Thinners.exact(3)));
      assertThat(result.guarantee()).isEqualTo(Guarantee.EXACT);
      assertThat(result.fallbackReason().orElseThrow()).containsAnyOf("needs 299", "of 0%");
    }
    assertThat(thinner.withQueries(blobs.draw(299).x()).thin(sample.toSet()).guarantee())
        .isEqualTo(Guarantee.BOUND);
  }

  @Test
  void anotherMetricHasNoSafeSubset() {
    Sample sample = new Blobs(2, 2, 1).draw(100);
    assertThat(sample.thinnedBy(Thinners.parse("approx(tolerance=1%,metric=manhattan)")))
        .hasSize(100);
  }

  @Test
  void saysWhenNoSubsetIsGoodEnough() {
    double[][] x = {{0}, {1}, {2}, {3}};
    double[][] queries = IntStream.range(0, 400).mapToObj(i -> x[i % 4]).toArray(double[][]::new);
    Thinning result =
        Thinners.approx(1, Goal.tolerance(0.01))
            .withQueries(queries)
            .thin(ReferenceSet.of(x, new int[] {0, 1, 0, 1}));
    assertThat(result.size()).isEqualTo(4);
    assertThat(result.fallbackReason()).contains("no smaller set met the tolerance");
  }
}
