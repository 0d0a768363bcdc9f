package dev.thinning.spark;

import dev.thinning.Thinner;
import dev.thinning.testing.Sample;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInfo;

/** Real Spark in local mode. Classes with the same serializer share a session. */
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

  private static final String SERIALIZER = "spark.serializer";

  static SparkSession spark;

  /** Each task may fail once. */
  @BeforeAll
  static void start(TestInfo test) {
    boolean kryo = test.getTestClass().orElseThrow().isAnnotationPresent(UnderKryo.class);
    String serializer = (kryo ? KryoSerializer.class : JavaSerializer.class).getName();
    if (spark != null && !spark.sparkContext().getConf().get(SERIALIZER).equals(serializer)) {
      spark.stop();
    }
    spark =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .config(SERIALIZER, serializer)
            .config("spark.plugins", Saboteur.class.getName())
            .config(THRIFTY)
            .getOrCreate();
  }

  /** Leaves the session to the next class as a new one would be. */
  @AfterAll
  static void tidy() {
    JavaSparkContext context = new JavaSparkContext(spark.sparkContext());
    context.setCheckpointDir(null);
    if (!context.sc().isStopped()) {
      context.getPersistentRDDs().values().forEach(rows -> rows.unpersist(true));
    }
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
