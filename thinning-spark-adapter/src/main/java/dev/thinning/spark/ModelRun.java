package dev.thinning.spark;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Reducer;
import dev.thinning.Thinner;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.sql.Dataset;

/** Takes any reducer's steps on the cluster, and brings its model to the driver. */
final class ModelRun {
  private final DriverResources driver;
  private final Reducer reducer;
  private final RowSet all;

  private ModelRun(DriverResources driver, Reducer reducer, RowSet all) {
    this.driver = driver;
    this.reducer = reducer;
    this.all = all;
  }

  static KnnModel fit(
      Dataset<?> dataset,
      Reducer reducer,
      String featuresColumn,
      String labelColumn,
      SparkOptions options) {
    if (!(reducer instanceof Compressor)) {
      SparkThinning.requireUnweighted(options);
    }
    return SparkThinning.onRows(
        dataset,
        featuresColumn,
        labelColumn,
        options,
        reducer.steps(),
        (snapshot, reader, driver, all) -> new ModelRun(driver, reducer, all).fit());
  }

  private KnnModel fit() {
    List<? extends Reducer> steps = reducer.steps();
    StepResult thinned =
        steps.stream()
            .filter(Thinner.class::isInstance)
            .map(Thinner.class::cast)
            .reduce((first, next) -> first.then(next))
            .map(new StepPlanner(driver, all)::run)
            .orElseGet(() -> new StepResult(all, Guarantee.EXACT, 1));
    if (!(steps.get(steps.size() - 1) instanceof Compressor last)) {
      return ofRows(thinned);
    }
    AtomicReference<String> failure = new AtomicReference<>("");
    Optional<Compression> learned =
        Internals.compress(
            Internals.outOf(last, all.census()),
            new ClusterRows(driver, thinned.rows()),
            failure::set);
    return learned.isPresent()
        ? Internals.modelOf(learned.get(), account(thinned))
        : ofRows(
            thinned
                .promising(steps.size() == 1 ? Guarantee.EXACT : Guarantee.NONE)
                .asFallback(String.valueOf(failure.get())));
  }

  private Internals.Account account(StepResult result) {
    return new Internals.Account(
        reducer, all.size(), result.guarantee(), result.fallback(), result.warnings());
  }

  private KnnModel ofRows(StepResult result) {
    if (result.rows().size() > driver.taskRows()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s leaves %,d rows%s. A model is sent to every task, whose taskRows is %,d; raise that, or give a size to keep",
              reducer,
              result.rows().size(),
              result.fallback() == null ? "" : ", because " + result.fallback(),
              driver.taskRows()));
    }
    Batch kept = Batch.merge(result.rows().batches().toLocalIterator(), driver.width());
    return Internals.modelOf(
        kept.toReferenceSet(all.census().names()), kept.numbers(), account(result));
  }
}
