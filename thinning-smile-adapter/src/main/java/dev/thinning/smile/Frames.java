package dev.thinning.smile;

import static java.util.Objects.requireNonNull;

import dev.thinning.ReferenceSet;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;
import smile.classification.DataFrameClassifier;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.measure.CategoricalMeasure;
import smile.data.type.StructType;

/** Turns data frames into arrays as Smile itself does, and refuses what has no distance. */
final class Frames {
  private Frames() {}

  static DataFrameClassifier train(
      Formula formula,
      DataFrame data,
      BiFunction<double[][], int[], @Nullable Classifier<double[]>> trainer) {
    StructType features = Versions.schema(formula.x(data));
    String[] names = features.names();
    for (int column = 0; column < names.length; column++) {
      if (!features.field(column).isNumeric()
          || Versions.measure(features.field(column)) instanceof CategoricalMeasure) {
        throw new IllegalArgumentException(
            "The feature '"
                + names[column]
                + "' is not numeric. Encode it, or leave it out of the formula");
      }
    }
    Classifier.Trainer<double[], Classifier<double[]>> checked =
        new Classifier.Trainer<>() {
          @Override
          @SuppressWarnings("NullAway") // Smile only stores the model.
          public Classifier<double[]> fit(double[][] x, int[] y, Properties params) {
            requireFinite(x, names);
            return trainer.apply(x, y);
          }
        };
    return DataFrameClassifier.of(formula, data, new Properties(), checked);
  }

  /** Goes through a trainer, because no call for a formula's labels exists in every version. */
  static ReferenceSet toReferenceSet(Formula formula, DataFrame data) {
    AtomicReference<ReferenceSet> set = new AtomicReference<>();
    train(
        formula,
        data,
        (x, y) -> {
          set.set(ReferenceSet.of(x, y));
          return null;
        });
    return requireNonNull(set.get());
  }

  static DataFrame select(DataFrame data, int[] rows, int size) {
    boolean[] chosen = new boolean[size];
    for (int row : rows) {
      chosen[row] = true;
    }
    return Versions.select(data, chosen);
  }

  private static void requireFinite(double[][] x, String[] names) {
    for (int row = 0; row < x.length; row++) {
      for (int column = 0; column < names.length; column++) {
        if (!Double.isFinite(x[row][column])) {
          throw new IllegalArgumentException(
              "The feature '" + names[column] + "' is missing or infinite in row " + row);
        }
      }
    }
  }
}
