package dev.thinning.tribuo;

import dev.thinning.ReferenceSet;
import org.tribuo.CategoricalInfo;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.VariableInfo;
import org.tribuo.classification.Label;

/** Turns examples into the vectors that Tribuo's k-NN would make of them. */
final class Examples {
  /** Tribuo's columnar loaders name a number "column@value", and a category "column@category". */
  private static final char JOINER = '@';

  private static final String NUMERIC_SUFFIX = JOINER + "value";

  private Examples() {}

  static ReferenceSet toReferenceSet(
      Dataset<Label> data, ImmutableFeatureMap features, ImmutableOutputInfo<Label> labels) {
    features.forEach(Examples::requireNumeric);
    double[][] x = new double[data.size()][];
    int[] y = new int[data.size()];
    int row = 0;
    for (Example<Label> example : data) {
      x[row] = toVector(example, features, row);
      y[row] = labels.getID(example.getOutput());
      if (y[row] < 0) {
        throw new IllegalArgumentException("Example " + row + " has no known label");
      }
      row++;
    }
    return ReferenceSet.of(x, y);
  }

  private static double[] toVector(Example<Label> example, ImmutableFeatureMap features, int row) {
    double[] vector = new double[features.size()];
    for (Feature feature : example) {
      if (!Double.isFinite(feature.getValue())) {
        throw new IllegalArgumentException(
            "The feature '"
                + feature.getName()
                + "' is missing or infinite in example "
                + row
                + ". Scaling does that to a constant or categorical column");
      }
      int id = features.getID(feature.getName());
      if (id >= 0) {
        vector[id] += feature.getValue();
      }
    }
    return vector;
  }

  /** Tribuo calls any feature with few values categorical, so that alone shows nothing. */
  private static void requireNumeric(VariableInfo feature) {
    String name = feature.getName();
    if (name.indexOf(JOINER) > 0
        && !name.endsWith(NUMERIC_SUFFIX)
        && feature instanceof CategoricalInfo values
        && values.getUniqueObservations() == 1) {
      throw new IllegalArgumentException(
          "The column '"
              + name.substring(0, name.indexOf(JOINER))
              + "' is categorical (it gives the feature '"
              + name
              + "'). Leave it out, or encode it as numbers");
    }
  }
}
