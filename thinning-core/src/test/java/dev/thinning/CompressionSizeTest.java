package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.time.Duration;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a compressor chooses a size, and whether its trials tell the truth. */
class CompressionSizeTest {
  private static final Compressor CHOOSING =
      Compressor.to(Goal.maxLoss(Compressor.DEFAULT_MAX_LOSS));

  private static Sample checkerboard(int size, int squares, long seed) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.doubles(2, 0, squares).toArray())
            .limit(size)
            .toArray(double[][]::new);
    return new Sample(x, Stream.of(x).mapToInt(p -> ((int) p[0] + (int) p[1]) % 2).toArray());
  }

  @Test
  void theLeastSizeThatPassesIsLearnedAndItsEstimateHoldsOnFreshRows() {
    Sample rows = checkerboard(1000, 4, 1);
    Sample fresh = checkerboard(10_000, 4, 2);
    Compression result = CHOOSING.compress(rows.toSet());
    CompressionTrial trial = result.trial().orElseThrow();
    assertThat(result.size()).isBetween(12, 80);
    assertThat(result.curve().stream().filter(CompressionTrial::passes).findFirst())
        .contains(trial);
    assertThat(result.curve().get(0).passes()).isFalse();
    assertThat(trial.heldOutRows()).isEqualTo(1000);
    assertThat(trial.loss()).isLessThanOrEqualTo(0.005);
    double all = CompressorTest.accuracy(rows.toSet(), Metric.EUCLIDEAN, fresh);
    assertThat(all).isCloseTo(trial.full().share(), within(trial.full().margin()));
    assertThat(CompressorTest.accuracy(result.prototypes(), Metric.EUCLIDEAN, fresh))
        .isGreaterThan(all - 0.02);
  }

  @Test
  void aRareClassIsNotTradedForSize() {
    Random random = new Random(1);
    double[][] x = new double[1200][];
    int[] y = new int[x.length];
    for (int row = 0; row < x.length; row++) {
      y[row] = row < 48 ? 1 : 0;
      double angle = row % 6 * Math.PI / 3;
      x[row] =
          new double[] {
            random.nextGaussian() + y[row] * 9 * Math.cos(angle),
            random.nextGaussian() + y[row] * 9 * Math.sin(angle)
          };
    }
    Compression result = Compressor.to(Goal.maxLoss(0.1)).compress(ReferenceSet.of(x, y));
    assertThat(result.curve().get(0).loss()).isLessThan(0.1);
    assertThat(result.curve().get(0).passes()).isFalse();
    assertThat(result.trial().orElseThrow().compressed().recall().get(1)).isGreaterThan(0.8);
    assertThat(
            Compressor.to(Goal.rows(2)).withTrial(true).compress(ReferenceSet.of(x, y)).warnings())
        .anyMatch(warning -> warning.contains("recall of '1'"));
  }

  /** Each subject has a place and a label of its own, so nothing can be known of a new one. */
  private static Sample subjects(int count, int readings, double noise) {
    Random random = new Random(1);
    double[][] x = new double[count * readings][];
    int[] y = new int[x.length];
    for (int row = 0; row < x.length; row++) {
      boolean first = row % readings == 0;
      x[row] =
          first
              ? random.doubles(6).toArray()
              : Arrays.stream(x[row - 1])
                  .map(value -> value + noise * random.nextGaussian())
                  .toArray();
      y[row] = first ? random.nextInt(2) : y[row - 1];
    }
    return new Sample(x, y);
  }

  @Slow
  @Test
  void copiesAndGroupsAreHeldOutTogether() {
    Compressor trying = Compressor.to(Goal.rows(10)).withTrial(true);
    Compression copies = trying.compress(subjects(150, 4, 0).toSet());
    assertThat(copies.trial().orElseThrow().full().share()).isLessThan(0.65);
    assertThat(copies.warnings()).anyMatch(warning -> warning.contains("most rows repeat"));
    ReferenceSet twins = subjects(150, 4, 1e-4).toSet();
    Compression leaking = trying.compress(twins);
    assertThat(leaking.trial().orElseThrow().full().share()).isGreaterThan(0.95);
    assertThat(leaking.warnings()).anyMatch(warning -> warning.contains("near twins"));
    Accuracy grouped =
        trying
            .compress(twins.withGroups(IntStream.range(0, 600).map(row -> row / 4).toArray()))
            .trial()
            .orElseThrow()
            .full();
    assertThat(grouped.share()).isLessThan(0.65);
    assertThat(grouped.margin()).isCloseTo(1.96 * Math.sqrt(0.25 / 150), within(0.01));
  }

  @Test
  void ifNoSizeWillDoAllRowsAreKept() {
    // Pairs along a line, with labels that alternate: each pair needs a prototype, and a held-out
    // row its partner.
    double[][] x =
        IntStream.range(0, 120)
            .mapToObj(row -> new double[] {row / 2 * 10 + row % 2})
            .toArray(double[][]::new);
    ReferenceSet data =
        ReferenceSet.of(x, IntStream.range(0, 120).map(row -> row / 2 % 2).toArray());
    Compression result = CHOOSING.compress(data);
    assertThat(result.isCompressed()).isFalse();
    assertThat(result.prototypes()).isSameAs(data);
    assertThat(result.trial()).isEmpty();
    assertThat(result.curve())
        .noneMatch(CompressionTrial::passes)
        .last()
        .extracting(CompressionTrial::size)
        .isEqualTo(60);
    assertThat(result.fallbackReason().orElseThrow()).contains("no size up to 60 rows");
  }

  @Test
  void nothingIsClaimedWithoutATrial() {
    ReferenceSet data = checkerboard(100, 2, 1).toSet();
    Compression hurried =
        CHOOSING.withK(3).compress(data, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(hurried.isCompressed()).isFalse();
    assertThat(hurried.k()).isEqualTo(3);
    assertThat(hurried.fallbackReason().orElseThrow()).contains("time");
    assertThat(CHOOSING.compress(data.withGroups(new int[100])).fallbackReason().orElseThrow())
        .contains("too few");
    assertThat(CHOOSING.withProtected("0", "1").compress(data).isCompressed()).isFalse();
    assertThat(
            CHOOSING
                .compress(data, RunOptions.defaults().withMemoryLimit(0))
                .fallbackReason()
                .orElseThrow())
        .contains("memory");
  }

  /** Three features with four values each. The label is a property of the cell, with no pattern. */
  private static Sample cells(int size, long seed) {
    int[] labels = new Random(7).ints(64, 0, 2).toArray();
    int[] cells = new Random(seed).ints(size, 0, 64).toArray();
    return new Sample(
        Arrays.stream(cells)
            .mapToObj(cell -> new double[] {cell % 4, cell / 4 % 4, cell / 16})
            .toArray(double[][]::new),
        Arrays.stream(cells).map(cell -> labels[cell]).toArray());
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"compress", "compress(nearBest=0.5%)", "compress(keep=64)"})
  void theSizeHoldsOnNewRowsThatRepeatOldOnes(String compressor) {
    ReferenceSet data = cells(400, 1).toSet();
    Compression result = Compressor.parse(compressor).compress(data);
    assertThat(result.isCompressed()).isTrue();
    assertThat(CompressorTest.accuracy(result.prototypes(), Metric.EUCLIDEAN, cells(3000, 2)))
        .isGreaterThan(0.98);
    assertThat(Compressor.to(Goal.rows(4)).withTrial(true).compress(data).warnings())
        .anyMatch(warning -> warning.contains("if new rows do too, the loss is"));
  }

  /**
   * One corner against the rest, among features that say nothing, so that k-NN is far from the
   * best.
   */
  private static Sample corner(int size, long seed) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.doubles(14, -1, 1).toArray())
            .limit(size)
            .toArray(double[][]::new);
    return new Sample(x, Stream.of(x).mapToInt(p -> p[0] < -0.5 || p[1] < -0.3 ? 1 : 0).toArray());
  }

  @Slow
  @Test
  void nearTheBestGoesBeyondWhatMatchesTheFullClassifier() {
    ReferenceSet rows = corner(2000, 1).toSet();
    Sample fresh = corner(5000, 2);
    Compression matching = CHOOSING.compress(rows);
    Compression best = Compressor.to(Goal.nearBest(0.005)).compress(rows);
    double accuracy = CompressorTest.accuracy(best.prototypes(), Metric.EUCLIDEAN, fresh);
    assertThat(best.size()).isBetween(matching.size() + 1, 12);
    assertThat(accuracy)
        .isGreaterThan(
            CompressorTest.accuracy(matching.prototypes(), Metric.EUCLIDEAN, fresh) + 0.05);
    assertThat(best.trial().orElseThrow().compressed().share()).isCloseTo(accuracy, within(0.02));
    Compression.Peers peers = best.peers().orElseThrow();
    assertThat(peers.bestK()).isGreaterThan(1);
    assertThat(peers.knn().share())
        .isCloseTo(
            1
                - Blobs.shareDifferent(
                    ReferenceClassifier.of(rows, peers.bestK(), Metric.EUCLIDEAN)
                        .predict(fresh.x()),
                    fresh.y()),
            within(0.03));
    assertThat(peers.classMeans().share()).isBetween(0.75, 0.9);
    assertThat(Compressor.parse(best.method()).goal()).isEqualTo(Goal.nearBest(0.005));
  }

  @Slow
  @Test
  void seedsAgreeOnTheSizeOfASmallSet() {
    ReferenceSet rows = checkerboard(500, 3, 1).toSet();
    IntSummaryStatistics sizes =
        IntStream.range(0, 5)
            .map(seed -> Compressor.to(Goal.nearBest(0.005)).withSeed(seed).compress(rows).size())
            .summaryStatistics();
    assertThat(sizes.getMax()).isLessThanOrEqualTo(3 * sizes.getMin()).isLessThan(250);
  }

  @Test
  void aFullClassifierThatMissesTheHeldOutRowsIsNoted() {
    Compressor few = Compressor.to(Goal.rows(10)).withTrial(true);
    assertThat(few.compress(checkerboard(600, 10, 1).toSet()).warnings())
        .anyMatch(warning -> warning.contains("that much larger"));
    assertThat(few.compress(unevenDensities(600, 1).toSet()).warnings())
        .noneMatch(warning -> warning.contains("that much larger"));
  }

  @Slow
  @Test
  void aLargeSizeDoesNotLearnTheNoise() {
    Blobs overlapping = new Blobs(10, 2, 1);
    Random random = new Random(1);
    Sample rows = overlapping.draw(2000).map(value -> value + 3 * random.nextGaussian());
    Sample fresh = overlapping.draw(5000).map(value -> value + 3 * random.nextGaussian());
    Compression small = Compressor.to(Goal.rows(6)).compress(rows.toSet());
    Compression large = Compressor.to(Goal.rows(400)).compress(rows.toSet());
    assertThat(large.size()).isEqualTo(400);
    assertThat(large.warnings()).anyMatch(warning -> warning.contains("learned the noise"));
    assertThat(CompressorTest.accuracy(large.prototypes(), Metric.EUCLIDEAN, fresh))
        .isGreaterThan(CompressorTest.accuracy(small.prototypes(), Metric.EUCLIDEAN, fresh) - 0.02);
  }

  @Test
  void noSizePassesWhereNothingCanBeLost() {
    Sample rows = checkerboard(100, 2, 1);
    Compression result = CHOOSING.compress(rows.toSet().withGroups(rows.y()));
    assertThat(result.isCompressed()).isFalse();
    assertThat(result.fallbackReason().orElseThrow()).contains("each class is one group");
  }

  /** Two tight classes that nearly touch, and two that are a thousand times wider. */
  private static Sample unevenDensities(int size, long seed) {
    Random random = new Random(seed);
    int[] y = random.ints(size, 0, 4).toArray();
    double[][] x = new double[size][6];
    for (int row = 0; row < size; row++) {
      double spread = y[row] < 2 ? 0.01 : 10;
      Arrays.setAll(x[row], axis -> spread * random.nextGaussian());
      x[row][y[row]] += 4 * spread;
    }
    return new Sample(x, y);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "compress",
        "compress(keep=4)",
        "compress(keep=40)",
        "compress(keep=50%,protect=0)"
      })
  void denseClassesSurviveBesideSparseOnes(String compressor) {
    Compression result = Compressor.parse(compressor).compress(unevenDensities(800, 1).toSet());
    assertThat(
            CompressorTest.accuracy(
                result.prototypes(), Metric.EUCLIDEAN, unevenDensities(4000, 2)))
        .isGreaterThan(0.95);
  }

  @Slow
  @Test
  void aTrialChangesNoPrototypeEvenIfTheyFallShortOfIt() {
    ReferenceSet rows = checkerboard(2500, 3, 1).toSet();
    boolean fellShort = false;
    for (int seed = 0; seed < 4 || (!fellShort && seed < 16); seed++) {
      Compressor once = Compressor.to(Goal.rows(7)).withSeed(seed);
      Compression tried = once.withTrial(true).compress(rows);
      assertThat(tried.prototypes().features().flat())
          .isEqualTo(once.compress(rows).prototypes().features().flat());
      fellShort |= tried.warnings().stream().anyMatch(warning -> warning.contains("another seed"));
    }
    assertThat(fellShort).isTrue();
  }

  @Test
  void aLossOnAFewRepeatsIsStated() {
    Random random = new Random(1);
    double[][] x = new double[1000][];
    int[] y = new int[x.length];
    for (int row = 0; row < x.length; row++) {
      boolean copy = row >= 930;
      x[row] = copy ? x[row - 930] : random.doubles(2).toArray();
      y[row] = copy ? y[row - 930] : random.nextInt(2);
    }
    assertThat(
            Compressor.to(Goal.rows(4)).withTrial(true).compress(ReferenceSet.of(x, y)).warnings())
        .anyMatch(warning -> warning.contains("if new rows do too, the loss is"));
  }

  @Test
  void theTrialOfAGivenSizeHasThatManyPrototypes() {
    Compression result =
        Compressor.to(Goal.rows(9)).withTrial(true).compress(checkerboard(600, 3, 1).toSet());
    assertThat(result.trial().orElseThrow().compressed().share()).isGreaterThan(0.95);
  }
}
