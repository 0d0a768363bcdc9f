package dev.thinning.model;

import dev.thinning.compression.Learned;
import dev.thinning.input.Features;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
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
    require(
        intake.transform().takes(rows.dimension()), "the scaler is for another number of features");
    require(
        intake.columns().map(Columns::width).orElse(rows.dimension()) == rows.dimension(),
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

  /** Returns these parts with {@link Intake#withoutMarkers}. */
  public ModelParts withoutMarkers() {
    return new ModelParts(
        intake.withoutMarkers(),
        rows,
        classes,
        numbers,
        names,
        labels,
        k,
        metric,
        weights,
        pedigree,
        learned);
  }

  /** Returns these parts with what was learned beside the rows. */
  public ModelParts with(@Nullable Learned beside) {
    return new ModelParts(
        intake, rows, classes, numbers, names, labels, k, metric, weights, pedigree, beside);
  }

  /** Returns the columns of the training file, or made-up ones if there was none. */
  public Columns columns() {
    return intake.columns().orElseGet(() -> Columns.ofArrays(rows.dimension()));
  }

  /** Says, in a few lines that are safe to print, what the model is and promises. */
  public String describe() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.format(
            "A %d-NN model of %s, from %s.",
            k,
            Words.count(rows.size(), pedigree.learned() ? "prototype" : "kept row"),
            Words.count(pedigree.trainingRows(), "training row")));
    lines.add("Made by:  " + pedigree.method() + ", in Thinning " + pedigree.release());
    lines.add(
        "Features: "
            + intake
                .columns()
                .map(ModelParts::describe)
                .orElse(rows.dimension() + ", with no names"));
    intake
        .columns()
        .filter(Columns::fills)
        .ifPresent(
            any ->
                lines.add(
                    "Gaps:     a number gets the training median, and a category is a value of its own"));
    lines.add(
        "Distance: " + metric + describe(intake.transform()) + ", with " + weights + " weights");
    int[] counts = new int[labels.length];
    IntStream.of(classes).forEach(place -> counts[place]++);
    lines.add(
        "Classes:  "
            + Words.abridge(
                IntStream.range(0, counts.length)
                    .mapToObj(c -> Words.format("%s (%,d)", names.get(c), counts[c]))
                    .toList()));
    lines.add("Promise:  " + pedigree.promise());
    pedigree.warnings().forEach(warning -> lines.add("Warning:  " + warning + "."));
    return lines.stream().map(Quotes::printable).collect(Collectors.joining("\n"));
  }

  private static String describe(Columns columns) {
    return Words.abridge(columns.features().stream().map(ModelParts::describe).toList());
  }

  private static String describe(Column column) {
    if (column.isEncoded()) {
      return Words.format("%s (one of %,d)", column.name(), column.width());
    }
    return column.name()
        + (column.isVector() ? " (" + Words.count(column.width(), "number") + ")" : "");
  }

  private static String describe(Transform transform) {
    return transform.isScaled()
        ? ", after " + transform.scaling().name().toLowerCase(Locale.ROOT) + " scaling"
        : "";
  }
}
