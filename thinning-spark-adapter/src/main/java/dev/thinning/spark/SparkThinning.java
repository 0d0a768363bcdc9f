package dev.thinning.spark;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.Thinner;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Thins or compresses a Spark dataset. Features are an ML vector or an array of numbers, and labels
 * are numbers, strings or booleans. A tied vote goes to the least label.
 *
 * <p>Each method runs its jobs at once. Thinning returns the kept rows with all their columns, in
 * row order. {@code exact} and {@code boundary} keep the rows that one machine would. So does any
 * other method while the rows fit one block, beyond which it approximates that result.
 *
 * <p>Each throws an {@link IllegalArgumentException} that names the column if one is missing or of
 * the wrong type, a value is null or NaN, a feature is infinite, or the features differ in length.
 * On a Spark older than 4.0, each throws an {@link UnsupportedOperationException}.
 */
public final class SparkThinning {
  private SparkThinning() {}

  /** Thins rows whose order is that in which the dataset yields them. */
  public static Dataset<Row> thin(
      Dataset<?> dataset, Thinner thinner, String featuresColumn, String labelColumn) {
    return run(dataset, thinner, featuresColumn, labelColumn, SparkOptions.defaults()).rows();
  }

  /** Thins rows whose order is that of a column of unique ids, however they are partitioned. */
  public static Dataset<Row> thin(
      Dataset<?> dataset,
      Thinner thinner,
      String featuresColumn,
      String labelColumn,
      String idColumn) {
    SparkOptions options = SparkOptions.defaults().withIdColumn(idColumn);
    return run(dataset, thinner, featuresColumn, labelColumn, options).rows();
  }

  /** Thins with the given options, and returns the kept rows together with their promise. */
  public static SparkResult run(
      Dataset<?> dataset,
      Thinner thinner,
      String featuresColumn,
      String labelColumn,
      SparkOptions options) {
    SparkVersion.requireForDatasets();
    requireUnweighted(options);
    return onRows(
        dataset,
        featuresColumn,
        labelColumn,
        options,
        thinner.steps(),
        (snapshot, reader, driver, all) -> {
          StepResult kept = new StepPlanner(driver, all).run(thinner);
          SparkResult result =
              new SparkResult(snapshot.select(kept.rows()), thinner.toString(), all.size(), kept);
          if (result.fallbackReason().isPresent() || !result.warnings().isEmpty()) {
            warn(result);
          }
          return result;
        });
  }

  /**
   * Learns prototypes: new rows for 1-NN, which keep the accuracy and not the answers. The input
   * stays on the executors. The result has only the features and the label, and if no size is
   * within a maximum loss, it has all rows.
   *
   * @throws IllegalArgumentException unless the compressor {@link dev.thinning.Reducer#givesRows
   *     gives rows}
   */
  public static Dataset<Row> compress(
      Dataset<?> dataset, Compressor compressor, String featuresColumn, String labelColumn) {
    SparkVersion.requireForDatasets();
    if (!compressor.givesRows()) {
      throw new IllegalArgumentException(Internals.NO_ROWS + "; call run, and use its model");
    }
    return run(dataset, compressor, featuresColumn, labelColumn, SparkOptions.defaults()).rows();
  }

  /** Compresses with the given options, and returns the prototypes together with their trials. */
  public static SparkCompression run(
      Dataset<?> dataset,
      Compressor compressor,
      String featuresColumn,
      String labelColumn,
      SparkOptions options) {
    SparkVersion.requireForDatasets();
    return onRows(
        dataset,
        featuresColumn,
        labelColumn,
        options,
        List.of(compressor),
        (snapshot, reader, driver, all) -> {
          AtomicReference<@Nullable String> failure = new AtomicReference<>();
          Optional<Compression> learned =
              Internals.compress(compressor, new ClusterRows(driver, all), failure::set);
          Dataset<Row> rows =
              learned.isEmpty()
                  ? snapshot.featuresAndLabels()
                  : compressor.givesRows()
                      ? snapshot.like(learned.get().prototypes(), reader::label)
                      : null;
          SparkCompression result = new SparkCompression(rows, learned.orElse(null), failure.get());
          if (learned.filter(some -> some.warnings().isEmpty()).isEmpty()) {
            warn(result);
          }
          return result;
        });
  }

  /**
   * Returns a model of prototypes that has also learned a dataset, as {@link KnnModel#update}
   * would. The features are in the model's original units, and labels are matched with its class
   * names. The driver learns from a weighted sample of at most 100,000 rows.
   *
   * @param size that of the whole model, or null to give new classes prototypes at the old rate
   */
  public static KnnModel update(
      Dataset<?> dataset,
      KnnModel model,
      @Nullable Goal size,
      String featuresColumn,
      String labelColumn,
      SparkOptions options) {
    SparkVersion.requireForDatasets();
    // The model checks the rows against its metric once it has scaled or swapped their features.
    return onRows(
        dataset,
        featuresColumn,
        labelColumn,
        options,
        List.of(),
        (snapshot, reader, driver, all) ->
            Internals.update(model, new ClusterRows(driver, all), size));
  }

  static void requireUnweighted(SparkOptions options) {
    if (options.weightColumn().isPresent()) {
      throw new IllegalArgumentException(
          "A thinner cannot honour a weight column, since its classifier gives each row one vote; compress can");
    }
  }

  private static void warn(Object result) {
    LoggerFactory.getLogger(SparkThinning.class).warn("{}", result);
  }

  /** Work on the checked and stored rows of a dataset. */
  interface Run<T> {
    T on(Snapshot snapshot, BatchReader reader, DriverResources driver, RowSet all);
  }

  /** Takes the steps that the rows must suit, which are none for an update. */
  static <T> T onRows(
      Dataset<?> dataset,
      String featuresColumn,
      String labelColumn,
      SparkOptions options,
      List<? extends Reducer> steps,
      Run<T> run) {
    InputColumns columns =
        new InputColumns(
            dataset.schema(),
            featuresColumn,
            labelColumn,
            options.idColumn(),
            options.weightColumn());
    if (steps.stream().map(Reducer::metric).anyMatch(Metric.HAVERSINE::equals)) {
      columns.requireLatitudeFirst();
    }
    try (Snapshot snapshot = new Snapshot(dataset.toDF(), columns)) {
      StepPlanner.requireRows(
          snapshot.size(), steps.isEmpty() ? 1 : steps.get(steps.size() - 1).k());
      BatchReader reader = BatchReader.of(snapshot, columns, steps);
      try (DriverResources driver = new DriverResources(snapshot.context(), reader, options)) {
        return run.on(
            snapshot,
            reader,
            driver,
            driver.store(snapshot.numbered().javaRDD().mapPartitions(reader::read)));
      }
    } catch (Exception e) { // Spark throws its checked exception without declaring it.
      if (e instanceof SparkException && e.getCause() instanceof IllegalArgumentException refusal) {
        throw new IllegalArgumentException(refusal.getMessage(), e);
      }
      throw e;
    }
  }
}
