package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopiesTest {
  @SeededProperty
  void noProbabilityChangesWhenAllTiedRowsVote(
      @ForAll boolean byRow, @ForAll boolean byDistance, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = Shape.GRID.draw(random, 120, 1 + random.nextInt(3));
    int k = 1 + random.nextInt(6);
    double[] weights = random.doubles(data.size()).map(w -> byRow ? 0.1 + w : 1).toArray();
    int[] kept = data.thinnedBy(Thinners.exact(k));
    for (int trial = 0; trial < 30; trial++) {
      double[] query = new double[data.dimension()];
      Arrays.setAll(
          query, axis -> data.x()[random.nextInt(120)][axis] + (random.nextInt(9) - 4) / 2.0);
      int voters = 1 + random.nextInt(k);
      assertThat(probabilities(data, kept, query, voters, weights, byDistance))
          .containsExactly(
              probabilities(data, all(data), query, voters, weights, byDistance), within(1e-12));
    }
  }

  @Test
  void theFirstCopiesAloneLoseTheClassFrequencies() {
    double[][] x = new double[10][1];
    Sample data = new Sample(x, new int[] {1, 1, 1, 0, 1, 1, 1, 1, 0, 1});
    double[] weights = DoubleStream.generate(() -> 1).limit(10).toArray();
    int[] first = data.thinnedBy(Thinners.exact(2, Copies.FIRST));
    assertThat(first).containsExactly(0, 1, 3, 8);
    assertThat(probabilities(data, first, x[0], 2, weights, false)).startsWith(0.5, 0.5);
    assertThat(probabilities(data, data.thinnedBy(Thinners.exact(2)), x[0], 2, weights, false))
        .startsWith(0.2, 0.8);
  }

  @SeededProperty
  void theFirstCopiesAreThoseOfTheDefinitionOnlineToo(@ForAll long seed) {
    Random random = new Random(seed);
    Sample data = Shape.GRID.draw(random, 40, 1 + random.nextInt(2));
    int k = 1 + random.nextInt(3);
    BruteForce oracle = new BruteForce(data);
    OnlineThinner online = Thinners.online(k, Copies.FIRST, RunOptions.defaults());
    IntStream.of(all(data)).forEach(row -> online.add(data.x()[row], data.y()[row]));
    assertThat(data.thinnedBy(Thinners.exact(k, Copies.FIRST)))
        .isEqualTo(oracle.firstCopies(oracle.relevantRows(k), k))
        .isEqualTo(online.rows());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exact(k=3) | Other libraries may break exact ties differently",
        "exact(k=1) | Other libraries may break exact ties differently",
        "exact(k=3,copies=first) | only if distance ties go to the earlier row",
        "exact(k=3,copies=first)+exact(k=1) | only if distance ties go to the earlier row",
        "boundary(k=3) | only in a library that takes the earlier row"
      })
  void eachPromiseSaysHowTiesMustBeBroken(String text, String clause) {
    assertThat(Thinners.parse(text).thin(new Blobs(2, 2, 1).draw(200).toSet()).promise())
        .contains(clause);
  }

  @Test
  void aBoundaryThatFallsBackKeepsEveryCopy() {
    Sample data = Shape.GRID.draw(new Random(4), 200, 2);
    Thinning result =
        Thinners.boundary(3).thin(data.toSet(), RunOptions.defaults().withMemoryLimit(0));
    assertThat(result.guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(result.rows())
        .isEqualTo(data.thinnedBy(Thinners.exact(3)))
        .isNotEqualTo(data.thinnedBy(Thinners.exact(3, Copies.FIRST)));
  }

  private static int[] all(Sample data) {
    return IntStream.range(0, data.size()).toArray();
  }

  /** Every row as near as the k-th votes. Halves of small integers square exactly. */
  private static double[] probabilities(
      Sample data, int[] rows, double[] query, int k, double[] weights, boolean byDistance) {
    IntToDoubleFunction square =
        row ->
            IntStream.range(0, query.length)
                .mapToDouble(axis -> Math.pow(data.x()[row][axis] - query[axis], 2))
                .sum();
    double last = Arrays.stream(rows).mapToDouble(square).sorted().toArray()[k - 1];
    double[] votes = new double[4];
    for (int row : rows) {
      if (square.applyAsDouble(row) <= last) {
        votes[data.y()[row]] += weights[row] / (byDistance ? 0.01 + square.applyAsDouble(row) : 1);
      }
    }
    double total = Arrays.stream(votes).sum();
    return Arrays.stream(votes).map(vote -> vote / total).toArray();
  }
}
