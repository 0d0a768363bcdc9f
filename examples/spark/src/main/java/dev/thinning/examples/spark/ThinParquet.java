package dev.thinning.examples.spark;

import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.spark.SparkOptions;
import dev.thinning.spark.SparkResult;
import dev.thinning.spark.SparkThinning;
import dev.thinning.spark.ThinningEstimator;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Thins Parquet data that has the columns "id", "features" and "label". */
public final class ThinParquet {
  private ThinParquet() {}

  /** Takes the input path, the output path, and a thinner's text form. */
  public static void main(String[] args) {
    if (args.length != 3) {
      throw new IllegalArgumentException(
          "Give an input, an output, and a thinner such as exact(k=3)");
    }
    Thinner thinner = Thinners.parse(args[2]);
    SparkSession spark = SparkSession.builder().appName("ThinParquet").getOrCreate();
    Dataset<Row> all = spark.read().parquet(args[0]);

    SparkOptions options = SparkOptions.defaults().withIdColumn("id");
    SparkResult result = SparkThinning.run(all, thinner, "features", "label", options);
    result.rows().write().parquet(args[1]);
    System.out.println(result);
  }

  /** Scales with all rows, thins, and then fits a classifier on the column "scaled". */
  public static Pipeline thinningBefore(Estimator<?> classifier) {
    var scaling = new StandardScaler().setInputCol("features").setOutputCol("scaled");
    var thinning = new ThinningEstimator().setThinner("exact(k=3)").setFeaturesCol("scaled");
    return new Pipeline()
        .setStages(new PipelineStage[] {scaling, thinning.setEstimator(classifier)});
  }
}
