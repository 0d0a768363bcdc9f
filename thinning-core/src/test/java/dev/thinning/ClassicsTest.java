package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.Textbook;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

class ClassicsTest {
  private static final Metric CHEBYSHEV =
      (a, b) ->
          IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElse(0);

  private static double squares(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  private static void assertKeeps(Thinner thinner, Sample sample, Collection<Integer> expected) {
    if (expected.size() < thinner.k()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> sample.thinnedBy(thinner))
          .withMessageContaining("leaves " + expected.size());
    } else {
      assertThat(Arrays.stream(sample.thinnedBy(thinner)).boxed().toList())
          .as("%s on %s", thinner, sample)
          .isEqualTo(List.copyOf(expected));
    }
  }

  @SeededProperty
  void eachMethodKeepsWhatItsDefinitionSays(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(random.nextInt(4) == 0 ? 45 : 3);
    int size = 6 + random.nextInt(dimension > 3 ? 20 : 40);
    Sample sample = (grid ? Shape.GRID : Shape.SCATTERED).draw(random, size, dimension);
    int k = 1 + random.nextInt(4);
    int choice = random.nextInt(dimension > 3 ? 2 : 3);
    Metric metric = List.of(Metric.EUCLIDEAN, Metric.MANHATTAN, CHEBYSHEV).get(choice);
    Textbook book = new Textbook(sample, k, choice == 0 ? ClassicsTest::squares : metric::distance);
    Map.of(
            Thinners.cnn(k), book.cnn(),
            Thinners.fcnn(k), book.fcnn(),
            Thinners.rss(k), book.rss(),
            Thinners.enn(k), book.enn(),
            Thinners.renn(k), book.renn(),
            Thinners.allknn(k), book.allknn(),
            Thinners.tomek(k), book.tomek(),
            Thinners.drop3(k), book.drop3())
        .forEach((thinner, rows) -> assertKeeps(thinner.withMetric(metric), sample, rows));
  }

  @Test
  void condensingInBatchesIsCondensingRowByRow() {
    Sample sample = Shape.GRID.draw(new Random(3), 700, 3);
    Textbook book = new Textbook(sample, 2, ClassicsTest::squares);
    assertKeeps(Thinners.cnn(2), sample, book.cnn());
    assertKeeps(Thinners.rss(2), sample, book.rss());
  }

  @Test
  void aDuplicateIsNotTheRowItself() {
    Sample sample = new Sample(new double[][] {{0}, {0}, {5}, {5}}, new int[] {0, 1, 1, 1});
    assertThat(sample.thinnedBy(Thinners.enn(1))).containsExactly(2, 3);
    assertThat(sample.thinnedBy(Thinners.tomek(1))).containsExactly(2, 3);
  }

  @Test
  void cosineIgnoresLengthsAndRefusesZeros() {
    Sample sample = Shape.UNIFORM.draw(new Random(2), 200, 6);
    Metric angle =
        (a, b) -> {
          double[] zero = new double[a.length];
          double dot = IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
          return 1 - dot / Math.sqrt(squares(a, zero) * squares(b, zero));
        };
    Thinner enn = Thinners.enn(3).withMetric(Metric.COSINE);
    assertKeeps(enn, sample, new Textbook(sample, 3, angle::distance).enn());
    assertThat(Metric.COSINE.distance(sample.x()[0], sample.x()[1]))
        .isCloseTo(angle.distance(sample.x()[0], sample.x()[1]), within(1e-12));
    sample.x()[7] = new double[6];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.thinnedBy(enn))
        .withMessageContaining("Row 7");
  }

  @Test
  void aMetricThatGivesNoDistanceIsRefused() {
    Sample sample = Shape.UNIFORM.draw(new Random(2), 30, 2);
    for (double value : new double[] {Double.NaN, -1, Double.POSITIVE_INFINITY}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> sample.thinnedBy(Thinners.cnn(1).withMetric((a, b) -> value)))
          .withMessageContaining("gave " + value);
    }
  }

  @Test
  void hugeAndTinyScalesChangeNothing() {
    Sample sample = Shape.GRID.draw(new Random(4), 300, 3);
    for (Thinner thinner : List.of(Thinners.enn(3), Thinners.cnn(1))) {
      for (int exponent : new int[] {-1060, -600, 600, 1019}) {
        assertThat(sample.map(value -> Math.scalb(value, exponent)).thinnedBy(thinner))
            .isEqualTo(sample.thinnedBy(thinner));
      }
    }
  }

  @Test
  void aRandomSampleIsStratifiedAndSeeded() {
    int[] y = IntStream.range(0, 1000).map(i -> i < 3 ? 2 : i < 300 ? 1 : 0).toArray();
    ReferenceSet data = ReferenceSet.of(new double[1000][1], y);
    Thinning plain = Thinners.random(1, Goal.share(0.1), 1).thin(data);
    assertThat(plain.classCountsAfter()).isEqualTo(Map.of(0, 70, 1, 29, 2, 1));
    assertThat(Thinners.random(1, Goal.share(0.1), 2).thin(data).rows()).isNotEqualTo(plain.rows());
    assertThat(
            Thinners.random(1, Goal.rows(100).withMinPerClass(40), 1).thin(data).classCountsAfter())
        .isEqualTo(Map.of(0, 57, 1, 40, 2, 3));
  }
}
