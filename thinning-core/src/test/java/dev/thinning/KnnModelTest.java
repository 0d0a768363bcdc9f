package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.model.Pedigree;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.Slow;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnnModelTest {
  private static final List<String> METHODS =
      List.of(
          "exact",
          "exact(copies=first)",
          "exact(cover=1)",
          "boundary",
          "gabriel",
          "rng",
          "approx(keep=50%)",
          "approx(tolerance=20%)",
          "random(keep=50%)",
          "cnn",
          "fcnn",
          "rss",
          "enn",
          "renn",
          "allknn",
          "tomek",
          "drop3",
          "enn+exact",
          "compress(keep=8)",
          "enn+compress(keep=8)");
  private static final ReferenceSet LINE =
      ReferenceSet.of(
          new double[][] {{0}, {1}, {2}, {3}, {4}, {5}}, new int[] {70, 70, 70, -5, -5, -5});

  static byte[] bytesOf(KnnModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.save(out);
    return out.toByteArray();
  }

  static KnnModel reloaded(KnnModel model) throws IOException {
    return KnnModel.load(new ByteArrayInputStream(bytesOf(model)));
  }

  static Stream<Arguments> everyMethodAndMetric() {
    return METHODS.stream()
        .flatMap(
            method ->
                Stream.of("euclidean", "manhattan", "cosine", "haversine")
                    .filter(
                        metric ->
                            !metric.equals("manhattan")
                                || !method.matches(".*(exact|boundary|gabriel|rng|compress).*"))
                    .map(metric -> Arguments.of(method, metric)));
  }

  @Slow
  @ParameterizedTest
  @MethodSource("everyMethodAndMetric")
  void aLoadedModelAnswersAsAScanOfItsRows(String method, String metric) throws IOException {
    Blobs blobs = new Blobs(2, 3, method.hashCode());
    Sample data = blobs.draw(150);
    double[][] queries = blobs.draw(100).x();
    for (int k : new int[] {1, 3}) {
      String weights = k == 1 || method.equals("boundary") ? "uniform" : "distance";
      Reduction result =
          Reducer.parse(method, Map.of("k", "" + k, "metric", metric, "weights", weights))
              .reduce(data.toSet());
      ReferenceSet rows =
          result instanceof Thinning kept
              ? data.toSet().subset(kept.rows())
              : ((Compression) result).prototypes();
      KnnModel model = reloaded(result.toModel());
      assertThat(model.toString())
          .isEqualTo(result.toModel().toString())
          .contains(result.promise(), result.method());
      assertThat(model.guarantee()).isEqualTo(result.guarantee());
      int[] batch = model.predict(queries);
      for (int i = 0; i < queries.length; i++) {
        double[] shares = sharesByScan(rows, result, queries[i]);
        double[] given = model.probabilities(queries[i]);
        if (model.hasNovelty()) {
          assertThat(given).containsExactly(result.toModel().probabilities(queries[i]));
          assertThat(model.novelty(queries[i])).isEqualTo(result.toModel().novelty(queries[i]));
          assertThat(given[batch[i]]).isEqualTo(Arrays.stream(given).max().orElseThrow());
        } else {
          assertThat(given).containsExactly(shares, within(1e-9));
        }
        assertThat(shares[batch[i]]).isEqualTo(Arrays.stream(shares).max().orElseThrow());
        assertThat(model.predict(queries[i])).isEqualTo(batch[i]);
      }
    }
  }

  private static double[] sharesByScan(ReferenceSet rows, Reduction kind, double[] query) {
    double[] distances =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> kind.metric().distance(rows.features(row), query))
            .toArray();
    double[] votes = new double[3];
    IntStream.range(0, rows.size())
        .boxed()
        .sorted(Comparator.comparingDouble(row -> distances[row]))
        .limit(kind.k())
        .forEach(
            row ->
                votes[rows.label(row)] +=
                    kind.weights() == Weights.UNIFORM ? 1 : 1 / distances[row]);
    return Arrays.stream(votes).map(vote -> vote / Arrays.stream(votes).sum()).toArray();
  }

  @SeededProperty
  void anExactModelHasTheNeighboursLabelsOfAllRowsOnGridsAndCopies(
      @ForAll Shape shape, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Sample data = shape.draw(random, 30, 1 + random.nextInt(2));
    int k = 1 + random.nextInt(4);
    KnnModel model = reloaded(Thinners.exact(k).fit(data.toSet()));
    for (double[] query : shape.draw(random, 10, data.dimension()).x()) {
      List<Neighbor> found = model.neighbors(query);
      assertThat(found).map(Neighbor::label).isEqualTo(BruteForce.nearestLabels(data, query, k));
      assertThat(found).allMatch(neighbor -> data.y()[neighbor.row()] == neighbor.label());
    }
  }

  @Test
  void labelsNamesAndRowNumbersAreTheUsersOwn() throws IOException {
    KnnModel model =
        reloaded(
            Thinners.exact(1)
                .fit(LINE.withClassNames(Map.of(70, "low", -5, "high", 9, "absent \ud800"))));
    assertThat(model.labels()).containsExactly(-5, 9, 70);
    assertThat(model.classes()).containsExactly("high", "absent \ud800", "low");
    assertThat(model.predict(new float[][] {{0}, {9}})).containsExactly(70, -5);
    assertThat(model.probabilities(new double[] {0})).containsExactly(0, 0, 1);
    assertThat(model.neighbors(new double[] {0.5})).containsExactly(new Neighbor(2, 70, 1.5));
    assertThat(model.explain(new double[] {9}))
        .hasToString("'high' with 100% of the vote; the nearest is row 3 with label -5, at 6.000");
  }

  @Test
  void distancesAreTheMetricsOwnAndKilometresOnTheGlobe() {
    ReferenceSet one = ReferenceSet.of(new double[][] {{0, 1}}, new int[1]);
    Map.of(
            Metric.EUCLIDEAN,
            Math.sqrt(2),
            Metric.MANHATTAN,
            2.0,
            Metric.COSINE,
            1.0,
            Metric.HAVERSINE,
            157.25)
        .forEach(
            (metric, distance) ->
                assertThat(
                        KnnModel.of(one, 1, metric, Weights.UNIFORM)
                            .neighbors(new double[] {1, 0})
                            .get(0)
                            .distance())
                    .isCloseTo(distance, within(1e-3)));
  }

  @Test
  void aBadQueryIsNamed() {
    KnnModel model = Thinners.exact(1).fit(LINE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(new double[2]))
        .withMessageContaining("2 features, but the model takes 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(new double[][] {{1}, {Double.NaN}}))
        .withMessageContainingAll("Query 1", "missing");
    assertThatIllegalStateException()
        .isThrownBy(() -> model.predict(Map.of("x", 1)))
        .withMessageContaining("arrays");
    assertThat(model.predict(new double[0][])).isEmpty();
  }

  @Test
  void threadsShareAModelAndDoNotChangeItsBytes() throws IOException {
    Blobs blobs = new Blobs(50, 3, 1);
    ReferenceSet data = blobs.draw(400).toSet();
    Reducer reducer = Reducer.parse("enn(k=3)+compress(keep=30)");
    KnnModel model = reducer.fit(data);
    assertThat(bytesOf(reducer.fit(data, RunOptions.defaults().withThreads(1))))
        .isEqualTo(bytesOf(model))
        .isEqualTo(bytesOf(reloaded(model)));
    double[][] queries = blobs.draw(2000).x();
    assertThat(Stream.of(queries).parallel().mapToInt(model::predict).toArray())
        .isEqualTo(model.predict(queries));
  }

  @Test
  void aThinnerCanPrecedeACompressor() {
    Sample data = new Blobs(3, 2, 2).draw(500);
    Reducer chain =
        Thinners.enn(3)
            .then(Compressor.to(Goal.share(0.5)).withProtected("1").withTrial(true).withK(3));
    assertThat(Reducer.parse(chain.toString())).isEqualTo(chain);
    Reducer half = Reducer.parse("random(keep=50%)+compress(keep=10%,trial=true)");
    Reduction result = half.reduce(data.toSet());
    assertThat(result.size()).as("a share of all rows").isEqualTo(50);
    assertThat(result.sizeBefore()).isEqualTo(500);
    assertThat(result.method()).isEqualTo(half.toString());
    assertThat(result.promise()).contains("only the 250 rows that random");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reducer.parse("compress+enn"))
        .withMessageContaining("last step");
  }

  @Test
  void theRowsOfAWholeClassKeepTheirNumbersThroughAChain() {
    Sample data = new Blobs(3, 2, 2).draw(200);
    KnnModel model = Reducer.parse("enn(k=3,protect=1)+compress(keep=0:4)").fit(data.toSet());
    for (int row = 0; row < data.size(); row++) {
      Neighbor nearest = model.neighbors(data.x()[row]).get(0);
      if (data.y()[row] == 1) {
        assertThat(nearest).isEqualTo(new Neighbor(row, 1, 0));
      } else if (nearest.label() == 0) {
        assertThat(nearest.row()).isEqualTo(-1);
      }
    }
  }

  @Test
  void aChainThatCouldNotCompressDoesNotClaimAllRows() {
    Reduction result = Reducer.parse("random(keep=2)+compress").reduce(LINE);
    assertThat(result.guarantee()).isEqualTo(Guarantee.NONE);
    assertThat(result.toModel().promise())
        .contains("not compressed")
        .doesNotContain("no prediction changes");
  }

  @Test
  void aModelThatCannotBeSavedLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.safetensors");
    Thinners.exact(1).fit(LINE).save(file);
    KnnModel custom = Thinners.cnn(1).withMetric((a, b) -> Math.abs(a[0] - b[0])).fit(LINE);
    assertThat(custom.predict(new double[] {9})).isEqualTo(-5);
    assertThatIllegalStateException()
        .isThrownBy(() -> custom.save(file))
        .withMessageContaining("metric of your own");
    assertThat(KnnModel.load(file).method()).isEqualTo("exact(k=1)");
    assertThat(folder.toFile().list()).containsExactly("model.safetensors");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "compress(keep=2)", "enn+compress(keep=2)"})
  void aSerializedResultSaysThatItHasNoModel(String method) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Reduction result = Reducer.parse(method).reduce(LINE);
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(result);
    }
    Reduction copy =
        (Reduction)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy).hasToString(result.toString());
    assertThatIllegalStateException().isThrownBy(copy::toModel).withMessageContaining("serialized");
  }

  @Test
  void aCheckCountsTheChangedAnswersAndMatchesClassesByName() {
    ReferenceSet full = LINE.withClassNames(Map.of(70, "low", -5, "high"));
    KnnModel ends =
        KnnModel.of(full.subset(new int[] {0, 3}), 1, Metric.EUCLIDEAN, Weights.UNIFORM);
    ReferenceSet test =
        ReferenceSet.of(new double[][] {{0}, {2}, {5}, {9}}, new int[] {0, 0, 1, 2})
            .withClassNames(List.of("low", "high", "other"));
    ModelCheck check = ends.check(full, test);
    assertThat(check.changed()).isOne();
    assertThat(check.accuracy()).hasValue(0.5);
    assertThat(check.fullAccuracy()).hasValue(0.75);
    assertThat(check.toString())
        .contains("changes 1 of 4 answers")
        .containsPattern("model +2 +75.00% +50.00%");
    assertThat(ends.check(full, new double[][] {{2}}).accuracy()).isEmpty();
    assertThat(Thinners.exact(1).fit(full).check(full).agreement()).isOne();
  }

  @Test
  void aModelNamesThePomsVersion() throws IOException {
    assertThat(Files.readString(Path.of("pom.xml")))
        .contains("<version>" + Pedigree.THIS_RELEASE + "</version>");
  }
}
