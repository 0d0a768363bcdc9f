package dev.thinning.cli.predict;

import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Weights;
import dev.thinning.cli.options.MetricName;
import dev.thinning.cli.options.Places;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Makes a model of a thinned or a compressed file, and of its report if there is one. */
final class RowsAsModel {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "If MODEL is a file of rows: the report that was written with it. It gives the k, the metric, the weights, the scaler and the columns.")
  private @Nullable Path report;

  @Option(names = "-k", paramLabel = "N", description = "For rows. Default: the report's, or 1.")
  private @Nullable Integer k;

  @Option(
      names = "--metric",
      paramLabel = "euclidean|manhattan|cosine|haversine",
      description = "For rows. Default: the report's, or euclidean.")
  private @Nullable MetricName metric;

  @Option(
      names = "--weights",
      paramLabel = "uniform|distance",
      description = "For rows. Default: the report's, or uniform.")
  private @Nullable Weights weights;

  /** A model, the rows that it was made of, and what the user should know of it. */
  record Made(KnnModel model, Table rows, List<String> warnings) {}

  Optional<Path> report() {
    return Optional.ofNullable(report);
  }

  /** Takes whether {@code --scale} was given. */
  Made read(Path file, ReadingOptions reading, boolean scaleIsGiven) throws IOException {
    if (report == null) {
      return readPlainly(file, reading);
    }
    SavedReport saved = SavedReport.read(report);
    if (scaleIsGiven && reading.scale() != saved.scaler().kind()) {
      throw new InputException(
          "--scale is "
              + reading.scale()
              + ", but the report's scaler is "
              + saved.scaler().kind());
    }
    Table rows = reading.reader().readReference(saved.outline(), file);
    Optional<String> difference = saved.differenceFrom(rows);
    if (difference.isPresent()) {
      throw new InputException(
          report + ": this is the report of another file than " + file + ": " + difference.get());
    }
    KnnModel model =
        model(rows, saved.scaler(), saved.latitude(), saved.k(), saved.metric(), saved.weights());
    String warning =
        Words.format(
            "the file was made for k=%d%s and the %s metric, and what its report says holds only for those",
            saved.k(),
            saved.weights() == Weights.UNIFORM ? "" : ", weights by distance",
            saved.metric());
    return new Made(model, rows, saved.covers(model) ? List.of() : List.of(warning));
  }

  private Made readPlainly(Path file, ReadingOptions reading) throws IOException {
    if (reading.scale() != Scaler.Kind.NONE) {
      throw new InputException(
          "a scaler must be the one that was fitted on all rows; give the --report of reduce or compress instead of --scale");
    }
    Table rows = reading.reader().read(file);
    KnnModel model =
        model(
            rows,
            reading.fitScaler(rows.rows()),
            reading.firstFeature(),
            1,
            Metric.EUCLIDEAN,
            Weights.UNIFORM);
    String warning =
        Words.format(
            "with no --report, nothing is scaled, k is %d, the metric is %s and the label is %s",
            model.k(), model.metric(), Quotes.quote(rows.labelName().orElseThrow()));
    return new Made(model, rows, List.of(warning));
  }

  /** Takes what holds unless an option says otherwise. */
  private KnnModel model(
      Table rows,
      Scaler fitted,
      @Nullable String latitude,
      int usualK,
      Metric usualMetric,
      Weights usualWeights) {
    Metric distance = metric == null ? usualMetric : metric.metric();
    Scaler scaler =
        distance.equals(Metric.HAVERSINE)
            ? Places.of(rows, latitude, fitted.kind()).scaler()
            : fitted;
    return KnnModel.of(
        rows.toReferenceSet(scaler),
        Objects.requireNonNullElse(k, usualK),
        distance,
        Objects.requireNonNullElse(weights, usualWeights));
  }
}
