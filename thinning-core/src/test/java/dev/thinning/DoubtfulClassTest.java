package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A class whose own test is hard to pass costs rows near it, and not everywhere. */
class DoubtfulClassTest {
  private static final Goal GOAL = Goal.tolerance(0.05);

  /** Ten noisy stripes, and apart from them a small class that is mingled with the first. */
  private static Sample stripes(int size, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[size][];
    int[] y = new int[size];
    for (int row = 0; row < size; row++) {
      x[row] = random.doubles(2).toArray();
      if (random.nextInt(12) == 0) {
        y[row] = x[row][0] + 0.4 * random.nextGaussian() > 0.5 ? 10 : 0;
        x[row][1] += 3;
      } else {
        y[row] = Math.floorMod((int) Math.floor(10 * x[row][0] + 0.08 * random.nextGaussian()), 10);
      }
    }
    return new Sample(x, y);
  }

  private static void assertPromisesHold(ReferenceSet data, Thinning result) {
    double[][] fresh = stripes(30_000, 99).x();
    int[] before = ReferenceClassifier.of(data, 1, Metric.EUCLIDEAN).predict(fresh);
    int[] after =
        ReferenceClassifier.of(data.subset(result.rows()), 1, Metric.EUCLIDEAN).predict(fresh);
    assertThat(Blobs.shareDifferent(before, after)).isLessThan(0.05);
    for (int label : data.classCounts().keySet()) {
      assertThat(
              IntStream.range(0, fresh.length)
                  .filter(i -> before[i] == label)
                  .map(i -> after[i] == label ? 1 : 0)
                  .average()
                  .orElseThrow())
          .as("class %d", label)
          .isGreaterThan(0.9);
    }
  }

  @Slow
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void theRuleForClassesAddsLittleToAnEstimate(long seed) {
    ReferenceSet data = stripes(5000, seed).toSet();
    Thinning ruled = Thinners.approx(1, GOAL).withSeed(seed).thin(data);
    Thinning free = Thinners.approx(1, GOAL.withClassAgreement(0)).withSeed(seed).thin(data);
    assertThat(ruled.size()).isLessThan(free.size() * 3 / 2);
    assertThat(ruled.curve().orElseThrow().queries())
        .isGreaterThan(free.curve().orElseThrow().queries());
    assertPromisesHold(data, ruled);
  }

  @Slow
  @Test
  void givenQueriesShapeTheRankingOnlyByTheirNumberInEachClass() {
    ReferenceSet data = stripes(5000, 1).toSet();
    double[][] queries = stripes(3000, 2).x();
    Thinning result = Thinners.approx(1, GOAL).withQueries(queries).thin(data);
    assertPromisesHold(data, result);

    // Each of these lies on a row, and gets the answer of the query that it replaces.
    int[] answers = ReferenceClassifier.of(data, 1, Metric.EUCLIDEAN).predict(queries);
    double[][] others =
        Arrays.stream(answers)
            .mapToObj(
                label ->
                    data.features(
                        IntStream.range(0, 5000)
                            .filter(row -> data.label(row) == label)
                            .findFirst()
                            .orElseThrow()))
            .toArray(double[][]::new);
    int[] other = Thinners.approx(1, GOAL).withQueries(others).thin(data).rows();
    assertThat(other.length).isNotEqualTo(result.size());
    assertThat(other.length < result.size() ? result.rows() : other)
        .contains(other.length < result.size() ? other : result.rows());
  }
}
