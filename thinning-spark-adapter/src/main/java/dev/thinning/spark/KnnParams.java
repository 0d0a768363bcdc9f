package dev.thinning.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The columns that a {@link KnnClassifier} and its model share. An output with an empty name is
 * left out.
 *
 * @param <T> the stage's own type, which each setter returns
 */
public interface KnnParams<T extends KnnParams<T>> extends Params {
  /** Returns the Param of the column of vectors or arrays, by default "features". */
  default Param<String> featuresCol() {
    return new Param<>(uid(), "featuresCol", "the column of vectors or arrays to measure");
  }

  /** Returns the Param of the column of answers, by default "prediction". */
  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the column for each row's class, as a double");
  }

  /** Returns the Param of the column of probabilities, by default "probability". */
  default Param<String> probabilityCol() {
    return new Param<>(uid(), "probabilityCol", "the column for each class's probability");
  }

  /**
   * Returns the Param of the column that Spark's binary evaluator reads, by default
   * "rawPrediction".
   */
  default Param<String> rawPredictionCol() {
    return new Param<>(uid(), "rawPredictionCol", "the column for the probabilities as scores");
  }

  /**
   * Returns the Param of the column of novelties, which prototypes can give. By default there is
   * none.
   */
  default Param<String> noveltyCol() {
    return new Param<>(uid(), "noveltyCol", "the column for how strange each row is, from 0 to 1");
  }

  /** Sets {@link #featuresCol}. */
  default T setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets {@link #predictionCol}. */
  default T setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /** Sets {@link #probabilityCol}. */
  default T setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  /** Sets {@link #rawPredictionCol}. */
  default T setRawPredictionCol(String value) {
    return with(rawPredictionCol(), value);
  }

  /** Sets {@link #noveltyCol}. */
  default T setNoveltyCol(String value) {
    return with(noveltyCol(), value);
  }

  @SuppressWarnings("unchecked")
  private T with(Param<String> param, String value) {
    return (T) set(param, value);
  }
}
