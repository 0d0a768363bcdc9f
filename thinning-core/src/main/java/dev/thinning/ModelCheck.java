package dev.thinning;

import dev.thinning.input.Categories;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import dev.thinning.model.Columns;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.ModelParts;
import dev.thinning.scoring.Tally;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a model did beside the classifier on all rows, on some queries. It is a sample, not a proof.
 * Immutable, and it prints as a table.
 */
public final class ModelCheck {
  private final String method;
  private final int size;
  private final int fullSize;
  private final int queries;
  private final Tally own = new Tally();
  private final Tally full = new Tally();

  /** Takes queries in their original units, with the places of their classes or with none. */
  ModelCheck(KnnModel model, ReferenceSet all, double[][] asked, int[] truth) {
    if (asked.length == 0) {
      throw new IllegalArgumentException("There are no queries");
    }
    requireFeatures(model, all, "readTraining");
    ModelParts parts = model.parts();
    // The promise is about the model's own scaler, and its order of the classes.
    ReferenceSet alike =
        new ReferenceSet(
            parts.intake().transform().apply(all.unscaled()),
            new Lineage(parts.intake(), null, Lineage.NO_FLOATS, null),
            places(model, all));
    int[] before =
        KnnModel.of(alike, parts.pedigree().fullK(), model.metric(), model.weights())
            .predict(asked);
    int[] after =
        IntStream.of(model.predict(asked))
            .map(label -> Arrays.binarySearch(parts.labels(), label))
            .toArray();
    own.add(after, before, truth);
    full.add(before, before, truth);
    method = model.method();
    size = model.size();
    fullSize = all.size();
    queries = asked.length;
  }

  static ModelCheck of(KnnModel model, ReferenceSet all, ReferenceSet test) {
    requireFeatures(model, test, "readQueries");
    return new ModelCheck(
        model.withoutMarkers(),
        all,
        test.unscaled().asList().toArray(double[][]::new),
        places(model, test));
  }

  static void requireFeatures(KnnModel model, ReferenceSet rows, String reader) {
    Optional<List<String>> names =
        rows.lineage()
            .intake()
            .columns()
            .filter(columns -> columns.layout().named())
            .map(Columns::featureNames);
    boolean named = names.isPresent() && model.parts().columns().layout().named();
    if (rows.dimension() != model.dimension()
        || (named && !names.get().equals(model.featureNames()))) {
      throw new IllegalArgumentException(
          "The rows have other features than the model: %s, against %s. Read their file with TableReader.%s"
              .formatted(
                  named ? Words.abridge(names.get()) : rows.dimension(),
                  named ? Words.abridge(model.featureNames()) : model.dimension(),
                  reader));
    }
  }

  /**
   * Returns the place of each row's class among the model's, or one beyond them. Two files number
   * their classes differently, so they go by name wherever there are names.
   */
  private static int[] places(KnnModel model, ReferenceSet rows) {
    int[] labels = model.labels();
    Categories classes = new Categories(model.classes());
    // Bare labels from 0 up may be a table's own numbers for its classes.
    boolean numbered =
        !hasNames(model.parts().intake(), IntStream.of(labels).boxed(), model.classes())
            && Arrays.equals(labels, IntStream.range(0, labels.length).toArray())
            && rows.names().values().stream().anyMatch(name -> classes.placeOf(name) < 0);
    boolean byName = !numbered && hasNames(rows);
    Map<Integer, Integer> places = new HashMap<>();
    rows.names()
        .forEach(
            (label, name) -> {
              int place = byName ? classes.placeOf(name) : Arrays.binarySearch(labels, label);
              places.put(label, place >= 0 ? place : labels.length + places.size());
            });
    return IntStream.range(0, rows.size())
        .map(row -> Objects.requireNonNull(places.get(rows.label(row))))
        .toArray();
  }

  static boolean hasNames(ReferenceSet rows) {
    return hasNames(rows.lineage().intake(), rows.names().keySet().stream(), rows.names().values());
  }

  private static boolean hasNames(Intake intake, Stream<Integer> labels, Collection<String> names) {
    return intake.columns().isPresent()
        || !labels.map(String::valueOf).toList().equals(List.copyOf(names));
  }

  /** Returns the number of queries. */
  public int queries() {
    return queries;
  }

  /** Returns how many of them got another label than all rows give. */
  public int changed() {
    return (int) own.changed();
  }

  /** Returns the share that got the same label. */
  public double agreement() {
    return own.agreement();
  }

  /** Returns the share that the model got right, if they have labels. */
  public OptionalDouble accuracy() {
    return DoubleStream.of(own.accuracy()).filter(Double::isFinite).findAny();
  }

  /** Returns the share that all rows got right, if they have labels. */
  public OptionalDouble fullAccuracy() {
    return DoubleStream.of(full.accuracy()).filter(Double::isFinite).findAny();
  }

  @Override
  public String toString() {
    return String.join(
        "\n",
        Words.format(
            "%s changes %,d of %s:",
            Quotes.printable(method), changed(), Words.count(queries, "answer")),
        "",
        Words.format("  %-10s %11s %10s", "classifier", "rows", "agreement")
            + (accuracy().isPresent() ? "  accuracy  balanced" : ""),
        line("all rows", fullSize, full),
        line("model", size, own));
  }

  private String line(String name, int rows, Tally tally) {
    // Rounded down, so that 100% means all.
    return Words.format(
            "  %-10s %,11d %9.2f%%", name, rows, Math.floor(1e4 * tally.agreement()) / 100)
        + (accuracy().isPresent()
            ? Words.format(
                " %8.2f%% %8.2f%%", 100 * tally.accuracy(), 100 * tally.balancedAccuracy())
            : "");
  }
}
