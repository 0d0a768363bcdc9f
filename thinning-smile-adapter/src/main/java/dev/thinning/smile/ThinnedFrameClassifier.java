package dev.thinning.smile;

import dev.thinning.Thinning;
import smile.classification.DataFrameClassifier;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.data.type.StructType;

/** A {@link ThinnedClassifier} that takes the rows of a data frame. */
public final class ThinnedFrameClassifier implements DataFrameClassifier {
  private static final long serialVersionUID = 1L;

  private final DataFrameClassifier onTuples;
  private final ThinnedClassifier model;

  ThinnedFrameClassifier(DataFrameClassifier onTuples, ThinnedClassifier model) {
    this.onTuples = onTuples;
    this.model = model;
  }

  /** Returns which rows were kept, and the promise. */
  public Thinning thinning() {
    return model.thinning();
  }

  @Override
  public Formula formula() {
    return onTuples.formula();
  }

  @Override
  public StructType schema() {
    return onTuples.schema();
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
    return onTuples.predict(x);
  }

  @Override
  public int predict(Tuple x, double[] posteriori) {
    return onTuples.predict(x, posteriori);
  }

  @Override
  public boolean soft() {
    return isSoft();
  }

  /** Returns whether there are probabilities. This is the name that later Smile versions call. */
  public boolean isSoft() {
    return model.isSoft();
  }
}
