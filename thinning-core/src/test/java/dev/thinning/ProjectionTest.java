package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.compression.Budget;
import dev.thinning.compression.Coding;
import dev.thinning.model.Precision;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A learned map, and a budget in bytes. */
class ProjectionTest {
  private static final Sample TRAINING = hidden(1500, 1);
  private static final Sample FRESH = hidden(3000, 2);

  /** A checkerboard in the last two features, among ten louder ones that are noise. */
  private static Sample hidden(int size, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[size][];
    int[] y = new int[size];
    for (int row = 0; row < size; row++) {
      y[row] = random.nextInt(4);
      x[row] = DoubleStream.generate(() -> 1.5 * random.nextGaussian()).limit(12).toArray();
      x[row][10] = y[row] % 2 * 2 + 0.4 * random.nextGaussian();
      x[row][11] = y[row] / 2 * 2 + 0.4 * random.nextGaussian();
    }
    return new Sample(x, y);
  }

  private static KnnModel fit(String settings, ReferenceSet data) throws IOException {
    return reloaded(Reducer.parse("compress(" + settings + ")").fit(data));
  }

  private static KnnModel reloaded(KnnModel model) throws IOException {
    KnnModel loaded = KnnModel.load(new ByteArrayInputStream(KnnModelTest.bytesOf(model)));
    assertThat(loaded.rows().features().flat()).isEqualTo(model.rows().features().flat());
    assertThat(KnnModelTest.bytesOf(loaded)).isEqualTo(KnnModelTest.bytesOf(model));
    return loaded;
  }

  private static double accuracy(KnnModel model, Sample test) {
    return 1 - Blobs.shareDifferent(model.predict(test.x()), test.y());
  }

  private static Sample changed(Sample rows, DoubleUnaryOperator change) {
    return new Sample(
        Stream.of(rows.x())
            .map(row -> DoubleStream.of(row).map(change).toArray())
            .toArray(double[][]::new),
        rows.y());
  }

  @Test
  void aMapFindsTheFeaturesThatCountAndAnyKnnCanUseIt() throws IOException {
    KnnModel model = fit("keep=8,project=2", TRAINING.toSet());
    assertThat(accuracy(model, FRESH)).isGreaterThan(0.975);
    assertThat(model.toString())
        .containsPattern("Weighs: +column 1[12] [3-6]\\d.\\d%, column 1[12] [3-6]\\d.\\d%");
    assertThat(model.dimension()).isEqualTo(12);
    double[][] projected = Stream.of(FRESH.x()).map(model::project).toArray(double[][]::new);
    assertThat(projected[0]).hasSize(2);
    assertThat(ReferenceClassifier.of(model.rows(), 1, Metric.EUCLIDEAN).predict(projected))
        .isEqualTo(model.predict(FRESH.x()));
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"keep=8,project=3", "bytes=500"})
  void probabilitiesAndNoveltyHoldOnFreshRows(String settings) throws IOException {
    KnnModel model = fit(settings, TRAINING.toSet());
    List<Prediction> answers = model.explain(FRESH.x(), RunOptions.defaults());
    assertThat(
            answers.stream()
                .mapToDouble(answer -> answer.probabilities()[answer.label()])
                .average()
                .orElseThrow())
        .isCloseTo(accuracy(model, FRESH), within(0.015));
    assertThat(
            answers.stream().filter(answer -> answer.novelty().orElseThrow() > 0.95).count()
                / 3000.0)
        .isBetween(0.02, 0.09);
    double[] stranger = new double[12];
    stranger[11] = 9;
    assertThat(model.novelty(stranger)).isGreaterThan(0.99);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"keep=8", "keep=8,project=3", "bytes=400"})
  void theUnitsAWildRowAndTheThreadsDoNotMatter(String settings) throws IOException {
    for (DoubleUnaryOperator change :
        List.<DoubleUnaryOperator>of(
            value -> 1e9 + value, value -> 1e-60 * value, value -> 1e60 * value)) {
      assertThat(accuracy(fit(settings, changed(TRAINING, change).toSet()), changed(FRESH, change)))
          .isGreaterThan(0.97);
    }
    Sample wild = changed(TRAINING, value -> value);
    IntStream.range(0, 5).forEach(row -> wild.x()[row][row] = 1e30);
    Reducer method = Reducer.parse("compress(" + settings + ")");
    KnnModel model = method.fit(wild.toSet(), RunOptions.defaults().withThreads(1));
    assertThat(accuracy(model, FRESH)).isGreaterThan(0.97);
    assertThat(KnnModelTest.bytesOf(method.fit(wild.toSet(), RunOptions.defaults().withThreads(7))))
        .isEqualTo(KnnModelTest.bytesOf(model));
  }

  @Test
  void underTheCosineOnlyDirectionsCount() throws IOException {
    KnnModel model = fit("keep=8,project=4,metric=cosine", TRAINING.toSet());
    assertThat(accuracy(model, FRESH)).isGreaterThan(0.9);
    assertThat(model.predict(changed(FRESH, value -> 1024 * value).x()))
        .isEqualTo(model.predict(FRESH.x()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(new double[12]))
        .withMessageContaining("all zeros");
  }

  @Test
  void weightsMoveTheBorder() throws IOException {
    Blobs blobs = new Blobs(12, 3, 1);
    Sample rows = blobs.draw(1500);
    Sample own = blobs.draw(6000).withLabels(label -> label == 0);
    double[] weights = IntStream.of(rows.y()).mapToDouble(label -> label == 0 ? 30 : 1).toArray();
    double missed = 1 - accuracy(fit("keep=6,project=2", rows.toSet()), own);
    assertThat(1 - accuracy(fit("keep=6,project=2", rows.toSet().withRowWeights(weights)), own))
        .isLessThan(missed / 2);
    assertThat(1 - accuracy(fit("keep=6,project=2,classWeights=0:30", rows.toSet()), own))
        .isLessThan(missed / 2);
  }

  @Slow
  @Test
  void autoTakesAMapOnlyWhereItHelps() throws IOException {
    // Only the radius in two features tells the classes apart, and the other features blur it.
    Function<Sample, Sample> rings =
        rows ->
            new Sample(
                rows.x(),
                Stream.of(rows.x())
                    .mapToInt(row -> Math.hypot(row[0], row[1]) < 1.7 ? 0 : 1)
                    .toArray());
    KnnModel mapped = fit("keep=4,project=auto", rings.apply(TRAINING).toSet());
    assertThat(accuracy(mapped, rings.apply(FRESH)))
        .isGreaterThanOrEqualTo(
            accuracy(fit("keep=4", rings.apply(TRAINING).toSet()), rings.apply(FRESH)) - 0.005);
    // With so many prototypes on so many useless features, a map saves most of the bytes.
    assertThat(fit("keep=60,project=auto", TRAINING.toSet()).bytes())
        .isLessThanOrEqualTo(fit("keep=60", TRAINING.toSet()).bytes());
    ReferenceSet plain = new Blobs(1, 2, 3).draw(400).toSet();
    KnnModel declined = fit("project=auto", plain);
    assertThat(declined.parts().coding()).isEqualTo(Coding.PLAIN);
    assertThat(declined.rows().features().flat())
        .isEqualTo(fit("seed=0", plain).rows().features().flat());
  }

  @Slow
  @Property(seed = "1", tries = 12)
  void everyModelFitsItsBudgetAndTheLeastIsTrue(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(random.nextBoolean() ? 5 : 90);
    Sample rows = new Blobs(width, 1 + random.nextInt(6), seed).draw(2 + random.nextInt(80));
    rows = random.nextBoolean() ? rows : changed(rows, value -> Math.rint(value / 3));
    ReferenceSet data =
        ReferenceSet.of(
            rows.x(),
            IntStream.of(rows.y()).map(label -> label * (1 + (int) (seed & 1) * 999)).toArray());
    String axes = random.nextBoolean() ? "" : ",project=" + (1 + random.nextInt(width));
    String refusal = catchThrowable(() -> fit("bytes=1" + axes, data)).getMessage();
    long least = Long.parseLong(refusal.replaceAll(".* is (\\d+) bytes.*", "$1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit("bytes=" + (least - 1) + axes, data))
        .withMessageContaining(" is " + least + " bytes");
    for (long budget : new long[] {least, least + random.nextInt(3000)}) {
      assertThat(fit("bytes=" + budget + axes, data).bytes())
          .isLessThanOrEqualTo(budget - Budget.RESERVE);
    }
  }

  @Slow
  @Test
  void theReportedAccuracyIsThatOfTheRoundedModel() throws IOException {
    // Twelve classes on a line, where sixteen levels put borders in the wrong places.
    Function<Integer, Sample> line =
        seed -> {
          double[][] x =
              new Random(seed)
                  .doubles(3000)
                  .mapToObj(value -> new double[] {value, value})
                  .toArray(double[][]::new);
          return new Sample(
              x, Stream.of(x).mapToInt(row -> (int) (12 * row[0] * row[0] * row[0])).toArray());
        };
    Compression result =
        Compressor.to(Goal.bytes(294)).withProjection(2).compress(line.apply(1).toSet());
    KnnModel model = reloaded(result.toModel());
    assertThat(model.parts().coding().shape().rowBits()).isEqualTo(4);
    assertThat(result.trial().orElseThrow().compressed().share())
        .isLessThan(0.95)
        .isCloseTo(accuracy(model, line.apply(2)), within(0.06));
  }

  @Slow
  @Test
  void anUpdateKeepsTheMapTheGridAndTheBudget() throws IOException {
    KnnModel old = fit("bytes=330,project=2", TRAINING.withLabels(label -> label < 3).toSet());
    KnnModel next = reloaded(old.update(TRAINING.withLabels(label -> label == 3).toSet()));
    assertThat(accuracy(next, FRESH)).isGreaterThan(0.95);
    assertThat(next.project(FRESH.x()[0])).isEqualTo(old.project(FRESH.x()[0]));
    assertThat(next.bytes()).isLessThanOrEqualTo(330);
    assertThat(next.warnings())
        .anyMatch(warning -> warning.contains("without the new classes"))
        .noneMatch(warning -> warning.contains("outgrown"));
    assertThat(old.update(FRESH.toSet(), Goal.rows(200), RunOptions.defaults()).warnings())
        .anyMatch(warning -> warning.contains("outgrown"));
    assertThat(accuracy(reloaded(next.without("0")), FRESH.withLabels(label -> label > 0)))
        .isGreaterThan(0.95);
  }

  @Slow
  @Test
  void aBudgetSurvivesADistantClassAndManyClasses() throws IOException {
    Blobs blobs = new Blobs(8, 5, 3);
    UnaryOperator<Sample> apart =
        rows ->
            new Sample(
                IntStream.range(0, rows.size())
                    .mapToObj(
                        i ->
                            DoubleStream.of(rows.x()[i])
                                .map(value -> value + (rows.y()[i] == 4 ? 1e5 : 0))
                                .toArray())
                    .toArray(double[][]::new),
                rows.y());
    ReferenceSet data = apart.apply(blobs.draw(500)).toSet();
    Sample fresh = apart.apply(blobs.draw(2000));
    assertThat(accuracy(fit("bytes=16k", data), fresh))
        .isGreaterThan(accuracy(fit("keep=15", data), fresh) - 0.03);

    Random random = new Random(4);
    double[][] centres =
        Stream.generate(() -> random.doubles(10, 0, 6).toArray())
            .limit(100)
            .toArray(double[][]::new);
    int[] y = IntStream.range(0, 600).map(row -> row % 100).toArray();
    double[][] x =
        IntStream.of(y)
            .mapToObj(
                label ->
                    DoubleStream.of(centres[label])
                        .map(value -> value + random.nextGaussian())
                        .toArray())
            .toArray(double[][]::new);
    assertThat(fit("bytes=1100", ReferenceSet.of(x, y)).rows().dimension()).isGreaterThan(6);
  }

  @Slow
  @Test
  void aBudgetWarnsIfFloatsCannotHoldItsFeatures() throws IOException {
    Sample rows = hidden(600, 1);
    assertThat(fit("bytes=400,project=2", changed(rows, value -> 1e9 + value).toSet()).warnings())
        .contains(Precision.UNSUITED);
    assertThat(fit("bytes=400,project=2", rows.toSet()).warnings())
        .doesNotContain(Precision.UNSUITED);
  }

  @Slow
  @Test
  void aComparisonScoresTheModel() {
    Comparison comparison =
        Comparison.of(TRAINING.toSet(), List.of(Reducer.parse("compress(keep=4,project=2)")));
    assertThat(comparison.scores().get(comparison.scores().size() - 1).accuracy())
        .isGreaterThan(0.97);
  }

  @Test
  void theTextFormsReadBackAndWhatCannotBeIsRefused() {
    assertThat(Compressor.parse("compress(bytes=16KiB,project=8)"))
        .isEqualTo(Compressor.to(Goal.bytes(16_384)).withProjection(8))
        .hasToString("compress(k=1,bytes=16k,seed=0,project=8)");
    assertThat(Compressor.parse("compress(project=auto)").withSeed(3).toString())
        .contains("project=auto");
    Map.of(
            "bytes=16.000", "bytes must be",
            "bytes=0", "from 1 byte",
            "bytes=1k,keep=5", "not both",
            "project=0", "at least 1 axis",
            "project=13", "12 features on 13 axes",
            "project=2,metric=haversine", "euclidean or cosine",
            "project=2,protect=1", "cannot be protected",
            "bytes=1k,inRange=true", "kept in range")
        .forEach(
            (settings, cause) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> fit(settings, TRAINING.toSet()))
                    .withMessageContaining(cause));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.approx(1, Goal.bytes(999)))
        .withMessageContaining("budget in bytes");
    Compression result = Compressor.to(Goal.rows(4)).withProjection(2).compress(TRAINING.toSet());
    assertThatIllegalStateException()
        .isThrownBy(result::prototypes)
        .withMessageContaining("cannot be undone");
  }
}
