package dev.thinning.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.Compression;
import dev.thinning.CompressionTrial;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

@UnderKryo
class CompressOnSparkTest extends LocalSpark {
  private static final Sample ROWS = board(4000, 1);
  private static final Sample FRESH = board(20_000, 2);

  /** A checkerboard, with a rare class in one corner. */
  private static Sample board(int size, long seed) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.doubles(3, 0, 3).toArray())
            .limit(size)
            .toArray(double[][]::new);
    return new Sample(
        x,
        Stream.of(x)
            .mapToInt(p -> p[0] + p[1] < 0.4 ? 2 : ((int) p[0] + (int) p[1]) % 2)
            .toArray());
  }

  private static double accuracy(ReferenceSet prototypes, Sample test) {
    return 1
        - Blobs.shareDifferent(
            ReferenceClassifier.of(prototypes, 1, Metric.EUCLIDEAN).predict(test.x()), test.y());
  }

  @Test
  void sortedPartitionsEndWithinHalfAPointOfOneMachine() {
    Compressor compressor = Compressor.to(Goal.share(0.01));
    SparkCompression result =
        SparkThinning.run(
            frame(ROWS).repartitionByRange(4, expr("label")),
            compressor,
            "features",
            "label",
            blocksOf(500)); // Twice as many blocks as one turn learns on.
    List<Row> rows = result.rows().collectAsList();
    ReferenceSet learned =
        ReferenceSet.of(
            rows.stream().map(row -> row.<Vector>getAs("features").toArray()).toList(),
            rows.stream().mapToInt(row -> (int) row.getDouble(1)).toArray());
    assertThat(learned.size()).isEqualTo(40);
    assertThat(accuracy(learned, FRESH))
        .isGreaterThan(accuracy(compressor.compress(ROWS.toSet()).prototypes(), FRESH) - 0.005);
    Sample rare =
        FRESH.subset(IntStream.range(0, FRESH.size()).filter(row -> FRESH.y()[row] == 2).toArray());
    assertThat(accuracy(learned, rare)).isGreaterThan(0.8);
  }

  @Test
  void aMapIsLearnedAcrossBlocksAndFitsABudget() {
    Blobs blobs = new Blobs(12, 3, 2);
    // Fewer rows would take longer, since each draft would be tried on more folds.
    Sample rows = blobs.draw(11_000);
    Sample fresh = blobs.draw(4000);
    Compressor compressor = Compressor.to(Goal.bytes(370)).withProjection(5);
    SparkCompression result =
        SparkThinning.run(frame(rows), compressor, "features", "label", blocksOf(5000));
    KnnModel model = result.compression().orElseThrow().toModel();
    assertThat(model.bytes()).isLessThanOrEqualTo(370);
    assertThat(Blobs.shareDifferent(model.predict(fresh.x()), fresh.y()))
        .isLessThan(
            Blobs.shareDifferent(compressor.fit(rows.toSet()).predict(fresh.x()), fresh.y())
                + 0.01);
    assertThatIllegalStateException().isThrownBy(result::rows).withMessageContaining("no rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkThinning.compress(frame(rows), compressor, "features", "label"))
        .withMessageContaining("no rows");
  }

  @Test
  void aTrialRunsAndTheColumnsKeepTheirTypes() {
    Dataset<Row> frame =
        spark
            .range(300)
            .selectExpr(
                "array(id % 100, id % 7) as `x.y`",
                "if(id % 100 < 4, 'rare', if(id % 100 < 50, 'lów', 'high')) as kind");
    Compressor compressor = Compressor.to(Goal.rows(20)).withProtected("rare").withTrial(true);
    SparkCompression result = SparkThinning.run(frame, compressor, "x.y", "kind", blocksOf(150));
    assertThat(result.rows().schema().catalogString())
        .isEqualTo("struct<x.y:array<double>,kind:string>");
    assertThat(result.rows().collectAsList().stream().map(row -> row.getString(1)))
        .hasSize(20)
        .containsOnly("high", "lów", "rare");
    assertThat(result.rows().where("kind = 'rare'").first().getList(0)).containsExactly(0.0, 0.0);
    CompressionTrial trial = result.compression().orElseThrow().trial().orElseThrow();
    assertThat(trial.heldOutRows()).isEqualTo(300);
    assertThat(trial.full().share()).isGreaterThan(0.9);
    assertThat(trial.compressed().share()).isGreaterThan(0.9);
  }

  @Test
  void aModelIsCalibratedAndTakesANewClassFromADataset() {
    Blobs blobs = new Blobs(5, 4, 1);
    Sample rows = blobs.draw(16_000);
    Sample fresh = blobs.draw(4000);
    Compression learned =
        SparkThinning.run(
                frame(rows.withLabels(label -> label < 3)),
                Compressor.to(Goal.rows(9)),
                "features",
                "label",
                blocksOf(8000))
            .compression()
            .orElseThrow();
    assertThat(learned.confidence().orElseThrow().isRough()).isFalse();
    assertThat(fresh.withLabels(label -> label < 3).refusedBy(learned.toModel()))
        .isBetween(0.03, 0.08);
    KnnModel updated =
        SparkThinning.update(
            frame(rows.withLabels(label -> label == 3)),
            learned.toModel(),
            null,
            "features",
            "label",
            blocksOf(500));
    assertThat(updated.classes()).containsExactly("0.0", "1.0", "2.0", "3.0");
    assertThat(fresh.accuracyOf(updated))
        .isGreaterThan(fresh.accuracyOf(Compressor.to(Goal.rows(12)).fit(rows.toSet())) - 0.02);
  }

  @Test
  void aWeightColumnCountsInTheChoiceOfASizeAndThinnersRefuseIt() {
    // Two rows in three have the wrong label, and next to no weight.
    Dataset<Row> frame =
        spark
            .range(300)
            .selectExpr(
                "array(id) as x",
                "(id < 150) = (id % 3 = 0) as low",
                "if(id % 3 = 0, 1000, id % 2) as w");
    SparkOptions weighted = SparkOptions.defaults().withWeightColumn("w");
    Compression result =
        SparkThinning.run(frame, Compressor.to(Goal.nearBest(0.05)), "x", "low", weighted)
            .compression()
            .orElseThrow();
    assertThat(result.originalSize()).isEqualTo(200);
    assertThat(result.trial().orElseThrow().compressed().share()).isGreaterThan(0.95);
    assertThat(result.toModel().predict(new double[][] {{20}, {280}})).containsExactly(1, 0);
    assertThatThrownBy(() -> SparkThinning.run(frame, Thinners.exact(1), "x", "low", weighted))
        .hasMessageContaining("cannot honour");
    assertThatThrownBy(
            () ->
                SparkThinning.run(
                    frame.withColumn("w", expr("w - 1")),
                    Compressor.to(Goal.rows(2)),
                    "x",
                    "low",
                    weighted))
        .hasMessageContainingAll("Column 'w'", "-1");
  }

  @Test
  void ifNoSizeWillDoAllRowsAreReturned() {
    Dataset<Row> three = frame(new Sample(new double[][] {{0}, {1}, {2}}, new int[] {0, 1, 2}));
    assertThat(
            SparkThinning.compress(three, Compressor.parse("compress"), "features", "label")
                .collectAsList())
        .isEqualTo(three.drop("id").collectAsList());
  }
}
