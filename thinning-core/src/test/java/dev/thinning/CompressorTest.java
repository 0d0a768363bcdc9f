package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressorTest {
  private final Blobs blobs = new Blobs(12, 3, 1);
  private final Sample rows = blobs.draw(900);
  private final Sample fresh = blobs.draw(3000);

  private static Compressor to(int size) {
    return Compressor.to(Goal.rows(size));
  }

  static double accuracy(ReferenceSet set, Metric metric, Sample test) {
    return 1
        - Blobs.shareDifferent(ReferenceClassifier.of(set, 1, metric).predict(test.x()), test.y());
  }

  static double[][] features(ReferenceSet set) {
    return IntStream.range(0, set.size()).mapToObj(set::features).toArray(double[][]::new);
  }

  /** Rings have their class means in one place, so k-means alone would do badly on them. */
  private static Sample rings(int size, long seed) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.doubles(4, -1, 1).toArray())
            .limit(size)
            .toArray(double[][]::new);
    return new Sample(
        x, Stream.of(x).mapToInt(p -> Math.hypot(p[0], p[1]) < 0.8 ? -5 : 70).toArray());
  }

  @Test
  void aFewPrototypesBeatAllRowsAndFarOutdoTheirStart() {
    ReferenceSet data = rings(1500, 1).toSet();
    Sample test = rings(3000, 2);
    Compression result = to(16).compress(data);
    Compression unlearned =
        to(16).compress(data, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(accuracy(result.prototypes(), Metric.EUCLIDEAN, test))
        .isGreaterThan(accuracy(data, Metric.EUCLIDEAN, test))
        .isGreaterThan(accuracy(unlearned.prototypes(), Metric.EUCLIDEAN, test) + 0.15);
    assertThat(result.classCountsAfter()).containsOnlyKeys(-5, 70);
    assertThat(result.promise()).contains("new rows", "not the answers", "not measured");
    assertThat(result.fallbackReason()).isEmpty();
    assertThat(unlearned.size()).isEqualTo(16);
    assertThat(unlearned.fallbackReason())
        .hasValueSatisfying(reason -> assertThat(reason).contains("time limit"));
  }

  @Slow
  @Property(tries = 20, seed = "1")
  void anySizeIsMetOnGridsAndCopies(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(4);
    int levels = 1 + random.nextInt(4);
    double[][] x =
        Stream.generate(() -> random.ints(width, 1, levels + 1).asDoubleStream().toArray())
            .limit(1 + random.nextInt(500))
            .toArray(double[][]::new);
    ReferenceSet data =
        ReferenceSet.of(x, random.ints(x.length, 0, 1 + random.nextInt(3)).toArray());
    int size = random.nextInt(data.classCounts().size(), x.length + 1);
    Compression result =
        to(size).withMetric(random.nextBoolean() ? Metric.COSINE : Metric.EUCLIDEAN).compress(data);
    assertThat(result.size()).isEqualTo(size);
    assertThat(result.classCountsAfter().keySet()).isEqualTo(data.classCounts().keySet());
    assertThat(Stream.of(features(result.prototypes())).flatMapToDouble(Arrays::stream))
        .allMatch(Double::isFinite);
  }

  @Slow
  @Test
  void theResultDependsOnTheSeedAndNotOnTheThreadsOrTheTrial() {
    double[][] one =
        features(to(70).compress(rows.toSet(), RunOptions.defaults().withThreads(1)).prototypes());
    assertThat(
            features(
                to(70)
                    .withTrial(true)
                    .compress(rows.toSet(), RunOptions.defaults().withThreads(3))
                    .prototypes()))
        .isDeepEqualTo(one);
    assertThat(features(to(70).withSeed(1).compress(rows.toSet()).prototypes())[0])
        .isNotEqualTo(one[0]);
  }

  @ParameterizedTest
  @CsvSource({"1e-300,0", "1e300,0", "1,1e9", "1e-310,0"})
  void theUnitsDoNotMatter(double scale, double offset) {
    DoubleUnaryOperator units = value -> value * scale + offset;
    ReferenceSet learned = to(12).compress(rows.map(units).toSet()).prototypes();
    assertThat(accuracy(learned, Metric.EUCLIDEAN, fresh.map(units)))
        .isGreaterThan(accuracy(rows.toSet(), Metric.EUCLIDEAN, fresh) - 0.01);
  }

  @Test
  void oneWildValueSpoilsNothing() {
    rows.x()[5][0] = 1e300;
    assertThat(accuracy(to(30).compress(rows.toSet()).prototypes(), Metric.EUCLIDEAN, fresh))
        .isGreaterThan(0.97);
  }

  @Slow
  @Test
  void fineStructureFarFromTheCentreIsLearned() {
    assertThat(accuracyOnTwoSetsOfRings(1e4)).isGreaterThan(accuracyOnTwoSetsOfRings(10) - 0.02);
  }

  private static double accuracyOnTwoSetsOfRings(double apart) {
    Sample both = rings(3000, 1);
    Sample test = rings(2000, 2);
    for (Sample sample : List.of(both, test)) {
      IntStream.range(0, sample.size() / 2).forEach(row -> sample.x()[row][2] += apart);
    }
    return accuracy(to(40).compress(both.toSet()).prototypes(), Metric.EUCLIDEAN, test);
  }

  @Test
  void underTheCosineLengthsDoNotMatter() {
    Random random = new Random(1);
    for (double[] row : rows.x()) {
      double length = Math.pow(10, random.nextInt(-200, 200));
      Arrays.setAll(row, axis -> row[axis] * length);
    }
    ReferenceSet learned = to(12).withMetric(Metric.COSINE).compress(rows.toSet()).prototypes();
    assertThat(accuracy(learned, Metric.COSINE, fresh))
        .isGreaterThan(accuracy(rows.toSet(), Metric.COSINE, fresh) - 0.01);
    assertThat(Arrays.stream(learned.features(0)).map(value -> value * value).sum())
        .isCloseTo(1, within(1e-12));
    rows.x()[7] = new double[12];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> to(12).withMetric(Metric.COSINE).compress(rows.toSet()))
        .withMessageContaining("Row 7");
  }

  @Test
  void floatsGiveWhatTheSameDoublesGive() {
    float[][] floats = new float[rows.size()][12];
    for (int row = 0; row < floats.length; row++) {
      for (int axis = 0; axis < 12; axis++) {
        floats[row][axis] = (float) rows.x()[row][axis];
      }
    }
    ReferenceSet narrow = ReferenceSet.of(floats, rows.y());
    ReferenceSet wide = rows.map(value -> (float) value).toSet();
    floats[3][4] = Float.NaN;
    assertThat(features(to(9).compress(narrow).prototypes()))
        .isDeepEqualTo(features(to(9).compress(wide).prototypes()));
    assertThat(Thinners.fcnn(1).thin(narrow).rows()).isEqualTo(Thinners.fcnn(1).thin(wide).rows());
    assertThat(narrow.subset(new int[] {3}).features(0)).isEqualTo(wide.features(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReferenceSet.of(floats, rows.y()))
        .withMessageContaining("row 3, column 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReferenceSet.of(new float[][] {{1}, {1, 2}}, new int[2]))
        .withMessageContaining("Ragged");
  }

  @Slow
  @Test
  void classesKeepTheirSizesAndAProtectedOneItsRows() {
    ReferenceSet data = rows.toSet().withClassNames(List.of("a", "b", "c"));
    int[] second = IntStream.range(0, rows.size()).filter(row -> rows.y()[row] == 1).toArray();
    Goal goal = Goal.rows(second.length + 30).withClassSize("a", Goal.rows(7)).withProtected("b");
    ReferenceSet learned = Compressor.to(goal).withTrial(true).compress(data).prototypes();
    assertThat(learned.classCounts().values()).containsExactly(7, second.length, 23);
    assertThat(Arrays.copyOfRange(features(learned), 7, 7 + second.length))
        .isDeepEqualTo(rows.subset(second).x());
    assertThat(learned.census().names()).containsExactly("a", "b", "c");
    assertThat(
            Compressor.to(Goal.rows(40).withMinPerClass(13))
                .compress(data)
                .classCountsAfter()
                .values())
        .allMatch(count -> count >= 13);
  }

  @Test
  void aRareClassSurvivesAndALostOneIsNamed() {
    Sample sample = blobs.draw(4000);
    for (int row = 0; row < 12; row++) {
      sample.x()[row] = Arrays.stream(sample.x()[row]).map(value -> 9 + value / 10).toArray();
      sample.y()[row] = 3;
    }
    sample.x()[12] = sample.x()[13];
    sample.y()[12] = 4;
    Arrays.fill(sample.x(), 14, 400, sample.x()[13]);
    Arrays.fill(sample.y(), 14, 400, sample.y()[13]);
    Compression result = to(14).compress(sample.toSet());
    assertThat(
            accuracy(
                result.prototypes(),
                Metric.EUCLIDEAN,
                sample.subset(IntStream.range(0, 12).toArray())))
        .isOne();
    assertThat(result.warnings()).singleElement().asString().contains("'4'", "never be predicted");
  }

  @Test
  void progressIsReportedAndAnInterruptCancels() {
    List<Long> done = new ArrayList<>();
    RunOptions interrupting =
        RunOptions.defaults()
            .withProgress(
                (stage, step, total) -> {
                  done.add(step);
                  if (step == 3) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThatThrownBy(() -> to(9).compress(rows.toSet(), interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(done).containsExactly(0L, 1L, 2L, 3L);
  }

  @Test
  void aResultSurvivesSerialization() throws Exception {
    Compression result =
        to(9).withTrial(true).compress(rows.toSet().withClassNames(List.of("a", "b", "c")));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(result);
    }
    Compression loaded =
        (Compression)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(loaded).hasToString(result.toString());
    assertThat(loaded.curve()).isEqualTo(result.curve());
    assertThat(features(loaded.prototypes())).isDeepEqualTo(features(result.prototypes()));
    assertThat(loaded.prototypes().census().names()).containsExactly("a", "b", "c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compress(k=1,keep=2%,seed=0)",
        "compress(k=3,maxLoss=1%,classAgreement=80%,protect=a,seed=7,metric=cosine)",
        "compress(k=1,keep=50;a:5,minPerClass=2,seed=0,trial=true)"
      })
  void textFormsReadBack(String text) {
    assertThat(Compressor.parse(text)).hasToString(text).isEqualTo(Compressor.parse(text));
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThat(Compressor.parse("compress")).isEqualTo(Compressor.to(Goal.maxLoss(0.005)));
    Map<Runnable, String> causes =
        Map.of(
            () -> Compressor.parse("compress(tolerance=1%)"), "use approx",
            () -> Compressor.parse("compress(keep=5,maxLoss=1%)"), "not both",
            () -> Compressor.parse("compress(metric=manhattan)"), "euclidean or cosine",
            () -> Compressor.parse("enn+compress"), "stands alone",
            () -> Compressor.parse("exact"), "not a compressor",
            () -> Thinners.parse("compress"), "no thinner",
            () -> Thinners.approx(1, Goal.maxLoss(0.01)), "goal for compress",
            () -> Thinners.random(1, Goal.maxLoss(0.01), 0), "goal for compress",
            () -> Goal.maxLoss(Double.NaN), "at least 0%",
            () -> to(2).compress(rows.toSet()), "3 classes");
    causes.forEach(
        (call, cause) ->
            assertThatIllegalArgumentException()
                .isThrownBy(call::run)
                .withMessageContaining(cause));
  }
}
