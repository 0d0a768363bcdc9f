package dev.thinning.spark;

import dev.thinning.Thinner;
import dev.thinning.testing.Sample;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;

/** Real Spark in local mode. Each test class has a session of its own. */
abstract class LocalSpark {
  /** Spares each of the many tiny jobs the fixed costs that pay only on a cluster. */
  private static final Map<String, Object> THRIFTY =
      Map.of(
          "spark.buffer.pageSize", "1m",
          "spark.broadcast.compress", false,
          "spark.shuffle.compress", false,
          "spark.shuffle.spill.compress", false,
          "spark.kryo.referenceTracking", false,
          "spark.sql.artifact.isolation.enabled", false,
          "spark.sql.codegen.cache.maxEntries", 2000,
          "spark.sql.codegen.wholeStage", false,
          "spark.sql.maxPlanStringLength", 0,
          "spark.sql.ui.explainMode", "simple");

  static SparkSession spark;

  /** Each task may fail once. */
  static void start(String serializer) {
    spark =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .config("spark.serializer", "org.apache.spark.serializer." + serializer + "Serializer")
            .config("spark.plugins", Saboteur.class.getName())
            .config(THRIFTY)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  static Dataset<Row> frame(Sample sample) {
    List<Row> rows =
        IntStream.range(0, sample.size())
            .mapToObj(
                row ->
                    RowFactory.create(
                        row, Vectors.dense(sample.x()[row]), (double) sample.y()[row]))
            .toList();
    return spark.createDataFrame(
        rows,
        new StructType()
            .add("id", "int")
            .add("features", SQLDataTypes.VectorType())
            .add("label", "double"));
  }

  static SparkOptions blocksOf(int rows) {
    return SparkOptions.defaults().withBlockRows(rows);
  }

  static SparkResult run(Dataset<Row> frame, Thinner thinner, SparkOptions options) {
    return SparkThinning.run(frame, thinner, "features", "label", options);
  }

  static int[] ids(Dataset<Row> rows) {
    return rows.collectAsList().stream().mapToInt(row -> row.<Integer>getAs("id")).toArray();
  }
}
