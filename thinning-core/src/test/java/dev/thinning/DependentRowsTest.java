package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Shape;
import dev.thinning.testing.Slow;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependentRowsTest {
  private static final int SUBJECTS = 600;
  private static final int READINGS = 5;
  private static final Thinner THINNER = Thinners.approx(1, Goal.tolerance(0.02));

  private static Sample overlapping(int rows, long seed) {
    Random random = new Random(seed);
    int[] y = random.ints(rows, 0, 2).toArray();
    double[][] x = new double[rows][8];
    for (int row = 0; row < rows; row++) {
      Arrays.setAll(x[row], axis -> random.nextGaussian());
      x[row][0] += 2 * y[row];
    }
    return new Sample(x, y);
  }

  private static ReferenceSet readings(double noise, long seed) {
    Random random = new Random(seed);
    return overlapping(SUBJECTS, seed)
        .subset(subjects())
        .map(x -> x + noise * random.nextGaussian())
        .toSet();
  }

  private static int[] subjects() {
    return IntStream.range(0, SUBJECTS * READINGS).map(row -> row / READINGS).toArray();
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 2", "0, 3", "0.02, 1", "0.02, 2", "0.02, 3"})
  void theEstimateHoldsOnNewSubjects(double noise, long seed) {
    ReferenceSet data =
        noise == 0 ? readings(0, seed) : readings(noise, seed).withGroups(subjects());
    Thinning result = THINNER.thin(data);
    assertThat(result.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(Blobs.changed(data, result, overlapping(6000, -seed).x())).isLessThan(0.02);
    assertThat(result.promise())
        .contains(noise == 0 ? "assumes independent rows" : "assumes independent groups");
    assertThat(result.warnings()).isEmpty();
  }

  @Slow
  @Test
  void nearTwinsWithoutGroupsGetAWarning() {
    assertThat(THINNER.thin(readings(0.02, 1)).warnings())
        .singleElement()
        .asString()
        .contains("near twins");
  }

  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 1",
    "UNIFORM, 2",
    "UNIFORM, 5",
    "UNIFORM, 30",
    "GRID, 2",
    "GRID, 5",
    "FLAT, 3",
    "DECIMALS, 3"
  })
  void independentRowsHaveNoNearTwins(Shape shape, int dimension) {
    ReferenceSet data = shape.draw(new Random(1), 2000, dimension).toSet();
    assertThat(Internals.nearTwins(data, Metric.EUCLIDEAN, RunOptions.defaults())).isEmpty();
  }

  @Test
  void copiesCountAsOneQuery() {
    Sample few =
        overlapping(100, 1).subset(IntStream.range(0, 3000).map(row -> row % 100).toArray());
    assertThat(THINNER.thin(few.toSet()).fallbackReason().orElseThrow())
        .contains("only 50 independent rows");
  }

  @Test
  void aFewLargeGroupsStillGiveAnEstimate() {
    int[] blocks = IntStream.range(0, 3000).map(row -> -7 * (row / 500)).toArray();
    Thinning result = THINNER.thin(new Blobs(2, 2, 1).draw(3000).toSet().withGroups(blocks));
    assertThat(result.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(result.warnings()).singleElement().asString().contains("only 3 of the groups");
  }

  @Test
  void oneGroupCannotBeHeldOut() {
    Thinning result = THINNER.thin(overlapping(500, 1).toSet().withGroups(new int[500]));
    assertThat(result.size()).isEqualTo(500);
    assertThat(result.fallbackReason().orElseThrow()).contains("only 0 independent rows");
  }

  @Test
  void approxLeavesAHostNoChoiceAmongIdenticalRowsOrElseAFairOne() {
    double[][] x =
        IntStream.range(0, 1000).mapToObj(row -> new double[] {row % 2}).toArray(double[][]::new);
    int[] y = IntStream.range(0, 1000).map(row -> (row < 800 ? row : row + 1) % 2).toArray();
    Sample piles = new Sample(x, y);
    assertThat(piles.thinnedBy(Thinners.approx(3, Goal.rows(6)))).containsExactly(0, 1, 2, 3, 4, 5);
    Thinning half = Thinners.approx(3, Goal.share(0.5)).thin(piles.toSet());
    assertThat(IntStream.of(half.rows()).filter(row -> row >= 800).count()).isBetween(98L, 102L);
    assertThat(half.warnings())
        .singleElement()
        .asString()
        .contains("different labels at 2 locations");
    assertThat(Thinners.boundary(3).thin(piles.toSet()).warnings()).isEqualTo(half.warnings());
  }

  /** Three rows in ten are one record, which lies amid the other class. */
  private static Sample withOneCommonRecord(int rows, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[rows][6];
    int[] y = new int[rows];
    for (int row = 0; row < rows; row++) {
      if (random.nextDouble() < 0.3) {
        x[row][0] = 1.5;
      } else {
        Arrays.setAll(x[row], axis -> random.nextGaussian());
        x[row][0] += Math.signum(x[row][0]);
        y[row] = x[row][0] > 0 ? 1 : 0;
      }
    }
    return new Sample(x, y);
  }

  @Slow
  @Test
  void theEstimateHoldsWhetherOrNotTheTrialSawACommonRecord() {
    ReferenceSet data = withOneCommonRecord(1200, 1).toSet();
    double[][] fresh = withOneCommonRecord(8000, 2).x();
    for (int seed = 0; seed < 6; seed++) {
      Thinning result = Thinners.approx(3, Goal.tolerance(0.01)).withSeed(seed).thin(data);
      assertThat(Blobs.changed(data, result, fresh)).isLessThan(0.01);
    }
  }

  @Test
  void subjectsWithManyReadingsAreNearTwinsToo() {
    Random random = new Random(1);
    Sample readings =
        overlapping(40, 1).subset(IntStream.range(0, 4000).map(row -> row / 100).toArray());
    ReferenceSet data = readings.map(x -> x + 0.05 * random.nextGaussian()).toSet();
    assertThat(Internals.nearTwins(data, Metric.EUCLIDEAN, RunOptions.defaults())).isPresent();
  }
}
