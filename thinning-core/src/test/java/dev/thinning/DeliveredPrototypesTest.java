package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The prototypes have the values that a compressor says they have. */
class DeliveredPrototypesTest {
  private static double[][] rowsOf(ReferenceSet set, int label) {
    return IntStream.range(0, set.size())
        .filter(row -> set.label(row) == label)
        .mapToObj(set::features)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"keep=0:5", "keep=0:5,metric=cosine,trial=true", "keep=120;2:100%", "keep=0:100%"})
  void aWholeClassIsItsRows(String settings) {
    ReferenceSet data = new Blobs(8, 3, 1).draw(240).toSet();
    ReferenceSet prototypes =
        Compressor.parse("compress(" + settings + ")").compress(data).prototypes();
    assertThat(rowsOf(prototypes, 2)).isDeepEqualTo(rowsOf(data, 2));
  }

  @Test
  void prototypesStayInRangeOnRequestAndKeepTheAccuracy() {
    Blobs blobs = new Blobs(20, 4, 1);
    Sample rows = blobs.draw(800).map(value -> value > 0 ? 255 : 0);
    Sample fresh = blobs.draw(2000).map(value -> value > 0 ? 255 : 0);
    Compressor free = Compressor.to(Goal.rows(12));
    Compression outside = free.compress(rows.toSet());
    assertThat(outside.shareOutOfRange()).isPositive();
    assertThat(outside.promise()).contains("outside their feature's range");

    Compressor confined = Compressor.parse(free.withInRange(true).toString());
    assertThat(confined).hasToString("compress(k=1,keep=12,seed=0,inRange=true)");
    Compression inside = confined.compress(rows.toSet());
    assertThat(inside.shareOutOfRange()).isZero();
    assertThat(Arrays.stream(inside.prototypes().features().flat()))
        .allMatch(value -> value >= 0 && value <= 255);
    assertThat(CompressorTest.accuracy(inside.prototypes(), Metric.EUCLIDEAN, fresh))
        .isGreaterThan(
            CompressorTest.accuracy(outside.prototypes(), Metric.EUCLIDEAN, fresh) - 0.02);
  }

  @Test
  void placesStayInRangeAcrossTheDateLine() {
    Random random = new Random(1);
    double[][] x = new double[400][];
    Arrays.setAll(x, row -> new double[] {random.nextInt(5), 170 + random.nextInt(21)});
    Sample rows =
        new Sample(x, Arrays.stream(x).mapToInt(place -> place[1] > 183 ? 1 : 0).toArray());
    ReferenceSet prototypes =
        Compressor.parse("compress(keep=6,metric=haversine,inRange=true)")
            .compress(rows.toSet())
            .prototypes();
    assertThat(IntStream.range(0, 6).mapToObj(prototypes::features))
        .allMatch(place -> place[0] >= 0 && place[0] <= 4 && place[1] >= 170 && place[1] <= 190);
    assertThat(CompressorTest.accuracy(prototypes, Metric.HAVERSINE, rows)).isGreaterThan(0.95);
  }
}
