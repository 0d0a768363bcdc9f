package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.Slow;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RareClassesTest {
  private static final int FRAUD = 2;

  /** Two large classes far apart, and a small one at the edge of both. */
  private static Sample payments(int rows, double fraudShare, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[rows][6];
    int[] y = new int[rows];
    for (int row = 0; row < rows; row++) {
      Arrays.setAll(x[row], axis -> random.nextGaussian());
      y[row] = random.nextDouble() < fraudShare ? FRAUD : x[row][0] > 0 ? 0 : 1;
      x[row][0] += 3 * Math.signum(x[row][0]);
      for (int axis = 1; axis < 4 && y[row] == FRAUD; axis++) {
        x[row][axis] += 3;
      }
    }
    return new Sample(x, y);
  }

  private static int[] predict(ReferenceSet rows, int k, double[][] queries) {
    return ReferenceClassifier.of(rows, k, Metric.EUCLIDEAN).predict(queries);
  }

  /** Returns the share of the small class's predictions that a result keeps on new rows. */
  private static double fraudKept(ReferenceSet data, Thinning result) {
    double[][] fresh = payments(2000, 1, 99).x();
    int[] before = predict(data, result.k(), fresh);
    int[] after = predict(data.subset(result.rows()), result.k(), fresh);
    return IntStream.range(0, fresh.length)
        .filter(i -> before[i] == FRAUD)
        .map(i -> after[i] == FRAUD ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"0.008, false", "0.008, true", "0.04, false", "0.04, true"})
  void underAToleranceASmallClassKeepsItsPredictions(double share, boolean withQueries) {
    ReferenceSet data = payments(2000, share, 1).toSet();
    ApproxThinner thinner = Thinners.approx(5, Goal.tolerance(0.05));
    Thinning result =
        (withQueries ? thinner.withQueries(payments(3000, share, 2).x()) : thinner).thin(data);
    assertThat(fraudKept(data, result)).isGreaterThanOrEqualTo(0.9);
    assertThat(result.size()).isLessThan(300);
    assertThat(result.classAgreement().values()).isNotEmpty().allMatch(c -> c.share() >= 0.9);
    assertThat(result.warnings().toString().contains("too few queries fall to '2'"))
        .isEqualTo(share < 0.01);
  }

  @Slow
  @Test
  void theShareThatAClassKeepsIsAnOption() {
    ReferenceSet data = payments(2000, 0.008, 1).toSet();
    Thinning guarded = Thinners.parse("approx(k=5,tolerance=5%)").thin(data);
    Thinning unguarded = Thinners.parse("approx(k=5,tolerance=5%,classAgreement=0%)").thin(data);
    assertThat(unguarded.classCountsAfter())
        .containsOnlyKeys(0, 1, 2)
        .allSatisfy((label, count) -> assertThat(count).isGreaterThanOrEqualTo(3));
    assertThat(unguarded.size()).isLessThan(guarded.size() / 2);
  }

  @Slow
  @Test
  void atASizeASmallClassSurvivesAndIsMeasured() {
    ReferenceSet data = payments(3000, 0.005, 1).toSet();
    Thinning result = Thinners.approx(5, Goal.share(0.02)).thin(data);
    assertThat(fraudKept(data, result)).isGreaterThan(0.8);
    assertThat(result.classAgreement().get(FRAUD).queries()).isGreaterThan(15);
    assertThat(result.curve().orElseThrow().queries()).isEqualTo(2000);
  }

  @SeededProperty(share = 0.4)
  void aClassKeepsEnoughToWinAVoteIfTheSizeAllows(
      @ForAll Shape shape, @ForAll boolean sampled, @ForAll long seed) {
    Random random = new Random(seed);
    ReferenceSet data = shape.draw(random, 10 + random.nextInt(50), 1 + random.nextInt(3)).toSet();
    int k = 1 + random.nextInt(8);
    Collection<Integer> counts = data.classCounts().values();
    int size = random.nextInt(Math.max(k, counts.size()), Math.min(data.size(), 24) + 1);
    Thinning result =
        (sampled ? Thinners.random(k, Goal.rows(size), seed) : Thinners.approx(k, Goal.rows(size)))
            .thin(data);
    int each =
        IntStream.rangeClosed(1, k / 2 + 1)
            .filter(n -> counts.stream().mapToInt(count -> Math.min(count, n)).sum() <= size)
            .max()
            .orElseThrow();
    assertThat(result.size()).isEqualTo(size);
    data.classCounts()
        .forEach(
            (label, count) ->
                assertThat(result.classCountsAfter().get(label))
                    .isGreaterThanOrEqualTo(Math.min(count, each)));
    assertThat(result.warnings().toString().contains("too few for each class"))
        .isEqualTo(each <= k / 2);
  }

  @Slow
  @Test
  void ofManySmallClassesFewerAreLostThanByChance() {
    Blobs blobs = new Blobs(16, 100, 3);
    ReferenceSet data = blobs.draw(1500).toSet();
    double[][] fresh = blobs.draw(5000).x();
    ToLongFunction<Thinner> predicted =
        thinner ->
            IntStream.of(predict(data.subset(thinner.thin(data).rows()), 5, fresh))
                .distinct()
                .count();
    Goal goal = Goal.rows(200);
    assertThat(predicted.applyAsLong(Thinners.approx(5, goal)))
        .isGreaterThan(predicted.applyAsLong(Thinners.random(5, goal.withMinPerClass(1), 0)));
  }

  @Test
  void aClassThatIsOutvotedOrGoneIsNamed() {
    ReferenceSet data = payments(3000, 0.005, 1).toSet().withClassNames(List.of("a", "b", "fraud"));
    assertThat(Thinners.parse("random(k=5,keep=100,minPerClass=1)").thin(data).warnings())
        .singleElement()
        .asString()
        .contains("outvote the rows left of 'fraud'");
    assertThat(Thinners.enn(99).thin(data).toString()).contains("no row is left of 'fraud'");
    assertThat(Thinners.enn(3).thin(data).warnings()).isEmpty();
  }

  /** Two classes far apart, with a third scattered through both. */
  private static Sample scattered(int rows, double share, long seed) {
    Sample sample = payments(rows, 0, seed);
    Random random = new Random(~seed);
    Arrays.setAll(sample.y(), row -> random.nextDouble() < share ? FRAUD : sample.y()[row]);
    return sample;
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"0.06, 5, 0", "0.06, 5, 1", "0.06, 5, 2", "0.03, 3, 0", "0.04, 3, 1"})
  void aScatteredClassNeitherTakesOverNorFades(double share, int k, long seed) {
    ReferenceSet data = scattered(2000, share, seed).toSet();
    Thinning result = Thinners.approx(k, Goal.tolerance(0.01)).withSeed(seed).thin(data);
    double[][] fresh = scattered(30_000, share, 99).x();
    int[] before = predict(data, k, fresh);
    int[] after = predict(data.subset(result.rows()), k, fresh);
    assertThat(Blobs.shareDifferent(before, after)).isLessThan(0.01);
    int[] won = IntStream.range(0, fresh.length).filter(i -> before[i] == FRAUD).toArray();
    assertThat(IntStream.of(won).filter(i -> after[i] == FRAUD).count())
        .isGreaterThan((long) (0.9 * won.length));
  }
}
