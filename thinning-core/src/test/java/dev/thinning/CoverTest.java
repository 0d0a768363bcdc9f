package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.testing.SphereShape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

class CoverTest {
  private static double nearest(Sample rows, Metric metric, double[] query) {
    double unit = metric == Metric.HAVERSINE ? 6371.0088 : 1;
    return unit
        * Stream.of(rows.x()).mapToDouble(row -> metric.distance(row, query)).min().orElseThrow();
  }

  @SeededProperty
  void theAddedRowsAreThoseOfAGreedyPassInExactArithmetic(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shape.draw(random, 50, 1 + random.nextInt(2));
    // A gap between two values makes rows lie at just that distance.
    double cover = Math.min(Double.MAX_VALUE, Math.abs(data.x()[0][0] - data.x()[1][0]));
    Thinner exact = Thinners.exact(1 + random.nextInt(2));
    int[] covering = data.thinnedBy(exact.withCover(cover));
    int[] relevant = data.thinnedBy(exact);
    List<Integer> kept = new ArrayList<>(IntStream.of(relevant).boxed().toList());
    for (int row = 0; row < data.size(); row++) {
      double[] own = data.x()[row];
      if (kept.stream().noneMatch(other -> isWithin(own, data.x()[other], cover))) {
        kept.add(row);
      }
    }
    assertThat(IntStream.of(covering).boxed()).containsExactlyInAnyOrderElementsOf(kept);
  }

  private static boolean isWithin(double[] a, double[] b, double distance) {
    return IntStream.range(0, a.length)
            .mapToObj(i -> new BigDecimal(a[i]).subtract(new BigDecimal(b[i])).pow(2))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .compareTo(new BigDecimal(distance).pow(2))
        <= 0;
  }

  @SeededProperty
  void onASphereNoNearestDistanceGrowsByMore(@ForAll SphereShape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shape.draw(random, 50, 3);
    Metric metric = shape.metric();
    double cover =
        Math.pow(10, random.nextDouble(-5, 0)) * (metric == Metric.HAVERSINE ? 30_000 : 1);
    Sample kept =
        data.subset(data.thinnedBy(Thinners.exact(1).withMetric(metric).withCover(cover)));
    for (double[] query :
        Stream.concat(Stream.of(data.x()), Stream.of(shape.draw(random, 30, 3).x())).toList()) {
      assertThat(nearest(kept, metric, query))
          .isLessThanOrEqualTo(nearest(data, metric, query) + cover + 1e-11);
    }
  }

  /** The second row is 0.005 from the first by the cosine, and yet 0.1 nearer to the query. */
  @Test
  void theCosineNeedsMoreThanARowWithinTheDistance() {
    Sample data = new Sample(new double[][] {{1, 0}, {1, 0.1}}, new int[2]);
    assertThat(data.thinnedBy(Thinners.exact(1).withMetric(Metric.COSINE).withCover(0.01)))
        .hasSize(2);
    assertThat(data.thinnedBy(Thinners.exact(1).withMetric(Metric.COSINE).withCover(0.11)))
        .hasSize(1);
  }

  @Test
  void wideRowsAreCoveredToo() {
    Sample cloud = new Sample(new Blobs(60, 1, 1).draw(600).x(), new int[600]);
    Sample kept = cloud.subset(cloud.thinnedBy(Thinners.exact(1).withCover(10)));
    assertThat(kept.size()).isBetween(2, 300);
    assertThat(cloud.x())
        .matches(
            rows -> Stream.of(rows).allMatch(row -> nearest(kept, Metric.EUCLIDEAN, row) <= 10));
  }

  @Test
  void itIsPromisedOnlyWhereItHolds() {
    ReferenceSet data = new Blobs(2, 2, 1).draw(200).toSet();
    Thinner covering = Thinners.parse("exact(cover=250,metric=haversine)");
    assertThat(Thinners.parse(covering.toString())).isEqualTo(covering);
    assertThat(covering.thin(data).promise()).contains("within 250 km");
    assertThat(Thinners.parse("exact(k=3)+exact(cover=1)").thin(data).promise())
        .doesNotContain("within");
    Map.of(
            "exact(cover=1)+exact",
            "undo the cover",
            "exact(cover=1)+compress",
            "undo the cover",
            "boundary(cover=1)",
            "no setting",
            "exact(cover=-1)",
            "at least 0",
            "exact(cover=NaN)",
            "a distance")
        .forEach(
            (text, cause) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> Reducer.parse(text))
                    .withMessageContaining(cause));
  }
}
