package dev.thinning.smile;

import dev.thinning.KnnModel;
import dev.thinning.Prediction;
import java.util.List;
import java.util.stream.Stream;
import smile.classification.DataFrameClassifier;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.data.type.StructType;

/**
 * A {@link KnnModelClassifier} that takes the rows of a data frame. It finds columns and categories
 * by name, and ignores columns that it was not trained on.
 */
public final class KnnModelFrameClassifier implements DataFrameClassifier {
  private static final long serialVersionUID = 1L;

  private final Encoding encoding;
  private final KnnModelClassifier model;

  KnnModelFrameClassifier(Encoding encoding, KnnModelClassifier model) {
    this.encoding = encoding;
    this.model = model;
  }

  /**
   * Returns the classifier itself, which can be saved and served with the core alone. It takes a
   * record with a key for each of the formula's features.
   */
  public KnnModel knnModel() {
    return model.knnModel();
  }

  /** Returns all that the model says of a row, with its neighbours and its novelty. */
  public Prediction explain(Tuple x) {
    return knnModel().explain(encoding.encode(x));
  }

  @Override
  public Formula formula() {
    return encoding.formula();
  }

  @Override
  public StructType schema() {
    return encoding.schema();
  }

  @Override
  public int numClasses() {
    return model.numClasses();
  }

  @Override
  public int[] classes() {
    return model.classes();
  }

  @Override
  public int predict(Tuple x) {
    return model.predict(encoding.encode(x));
  }

  @Override
  public int predict(Tuple x, double[] posteriori) {
    return model.predict(encoding.encode(x), posteriori);
  }

  @Override
  public int[] predict(DataFrame data) {
    return predict(Versions.rows(data));
  }

  @Override
  public int[] predict(DataFrame data, List<double[]> posteriori) {
    return predict(Versions.rows(data), posteriori);
  }

  @Override
  public double score(Tuple x) {
    return model.score(encoding.encode(x));
  }

  @Override
  public boolean soft() {
    return isSoft();
  }

  /** See {@link KnnModelClassifier#isSoft}. */
  public boolean isSoft() {
    return true;
  }

  @Override
  public boolean online() {
    return isOnline();
  }

  /** See {@link KnnModelClassifier#isOnline}. */
  public boolean isOnline() {
    return model.isOnline();
  }

  @Override
  public void update(Tuple x, int y) {
    model.update(encoding.encode(x), y);
  }

  /** Takes labels that are numbered as those of the training frame were. */
  @Override
  public void update(Tuple[] x, int[] y) {
    model.update(Stream.of(x).map(encoding::encode).toArray(double[][]::new), y);
  }

  @Override
  public String toString() {
    return model.toString();
  }
}
