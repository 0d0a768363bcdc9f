package dev.thinning.spark;

import dev.thinning.KnnModel;
import dev.thinning.Prediction;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A model on its way to the executors, and its answers there. It travels as bytes, which Kryo can
 * write too, and each executor opens it once.
 */
final class Scorer implements Serializable {
  private static final long serialVersionUID = 1L;

  private record Opened(KnnModel model, ClassNumbers numbers) {}

  private final byte[] parcel;
  private final int declaredClasses;
  private transient volatile @Nullable Opened opened;

  Scorer(KnnModel model, int declaredClasses) {
    this.declaredClasses = declaredClasses;
    parcel = Parcels.wrap(model);
    opened = new Opened(model, new ClassNumbers(model, declaredClasses));
  }

  private Opened opened() {
    Opened known = opened;
    return known != null ? known : open();
  }

  private synchronized Opened open() {
    Opened known = opened;
    if (known == null) {
      KnnModel model = Parcels.open(parcel);
      known = new Opened(model, new ClassNumbers(model, declaredClasses));
      opened = known;
    }
    return known;
  }

  KnnModel model() {
    return opened().model;
  }

  ClassNumbers numbers() {
    return opened().numbers;
  }

  /**
   * Returns an {@link OutputColumns#ANSWER} for a vector, an array, or a row of named values.
   *
   * @param inFull whether more than the prediction is wanted
   */
  Row answer(@Nullable Object query, boolean inFull) {
    if (!inFull && !(query instanceof SparseVector && model().hasNovelty())) {
      return RowFactory.create(numbers().of(model().predict(features(query))), null, null);
    }
    Prediction answer =
        query instanceof SparseVector sparse && sparse.size() == model().dimension()
            ? model().explain(sparse.indices(), sparse.values())
            : model().explain(features(query));
    return RowFactory.create(
        numbers().of(answer.label()),
        numbers().toVector(answer.probabilities()),
        answer.novelty().orElse(Double.NaN));
  }

  private double[] features(@Nullable Object query) {
    if (query instanceof Vector vector) {
      return vector.toArray();
    }
    if (query instanceof Row row) {
      Map<String, @Nullable Object> record = new HashMap<>();
      String[] names = row.schema().fieldNames();
      for (int i = 0; i < names.length; i++) {
        record.put(
            names[i],
            row.get(i) instanceof Vector || row.get(i) instanceof Seq
                ? features(row.get(i))
                : row.get(i));
      }
      return model().encode(record);
    }
    if (query instanceof Seq<?> array) {
      return CollectionConverters.asJava(array).stream()
          .mapToDouble(value -> value == null ? Double.NaN : ((Number) value).doubleValue())
          .toArray();
    }
    throw new IllegalArgumentException("A row's features are null");
  }
}
