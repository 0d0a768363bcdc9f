package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.scoring.Forecasts;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Probabilities and novelty, on fresh rows. */
class ConfidenceTest {
  /** Two unit normals, two apart along the first axis, so that the true probabilities are known. */
  private static Sample normals(int size, double prior, long seed) {
    Random random = new Random(seed);
    int[] y = random.doubles(size).mapToInt(value -> value < prior ? 1 : 0).toArray();
    return new Sample(
        IntStream.of(y)
            .mapToObj(
                label ->
                    new double[] {
                      2 * label - 1 + random.nextGaussian(),
                      random.nextGaussian(),
                      random.nextGaussian()
                    })
            .toArray(double[][]::new),
        y);
  }

  private static double logLoss(Sample rows, Function<double[], double[]> probabilities) {
    return IntStream.range(0, rows.size())
        .mapToDouble(row -> -Math.log(probabilities.apply(rows.x()[row])[rows.y()[row]]))
        .average()
        .orElseThrow();
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"0.5,2", "0.5,20", "0.1,6"})
  void probabilitiesComeNearTheTrueOnesAndTheReportSaysHowNear(double prior, int size) {
    Compression result = Compressor.to(Goal.rows(size)).compress(normals(6000, prior, 1).toSet());
    Sample fresh = normals(10_000, prior, 2);
    double least =
        logLoss(
            fresh,
            row -> {
              double odds = prior / (1 - prior) * Math.exp(2 * row[0]);
              return new double[] {1 / (1 + odds), odds / (1 + odds)};
            });
    double own = logLoss(fresh, result.toModel()::probabilities);
    assertThat(own).isLessThan(least + 0.04);
    Compression.Confidence reported = result.confidence().orElseThrow();
    assertThat(reported.isRough()).isFalse();
    assertThat(reported.logLoss()).isCloseTo(own, within(0.04));
    assertThat(reported.calibrationError()).isLessThan(0.05);
    assertThat(reported.auc()).isBetween(0.87, 0.95);
  }

  @Property(tries = 12, seed = "1")
  void theLabelHasTheLargestProbabilityOnGridsAndFarAway(@ForAll long seed) {
    Random random = new Random(seed);
    double scale = List.of(1.0, 1e-120, 1e120).get(random.nextInt(3));
    Blobs blobs = new Blobs(2, 3, seed);
    Sample rows = blobs.draw(10 + random.nextInt(100)).map(value -> scale * Math.rint(value));
    KnnModel model = Compressor.to(Goal.share(random.nextBoolean() ? 1 : 0.4)).fit(rows.toSet());
    for (double reach : new double[] {1, 1e6, 1e30}) {
      for (double[] query :
          blobs.draw(50).map(value -> scale * reach * Math.rint(2 * value) / 2).x()) {
        Prediction answer = model.explain(query);
        double[] shares = answer.probabilities();
        double own = shares[Arrays.binarySearch(model.labels(), model.predict(query))];
        assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-12));
        assertThat(Arrays.stream(shares).filter(share -> share >= own)).hasSize(1);
        assertThat(Arrays.stream(shares).min().orElseThrow()).isPositive();
        assertThat(answer.novelty().orElseThrow()).isBetween(0.0, 1.0);
      }
    }
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "cosine"})
  void strangersAreRefusedAndFewKnownRows(String metric) {
    Blobs blobs = new Blobs(30, 8, 1);
    KnnModel model =
        Compressor.parse("compress(keep=40)", Map.of("metric", metric))
            .fit(blobs.draw(6000).withLabels(label -> label < 6).toSet());
    Sample fresh = blobs.draw(6000);
    assertThat(fresh.withLabels(label -> label < 6).refusedBy(model)).isBetween(0.03, 0.08);
    assertThat(fresh.withLabels(label -> label >= 6).refusedBy(model)).isGreaterThan(0.8);
  }

  @Slow
  @Test
  void theShareRefusedHoldsWhenPrototypesKnowTheirRowsByHeart() {
    Blobs blobs = new Blobs(8, 20, 1);
    KnnModel model = Compressor.to(Goal.share(0.4)).withTrial(true).fit(blobs.draw(800).toSet());
    assertThat(blobs.draw(5000).refusedBy(model)).isBetween(0.03, 0.08);
  }

  @Test
  void copiesHasteAndUnevenWeightsRaiseDoubtsThatLast() {
    Compressor two = Compressor.to(Goal.rows(2)).withTrial(true);
    ReferenceSet rows = normals(600, 0.5, 1).toSet();
    KnnModel copied = two.fit(rows.subset(IntStream.range(0, 600).map(row -> row / 4).toArray()));
    assertThat(copied.update(rows.subset(new int[] {599})).warnings())
        .anyMatch(warning -> warning.contains("oversampling"));
    assertThat(
            two.compress(rows, RunOptions.defaults().withTimeLimit(Duration.ZERO))
                .toModel()
                .warnings())
        .anyMatch(warning -> warning.contains("novelty are rough"));
    Compression uneven =
        two.compress(
            rows.withRowWeights(
                IntStream.range(0, 600).mapToDouble(row -> row == 0 ? 1e6 : 1).toArray()));
    assertThat(uneven.warnings()).anyMatch(warning -> warning.contains("worth about 1"));
    assertThat(uneven.trial().orElseThrow().compressed().margin()).isGreaterThan(0.3);
  }

  @Test
  void fewRowsGiveRoughFiguresAndSaySo() {
    assertThat(Compressor.to(Goal.rows(2)).fit(normals(100, 0.5, 1).toSet()).promise())
        .contains("rough, since only 20 rows could be held out");
    assertThat(
            Compressor.to(Goal.rows(2))
                .fit(normals(100, 0.5, 1).toSet().withGroups(new int[100]))
                .promise())
        .contains("rough, since no row");
  }

  @Test
  void keptRowsHaveNoNovelty() {
    KnnModel model = Thinners.exact(1).fit(normals(30, 0.5, 1).toSet());
    assertThat(model.explain(new double[3]).novelty()).isEmpty();
    assertThatThrownBy(() -> model.novelty(new double[3])).hasMessageContaining("kept rows");
  }

  @Test
  void forecastsAreScoredByTheirWeights() {
    Forecasts forecasts = new Forecasts();
    forecasts.add(1, new double[] {0.1, 0.9}, 2);
    forecasts.add(0, new double[] {0.1, 0.9}, 1);
    forecasts.add(0, new double[] {0.7, 0.3}, 1);
    assertThat(forecasts.logLoss()).isCloseTo(-Math.log(0.9 * 0.9 * 0.1 * 0.7) / 4, within(1e-12));
    assertThat(forecasts.calibrationError()).isCloseTo((3 * 0.9 - 2 + 0.3) / 4, within(1e-12));
    assertThat(forecasts.auc().orElseThrow()).isCloseTo(0.75, within(1e-12));
  }
}
