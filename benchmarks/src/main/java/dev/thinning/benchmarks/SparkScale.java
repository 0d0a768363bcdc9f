package dev.thinning.benchmarks;

import dev.thinning.Thinners;
import dev.thinning.spark.SparkOptions;
import dev.thinning.spark.SparkResult;
import dev.thinning.spark.SparkThinning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The job that spark_scale.py submits. */
public final class SparkScale {
  private SparkScale() {}

  /**
   * Takes "write DIRECTORY ROWS" to make the unit cube, or "thin DIRECTORY BLOCK_ROWS" to thin it.
   */
  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().appName("SparkScale").getOrCreate();
    if (args[0].equals("write")) {
      write(spark, Path.of(args[1]), Long.parseLong(args[2]));
    } else {
      thin(spark, Path.of(args[1]), Integer.parseInt(args[2]));
    }
    spark.stop();
  }

  /** Writes one file, so that the command line can read it too. */
  private static void write(SparkSession spark, Path directory, long rows) {
    spark
        .range(0, rows, 1, 1)
        .selectExpr("id", "rand(1) as x", "rand(2) as y", "rand(3) as z")
        .selectExpr("*", "int(pow(x - .5, 2) + pow(y - .5, 2) + pow(z - .5, 2) < .25) as label")
        .write()
        .option("parquet.block.size", 1 << 24)
        .parquet(directory.resolve("all").toString());
  }

  private static void thin(SparkSession spark, Path directory, int blockRows) throws IOException {
    LongAdder shuffled = new LongAdder();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onStageCompleted(SparkListenerStageCompleted stage) {
                shuffled.add(stage.stageInfo().taskMetrics().shuffleWriteMetrics().bytesWritten());
              }
            });
    long start = System.nanoTime();
    Dataset<Row> all =
        spark
            .read()
            .parquet(directory.resolve("all").toString())
            .selectExpr("id", "array(x, y, z) as features", "label");
    SparkResult result =
        SparkThinning.run(
            all,
            Thinners.exact(1),
            "features",
            "label",
            SparkOptions.defaults().withBlockRows(blockRows));
    double seconds = (System.nanoTime() - start) / 1e9;
    Files.write(
        directory.resolve("kept.txt"),
        result.rows().select("id").collectAsList().stream()
            .map(row -> row.get(0).toString())
            .toList());
    System.out.printf(Locale.ROOT, "%.1f %d %d%n", seconds, shuffled.sum(), result.blocks());
  }
}
