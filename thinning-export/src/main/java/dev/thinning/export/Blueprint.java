package dev.thinning.export;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Weights;
import dev.thinning.compression.Calibration;
import dev.thinning.compression.Shape;
import dev.thinning.model.Constant;
import dev.thinning.model.Constants;
import dev.thinning.model.Element;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Precision;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What both formats need to know of a model. */
final class Blueprint {
  final KnnModel model;
  final ModelParts parts;
  final Constants constants;

  /** How the prototypes are held. Kept rows are plain. */
  final Shape shape;

  /** Where rounding may give another answer than the model's, in plain words. */
  final String rounding;

  Blueprint(KnnModel model) {
    this.model = model;
    parts = Internals.partsOf(model);
    if (Stream.of(Metric.EUCLIDEAN, Metric.MANHATTAN, Metric.COSINE, Metric.HAVERSINE)
        .noneMatch(this::has)) {
      throw new IllegalArgumentException(
          "A model with a metric of your own cannot be exported, since that is code");
    }
    constants = new Constants(parts);
    shape = parts.coding().shape();
    if (!constants.precision().holdsSquaresIn(constants.real())) {
      throw new IllegalArgumentException(
          "The model's values are too large or too small for "
              + (inDoubles() ? "doubles" : "floats")
              + " to hold their squares; bring the features nearer to 1, and fit it again");
    }
    rounding = describeRounding();
  }

  boolean has(Metric metric) {
    return model.metric().equals(metric);
  }

  /** Returns whether there is a {@link Constants constant} of this name. */
  boolean has(String array) {
    return constants.arrays().containsKey(array);
  }

  Constant array(String name) {
    return Objects.requireNonNull(constants.arrays().get(name));
  }

  boolean inDoubles() {
    return constants.real() == Element.F64;
  }

  boolean isWeighted() {
    return model.weights() == Weights.DISTANCE && model.k() > 1;
  }

  boolean hasLongitudeFirst() {
    return parts.intake().transform().swaps();
  }

  /** Returns the number of values in a stored row. */
  int rowWidth() {
    return parts.rows().dimension();
  }

  /** Returns how many of the nearest classes the novelty looks at. */
  int rivals() {
    return (int) Math.min(Calibration.RIVALS, IntStream.of(parts.classes()).distinct().count());
  }

  /**
   * Returns the answer to a query that the model would refuse: the first of -1, -2 and so on that
   * is no label.
   */
  int noAnswer() {
    return IntStream.iterate(-1, label -> label - 1)
        .filter(label -> Arrays.binarySearch(parts.labels(), label) < 0)
        .findFirst()
        .orElseThrow();
  }

  private String describeRounding() {
    String ties =
        "where two rows of different classes are equally far from a query"
            + (isWeighted() ? ", or two classes have equal votes," : "")
            + " to about ";
    if (inDoubles()) {
      return "It computes in doubles. It may give another answer than the model "
          + ties
          + "15 digits, as on a grid of decimals. Give it doubles, since a query that was rounded to floats is another query.";
    }
    return "It computes in floats. It may give another answer than the model "
        + ties
        + "5 digits, or to fewer if the features are much larger than their differences."
        + (constants.precision().suitsFloats() ? "" : " Here " + Precision.UNSUITED + ".");
  }
}
