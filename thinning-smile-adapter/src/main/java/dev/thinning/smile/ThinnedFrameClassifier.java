package dev.thinning.smile;

import dev.thinning.Compression;
import dev.thinning.Thinning;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smile.classification.DataFrameClassifier;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.data.type.StructType;

/**
 * A {@link ThinnedClassifier} that takes the rows of a data frame. It finds columns and categories
 * by name, and ignores columns that it was not trained on. A missing column or value is an {@link
 * IllegalArgumentException}.
 */
public final class ThinnedFrameClassifier implements DataFrameClassifier {
  private static final long serialVersionUID = 1L;

  private final Encoding encoding;
  private final ThinnedClassifier model;

  /** What the first release saved in place of an encoding. */
  @SuppressWarnings("FieldCanBeStatic") // Set by deserialisation alone.
  private final @Nullable DataFrameClassifier onTuples = null;

  ThinnedFrameClassifier(Encoding encoding, ThinnedClassifier model) {
    this.encoding = encoding;
    this.model = model;
  }

  private Object readResolve() {
    return onTuples == null
        ? this
        : new ThinnedFrameClassifier(
            Encoding.numeric(onTuples.formula(), onTuples.schema()), model);
  }

  /** See {@link ThinnedClassifier#compression}. A category has a feature for each of its values. */
  public Compression compression() {
    return model.compression();
  }

  /** See {@link ThinnedClassifier#thinning}. */
  public Thinning thinning() {
    return model.thinning();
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
  public String toString() {
    return model.toString();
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
  public boolean soft() {
    return isSoft();
  }

  /** Returns whether there are probabilities. This is the name that later Smile versions call. */
  public boolean isSoft() {
    return model.isSoft();
  }
}
