package dev.thinning.spark;

import dev.thinning.KnnModel;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.Metadata;

/**
 * A model's classes as Spark's evaluators want them. A prediction is a double: the class itself if
 * all are numbers, and otherwise its place among them. Where those are indexes, each is also the
 * place of its class's probability.
 */
final class ClassNumbers {
  /** Larger numbers are taken for codes, whose vector would be nearly all zeros. */
  private static final int MOST_INDEXED = 1 << 16;

  private final int[] labels;
  private final List<String> names;
  private final boolean named;
  private final double[] numbers;
  private final int[] places;
  private final int size;

  /** Takes the number of classes that the label column was declared to have, or 0. */
  ClassNumbers(KnnModel model, int declared) {
    labels = model.labels();
    names = model.classes();
    double[] parsed = names.stream().mapToDouble(ClassNumbers::parse).toArray();
    named = DoubleStream.of(parsed).filter(Double::isFinite).distinct().count() < parsed.length;
    numbers = named ? IntStream.range(0, labels.length).asDoubleStream().toArray() : parsed;
    boolean indexes =
        DoubleStream.of(numbers)
            .allMatch(number -> number >= 0 && number < MOST_INDEXED && number == (int) number);
    places = IntStream.range(0, labels.length).map(i -> indexes ? (int) numbers[i] : i).toArray();
    // A fold may lack the last classes.
    size =
        Math.max(Math.max(2, indexes ? declared : 0), 1 + IntStream.of(places).max().orElseThrow());
  }

  private static double parse(String name) {
    try {
      return new BigDecimal(name).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns the prediction for one of the model's labels. */
  double of(int label) {
    return numbers[Arrays.binarySearch(labels, label)];
  }

  /** Takes probabilities in the model's order. */
  Vector toVector(double[] probabilities) {
    double[] placed = new double[size];
    IntStream.range(0, places.length).forEach(i -> placed[places[i]] = probabilities[i]);
    return size > 2 * places.length ? Vectors.dense(placed).toSparse() : Vectors.dense(placed);
  }

  /** Gives {@code IndexToString} the names. */
  Metadata aboutPredictions() {
    return named
        ? NominalAttribute.defaultAttr().withValues(names.toArray(String[]::new)).toMetadata()
        : Metadata.empty();
  }

  Metadata aboutProbabilities() {
    return new AttributeGroup("probability", size).toMetadata();
  }
}
