package dev.thinning.smile;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import dev.thinning.input.Categories;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import smile.classification.Classifier;

/**
 * A {@link KnnModel} as one of Smile's soft classifiers. Threads may share it, and may predict
 * while it is updated.
 */
public final class KnnModelClassifier implements Classifier<double[]> {
  private static final long serialVersionUID = 1L;

  private volatile KnnModel model;

  /** Wraps any model, such as one that was {@link KnnModel#load loaded}. */
  public KnnModelClassifier(KnnModel model) {
    this.model = Objects.requireNonNull(model);
  }

  /**
   * Returns the classifier itself, as it is now, which can be saved and served with the core alone.
   */
  public KnnModel knnModel() {
    return model;
  }

  @Override
  public int numClasses() {
    return model.classes().size();
  }

  @Override
  public int[] classes() {
    return model.labels();
  }

  @Override
  public int predict(double[] x) {
    return model.predict(x);
  }

  @Override
  public int[] predict(double[][] x) {
    return model.predict(x);
  }

  @Override
  public int predict(double[] x, double[] posteriori) {
    return model.predict(x, posteriori);
  }

  /** Returns, for two classes, how much likelier the second is than the first: from -1 to 1. */
  @Override
  public double score(double[] x) {
    double[] probabilities = model.probabilities(x);
    if (probabilities.length != 2) {
      throw new UnsupportedOperationException(
          "A score needs two classes, not " + probabilities.length);
    }
    return probabilities[1] - probabilities[0];
  }

  @Override
  public boolean soft() {
    return isSoft();
  }

  /** Returns true. This is the name that later Smile versions call. */
  public boolean isSoft() {
    return true;
  }

  @Override
  public boolean online() {
    return isOnline();
  }

  /**
   * Returns whether it takes updates, as prototypes do. This is the name that later Smile versions
   * call.
   */
  public boolean isOnline() {
    return model.hasNovelty();
  }

  /** Learns one row. That takes about as long as a batch does, so give many at once. */
  @Override
  public void update(double[] x, int y) {
    update(new double[][] {x}, new int[] {y});
  }

  /**
   * {@link KnnModel#update Learns} new rows, which may be of new classes.
   *
   * @throws UnsupportedOperationException if the model is of kept rows
   */
  @Override
  public synchronized void update(double[][] x, int[] y) {
    if (!isOnline()) {
      throw new UnsupportedOperationException(Internals.NOT_UPDATABLE);
    }
    ReferenceSet rows =
        ReferenceSet.of(
            Arrays.stream(x).map(Internals.partsOf(model).columns()::filled).toList(), y);
    model =
        model.update(
            rows.withClassNames(
                rows.classCounts().keySet().stream()
                    .collect(Collectors.toMap(label -> label, this::nameOf))));
  }

  /** The model matches classes by name, and a frame's level may be named like another's label. */
  private String nameOf(int label) {
    int place = Arrays.binarySearch(model.labels(), label);
    if (place >= 0) {
      return model.classes().get(place);
    }
    return new Categories(model.classes()).placeOf(String.valueOf(label)) < 0
        ? String.valueOf(label)
        : "label " + label;
  }

  @Override
  public String toString() {
    return model.toString();
  }
}
