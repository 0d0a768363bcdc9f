package dev.thinning.boxes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.input.ArrayChecks;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Index;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

/** A map keeps to its budget, and is worth it. */
class SurveyorTest {
  @SeededProperty
  void aMapKeepsToItsBudget(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(4);
    Sample data = (random.nextBoolean() ? Shape.GRID : Shape.UNIFORM).draw(random, 100, width);
    long budget = 1L << random.nextInt(16);
    long chartsAndGrid = Integer.BYTES * (2L * width + 2);
    assertThat(mapOf(data, Surface.FLAT, 1 + random.nextInt(5), budget).bytes())
        .isLessThanOrEqualTo(budget + chartsAndGrid);
  }

  @Example
  void mostQueriesNeedNoRowEvenFarAwayOrInNoise() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(2, 40, 40.01).toArray())
            .limit(2000)
            .toArray(double[][]::new);
    int[] y =
        Arrays.stream(x)
            .mapToInt(row -> row[0] > row[1] ^ random.nextInt(20) == 0 ? 1 : 0)
            .toArray();
    for (Surface surface : new Surface[] {Surface.FLAT, Surface.PLACES}) {
      DecisionMap map = mapOf(new Sample(x, y), surface, 5, 6 * 24 * x.length);
      for (double reach : new double[] {0.005, 40}) {
        long glanced =
            Stream.generate(() -> random.doubles(2, 40.005 - reach, 40.005 + reach).toArray())
                .limit(1000)
                .filter(query -> map.glance(query) != Index.NONE)
                .count();
        assertThat(glanced).as("%s within %s", surface, reach).isGreaterThan(reach < 1 ? 850 : 500);
      }
    }
  }

  private static DecisionMap mapOf(Sample data, Surface surface, int k, long bytes) {
    MetricSpace space = MetricSpace.along(surface, ArrayChecks.flatten(data.x()), data.dimension());
    return new DecisionMap(new LabelledRows(space, data.y()), k, bytes);
  }
}
