package dev.thinning.benchmarks;

import dev.thinning.spark.KnnClassifier;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.feature.RFormula;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Prints what {@link HostAreas} does, by Spark's own cross-validation. It takes the same arguments.
 */
public final class SparkArea {
  private SparkArea() {}

  /** Runs under Spark's launcher. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .appName("SparkArea")
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
    Dataset<Row> data =
        spark
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(args[0])
            .withColumnRenamed("label", "kind");
    PipelineStage[] stages = {
      new RFormula().setFormula("kind ~ .").setHandleInvalid("keep"),
      new StandardScaler().setInputCol("features").setOutputCol("scaled"),
      new KnnClassifier().setReducer(args[1]).setFeaturesCol("scaled")
    };
    CrossValidator validator =
        new CrossValidator()
            .setEstimator(new Pipeline().setStages(stages))
            .setEstimatorParamMaps(new ParamMap[] {ParamMap.empty()})
            .setEvaluator(new BinaryClassificationEvaluator())
            .setNumFolds(Integer.parseInt(args[2]))
            .setSeed(1);
    System.out.println(validator.fit(data).avgMetrics()[0]);
    spark.stop();
  }
}
