package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

/** Rounding never decides what the reference classifier answers. */
class TrueDistanceTest {
  private static final MathContext DIGITS = new MathContext(120);
  private static final BigDecimal PI =
      arcCotangent(5)
          .multiply(BigDecimal.valueOf(16))
          .subtract(arcCotangent(239).multiply(BigDecimal.valueOf(4)));

  /** The places share a few angles, and each series is long. */
  private static final Map<BigDecimal, BigDecimal> SINES = new HashMap<>();

  @Test
  void aFarQueryGetsTheSameAnswerAfterExact() {
    double[][] x = {{0, 0}, {0, 0.9}, {0, 0.6}, {0, 0.3}, {1e9, 0}};
    ReferenceSet all = ReferenceSet.of(x, new int[] {0, 1, 0, 0, 0});
    ReferenceSet kept = all.subset(Thinners.exact(1).thin(all).rows());
    double[][] queries = {{1e8, 0}, {-9_999_999_999.0, 0}, {-1e20, 0}, {-1e300, 0.8}};
    for (ReferenceSet rows : List.of(all, kept)) {
      assertThat(predict(rows, 1, Metric.EUCLIDEAN, queries)).containsExactly(0, 0, 0, 1);
    }
  }

  @Test
  void aQueryWhoseOffsetOverflowsMeetsEveryRow() {
    // A step, a shared column, and the query's value there. The last square only nearly overflows.
    for (double[] scene : new double[][] {{1e-300, 0, 1e12}, {1, -1e308, 1e308}, {1, 0, 1e154}}) {
      double[][] x = new double[40][];
      Arrays.setAll(x, i -> new double[] {i * scene[0], scene[1], i == 0 ? scene[0] : 0});
      double[] query = {100 * scene[0], scene[2], 1e12};
      for (Metric metric : List.of(Metric.EUCLIDEAN, Metric.MANHATTAN)) {
        assertRanksTruly(x, metric, new double[][] {query}, new Random(1));
        KnnModel model = KnnModel.of(ReferenceSet.of(x, new int[40]), 31, metric, Weights.UNIFORM);
        assertThat(model.neighbors(query)).hasSize(31);
        assertThat(model.predict(query)).isZero();
      }
    }
  }

  @SeededProperty
  void flatMetricsAndTheCosineRankAsExactArithmeticDoes(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Metric metric =
        List.of(Metric.EUCLIDEAN, Metric.MANHATTAN, Metric.COSINE).get(random.nextInt(3));
    // These are searched by a scan, by the tree, and in blocks of floats.
    int dimension = shape != Shape.SPHERES && random.nextInt(3) == 0 ? 41 : 1 + random.nextInt(4);
    int size = random.nextBoolean() || shape == Shape.WILD ? 12 + random.nextInt(8) : 60;
    double[][] x = withoutZeros(shape.draw(random, size, dimension).x());
    assertRanksTruly(x, metric, withoutZeros(queriesAround(x, 4, random)), random);
  }

  @SeededProperty
  void placesRankAsLongArithmeticDoes(@ForAll long seed) {
    Random random = new Random(seed);
    double step = new double[] {45, 1, 0.1, 1e-14}[random.nextInt(4)];
    double north = step == 45 ? 0 : random.nextInt(3) * 30;
    double east = random.nextInt(3) * 90;
    double[][] places = new double[22][];
    Arrays.setAll(
        places,
        i ->
            new double[] {
              north + step * (random.nextInt(5) - 2), east + step * (random.nextInt(5) - 2)
            });
    double[][] queries = {places[20], {-places[21][0], places[21][1] - 180}};
    assertRanksTruly(Arrays.copyOf(places, 20), Metric.HAVERSINE, queries, random);
  }

  @Test
  void theLeastDoubleTellsTwoPlacesApart() {
    double[][] x = {{0, 2 * Double.MIN_VALUE}, {Double.MIN_VALUE, 0}};
    double[][] queries = {{0, 0}, {-40, 0}, {40, 0}};
    assertThat(predict(ReferenceSet.of(x, new int[] {0, 1}), 1, Metric.HAVERSINE, queries))
        .containsExactly(1, 0, 1);
  }

  @SeededProperty
  void exactChangesNoAnswerAtFarAndTiedQueries(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample drawn = shape.draw(random, shape == Shape.WILD ? 8 : 40, 2 + random.nextInt(2));
    ReferenceSet all = ReferenceSet.of(withoutZeros(drawn.x()), drawn.y());
    int k = 1 + random.nextInt(3);
    Metric metric = random.nextInt(3) == 0 ? Metric.COSINE : Metric.EUCLIDEAN;
    Weights weights = Weights.values()[random.nextInt(2)];
    Thinner exact = Thinners.exact(k, Copies.values()[random.nextInt(2)]).withMetric(metric);
    ReferenceSet kept = all.subset(exact.thin(all).rows());
    double[][] queries = withoutZeros(queriesAround(drawn.x(), 40, random));
    assertThat(ReferenceClassifier.of(kept, k, metric, weights).predict(queries))
        .as("%s on %s", exact, drawn)
        .isEqualTo(ReferenceClassifier.of(all, k, metric, weights).predict(queries));
  }

  @Test
  void rowsThatOnlyRoundToOneDirectionAreNoCopies() {
    double[][] x = {{1e9 + 1, 1e9}, {1e9 + 2, 1e9 + 1}, {1e9 + 3, 1e9 + 2}, {-1, 0}};
    ReferenceSet all = ReferenceSet.of(x, new int[] {1, 0, 1, 0});
    assertThat(all.measuredBy(Metric.COSINE).space().blurredLocations()).hasSize(1);
    double[][] queries = {{1, 0}, {0.5, 1}, x[1]};
    for (Thinner thinner : List.of(Thinners.exact(1, Copies.FIRST), Thinners.boundary(1))) {
      ReferenceSet kept = all.subset(thinner.withMetric(Metric.COSINE).thin(all).rows());
      assertThat(predict(kept, 1, Metric.COSINE, queries)).containsExactly(1, 1, 0);
    }
  }

  @Test
  void aBoundIsMeasuredByTrueDistance() {
    Random random = new Random(1);
    double[][] x = new double[2000][];
    Arrays.setAll(x, i -> new double[] {1e12 * (i % 2), random.nextDouble()});
    int[] y = Arrays.stream(x).mapToInt(row -> (int) (40 * row[1]) % 2).toArray();
    double[][] queries = new double[1000][];
    Arrays.setAll(queries, i -> new double[] {4e11, random.nextDouble()});
    ReferenceSet all = ReferenceSet.of(x, y);
    Thinning result = Thinners.approx(1, Goal.rows(60)).withQueries(queries).thin(all);
    int[] before = predict(all, 1, Metric.EUCLIDEAN, queries);
    int[] after = predict(all.subset(result.rows()), 1, Metric.EUCLIDEAN, queries);
    long same = IntStream.range(0, 1000).filter(i -> before[i] == after[i]).count();
    assertThat(Math.round(1000 * result.curve().orElseThrow().agreement(60))).isEqualTo(same);
  }

  private static int[] predict(ReferenceSet rows, int k, Metric metric, double[][] queries) {
    ReferenceClassifier classifier = ReferenceClassifier.of(rows, k, metric);
    int[] searched = classifier.predict(queries, RunOptions.defaults());
    assertThat(Arrays.stream(queries).mapToInt(classifier::predict).toArray()).isEqualTo(searched);
    return searched;
  }

  /** With a class for each row, in random order, the winner is the lowest among the k nearest. */
  private static void assertRanksTruly(
      double[][] x, Metric metric, double[][] queries, Random random) {
    int[] y = random.ints().distinct().limit(x.length).toArray();
    for (double[] query : queries) {
      List<Ratio> distances = Arrays.stream(x).map(row -> distance(metric, row, query)).toList();
      List<Integer> ranked =
          IntStream.range(0, x.length)
              .boxed()
              .sorted(Comparator.comparing(distances::get))
              .toList();
      for (int k = 1; k <= 4; k++) {
        assertThat(predict(ReferenceSet.of(x, y), k, metric, new double[][] {query}))
            .as(
                "%s, k = %d, %s among %s",
                metric, k, Arrays.toString(query), Arrays.deepToString(x))
            .containsExactly(ranked.stream().limit(k).mapToInt(row -> y[row]).min().orElseThrow());
      }
    }
  }

  /** Each value is a row's, or halfway between two rows', or far off. */
  private static double[][] queriesAround(double[][] x, int count, Random random) {
    double[][] queries = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] a = x[random.nextInt(x.length)];
      double[] b = x[random.nextInt(x.length)];
      queries[i] = a.clone();
      Arrays.setAll(queries[i], axis -> random.nextBoolean() ? a[axis] : a[axis] / 2 + b[axis] / 2);
      if (random.nextBoolean()) {
        queries[i][random.nextInt(a.length)] =
            new double[] {4e8, -9_999_999_999.0, 1e20, -1e300}[random.nextInt(4)];
      }
    }
    return queries;
  }

  private static double[][] withoutZeros(double[][] rows) {
    Arrays.stream(rows)
        .filter(row -> Arrays.stream(row).allMatch(value -> value == 0))
        .forEach(row -> row[0] = 1);
    return rows;
  }

  /** A fraction with a positive denominator. */
  private record Ratio(BigDecimal above, BigDecimal below) implements Comparable<Ratio> {
    Ratio(BigDecimal whole) {
      this(whole, BigDecimal.ONE);
    }

    @Override
    public int compareTo(Ratio other) {
      return above.multiply(other.below).subtract(other.above.multiply(below)).signum();
    }
  }

  /** Returns a number that grows with the distance. */
  private static Ratio distance(Metric metric, double[] row, double[] query) {
    if (metric == Metric.HAVERSINE) {
      BigDecimal[] a = toVector(row);
      BigDecimal[] b = toVector(query);
      return new Ratio(
          IntStream.range(0, 3)
              .mapToObj(i -> a[i].subtract(b[i]).pow(2))
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .setScale(90, RoundingMode.HALF_UP));
    }
    if (metric != Metric.COSINE) {
      return new Ratio(
          sum(row, query, (a, b) -> a.subtract(b).abs().pow(metric == Metric.EUCLIDEAN ? 2 : 1)));
    }
    BigDecimal dot = sum(row, query, BigDecimal::multiply);
    BigDecimal square = sum(row, row, BigDecimal::multiply);
    return new Ratio(dot.abs().multiply(dot).negate(), square);
  }

  private static BigDecimal sum(double[] a, double[] b, BinaryOperator<BigDecimal> term) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> term.apply(new BigDecimal(a[i]), new BigDecimal(b[i])))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal[] toVector(double[] place) {
    BigDecimal across = sine(place[0], 90);
    return new BigDecimal[] {
      across.multiply(sine(place[1], 90)), across.multiply(sine(place[1], 0)), sine(place[0], 0)
    };
  }

  private static BigDecimal sine(double degrees, int more) {
    return SINES.computeIfAbsent(
        new BigDecimal(degrees).add(BigDecimal.valueOf(more)), TrueDistanceTest::sine);
  }

  private static BigDecimal sine(BigDecimal degrees) {
    BigDecimal angle = degrees.multiply(PI).divide(BigDecimal.valueOf(180), DIGITS);
    BigDecimal square = angle.pow(2, DIGITS).negate();
    BigDecimal sum = angle;
    BigDecimal term = angle;
    for (int n = 2; n < 140; n += 2) {
      term = term.multiply(square).divide(BigDecimal.valueOf(n * (n + 1L)), DIGITS);
      sum = sum.add(term, DIGITS);
    }
    return sum.setScale(110, RoundingMode.HALF_UP);
  }

  /** For Machin's formula. */
  private static BigDecimal arcCotangent(int x) {
    return IntStream.range(0, 100)
        .mapToObj(
            n ->
                BigDecimal.valueOf(n % 2 == 0 ? 1 : -1)
                    .divide(
                        BigDecimal.valueOf(x)
                            .pow(2 * n + 1)
                            .multiply(BigDecimal.valueOf(2L * n + 1)),
                        DIGITS))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
