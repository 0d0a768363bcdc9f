package dev.thinning.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.ApproxThinner;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.GoalThinner;
import dev.thinning.Guarantee;
import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.Thinning;
import dev.thinning.testing.Sample;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@UnderKryo
class InexactOnSparkTest extends LocalSpark {
  private static final Sample DISCS = discs(4000, 1);
  private static final double[][] FRESH = discs(10_000, 2).x();

  /** A large disc and a tiny one, on a background. */
  private static Sample discs(int rows, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[rows][];
    Arrays.setAll(x, row -> random.doubles(2).toArray());
    return new Sample(
        x,
        Arrays.stream(x)
            .mapToInt(
                p ->
                    Math.hypot(p[0], p[1]) < 0.7 ? 1 : Math.hypot(p[0] - 1, p[1] - 1) < 0.1 ? 2 : 0)
            .toArray());
  }

  private static double changed(int[] kept, int k) {
    int[] before = ReferenceClassifier.of(DISCS.toSet(), k, Metric.EUCLIDEAN).predict(FRESH);
    int[] after =
        ReferenceClassifier.of(DISCS.subset(kept).toSet(), k, Metric.EUCLIDEAN).predict(FRESH);
    return IntStream.range(0, FRESH.length).filter(i -> before[i] != after[i]).count()
        / (double) FRESH.length;
  }

  private static int[] thin(Sample sample, Thinner thinner) {
    return thin(sample, thinner, 5);
  }

  /** A ranking costs about as much in a small block as in a large one. */
  private static int[] thin(Sample sample, Thinner thinner, int blocks) {
    return ids(run(frame(sample), thinner, blocksOf(sample.size() / blocks)).rows());
  }

  private static long count(int[] kept, int label) {
    return Arrays.stream(kept).filter(row -> DISCS.y()[row] == label).count();
  }

  @Test
  void approxKeepsItsSizeOnTheWholeAndFarOutdoesChance() {
    Goal goal = Goal.share(0.025).withMinPerClass(15);
    int[] kept = thin(DISCS, Thinners.approx(1, goal));
    int[] drawn = thin(DISCS, Thinners.random(1, goal, 0));
    assertThat(kept).hasSize(100).isSorted();
    assertThat(drawn).hasSize(100);
    assertThat(count(kept, 2)).isGreaterThanOrEqualTo(15);
    assertThat(count(drawn, 2)).isEqualTo(15);
    assertThat(count(drawn, 1)).isBetween(32L, 35L);
    assertThat(changed(kept, 1)).isLessThan(changed(drawn, 1) / 3);
    assertThat(
            ids(
                run(
                        frame(DISCS).repartition(3),
                        Thinners.approx(1, goal),
                        blocksOf(800).withIdColumn("id"))
                    .rows()))
        .containsExactly(kept);
  }

  @Test
  void aToleranceHoldsOnTheWholeWithQueriesAndWithout() {
    var estimated = Thinners.approx(3, Goal.tolerance(0.02));
    for (Thinner thinner : new Thinner[] {estimated, estimated.withQueries(discs(2000, 3).x())}) {
      SparkResult result = run(frame(DISCS), thinner, blocksOf(1500));
      assertThat(result.guarantee()).isEqualTo(thinner.guarantee());
      assertThat(result.size()).isLessThan(400);
      assertThat(changed(ids(result.rows()), 3)).isBetween(0.002, 0.02);
    }
  }

  @Test
  void aBoundIsTheSameAtAScaleWhoseSquaresUnderflow() {
    Sample traffic = discs(1000, 3);
    Thinner plain = Thinners.approx(1, Goal.tolerance(0.02)).withQueries(traffic.x());
    Thinner tiny =
        Thinners.approx(1, Goal.tolerance(0.02)).withQueries(traffic.map(x -> 0x1p-600 * x).x());
    int[] kept = thin(DISCS.map(x -> 0x1p-600 * x), tiny, 2);
    assertThat(kept).hasSizeLessThan(2 * thin(DISCS, plain, 2).length);
    assertThat(changed(kept, 1)).isLessThan(0.02);
  }

  @Test
  void tooFewQueriesChangeNothing() {
    SparkResult result =
        run(frame(DISCS), Thinners.approx(1, Goal.tolerance(1e-4)), blocksOf(1000));
    assertThat(result.guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(ids(result.rows()))
        .containsExactly(DISCS.thinnedBy(Thinners.approx(1, Goal.tolerance(1e-4))));
    assertThat(result.fallbackReason())
        .hasValueSatisfying(reason -> assertThat(reason).contains("too few"));
  }

  @Test
  void duplicatesArePartedSoThatAnySizeCanBeKept() {
    Sample piles = DISCS.map(Math::rint);
    SparkResult result = run(frame(piles), Thinners.approx(1, Goal.share(0.6)), blocksOf(500));
    assertThat(result.blocks()).isGreaterThan(4);
    assertThat(ids(result.rows())).hasSize(2400).doesNotHaveDuplicates();
  }

  @Test
  void editingMatchesOneMachineWhereTheOverlapHoldsTheNeighbours() {
    Sample noisy =
        new Sample(
            DISCS.x(),
            IntStream.range(0, 4000).map(row -> row % 20 == 0 ? 0 : DISCS.y()[row]).toArray());
    Thinner enn = Thinners.enn(3).withMetric(Metric.COSINE);
    assertThat(thin(noisy, enn)).containsExactly(noisy.thinnedBy(enn));
  }

  @Test
  void aCondenserKeepsWhatAnyBlockChose() {
    int[] kept = thin(DISCS, Thinners.fcnn(1));
    assertThat(kept)
        .doesNotHaveDuplicates()
        .hasSizeLessThan(2 * DISCS.thinnedBy(Thinners.fcnn(1)).length);
    assertThat(changed(kept, 1)).isLessThan(0.01);
  }

  @Test
  void aShareInAChainIsAShareOfAllRows() {
    SparkResult result =
        run(frame(DISCS), Thinners.parse("exact(k=1)+approx(keep=1%)"), blocksOf(1000));
    assertThat(ids(result.rows()))
        .containsExactly(DISCS.thinnedBy(Thinners.parse("exact(k=1)+approx(keep=1%)")))
        .hasSize(40);
  }

  @Test
  void anImpossibleSizeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> thin(DISCS, Thinners.random(1, Goal.rows(2), 0)))
        .withMessageContaining("3 classes with a minimum of 1 each need 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"approx", "random"})
  void singleClassesAreSizedAndProtectedOnTheWhole(String method) {
    int[] kept = thin(DISCS, Thinners.parse(method + "(k=3,keep=200;1:1%,protect=2)"));
    int[] all = IntStream.range(0, DISCS.size()).toArray();
    assertThat(kept).hasSize(200);
    assertThat(count(kept, 1)).isEqualTo(Math.round(count(all, 1) / 100.0));
    assertThat(count(kept, 2)).isEqualTo(count(all, 2));
  }

  @Test
  void aClassThatIsTooRareToJudgeKeepsItsPredictions() {
    SparkResult result = run(frame(DISCS), Thinners.approx(3, Goal.tolerance(0.1)), blocksOf(2000));
    double[][] rare =
        Arrays.stream(FRESH).filter(p -> p[0] > 0.8 && p[1] > 0.8).toArray(double[][]::new);
    int[] before = ReferenceClassifier.of(DISCS.toSet(), 3, Metric.EUCLIDEAN).predict(rare);
    int[] after =
        ReferenceClassifier.of(DISCS.subset(ids(result.rows())).toSet(), 3, Metric.EUCLIDEAN)
            .predict(rare);
    assertThat(after).isEqualTo(before).contains(0, 2);
    assertThat(result.warnings()).singleElement().asString().contains("'2.0'", "boundary");
    assertThat(result.size()).isLessThan(200);
  }

  @Test
  void copiesAreHeldOutTogether() {
    Sample repeated = DISCS.subset(IntStream.range(0, 4000).map(row -> row % 200).toArray());
    SparkResult result =
        run(frame(repeated), Thinners.approx(1, Goal.tolerance(0.01)), blocksOf(1500));
    assertThat(result.fallbackReason().orElseThrow()).contains("only 100 independent rows");
  }

  @Test
  void queriesInOtherUnitsAreRefused() {
    Thinner thinner =
        Thinners.approx(1, Goal.tolerance(0.02)).withQueries(discs(500, 3).map(x -> 100 * x).x());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> thin(DISCS, thinner))
        .withMessageContaining("not scaled as the rows");
  }

  @Test
  void aChainStatesTheGuaranteeThatItsStepsAchieved() {
    SparkResult safe =
        run(frame(DISCS), Thinners.parse("approx(tolerance=0.01%)+exact"), blocksOf(1500));
    assertThat(safe.guarantee()).isEqualTo(Guarantee.EXACT);
    SparkResult unsafe =
        run(
            frame(DISCS),
            Thinners.parse("approx(tolerance=0.01%)+random(keep=30)"),
            blocksOf(1500));
    assertThat(unsafe.guarantee()).isEqualTo(Guarantee.NONE);
    assertThat(unsafe.toString()).contains("too few").doesNotContain("safe superset");
  }

  /** A user's own method with a goal, which keeps the rows of cnn. */
  private record Custom(int k, Goal goal, long seed, Metric metric) implements GoalThinner {
    @Override
    public Guarantee guarantee() {
      return Guarantee.NONE;
    }

    @Override
    public Thinner withMetric(Metric other) {
      return new Custom(k, goal, seed, other);
    }

    @Override
    public GoalThinner withGoal(Goal other) {
      return new Custom(k, other, seed, metric);
    }

    @Override
    public Thinning thin(ReferenceSet data, RunOptions options) {
      return Thinners.cnn(k).thin(data, options);
    }
  }

  @Test
  void anUnknownMethodWithAGoalIsRunWholeOrRefused() {
    Thinner custom = new Custom(1, Goal.rows(10), 0, Metric.EUCLIDEAN);
    assertThat(thin(DISCS, custom)).containsExactly(DISCS.thinnedBy(custom));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(frame(DISCS), custom, blocksOf(500).withTaskRows(1000)))
        .withMessageContaining("neither approx nor random");
  }

  @Test
  void aCoverIsMadeInOneTaskOrRefused() {
    Thinner covering = Thinners.exact(1).withCover(0.05);
    assertThat(thin(DISCS, covering))
        .containsExactly(DISCS.thinnedBy(covering))
        .hasSizeGreaterThan(DISCS.thinnedBy(Thinners.exact(1)).length);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(frame(DISCS), covering, blocksOf(500).withTaskRows(1000)))
        .withMessageContaining("has a cover");
  }

  @Test
  void aBoundHoldsForWeightedVotesOnTheGlobe() {
    Thinner thinner =
        ((ApproxThinner)
                Thinners.parse("approx(k=5,tolerance=2%,metric=haversine,weights=distance)"))
            .withQueries(discs(2000, 3).x());
    double[][] fresh = discs(10_000, 4).x();
    int[][] answers =
        Stream.of(DISCS, DISCS.subset(thin(DISCS, thinner, 2)))
            .map(
                rows ->
                    ReferenceClassifier.of(rows.toSet(), 5, thinner.metric(), thinner.weights())
                        .predict(fresh))
            .toArray(int[][]::new);
    assertThat(IntStream.range(0, fresh.length).filter(i -> answers[0][i] != answers[1][i]).count())
        .isBetween(1L, 200L);
  }

  @Test
  void aToleranceThatFallsBackTopsUpTheClassesAsOneMachineDoes() {
    Thinner thinner = Thinners.parse("approx(tolerance=0.01%,minPerClass=150)");
    int[] expected = DISCS.thinnedBy(thinner);
    assertThat(expected.length)
        .isBetween(DISCS.thinnedBy(Thinners.exact(1)).length + 1, DISCS.size() / 2);
    assertThat(thin(DISCS, thinner)).containsExactly(expected);
  }

  @Test
  void wholeClassesAreNotMovedAndNoWarningNamesWhatSparkLacks() {
    double[][] twins = new double[480][];
    Arrays.setAll(
        twins, row -> new double[] {DISCS.x()[row / 4][0] + 1e-7 * row, DISCS.x()[row / 4][1]});
    Sample rows = new Sample(twins, IntStream.range(0, 480).map(row -> row < 40 ? 1 : 0).toArray());
    SparkCompression result =
        SparkThinning.run(
            frame(rows),
            Compressor.parse("compress(keep=0.0:5,trial=true)"),
            "features",
            "label",
            blocksOf(320));
    assertThat(result.toString()).contains("near twins").doesNotContain("--", "group");
    assertThat(
            result.rows().where("label = 1").collectAsList().stream()
                .map(row -> row.<Vector>getAs("features").toArray()))
        .containsExactlyInAnyOrder(Arrays.copyOf(twins, 40));
  }
}
