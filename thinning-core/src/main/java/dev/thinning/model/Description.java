package dev.thinning.model;

import dev.thinning.compression.Projection;
import dev.thinning.compression.Shape;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts a model into words. */
public final class Description {
  /** The features that count most are named, up to so many. */
  private static final int MOST_NAMED = 8;

  private Description() {}

  /** Says, in a few lines that are safe to print, what a model is and promises. */
  public static String of(ModelParts model) {
    Pedigree pedigree = model.pedigree();
    Intake intake = model.intake();
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.format(
            "A %d-NN model of %s, from %s.",
            model.k(),
            Words.count(model.rows().size(), pedigree.learned() ? "prototype" : "kept row"),
            Words.count(pedigree.trainingRows(), "training row")));
    lines.add("Made by:  " + pedigree.method() + ", in Thinning " + pedigree.release());
    lines.add(
        "Features: "
            + intake.columns().map(Description::of).orElse(model.width() + ", with no names"));
    if (intake.columns().filter(Columns::fills).isPresent()) {
      lines.add(
          "Gaps:     a number gets the training median, and a category is a value of its own");
    }
    lines.add(
        "Distance: "
            + model.metric()
            + of(intake.transform())
            + ", with "
            + model.weights()
            + " weights");
    ofShape(model).ifPresent(shape -> lines.add("Shape:    " + shape));
    ofInfluences(model).ifPresent(features -> lines.add("Weighs:   " + features));
    int[] counts = new int[model.labels().length];
    IntStream.of(model.classes()).forEach(place -> counts[place]++);
    lines.add(
        "Classes:  "
            + Words.abridge(
                IntStream.range(0, counts.length)
                    .mapToObj(c -> Words.format("%s (%,d)", model.names().get(c), counts[c]))
                    .toList()));
    lines.add("Promise:  " + pedigree.promise());
    pedigree.warnings().forEach(warning -> lines.add("Warning:  " + warning + "."));
    lines.add("Bytes:    " + ofBytes(model));
    return lines.stream().map(Quotes::printable).collect(Collectors.joining("\n"));
  }

  /** Sets the bytes that a prediction needs beside those of all rows. */
  public static String ofBytes(ModelParts model) {
    Constants constants = new Constants(model);
    return Words.format(
        "%,d to predict, where all rows take %,d%s",
        constants.bytes(),
        constants.bytesOfAllRows(),
        model.pedigree().learned() ? " as floats" : "");
  }

  /** Says how the prototypes are held, unless they are plain rows. */
  public static Optional<String> ofShape(ModelParts model) {
    Shape shape = model.coding().shape();
    if (shape.equals(Shape.PLAIN)) {
      return Optional.empty();
    }
    String map =
        shape.axes() == 0
            ? "no map"
            : Words.format(
                "a learned map from %s to %,d %s, in %s",
                Words.count(model.width(), "feature"),
                shape.axes(),
                shape.axes() == 1 ? "axis" : "axes",
                ofBits(shape.mapBits()));
    return Optional.of(map + ", and prototypes in " + ofBits(shape.rowBits()));
  }

  private static String ofBits(int bits) {
    return bits == Float.SIZE ? "floats" : bits == Byte.SIZE ? "bytes" : bits + " bits";
  }

  /** Names the features that count most in a map. The categories of a column count together. */
  private static Optional<String> ofInfluences(ModelParts model) {
    Projection projection = model.coding().projection();
    if (projection == null) {
      return Optional.empty();
    }
    double[] shares = projection.influences(model.rows());
    List<String> names =
        model.columns().features().stream()
            .flatMap(
                column ->
                    column.featureNames().map(name -> column.isEncoded() ? column.name() : name))
            .toList();
    Map<String, Double> byName = new LinkedHashMap<>();
    IntStream.range(0, shares.length)
        .forEach(i -> byName.merge(names.get(i), shares[i], Double::sum));
    String most =
        byName.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .filter(entry -> entry.getValue() >= 0.1 / byName.size())
            .limit(MOST_NAMED)
            .map(entry -> Words.format("%s %.1f%%", entry.getKey(), 100 * entry.getValue()))
            .collect(Collectors.joining(", "));
    return Optional.of(most).filter(text -> !text.isEmpty());
  }

  private static String of(Columns columns) {
    return Words.abridge(columns.features().stream().map(Description::of).toList());
  }

  private static String of(Column column) {
    if (column.isEncoded()) {
      return Words.format("%s (one of %,d)", column.name(), column.width());
    }
    return column.name()
        + (column.isVector() ? " (" + Words.count(column.width(), "number") + ")" : "");
  }

  private static String of(Transform transform) {
    return transform.isScaled()
        ? ", after " + transform.scaling().name().toLowerCase(Locale.ROOT) + " scaling"
        : "";
  }
}
