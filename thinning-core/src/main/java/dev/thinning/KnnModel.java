package dev.thinning;

import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Quotes;
import dev.thinning.input.SparseRow;
import dev.thinning.model.BadModelException;
import dev.thinning.model.Columns;
import dev.thinning.model.Constants;
import dev.thinning.model.Description;
import dev.thinning.model.ModelFile;
import dev.thinning.model.ModelParts;
import dev.thinning.model.RecordEncoder;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted k-nearest-neighbour classifier: its rows, its vote, and the way from a user's values to
 * those rows. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Thinners.exact(3).fit(data).save(path);
 *
 * KnnModel model = KnnModel.load(path);
 * int label = model.predict(features);
 * }</pre>
 *
 * <p>It answers as a {@link ReferenceClassifier} on its rows does. A query has its features in
 * their original units and order: the model applies any scaler itself. If it was made from a table
 * of {@code thinning-files}, it knows the columns too, and can take a record by their names.
 *
 * <p>A query is an {@link IllegalArgumentException} if it has the wrong number of features, an
 * infinite value, or a missing one that the model does not fill. NaN is a missing value, and so is
 * any number that marked one in the training file.
 */
public final class KnnModel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient ModelParts parts;
  private final transient Metric metric;
  private final transient Weights weights;
  private final transient Guarantee guarantee;
  private final transient Predictor predictor;
  private final transient @Nullable RecordEncoder records;

  KnnModel(ModelParts parts, Metric metric) {
    this.parts = parts;
    this.metric = metric;
    weights = constant(Weights.values(), parts.weights());
    guarantee = constant(Guarantee.values(), parts.pedigree().guarantee());
    predictor = Predictor.of(parts, metric, weights);
    records = parts.intake().columns().map(RecordEncoder::new).orElse(null);
  }

  /** Takes another way to predict from the same rows. */
  private KnnModel(KnnModel other, Predictor predictor) {
    this.predictor = predictor;
    parts = predictor.parts();
    metric = other.metric;
    weights = other.weights;
    guarantee = other.guarantee;
    records = other.records;
  }

  /**
   * Returns the model of all these rows, with nothing dropped.
   *
   * @throws IllegalArgumentException if k is below 1 or exceeds the number of rows
   */
  public static KnnModel of(ReferenceSet data, int k, Metric metric, Weights weights) {
    data.requireUnweighted("k-NN on all rows");
    return new KnnModel(Assembly.ofAllRows(data, new ClassifierKind(k, metric, weights)), metric);
  }

  private static <E extends Enum<E>> E constant(E[] all, String name) {
    return Stream.of(all)
        .filter(each -> TextForm.name(each).equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(Quotes.quote(name) + " is unknown"));
  }

  /** Returns this model for queries from a reader, which may have had other markers of a gap. */
  KnnModel withoutMarkers() {
    return new KnnModel(this, predictor.behind(parts.intake().withoutMarkers()));
  }

  /**
   * Returns this model with a decision map of at most so many bytes, which it builds now, or with
   * none for 0. That changes only the speed, and is not saved. The usual budget is six times the
   * rows' own bytes, from 16 kB to 16 MB. Either is held to a 32nd of the heap. A model that can
   * have no map ignores it.
   *
   * @throws IllegalArgumentException if the budget is negative
   */
  public KnnModel withDecisionMap(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("A map's budget must not be negative, but is " + bytes);
    }
    return new KnnModel(this, predictor.withDecisionMap(bytes));
  }

  ModelParts parts() {
    return parts;
  }

  /**
   * Loads a model that {@link #save} or the command line wrote. That runs no code from the file.
   *
   * @throws IOException also if the file is no model, is damaged or cut short, or is of a later
   *     version of the format
   */
  public static KnnModel load(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return load(in);
    } catch (BadModelException e) {
      throw new BadModelException(file + ": " + e.getMessage());
    }
  }

  /**
   * Like {@link #load(Path)}, as for a resource in a jar. It reads to the end, and closes nothing.
   */
  public static KnnModel load(InputStream in) throws IOException {
    try {
      ModelParts parts =
          ModelFile.read(Objects.requireNonNull(in, "There is no stream; was the resource found?"));
      return new KnnModel(parts, constant(StandardMetric.values(), parts.metric()));
    } catch (IllegalArgumentException e) {
      throw BadModelException.damaged(e.getMessage());
    }
  }

  /**
   * Saves the model as safetensors. The same model always gives the same bytes, and an existing
   * file is replaced only once the new one is whole.
   *
   * @throws IllegalStateException if the metric is one of your own, which a file cannot hold
   */
  public void save(Path file) throws IOException {
    ModelFile.write(savable(), file);
  }

  /** Like {@link #save(Path)}. It leaves the stream open. */
  public void save(OutputStream out) throws IOException {
    ModelFile.write(savable(), out);
  }

  private Object writeReplace() {
    return SavedModel.of(this);
  }

  private ModelParts savable() {
    if (!(metric instanceof StandardMetric)) {
      throw new IllegalStateException(
          "A model with a metric of your own cannot be saved, since its file holds no code");
    }
    return parts;
  }

  /**
   * Returns a query's label, with no lock and no allocation. In up to four features the hundredth
   * call builds a {@link #withDecisionMap decision map}, which answers most queries without a
   * search.
   */
  public int predict(double[] row) {
    return predictor.label(row, Index.NONE);
  }

  /**
   * Returns a query's label, and writes its {@link #probabilities} into an array.
   *
   * @throws IllegalArgumentException unless that has one place for each class
   */
  public int predict(double[] row, double[] probabilities) {
    ArrayChecks.requireRoom(parts.labels().length, probabilities);
    return predictor.label(row, probabilities);
  }

  /** Returns the label of a record, whose values are as {@link #encode} takes them. */
  public int predict(Map<String, ? extends @Nullable Object> record) {
    return predict(encode(record));
  }

  /** Returns each query's label, using every core. */
  public int[] predict(double[][] batch) {
    return batch.length == 1
        ? new int[] {predictor.label(batch[0], 0)}
        : predict(batch, RunOptions.defaults());
  }

  /** Like {@link #predict(double[][])}, for floats. */
  public int[] predict(float[][] batch) {
    return predictor.labels(
        batch.length, i -> parts.intake().widen(batch[i]), start(RunOptions.defaults()));
  }

  /** Like {@link #predict(double[][])}, with a choice of threads. The time limit does not apply. */
  public int[] predict(double[][] batch, RunOptions options) {
    return predictor.labels(batch.length, i -> batch[i], start(options));
  }

  /**
   * Returns each class's probability, in the order of {@link #classes}. Among kept rows that is its
   * share of the vote. Among prototypes it is calibrated on held-out rows, and the predicted class
   * always has the largest.
   */
  public double[] probabilities(double[] row) {
    return explain(row).probabilities();
  }

  /**
   * Returns whether the model is of prototypes, which give a {@link #novelty} and take {@link
   * #update updates}.
   */
  public boolean hasNovelty() {
    return parts.learned() != null;
  }

  /**
   * Returns how strange a query is, as the share of held-out known rows that look less strange. So
   * to refuse queries above 0.95 is to refuse about 5% of known ones. It misses a stranger that
   * lies where a known class does.
   *
   * @throws IllegalStateException unless the model {@link #hasNovelty has one}
   */
  public double novelty(double[] row) {
    return explain(row)
        .novelty()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "A model of kept rows has no novelty; use the distance of the nearest neighbour, after thinning with a cover"));
  }

  /**
   * Returns a model that has also learned new rows, which may be of new classes. It needs none of
   * the old rows. Classes are matched by name, or by label if the rows have no names. An old one
   * keeps its label, and a new one gets prototypes at the old rate.
   *
   * @throws IllegalStateException if the model is of kept rows
   * @throws IllegalArgumentException if the rows have other features than the model
   */
  public KnnModel update(ReferenceSet newRows) {
    return update(newRows, null, RunOptions.defaults());
  }

  /**
   * Like {@link #update(ReferenceSet)}, with a size for the whole model, unless that is null. A
   * share is of all rows, old and new.
   */
  public KnnModel update(ReferenceSet newRows, @Nullable Goal size, RunOptions options) {
    return new ModelUpdate(this).learn(newRows, size, options.start());
  }

  /**
   * Returns a model that lacks some classes, by name. The others keep their labels and prototypes.
   *
   * @throws IllegalStateException if the model is of kept rows
   * @throws IllegalArgumentException if there is no such class, or none would be left
   */
  public KnnModel without(String... classes) {
    return new ModelUpdate(this).remove(List.of(classes));
  }

  /**
   * Returns the k nearest of the model's rows, nearest first. Thinning keeps the answers, not the
   * distances: see {@link Thinner#withCover}.
   */
  public List<Neighbor> neighbors(double[] row) {
    return explain(row).neighbors();
  }

  /** Returns a query's label, probabilities, novelty and neighbours at once. */
  public Prediction explain(double[] row) {
    return predictor.explain(row);
  }

  /**
   * Like {@link #explain(double[])}, for a query that is 0 but for some values, at indices from 0
   * in any order. Prototypes of unscaled features then take time for those values alone.
   */
  public Prediction explain(int[] indices, double[] values) {
    return predictor.explain(SparseRow.checked(indices, values, dimension(), "The query"));
  }

  /** Like {@link #explain(double[])}, for each query of a batch. */
  public List<Prediction> explain(double[][] batch, RunOptions options) {
    return predictor.explain(batch.length, i -> batch[i], start(options));
  }

  private static Job start(RunOptions options) {
    return options.start().unlimited().stage("Predicting");
  }

  /**
   * Returns a query in the space of the model's {@link #rows}: filled, scaled, and on the axes of
   * any learned projection. There another k-NN can measure it, and after a projection that is
   * always by the Euclidean distance.
   */
  public double[] project(double[] row) {
    return predictor.toRow(row, Index.NONE);
  }

  /** Returns the kept rows or prototypes, in the space where they are {@link #project measured}. */
  public ReferenceSet rows() {
    return Assembly.rowsOf(parts);
  }

  /**
   * Returns the size of every constant that a prediction needs, as an export holds them: the rows,
   * their labels, the scaler, any map and the calibration. Names, and what only an update needs,
   * are left out.
   */
  public long bytes() {
    return new Constants(parts).bytes();
  }

  /**
   * Returns the features of a record, for any method that takes those.
   *
   * <p>The record needs a key for each column that the model uses, and may have others. A number
   * may be a {@link Number}, a {@link Boolean} or text. A category is its raw value, and one that
   * training never saw counts as none of the known ones. A vector is a {@code double[]}, a {@code
   * float[]} or a {@link List}. A missing value is null, or any word that marks one in a file.
   *
   * @throws IllegalStateException if the model was made from arrays, which have no column names
   * @throws IllegalArgumentException if a column is absent, or its value does not suit it
   */
  public double[] encode(Map<String, ? extends @Nullable Object> record) {
    if (records == null) {
      throw new IllegalStateException(
          "This model was made from arrays, so it knows no columns; give the features as an array");
    }
    return records.encode(record);
  }

  /**
   * Sets the model beside the classifier on all rows, with those same rows as queries. That shows
   * changed answers, but flatters the accuracies.
   *
   * @throws IllegalArgumentException if the rows have other features than the model
   */
  public ModelCheck check(ReferenceSet full) {
    return check(full, full);
  }

  /** Like {@link #check(ReferenceSet)}, on labelled queries. Classes are matched by name. */
  public ModelCheck check(ReferenceSet full, ReferenceSet test) {
    return ModelCheck.of(this, full, test);
  }

  /** Like {@link #check(ReferenceSet)}, on queries that have no labels. */
  public ModelCheck check(ReferenceSet full, double[][] queries) {
    return new ModelCheck(this, full, queries, new int[0]);
  }

  /** Returns the names of the classes, by ascending label, even of those that kept no row. */
  public List<String> classes() {
    return parts.names();
  }

  /**
   * Returns the name of a label's class. A label need not be its place among the {@link #classes}.
   *
   * @throws IllegalArgumentException if no class has this label
   */
  public String className(int label) {
    return parts.nameOf(label);
  }

  /** Returns the label of each of the {@link #classes}. */
  public int[] labels() {
    return parts.labels().clone();
  }

  /** Returns the names of the features in the order of a query, or none if they came as arrays. */
  public List<String> featureNames() {
    return parts.intake().columns().map(Columns::featureNames).orElse(List.of());
  }

  /** Returns the number of features in a query. */
  public int dimension() {
    return parts.width();
  }

  /** Returns the number of kept rows or prototypes. */
  public int size() {
    return parts.rows().size();
  }

  /** Returns how many neighbours vote. */
  public int k() {
    return parts.k();
  }

  /** Returns the distance. */
  public Metric metric() {
    return metric;
  }

  /** Returns how much each vote counts. */
  public Weights weights() {
    return weights;
  }

  /** Returns the text form of the reducer that made the model. */
  public String method() {
    return parts.pedigree().method();
  }

  /** Returns the kind of promise that holds against the classifier on all rows. */
  public Guarantee guarantee() {
    return guarantee;
  }

  /** Returns the promise in plain words. */
  public String promise() {
    return parts.pedigree().promise();
  }

  /** Returns, as clauses, what a user should know beyond that. */
  public List<String> warnings() {
    return parts.pedigree().warnings();
  }

  /** Says in a few lines what the model is, what it promises and how it was made. */
  @Override
  public String toString() {
    return Description.of(parts);
  }
}
