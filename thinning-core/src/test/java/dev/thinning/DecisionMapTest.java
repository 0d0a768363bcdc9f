package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Caps;
import dev.thinning.testing.ExactAlgebra;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.SphereShape;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

/** A decision map changes no answer, whatever its budget. */
class DecisionMapTest {
  private static final int JUDGED_BY_BRUTE_FORCE = 8;
  private static final int QUERIES = 180;

  @SeededProperty
  void flatRowsAnswerAsBruteForceDoes(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int size = shape == Shape.WILD ? 8 : 8 + random.nextInt(120);
    Sample data = shape.draw(random, size, 1 + random.nextInt(4));
    int k = drawK(random, size);
    double[][] queries = awkwardQueries(data.x(), random);
    assertAgrees(
        data,
        k,
        Metric.EUCLIDEAN,
        queries,
        query -> BruteForce.nearestLabels(data, query, k),
        random);
  }

  @SeededProperty
  void rowsOnASphereAnswerAsBruteForceDoes(@ForAll SphereShape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Metric metric = shape.metric();
    Sample data = shape.draw(random, 8 + random.nextInt(40), 2 + random.nextInt(3));
    int k = drawK(random, data.size());
    double[][] queries =
        Stream.of(awkwardQueries(data.x(), random))
            .map(query -> metric == Metric.HAVERSINE ? onGlobe(query, random) : query)
            .filter(query -> Arrays.stream(query).anyMatch(value -> value != 0))
            .limit(QUERIES / 3)
            .toArray(double[][]::new);
    List<BigDecimal[]> vectors =
        Stream.of(data.x()).map(row -> Caps.vectorOf(row, metric)).toList();
    assertAgrees(
        data,
        k,
        metric,
        queries,
        query -> {
          BigDecimal[] own = Caps.vectorOf(query, metric);
          List<BigDecimal> heights =
              vectors.stream()
                  .map(vector -> ExactAlgebra.dot(vector, own).setScale(60, RoundingMode.HALF_UP))
                  .toList();
          // These digits cannot see what the least double or a vast ratio decides.
          return Arrays.stream(query)
                  .anyMatch(x -> x != 0 && Math.abs(Math.log10(Math.abs(x))) > 18)
              ? List.of()
              : IntStream.range(0, data.size())
                  .boxed()
                  .sorted(Comparator.comparing(row -> heights.get(row).negate()))
                  .limit(k)
                  .map(row -> data.y()[row])
                  .toList();
        },
        random);
  }

  private static int drawK(Random random, int size) {
    return random.nextInt(3) == 0 ? 1 : 1 + random.nextInt(Math.min(size, 15));
  }

  /** Brute force judges the first queries, and a search that it agrees with judges them all. */
  private static void assertAgrees(
      Sample data,
      int k,
      Metric metric,
      double[][] queries,
      Function<double[], List<Integer>> truth,
      Random random) {
    Weights weights = random.nextInt(3) == 0 ? Weights.DISTANCE : Weights.UNIFORM;
    KnnModel model =
        KnnModel.of(data.toSet(), k, metric, weights).withDecisionMap(1L << random.nextInt(5, 18));
    int[] mapped = Stream.of(queries).mapToInt(model::predict).toArray();
    List<Prediction> searched = model.explain(queries, RunOptions.defaults().withThreads(1));
    assertThat(mapped).containsExactly(searched.stream().mapToInt(Prediction::label).toArray());
    for (int i = 0; i < Math.min(queries.length, JUDGED_BY_BRUTE_FORCE); i++) {
      assertThat(model.probabilities(queries[i])).containsExactly(searched.get(i).probabilities());
      List<Integer> labels = truth.apply(queries[i]);
      if (!labels.isEmpty()) {
        assertThat(searched.get(i).neighbors()).map(Neighbor::label).isEqualTo(labels);
        assertThat(weights == Weights.DISTANCE || mapped[i] == mostFrequent(labels)).isTrue();
      }
    }
  }

  private static int mostFrequent(List<Integer> labels) {
    return labels.stream()
        .sorted()
        .max(Comparator.comparing(label -> Collections.frequency(labels, label)))
        .orElseThrow();
  }

  /** Rows, points between rows, walls of boxes and far places, each give or take a last bit. */
  private static double[][] awkwardQueries(double[][] x, Random random) {
    int dimension = x[0].length;
    double[] middle = new double[dimension];
    double halfSide = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      var range = Stream.of(x).mapToDouble(row -> row[along] / 2).summaryStatistics();
      middle[axis] = range.getMin() + range.getMax();
      halfSide = Math.max(halfSide, range.getMax() - range.getMin());
    }
    double[][] queries = new double[QUERIES][dimension];
    for (double[] query : queries) {
      double[] a = x[random.nextInt(x.length)];
      double[] b = x[random.nextInt(x.length)];
      int kind = random.nextInt(6);
      int walls = 1 << random.nextInt(9);
      double far = Math.scalb(1.0, random.nextInt(3) > 0 ? random.nextInt(6) : random.nextInt(900));
      for (int axis = 0; axis < dimension; axis++) {
        double wall = halfSide / walls * random.nextInt(-walls, walls + 1);
        double value =
            switch (random.nextInt(8) == 0 ? random.nextInt(6) : kind) {
              case 0 -> a[axis];
              case 1 -> a[axis] / 2 + b[axis] / 2;
              case 2 -> middle[axis] + wall;
              case 3 -> middle[axis] + wall * far;
              case 4 -> middle[axis] + halfSide * random.nextGaussian() * far;
              default -> a[axis] + halfSide * random.nextGaussian() / 8;
            };
        value += random.nextInt(4) == 0 && value != 0 ? random.nextInt(-1, 2) * Math.ulp(value) : 0;
        query[axis] = Double.isFinite(value) ? value : a[axis];
      }
    }
    return queries;
  }

  /** Some become antipodes, and some longitudes gain a turn or two. */
  private static double[] onGlobe(double[] query, Random random) {
    double north = Math.max(-90, Math.min(90, query[0] % 180));
    return switch (random.nextInt(6)) {
      case 0 -> new double[] {-north, query[1] + 180};
      case 1 -> new double[] {north, query[1] + 360 * random.nextInt(-2, 3)};
      default -> new double[] {north, query[1]};
    };
  }

  @Example
  void aMapRefusesWhatASearchDoes() {
    ReferenceSet places = ReferenceSet.of(new double[][] {{1, 2}, {3, 4}}, new int[2]);
    for (Metric metric : List.of(Metric.EUCLIDEAN, Metric.HAVERSINE, Metric.COSINE)) {
      KnnModel model = KnnModel.of(places, 1, metric, Weights.UNIFORM).withDecisionMap(1000);
      double[][] bad = {
        {Double.NaN, 2}, {1, Double.NaN}, {1, Double.NEGATIVE_INFINITY}, {1}, {1, 2, 3}
      };
      for (double[] query : bad) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> model.predict(query))
            .withMessageStartingWith("The query has");
      }
    }
    KnnModel globe =
        KnnModel.of(places, 1, Metric.HAVERSINE, Weights.UNIFORM).withDecisionMap(1000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> globe.predict(new double[] {90.5, 0}))
        .withMessageContaining("latitude 90.5");
    assertThatIllegalArgumentException().isThrownBy(() -> globe.withDecisionMap(-1));
  }

  @Example
  void aBatchNamesItsFirstBadQuery() {
    Sample data = Shape.UNIFORM.draw(new Random(1), 50, 2);
    KnnModel model = KnnModel.of(data.toSet(), 1, Metric.EUCLIDEAN, Weights.UNIFORM);
    double[][] batch = new double[20_000][];
    Arrays.setAll(batch, i -> new double[] {i < 9_983 ? 0 : Double.NaN, 0});
    for (KnnModel each : List.of(model, model.withDecisionMap(0))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> each.predict(batch))
          .withMessageStartingWith("Query 9983 (from 0)");
    }
  }

  @Example
  void anInterruptedThreadStillGetsTheAnswerThatBuildsTheMap() {
    // A tree of fewer rows is built with no checkpoint.
    Sample data = Shape.UNIFORM.draw(new Random(1), 40_000, 2);
    KnnModel model = KnnModel.of(data.toSet(), 1, Metric.EUCLIDEAN, Weights.UNIFORM);
    Thread.currentThread().interrupt();
    try {
      assertThat(Stream.of(data.x()).mapToInt(model::predict).toArray()).isEqualTo(data.y());
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
