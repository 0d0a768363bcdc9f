package dev.thinning.selection.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.knn.Surface;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Points;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

class GridSieveTest {
  private static final Job JOB = Job.withThreads(1);

  /**
   * Fills a block of unit cells with about k rows each, and makes a few rows enemies. Rows at the
   * cells' corners leave the largest gaps, and repeat and tie.
   */
  private static Sample crowd(Random random, int dimension, int cells, int k) {
    List<double[]> rows = new ArrayList<>(List.of(new double[dimension]));
    boolean atCorners = random.nextBoolean();
    int total = (int) Math.pow(cells, dimension);
    for (int cell = 0; cell < total; cell++) {
      int count = random.nextInt(total) == 0 ? k - 1 : k;
      for (int i = 0; i < count; i++) {
        double[] row = new double[dimension];
        for (int axis = 0, rest = cell; axis < dimension; axis++, rest /= cells) {
          row[axis] =
              rest % cells + (atCorners ? random.nextInt(2) * 63 : random.nextInt(64)) / 64.0;
        }
        rows.add(row);
      }
    }
    int[] labels = new int[rows.size()];
    random.ints(1 + random.nextInt(2), 1, labels.length).forEach(row -> labels[row] = 1);
    return new Sample(rows.toArray(double[][]::new), labels);
  }

  private static int[] survivors(Sample sample, int k) {
    Points points = sample.toPoints();
    return new GridSieve(points, sample.y(), k).survivors(Math.scalb(1.0, points.scale()));
  }

  private static int[] relevantWithoutGrid(Sample sample, int k) {
    return ExactSelection.selectFirst(sample.size(), sample.toPoints(), sample.y(), k, JOB)
        .rows()
        .stream()
        .toArray();
  }

  @SeededProperty
  void onALineEveryRelevantRowSurvives(@ForAll long seed) {
    Random random = new Random(seed);
    int k = 1 + random.nextInt(2);
    Sample sample = crowd(random, 1, 14, k);
    assertThat(survivors(sample, k)).contains(new BruteForce(sample).relevantRows(k));
  }

  @SeededProperty
  void theSurvivorsHaveTheSameRelevantRows(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(10) == 0 ? 3 : 2;
    int k = dimension == 3 ? 1 : 1 + random.nextInt(3);
    Sample sample = crowd(random, dimension, dimension == 3 ? 11 : 14, k);
    int[] left = survivors(sample, k);
    assertThat(
            Arrays.stream(relevantWithoutGrid(sample.subset(left), k)).map(i -> left[i]).toArray())
        .isEqualTo(relevantWithoutGrid(sample, k));
  }

  @Test
  void theRowsAroundTheWidestGapSurvive() {
    // Every row lies in the corner of its cell that is furthest from the point (7, 7).
    double[][] x = new double[15 * 15 + 1][];
    Arrays.setAll(x, cell -> new double[] {away(cell % 15), away(cell / 15 % 15)});
    x[15 * 15] = new double[] {8, 7};
    int[] y = new int[x.length];
    y[15 * 15] = 1;
    Sample sample = new Sample(x, y);
    assertThat(survivors(sample, 1))
        .contains(relevantWithoutGrid(sample, 1))
        .hasSizeLessThan(x.length);
  }

  private static double away(int cell) {
    return cell < 7 ? cell : cell + 63 / 64.0;
  }

  @Test
  void aLargePlaneKeepsItsRowsThoughMostNeverReachTheTree() {
    Random random = new Random(1);
    double[][] x = new double[60_000][];
    Arrays.setAll(x, row -> new double[] {random.nextInt(400), random.nextInt(400)});
    int[] y = Arrays.stream(x).mapToInt(row -> row[0] * row[1] < 40_000 ? 0 : 1).toArray();
    Sample sample = new Sample(x, y);
    for (int k : new int[] {1, 3}) {
      assertThat(GridSieve.survivors(sample.toPoints(), y, k)).isPresent();
      assertThat(
              ExactSelection.select(sample.toPoints(), y, k, CopyLimit.NONE, JOB).rows().stream()
                  .toArray())
          .isEqualTo(relevantWithoutGrid(sample, k));
    }
  }

  @Test
  void aTownKeepsItsPlacesThoughMostNeverReachTheTree() {
    Random random = new Random(1);
    double[] places = random.doubles(2 * 50_000, 48, 48.004).toArray();
    int[] y = IntStream.range(0, 50_000).map(row -> places[2 * row] > 48.002 ? 1 : 0).toArray();
    Points points = Surface.PLACES.locate(places, 2);
    assertThat(GridSieve.survivors(points, y, 1)).isPresent();
    assertThat(ExactSelection.select(points, y, 1, CopyLimit.NONE, JOB).rows())
        .isEqualTo(ExactSelection.selectFirst(y.length, points, y, 1, JOB).rows());
  }

  @Test
  void columnsOfVeryUnequalRangeGetNoGrid() {
    Random random = new Random(1);
    double[][] x = new double[5000][];
    Arrays.setAll(
        x,
        row ->
            new double[] {
              random.nextDouble(), 1e-200 * random.nextDouble(), 1e-200 * random.nextDouble()
            });
    int[] y = IntStream.range(0, x.length).map(row -> x[row][0] < 0.5 ? 0 : 1).toArray();
    assertThat(GridSieve.survivors(new Sample(x, y).toPoints(), y, 1)).isEmpty();
  }
}
