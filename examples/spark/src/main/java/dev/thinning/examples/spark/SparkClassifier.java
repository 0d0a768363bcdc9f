package dev.thinning.examples.spark;

import dev.thinning.spark.KnnClassifier;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Learns prototypes as a stage of a pipeline. */
public final class SparkClassifier {
  private SparkClassifier() {}

  /**
   * Learns from the columns "features" and "label", and returns the test rows with their answers.
   */
  public static Dataset<Row> classify(Dataset<Row> train, Dataset<Row> test) {
    var scaler = new StandardScaler().setInputCol("features").setOutputCol("scaled");
    var knn = new KnnClassifier().setReducer("compress(keep=2%)").setFeaturesCol("scaled");
    PipelineModel model = new Pipeline().setStages(new PipelineStage[] {scaler, knn}).fit(train);
    return model.transform(test).select("label", "prediction", "probability");
  }
}
