package dev.thinning.examples.spark;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThinParquetTest {
  @Test
  void aLineIsThinnedToTheRowsBesideItsBoundary(@TempDir Path directory) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
    try {
      Dataset<Row> all =
          spark
              .range(100)
              .withColumn("features", array_to_vector(expr("array(id)")))
              .withColumn("label", expr("id div 50"));
      all.write().parquet(directory + "/all");
      ThinParquet.main(new String[] {directory + "/all", directory + "/kept", "exact(k=2)"});
      assertThat(
              spark
                  .read()
                  .parquet(directory + "/kept")
                  .select("id")
                  .as(Encoders.LONG())
                  .collectAsList())
          .containsExactlyInAnyOrder(48L, 49L, 50L, 51L);
      assertThat(
              ThinParquet.thinningBefore(new NaiveBayes().setFeaturesCol("scaled"))
                  .fit(all)
                  .transform(all)
                  .count())
          .isEqualTo(100);
      assertThat(SparkClassifier.classify(all, all).where("label = prediction").count())
          .isGreaterThan(95);
    } finally {
      spark.stop();
    }
  }
}
