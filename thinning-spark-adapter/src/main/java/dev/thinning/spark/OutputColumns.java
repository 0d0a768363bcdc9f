package dev.thinning.spark;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;

/** The columns that a model adds, by the names that its Params give them. */
final class OutputColumns {
  /** All that is said of a row, in the order of {@link Scorer#answer}. */
  static final StructType ANSWER =
      new StructType()
          .add("prediction", DataTypes.DoubleType)
          .add("probability", SQLDataTypes.VectorType())
          .add("novelty", DataTypes.DoubleType);

  /** A column, and the part of an answer that it holds. */
  private record Output(String name, String part, Metadata facts) {
    DataType type() {
      return ANSWER.apply(part).dataType();
    }
  }

  private final List<Output> outputs;

  /** Takes what is known of the predictions and of the probabilities. */
  OutputColumns(KnnParams<?> stage, Metadata ofPredictions, Metadata ofProbabilities) {
    outputs =
        Stream.of(
                new Output(
                    stage.getOrDefault(stage.rawPredictionCol()), "probability", ofProbabilities),
                new Output(
                    stage.getOrDefault(stage.probabilityCol()), "probability", ofProbabilities),
                new Output(stage.getOrDefault(stage.predictionCol()), "prediction", ofPredictions),
                new Output(stage.getOrDefault(stage.noveltyCol()), "novelty", Metadata.empty()))
            .filter(output -> !output.name.isEmpty())
            .toList();
  }

  /** Gives a new stage the names that Spark's own classifiers use. */
  static void setDefaults(KnnParams<?> stage) {
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.probabilityCol(), "probability");
    stage.setDefault(stage.rawPredictionCol(), "rawPrediction");
    stage.setDefault(stage.noveltyCol(), "");
  }

  /** Returns whether some column holds a part of the {@link #ANSWER}. */
  boolean need(String part) {
    return outputs.stream().anyMatch(output -> output.part.equals(part));
  }

  /** Refuses to replace a column, as Spark's own classifiers do. */
  StructType addTo(StructType schema) {
    StructType all = schema;
    for (Output output : outputs) {
      if (Arrays.stream(all.fieldNames()).anyMatch(output.name::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "Column '" + output.name + "' already exists; give the model's output another name");
      }
      all = all.add(output.name, output.type(), true, output.facts);
    }
    return all;
  }

  /** Takes a column of answers apart. */
  Dataset<Row> addTo(Dataset<?> dataset, Column answers) {
    String whole = "answer_" + UUID.randomUUID().toString().replace("-", "");
    Dataset<Row> all = dataset.withColumn(whole, answers);
    for (Output output : outputs) {
      all = all.select(col("*"), col(whole).getField(output.part).as(output.name, output.facts));
    }
    return all.drop(whole);
  }
}
