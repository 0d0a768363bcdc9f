package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.Slow;
import dev.thinning.testing.SphereShape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedVotesTest {
  /** Returns each class's share of the vote, by sorting all rows. */
  private static double[] shares(Sample data, double[] query, int k, Metric metric) {
    double[] distances =
        Arrays.stream(data.x()).mapToDouble(row -> metric.distance(query, row)).toArray();
    int[] nearest =
        IntStream.range(0, data.size())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> distances[row]))
            .limit(k)
            .mapToInt(row -> row)
            .toArray();
    double[] votes = new double[8];
    for (int row : nearest) {
      votes[data.y()[row]] +=
          distances[nearest[0]] > 0 ? 1 / distances[row] : distances[row] == 0 ? 1 : 0;
    }
    double total = Arrays.stream(votes).reduce(0, Double::sum);
    return Arrays.stream(votes).map(vote -> vote / total).toArray();
  }

  private static int[] predict(ReferenceSet rows, Thinner like, double[][] queries) {
    return ReferenceClassifier.of(rows, like.k(), like.metric(), like.weights()).predict(queries);
  }

  @SeededProperty
  void theClassifierAgreesWithSortingAllRows(@ForAll long seed) {
    Random random = new Random(seed);
    Metric metric = StandardMetric.values()[random.nextInt(4)];
    Sample data = SphereShape.WHOLE_GLOBE.draw(random, 40, 2);
    Arrays.setAll(data.y(), row -> random.nextInt(3));
    double[][] queries = SphereShape.WHOLE_GLOBE.draw(random, 30, 2).x();
    queries[0] = data.x()[3];
    int k = 1 + random.nextInt(9);
    int[] answers =
        ReferenceClassifier.of(data.toSet(), k, metric, Weights.DISTANCE).predict(queries);
    for (int i = 0; i < queries.length; i++) {
      double[] shares = shares(data, queries[i], k, metric);
      assertThat(shares[answers[i]]).isEqualTo(Arrays.stream(shares).max().orElseThrow());
    }
  }

  @Test
  void rowsAtTheQueryAloneVoteAndATieGoesToTheLowestLabel() {
    ReferenceSet rows =
        ReferenceSet.of(
            new double[][] {{0}, {0}, {1e-9}, {1e-9}, {1e-9}}, new int[] {7, 5, 9, 9, 9});
    assertThat(
            ReferenceClassifier.of(rows, 5, Metric.EUCLIDEAN, Weights.DISTANCE)
                .predict(new double[][] {{0}, {-1}}))
        .containsExactly(5, 9);
  }

  @SeededProperty
  void exactKeepsEveryShareOfTheVote(@ForAll long seed, @ForAll boolean onGrid) {
    Random random = new Random(seed);
    Sample data = (onGrid ? Shape.GRID : Shape.UNIFORM).draw(random, 150, 2);
    int k = 2 + random.nextInt(4);
    Sample kept = data.subset(data.thinnedBy(Thinners.exact(k).withWeights(Weights.DISTANCE)));
    for (int i = 0; i < 40; i++) {
      double[] a = data.x()[random.nextInt(data.size())];
      double[] b = data.x()[random.nextInt(data.size())];
      double[] query = i % 4 == 0 ? a : new double[] {a[0] + (b[1] - a[1]) / 4, (a[1] + b[1]) / 2};
      assertThat(shares(kept, query, k, Metric.EUCLIDEAN))
          .isEqualTo(shares(data, query, k, Metric.EUCLIDEAN));
    }
  }

  /** Noisy labels, one class of a tenth, and perhaps rows that repeat. */
  private static Sample noisy(Random random, int rows, boolean repeated) {
    double[][] x = new double[rows][];
    int[] y = new int[rows];
    for (int row = 0; row < rows; row++) {
      double[] place = {random.nextDouble(5, 60), random.nextDouble(5, 60)};
      x[row] =
          repeated && row % 3 == 0
              ? Arrays.stream(place).map(v -> 5 * Math.rint(v / 5)).toArray()
              : place;
      y[row] =
          x[row][1] + random.nextGaussian() > 54
              ? 2
              : x[row][0] + 3 * random.nextGaussian() > 30 ? 1 : 0;
    }
    return new Sample(x, y);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "haversine", "cosine"})
  void aToleranceHoldsOnFreshQueries(String metric) {
    Random random = new Random(1);
    boolean repeated = metric.equals("euclidean");
    ReferenceSet data = noisy(random, 5000, repeated).toSet();
    ApproxThinner estimated =
        (ApproxThinner)
            Thinners.parse("approx(k=7,tolerance=2%,weights=distance,metric=" + metric + ")");
    double[][] fresh = noisy(random, 20_000, repeated).x();
    int[] full = predict(data, estimated, fresh);
    for (Thinner thinner :
        new Thinner[] {estimated, estimated.withQueries(noisy(random, 4000, repeated).x())}) {
      Thinning result = thinner.thin(data);
      int[] thinned = predict(data.subset(result.rows()), thinner, fresh);
      assertThat(result.promise()).contains("distance-weighted");
      assertThat(result.size()).isLessThan(data.size());
      assertThat(IntStream.range(0, fresh.length).filter(i -> full[i] != thinned[i]).count())
          .isLessThan(fresh.length / 50);
    }
  }

  @Test
  void theTextFormHoldsTheWeights() {
    for (String method : new String[] {"exact", "approx(keep=5)", "random(keep=5)", "enn+fcnn"}) {
      Thinner weighted = Thinners.parse(method).withWeights(Weights.DISTANCE);
      assertThat(Thinners.parse(weighted.toString()))
          .isEqualTo(weighted)
          .isNotEqualTo(Thinners.parse(method));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.boundary(3).withWeights(Weights.DISTANCE));
  }

  @Test
  void aChainPromisesNothingOfAVoteThatItsStepDidNotKeep() {
    assertThat(Thinners.parse("boundary(k=3)+exact(k=3,weights=distance)").guarantee())
        .isEqualTo(Guarantee.NONE);
    assertThat(
            Thinners.parse("approx(k=3,tolerance=1%,weights=distance)+exact(k=3,weights=distance)")
                .guarantee())
        .isEqualTo(Guarantee.ESTIMATE);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEstimateHoldsForQueriesThatLandOnNoisyRows(boolean eachCellOnce) {
    Random random = new Random(1);
    double[][] cells = new double[2500][];
    Arrays.setAll(cells, cell -> new double[] {Math.floorDiv(cell, 50), cell % 50});
    double[][] x =
        eachCellOnce
            ? cells
            : random.ints(2500, 0, 2500).mapToObj(cell -> cells[cell]).toArray(double[][]::new);
    ReferenceSet data =
        ReferenceSet.of(
            x,
            Arrays.stream(x)
                .mapToInt(row -> (row[0] > 25) == (random.nextInt(10) > 0) ? 1 : 0)
                .toArray());
    Thinner thinner = Thinners.parse("approx(k=5,tolerance=2%,weights=distance)");
    int[] full = predict(data, thinner, cells);
    int[] thinned = predict(data.subset(thinner.thin(data).rows()), thinner, cells);
    assertThat(IntStream.range(0, cells.length).filter(i -> full[i] != thinned[i]).count())
        .isLessThanOrEqualTo(50);
  }
}
