package dev.thinning.model;

import dev.thinning.compression.Coding;
import dev.thinning.compression.Learned;
import dev.thinning.compression.Projection;
import dev.thinning.input.Features;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All of a model. The arrays are shared, and must not be changed.
 *
 * @param rows the kept rows or prototypes, as they are measured
 * @param classes for each row, the place of its class among the names
 * @param numbers for each row, its number at the source, or -1 if it was learned
 * @param names those of the classes
 * @param labels the label of each class, ascending
 * @param metric its name in a text form
 * @param weights likewise
 * @param learned what prototypes need for probabilities, novelty and updates
 */
@SuppressWarnings("ArrayRecordComponent")
public record ModelParts(
    Intake intake,
    Features rows,
    int[] classes,
    int[] numbers,
    List<String> names,
    int[] labels,
    int k,
    String metric,
    String weights,
    Pedigree pedigree,
    @Nullable Learned learned) {
  /** Refuses parts that do not fit together. */
  public ModelParts {
    require(
        classes.length == rows.size() && numbers.length == rows.size(),
        "each row needs a class and a number");
    require(
        labels.length == names.size() && Set.copyOf(names).size() == names.size(),
        "each class needs a label and a name of its own");
    require(
        IntStream.range(1, labels.length).allMatch(i -> labels[i - 1] < labels[i]),
        "the labels must ascend");
    require(
        IntStream.of(classes).allMatch(place -> place >= 0 && place < labels.length),
        "a row has an unknown class");
    require(IntStream.of(numbers).allMatch(number -> number >= -1), "a row has a negative number");
    require(
        k >= 1 && k <= rows.size() && pedigree.fullK() >= 1,
        "k must be from 1 to the number of rows");
    int width = widthOf(rows, learned);
    require(intake.transform().takes(width), "the scaler is for another number of features");
    require(
        intake.columns().map(Columns::width).orElse(width) == width,
        "the columns give another number of features");
    require(
        learned == null
            || (k == 1
                && pedigree.learned()
                && learned.calibration().allowances().length == rows.size()
                && learned.digest().means().size() == rows.size()),
        "the calibration is for other rows");
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }

  /** Returns these parts for queries that come in by another way. */
  public ModelParts behind(Intake other) {
    return new ModelParts(
        other, rows, classes, numbers, names, labels, k, metric, weights, pedigree, learned);
  }

  /** Returns these parts with another account of how they were made. */
  public ModelParts with(Pedigree other) {
    return new ModelParts(
        intake, rows, classes, numbers, names, labels, k, metric, weights, other, learned);
  }

  /** Returns how the rows stand to those of the training set. */
  public Coding coding() {
    return learned == null ? Coding.PLAIN : learned.coding();
  }

  /** Returns the number of features in a query. */
  public int width() {
    return widthOf(rows, learned);
  }

  private static int widthOf(Features rows, @Nullable Learned learned) {
    Projection projection = learned == null ? null : learned.coding().projection();
    require(
        projection == null || projection.axes() == rows.dimension(),
        "the map has other axes than the rows");
    return projection == null ? rows.dimension() : projection.map().size();
  }

  /** Returns the columns of the training file, or made-up ones if there was none. */
  public Columns columns() {
    return intake.columns().orElseGet(() -> Columns.ofArrays(width()));
  }

  /** Returns the name of a label's class, and refuses a label that none has. */
  public String nameOf(int label) {
    int place = Arrays.binarySearch(labels, label);
    if (place < 0) {
      throw new IllegalArgumentException("The model has no class with the label " + label);
    }
    return names.get(place);
  }
}
