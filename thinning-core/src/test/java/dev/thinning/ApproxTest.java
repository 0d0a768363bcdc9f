package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.Slow;
import dev.thinning.testing.Textbook;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproxTest {
  @SeededProperty(share = 0.4)
  void keepsTheStatedSizeAndEachClassesMinimum(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    ReferenceSet data = shape.draw(random, 4 + random.nextInt(80), 1 + random.nextInt(4)).toSet();
    int k = 1 + random.nextInt(4);
    int minimum = 1 + random.nextInt(6);
    int needed = data.classCounts().values().stream().mapToInt(c -> Math.min(c, minimum)).sum();
    int size = random.nextInt(Math.max(needed, k), data.size() + 1);
    ApproxThinner plain = Thinners.approx(k, Goal.rows(size).withMinPerClass(minimum));
    ApproxThinner thinner = random.nextBoolean() ? plain : plain.aimedAtLabels();
    Thinning result = thinner.thin(data);
    assertThat(result.size()).isEqualTo(size);
    data.classCounts()
        .forEach(
            (label, count) ->
                assertThat(result.classCountsAfter().get(label))
                    .isGreaterThanOrEqualTo(Math.min(count, minimum)));
  }

  @SeededProperty(share = 0.2)
  void theCurveIsWhatClassifyingAtEachSizeGives(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = grid ? Shape.GRID : Shape.SCATTERED;
    Sample sample = shape.draw(random, 90, 2);
    double[][] queries = shape.draw(random, 12, 2).x();
    int k = 1 + random.nextInt(4);
    ApproxThinner thinner =
        Thinners.approx(k, Goal.rows(30)).withMetric(Metric.MANHATTAN).withQueries(queries);
    Thinning result = thinner.thin(sample.toSet());
    AgreementCurve curve = result.curve().orElseThrow();
    int[] order = thinner.rank(sample.toSet(), RunOptions.defaults());
    assertThat(result.rows()).containsExactlyInAnyOrder(Arrays.copyOf(order, 30));
    List<Integer> all = Arrays.stream(order).boxed().toList();
    Textbook book = new Textbook(sample, k, Metric.MANHATTAN::distance);
    int[] expected = Arrays.stream(queries).mapToInt(q -> book.classify(q, all)).toArray();
    for (int size = curve.sizes()[0]; size <= sample.size(); size++) {
      List<Integer> kept = all.subList(0, size);
      long same =
          IntStream.range(0, queries.length)
              .filter(i -> book.classify(queries[i], kept) == expected[i])
              .count();
      assertThat(curve.agreement(size)).isEqualTo(same / 12.0);
    }
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"1, 3", "1, 10", "5, 3", "4, 10"})
  void changesFewerPredictionsThanFcnnAtItsSize(int k, int dimension) {
    Blobs blobs = new Blobs(dimension, 4, dimension);
    ReferenceSet data = blobs.draw(2000).toSet();
    double[][] fresh = blobs.draw(10_000).x();
    Thinning fcnn = Thinners.fcnn(k).thin(data);
    Thinning approx = Thinners.approx(k, Goal.rows(fcnn.size())).thin(data);
    assertThat(Blobs.changed(data, approx, fresh)).isLessThan(Blobs.changed(data, fcnn, fresh));
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"1, 20", "5, 60"})
  void aRankingThatIsTunedForASmallSizeChangesFewerPredictionsThere(int k, int size) {
    Blobs blobs = new Blobs(2, 4, 1);
    ReferenceSet data = blobs.draw(3000).toSet();
    double[][] fresh = blobs.draw(20_000).x();
    int[] expected = ReferenceClassifier.of(data, k, Metric.EUCLIDEAN).predict(fresh);
    double[] changed = new double[2];
    int[] tunedFor = {size, data.size()};
    for (int i = 0; i < changed.length; i++) {
      int[] order = Thinners.approx(k, Goal.rows(tunedFor[i])).rank(data, RunOptions.defaults());
      assertThat(Arrays.stream(order).distinct()).hasSize(data.size());
      ReferenceSet kept = data.subset(Arrays.stream(order, 0, size).sorted().toArray());
      changed[i] =
          Blobs.shareDifferent(
              ReferenceClassifier.of(kept, k, Metric.EUCLIDEAN).predict(fresh), expected);
    }
    assertThat(changed[0]).isLessThan(0.9 * changed[1]);
  }

  @Test
  void aRankingIsGivenEvenForASizeThatCannotBeMet() {
    ReferenceSet data = new Blobs(2, 4, 1).draw(100).toSet();
    assertThat(Thinners.approx(1, Goal.rows(101)).rank(data, RunOptions.defaults())).hasSize(100);
  }

  @Slow
  @Test
  void manyRowsAreRankedUnderTheirOwnNumbers() {
    Random random = new Random(1);
    double[][] x = new double[100_000][];
    Arrays.setAll(x, row -> new double[] {random.nextInt(100), random.nextInt(100)});
    int[] y = Arrays.stream(x).mapToInt(row -> row[0] + 2 * row[1] < 150 ? 0 : 1).toArray();
    Thinning result = Thinners.approx(1, Goal.rows(400)).thin(ReferenceSet.of(x, y));
    assertThat(Blobs.changed(ReferenceSet.of(x, y), result, x)).isLessThan(0.001);
  }

  @Test
  void aimingAtTheLabelsRemovesNoise() {
    Blobs blobs = new Blobs(2, 3, 5);
    Sample noisy = blobs.draw(2000);
    Random random = new Random(1);
    Arrays.setAll(noisy.y(), i -> random.nextInt(4) == 0 ? random.nextInt(3) : noisy.y()[i]);
    Sample test = blobs.draw(5000);
    ApproxThinner thinner = Thinners.approx(1, Goal.share(0.2));
    assertThat(errors(noisy, thinner.aimedAtLabels(), test))
        .isLessThan(errors(noisy, thinner, test) - 0.03);
  }

  @Test
  void aimingAtTheLabelsDropsOutvotedCopiesFirst() {
    double[][] x = new double[40][];
    Arrays.setAll(x, row -> new double[] {row % 2});
    int[] y = new int[40];
    Arrays.setAll(y, row -> row < 6 ? 1 - row % 2 : row % 2);
    assertThat(new Sample(x, y).thinnedBy(Thinners.approx(1, Goal.rows(30)).aimedAtLabels())[0])
        .isEqualTo(6);
  }

  private static double errors(Sample training, Thinner thinner, Sample test) {
    ReferenceSet kept = training.subset(training.thinnedBy(thinner)).toSet();
    int[] predicted = ReferenceClassifier.of(kept, 1, Metric.EUCLIDEAN).predict(test.x());
    return Blobs.shareDifferent(predicted, test.y());
  }

  @Slow
  @Test
  void theSeedAloneDecides() {
    Sample sample = new Blobs(3, 3, 1).draw(500);
    ApproxThinner thinner = Thinners.approx(1, Goal.rows(100));
    assertThat(sample.thinnedBy(thinner))
        .isEqualTo(sample.thinnedBy(thinner.withQueries(sample.x())))
        .isNotEqualTo(sample.thinnedBy(thinner.withSeed(1)));
  }

  @Test
  void theSizeIsMetEvenWithNoTime() {
    Thinning result =
        Thinners.approx(1, Goal.rows(40).withMinPerClass(10))
            .thin(
                new Blobs(3, 4, 1).draw(500).toSet(),
                RunOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(result.classCountsAfter().values()).containsOnly(10);
    assertThat(result.fallbackReason()).contains("the time limit passed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "approx(keep=3) | 4 classes with a minimum of 1 each need 4",
        "random(keep=19,minPerClass=5) | need 20",
        "approx(keep=0.1%) | Cannot keep 0 of 100",
        "approx(k=9,keep=8) | k=9 needs 9",
        "approx(keep=101) | there are no more"
      })
  void anImpossibleSizeIsExplained(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Blobs(2, 4, 1).draw(100).thinnedBy(Thinners.parse(text)))
        .withMessageContaining(cause);
  }

  @Test
  void queriesOfAnotherWidthAreRefused() {
    Thinner thinner = Thinners.approx(1, Goal.rows(9)).withQueries(new double[5][3]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Blobs(2, 4, 1).draw(100).thinnedBy(thinner))
        .withMessageContaining("3 features");
  }
}
