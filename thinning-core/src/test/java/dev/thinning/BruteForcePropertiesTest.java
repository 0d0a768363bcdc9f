package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;

class BruteForcePropertiesTest {
  private static final int[] MOST_ROWS = {0, 40, 30, 16, 11};

  private static Sample draw(Shape shape, Random random, int highestDimension) {
    int dimension = 1 + random.nextInt(highestDimension);
    int most = shape == Shape.WILD ? 7 : MOST_ROWS[dimension];
    return shape.draw(random, most - random.nextInt(most / 2), dimension);
  }

  @SeededProperty
  void exactKeepsTheRelevantRows(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = draw(shape, random, 4);
    int k = 1 + random.nextInt(5);
    int[] relevant = new BruteForce(data).relevantRows(k);
    int[] kept = data.thinnedBy(Thinners.exact(k));
    assertThat(kept).as("k = %d on %s", k, data).contains(relevant);
    if (shape.isIntegral() || shape == Shape.UNIFORM) {
      assertThat(kept).as("k = %d on %s", k, data).isEqualTo(relevant);
    }
  }

  @SeededProperty
  void exactAddsTheNearMissesAndNothingElse(@ForAll Shape shape, @ForAll long seed) {
    Sample data = draw(shape, new Random(seed), 3);
    assertThat(data.thinnedBy(Thinners.exact(1)))
        .as("%s", data)
        .isEqualTo(new BruteForce(data).leniently1Relevant());
  }

  @SeededProperty
  void boundaryKeepsPreciselyTheRowsWithWalls(@ForAll Shape shape, @ForAll long seed) {
    Sample data = draw(shape, new Random(seed), 4);
    assertThat(data.thinnedBy(Thinners.boundary(1)))
        .as("%s", data)
        .isEqualTo(new BruteForce(data).wallRows());
  }

  @SeededProperty
  void exactKeepsTheLabelsInOrderAtTiedQueries(@ForAll long seed) {
    Random random = new Random(seed);
    Sample data = Shape.GRID.draw(random, 80, 1 + random.nextInt(3));
    int k = 1 + random.nextInt(6);
    Sample kept = data.subset(data.thinnedBy(Thinners.exact(k)));
    for (int trial = 0; trial < 30; trial++) {
      double[] query = new double[data.dimension()];
      Arrays.setAll(
          query, axis -> data.x()[random.nextInt(80)][axis] + (random.nextInt(9) - 4) / 2.0);
      assertThat(BruteForce.nearestLabels(kept, query, k))
          .isEqualTo(BruteForce.nearestLabels(data, query, k));
    }
  }
}
