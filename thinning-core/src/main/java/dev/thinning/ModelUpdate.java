package dev.thinning;

import dev.thinning.compression.Budget;
import dev.thinning.compression.Coding;
import dev.thinning.compression.Examples;
import dev.thinning.compression.Fitting;
import dev.thinning.compression.Known;
import dev.thinning.compression.Learner;
import dev.thinning.compression.Projection;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.Shape;
import dev.thinning.compression.Update;
import dev.thinning.input.Categories;
import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import dev.thinning.input.Words;
import dev.thinning.knn.Surface;
import dev.thinning.model.Constants;
import dev.thinning.model.Lineage;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Pedigree;
import dev.thinning.numeric.Index;
import dev.thinning.selection.Census;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a model of prototypes from another: matches the classes, and keeps the record true. */
final class ModelUpdate {
  /** Once this share of the rows has come or gone, the old calibration is no longer trusted. */
  private static final double STALE = 1.0 / 3;

  /**
   * If new rows weigh this many times more or less than old ones, weights were likely forgotten.
   */
  private static final double UNLIKE_WEIGHTS = 10;

  /** The same if the new rows have no weights. */
  private static final double UNLIKE_PLAIN = 1.1;

  private static final String STALE_WARNING =
      Fitting.DOUBT
          + "are stale, since over a third of the model has changed after they were fitted; compress all rows anew to mend them";

  private final KnnModel model;
  private final ModelParts parts;
  private final Metric metric;
  private final Known old;

  /** What the prototypes lie on. */
  private final Surface surface;

  /** The settings that the model was learned with. */
  private final Compressor compressor;

  /** The model's classes, and then any new ones. */
  private final List<String> names;

  private final List<Integer> labels;
  private final Categories oldClasses;

  ModelUpdate(KnnModel model) {
    this.model = model;
    parts = model.parts();
    metric = model.metric();
    if (parts.learned() == null) {
      throw new IllegalStateException(Internals.NOT_UPDATABLE);
    }
    surface = parts.coding().surface(StandardMetric.surfaceOf(metric));
    old = new Known(new Examples(parts.rows(), parts.classes()), parts.learned());
    compressor =
        Compressor.parse(
            model.method().substring(Math.max(0, model.method().lastIndexOf("compress("))));
    names = new ArrayList<>(parts.names());
    oldClasses = new Categories(parts.names());
    labels = IntStream.of(parts.labels()).boxed().collect(Collectors.toCollection(ArrayList::new));
  }

  KnnModel remove(List<String> classes) {
    Census census = new Census(names, new long[names.size()]);
    BitSet gone = new BitSet();
    classes.stream().mapToInt(census::find).forEach(gone::set);
    if (IntStream.of(parts.classes()).allMatch(gone::get)) {
      throw new IllegalArgumentException("No class with a prototype would be left");
    }
    double[] weights = old.weightByClass(names.size());
    double share =
        gone.stream().mapToDouble(label -> weights[label]).sum() / Arrays.stream(weights).sum();
    Known rest = old.without(gone, surface, RunOptions.defaults().start());
    return assemble(
        rest, gone, Math.round((1 - share) * parts.pedigree().trainingRows()), List.of());
  }

  /** Returns, as clauses, why a model's probabilities and novelty are in doubt. */
  static List<String> doubtsAboutCalibration(KnnModel model) {
    return Stream.concat(
            model.warnings().stream().filter(warning -> warning.startsWith(Fitting.DOUBT)),
            Stream.of(Fitting.DOUBT + "are rough, since few rows were held out to fit them")
                .filter(any -> model.promise().contains(Compression.ROUGH)))
        .toList();
  }

  KnnModel learn(ReferenceSet rows, @Nullable Goal size, Job job) {
    ReferenceSet counted = rows.counted();
    return learn(place(counted, label -> placeOf(label, counted), job), counted.size(), size, job);
  }

  /** Learns rows that are elsewhere, from a sample that has their weight. */
  KnnModel learn(RowStore rows, @Nullable Goal size, Job job) {
    Census census = rows.census();
    Examples sample =
        rows.gather(Update.MOST_ROWS, compressor.seed(), job).standingFor(rows.weightByClass(job));
    ReferenceSet set =
        new ReferenceSet(sample.features(), Lineage.ARRAYS, sample.classes())
            .withRowWeights(Objects.requireNonNull(sample.weights()));
    return learn(
        place(set, label -> placeOf(census.names().get(label), Collections.max(labels)), job),
        census.total(),
        size,
        job);
  }

  /** Returns rows that are in the model's space, with their classes at their places. */
  private RowStore place(ReferenceSet given, IntUnaryOperator placeOfLabel, Job job) {
    ModelCheck.requireFeatures(model, given, "readNewRows");
    ReferenceSet data = given.transformedBy(parts.intake().transform());
    StandardMetric.surfaceOf(metric).require(data.features(), "Row");
    int[] places = IntStream.of(data.labelsOfClasses()).map(placeOfLabel).toArray();
    Projection projection = parts.coding().projection();
    ReferenceSet seen = projection == null ? data : data.at(projection.apply(data.features(), job));
    return seen.store(IntStream.of(data.classes()).map(c -> places[c]).toArray(), names);
  }

  private KnnModel learn(RowStore fresh, long count, @Nullable Goal size, Job job) {
    Census census = fresh.census();
    double[] freshWeights = fresh.weightByClass(job);
    double[] weights = old.weightByClass(names.size());
    double oldWeight = Arrays.stream(weights).sum();
    Arrays.setAll(weights, label -> weights[label] + freshWeights[label]);

    Learner learner =
        new Learner(
            wholeClasses(census),
            compressor.classWeights().among(census).masses(census, weights),
            surface,
            compressor.staysInRange() ? fresh.ranges(job).merge(Ranges.of(parts.rows())) : null,
            compressor.seed() + parts.pedigree().trainingRows(),
            Shape.PLAIN);
    long rows = parts.pedigree().trainingRows() + count;
    Update.Result result =
        new Update(old, fresh, freshWeights, learner, job)
            .run(
                size == null ? OptionalInt.empty() : OptionalInt.of(size.plainSize(rows)),
                mostRows());
    Known known = result.known().rounded();
    List<String> warnings = new ArrayList<>();
    if (parts.coding().projection() != null && names.size() > parts.names().size()) {
      warnings.add(
          "the map was learned without the new classes, and may not tell them apart; compress all rows anew to mend it");
    }
    if (result.hurried()) {
      warnings.add("the time limit passed before the update ended");
    }
    int[] lost = learner.lostClasses(fresh, known.prototypes(), Coding.PLAIN, job.unlimited());
    double added = Arrays.stream(freshWeights).sum();
    double ratio = added / count / (oldWeight / parts.pedigree().trainingRows());
    boolean unweighted = Math.abs(added - count) < 0.5;
    if (Math.max(ratio, 1 / ratio) > (unweighted ? UNLIKE_PLAIN : UNLIKE_WEIGHTS)) {
      warnings.add(
          Words.format(
              "a new row weighs %.3g times as much as an old one did; give both the same kind of weights, or none",
              ratio));
    }
    if (lost.length > 0) {
      warnings.add("none of the new rows of " + census.list(lost) + " gets its own class");
    }
    return assemble(known, new BitSet(), rows, warnings);
  }

  /** Returns how many prototypes fit any budget, beside the classes as they now are. */
  private long mostRows() {
    return old.learned().budget() == 0
        ? Long.MAX_VALUE
        : budget(labels.stream().mapToInt(label -> label).toArray())
            .mostRows(parts.coding().shape());
  }

  private Budget budget(int[] ofLabels) {
    return new Budget(
        old.learned().budget(),
        Constants.overhead(parts.intake(), ofLabels),
        parts.width(),
        ofLabels.length);
  }

  /** Finds the class of some rows' label: by name if they have names, and otherwise by label. */
  private int placeOf(int label, ReferenceSet rows) {
    String name = Objects.requireNonNull(rows.names().get(label));
    if (ModelCheck.hasNames(rows)) {
      // A file's labels only number its own classes.
      return placeOf(
          name, rows.lineage().intake().columns().isPresent() ? Collections.max(labels) : label);
    }
    int place = Arrays.binarySearch(parts.labels(), label);
    int namesake = oldClasses.placeOf(name);
    if (namesake >= 0 && namesake != place) {
      throw new IllegalArgumentException(
          "Label "
              + label
              + " could mean the model's class of that name, which has the label "
              + labels.get(namesake)
              + "; name the rows' classes with withClassNames");
    }
    return place >= 0 ? place : placeOf(name, label);
  }

  /** Finds a class, or adds it with the first free label from one that it wishes for. */
  private int placeOf(String name, int wish) {
    int known = oldClasses.placeOf(name);
    if (known >= 0) {
      return known;
    }
    int label = wish;
    while (labels.contains(label)) {
      label++;
    }
    labels.add(label);
    names.add(name);
    return names.size() - 1;
  }

  /** Returns the classes whose prototypes are their rows, which is a promise that must last. */
  private BitSet wholeClasses(Census fresh) {
    BitSet whole = new BitSet();
    compressor.goal().protection().names().stream()
        .flatMapToInt(name -> fresh.lookUp(name).stream())
        .forEach(whole::set);
    int[] grown = whole.stream().filter(label -> fresh.count(label) > 0).toArray();
    if (grown.length > 0) {
      throw new IllegalArgumentException(
          "Class "
              + fresh.list(grown)
              + " is protected, and an update cannot keep its new rows as they are; leave them out, or compress all rows anew");
    }
    return whole;
  }

  private KnnModel assemble(Known known, BitSet gone, long rows, List<String> ownWarnings) {
    List<Integer> order =
        IntStream.range(0, names.size())
            .filter(c -> !gone.get(c))
            .boxed()
            .sorted(Comparator.comparing(labels::get))
            .toList();
    int[] places = IntStream.range(0, names.size()).map(order::indexOf).toArray();
    Features features = known.prototypes().features();
    int[] numbers =
        IntStream.range(0, features.size())
            .map(
                point -> {
                  int origin = known.origins()[point];
                  return origin != Index.NONE
                          && Arrays.equals(features.row(point), parts.rows().row(origin))
                      ? parts.numbers()[origin]
                      : Index.NONE;
                })
            .toArray();
    int[] kept = order.stream().mapToInt(labels::get).toArray();
    List<String> warnings = new ArrayList<>(ownWarnings);
    long budget = old.learned().budget();
    if (budget > 0 && features.size() > budget(kept).mostRows(parts.coding().shape())) {
      warnings.add(
          Words.format(
              "the model has outgrown its budget of %,d bytes, of which about %d are for a compiler's padding",
              budget, budget(kept).reserve()));
    }
    return new KnnModel(
        new ModelParts(
            parts.intake(),
            features,
            IntStream.of(known.prototypes().classes()).map(c -> places[c]).toArray(),
            numbers,
            order.stream().map(names::get).toList(),
            kept,
            1,
            parts.metric(),
            parts.weights(),
            pedigree(rows, warnings, known.learned().digest().changed() > STALE),
            known.learned()),
        metric);
  }

  /**
   * The old trial and its warnings were about other prototypes. Only doubts about the calibration
   * last.
   */
  private Pedigree pedigree(long rows, List<String> ownWarnings, boolean stale) {
    Pedigree before = parts.pedigree();
    int rough = before.promise().indexOf(Compression.ROUGH);
    return new Pedigree(
        before.method(),
        before.guarantee(),
        (compressor.givesRows() ? Compression.NATURE : Compression.NATURE_OF_MODEL)
            + "They have been updated, and the accuracy was not measured since."
            + (rough < 0 ? "" : before.promise().substring(rough)),
        Stream.of(
                before.warnings().stream()
                    .filter(
                        warning ->
                            warning.equals(Spacing.NEAR_TWINS)
                                || warning.startsWith(Fitting.DOUBT)),
                ownWarnings.stream(),
                Stream.of(STALE_WARNING).filter(any -> stale))
            .flatMap(some -> some)
            .distinct()
            .toList(),
        rows,
        before.fullK(),
        true,
        before.tolerance(),
        before.cover(),
        Pedigree.THIS_RELEASE);
  }
}
