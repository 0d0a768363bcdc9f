package dev.thinning.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.Copies;
import dev.thinning.Guarantee;
import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Shape;
import dev.thinning.testing.SphereShape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactOnSparkTest extends LocalSpark {
  private static final Sample PLANE = Shape.UNIFORM.draw(new Random(2), 3000, 2);

  @ParameterizedTest
  @CsvSource({
    "UNIFORM,2,1",
    "UNIFORM,3,2",
    "GRID,2,3",
    "GRID,3,1",
    "DECIMALS,2,2",
    "FLAT,3,1",
    "ULPS,2,1"
  })
  void manyBlocksKeepTheRowsOfOneMachine(Shape shape, int dimension, int k) {
    Sample sample = shape.draw(new Random(8), 2400, dimension);
    SparkResult result = run(frame(sample), Thinners.exact(k), blocksOf(240));
    assertThat(result.blocks()).isGreaterThan(8);
    assertThat(result.fallbackReason()).isEmpty();
    assertThat(ids(result.rows()))
        .hasSizeLessThan(sample.size())
        .containsExactly(sample.thinnedBy(Thinners.exact(k)));
  }

  @Test
  void idsSettleDuplicatesHoweverTheRowsArePartitioned() {
    Sample sample = PLANE.map(value -> Math.rint(12 * value));
    Dataset<Row> frame = frame(sample);
    for (Dataset<Row> dealt :
        List.of(
            frame.orderBy(col("id").desc()).coalesce(1),
            frame.repartition(7),
            frame.repartition(9, col("label")))) {
      SparkResult result = run(dealt, Thinners.exact(3), blocksOf(300).withIdColumn("id"));
      assertThat(ids(result.rows())).containsExactly(sample.thinnedBy(Thinners.exact(3)));
    }
  }

  @Test
  void withoutIdsTheSameLocationsAndLabelsAreKeptInAnyOrder() {
    Sample sample = PLANE.map(value -> Math.rint(12 * value));
    int[] kept = ids(run(frame(sample).orderBy(rand()), Thinners.exact(2), blocksOf(500)).rows());
    assertThat(contents(sample, kept))
        .isEqualTo(contents(sample, sample.thinnedBy(Thinners.exact(2))));
  }

  private static List<String> contents(Sample sample, int[] rows) {
    return Arrays.stream(rows)
        .mapToObj(row -> Arrays.toString(sample.x()[row]) + sample.y()[row])
        .sorted()
        .toList();
  }

  @Test
  void aFailedTaskInEveryStageChangesNothing() {
    Saboteur.STRUCK.clear();
    spark.sparkContext().setLocalProperty(Saboteur.ARMED, "true");
    try {
      SparkResult result =
          run(frame(PLANE).repartition(4), Thinners.exact(2), blocksOf(500).withIdColumn("id"));
      assertThat(ids(result.rows())).containsExactly(PLANE.thinnedBy(Thinners.exact(2)));
      assertThat(Saboteur.STRUCK).hasSizeGreaterThan(10);
    } finally {
      spark.sparkContext().setLocalProperty(Saboteur.ARMED, null);
    }
  }

  @Test
  void halosThatOverflowATaskAreTakenInPartsAndTheSurvivorsThinnedAgain() {
    Sample sample =
        new Sample(
            PLANE.x(), Arrays.stream(PLANE.x()).mapToInt(x -> x[0] + x[1] < 0.3 ? 1 : 0).toArray());
    SparkResult result = run(frame(sample), Thinners.exact(1), blocksOf(400).withTaskRows(90));
    assertThat(result.fallbackReason()).isEmpty();
    assertThat(ids(result.rows())).containsExactly(sample.thinnedBy(Thinners.exact(1)));
  }

  @Test
  void tooManySurvivorsAreReturnedAsASafeSuperset() {
    Sample sample = Shape.UNIFORM.draw(new Random(1), 400, 7);
    for (int taskRows : new int[] {20, 100}) {
      SparkResult result =
          run(frame(sample), Thinners.exact(1), blocksOf(100).withTaskRows(taskRows));
      assertThat(result.guarantee()).isEqualTo(Guarantee.EXACT);
      assertThat(result.toString()).contains("safe superset", "too many for one task");
      assertThat(ids(result.rows())).contains(sample.thinnedBy(Thinners.exact(1)));
    }
  }

  @Test
  void boundaryRunsOnTheSurvivorsIfTheyFitATask() {
    for (Thinner boundary : List.of(Thinners.boundary(1), Thinners.boundary(3))) {
      SparkResult result = run(frame(PLANE), boundary, blocksOf(600));
      assertThat(result.guarantee()).isEqualTo(Guarantee.BOUNDARY);
      assertThat(ids(result.rows())).containsExactly(PLANE.thinnedBy(boundary));
    }
    SparkResult tooMany = run(frame(PLANE), Thinners.boundary(3), blocksOf(1500).withTaskRows(100));
    assertThat(tooMany.guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(tooMany.fallbackReason()).isPresent();
    assertThat(ids(tooMany.rows())).contains(PLANE.thinnedBy(Thinners.exact(3)));
  }

  @Test
  void aSingleClassOrLocationKeepsItsFirstRows() {
    assertThat(
            ids(
                run(frame(new Sample(PLANE.x(), new int[3000])), Thinners.exact(2), blocksOf(900))
                    .rows()))
        .containsExactly(0, 1);
    Sample pile =
        new Sample(new double[500][2], IntStream.range(0, 500).map(row -> row / 300).toArray());
    assertThat(ids(run(frame(pile), Thinners.exact(2), blocksOf(20)).rows())).hasSize(500);
    assertThat(ids(run(frame(pile), Thinners.exact(2, Copies.FIRST), blocksOf(20)).rows()))
        .containsExactly(0, 1, 300, 301);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact(k=2,copies=first)", "exact(k=2,protect=1)", "boundary(k=2)"})
  void repeatedRowsAreKeptAsOnOneMachine(String text) {
    Sample sample = PLANE.map(value -> Math.rint(12 * value));
    assertThat(ids(run(frame(sample), Thinners.parse(text), blocksOf(700)).rows()))
        .containsExactly(sample.thinnedBy(Thinners.parse(text)));
  }

  @ParameterizedTest
  @CsvSource({
    "WHOLE_GLOBE,exact(k=2)",
    "DATE_LINE,exact",
    "POLES,exact(copies=first)",
    "TOWN,boundary(k=2)",
    "INTEGER_RAYS,exact(k=2)"
  })
  void aSphereKeepsTheRowsOfOneMachine(SphereShape shape, String text) {
    Sample sample = shape.draw(new Random(3), 1500, 3);
    Thinner thinner = Thinners.parse(text).withMetric(shape.metric());
    SparkResult result = run(frame(sample), thinner, blocksOf(400).withTaskRows(2000));
    assertThat(result.blocks()).isGreaterThan(2);
    assertThat(ids(result.rows())).containsExactly(sample.thinnedBy(thinner));
  }

  @Test
  void placesThatWereAssembledLongitudeFirstAreRefused() {
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(new String[] {"lon", "lat"})
            .setOutputCol("features")
            .transform(spark.range(9).selectExpr("id as lon", "id as lat", "id % 2 as label"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(assembled, Thinners.parse("exact(metric=haversine)"), blocksOf(400)))
        .withMessageContaining("latitude first");
  }
}
