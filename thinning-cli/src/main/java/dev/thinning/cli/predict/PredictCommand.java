package dev.thinning.cli.predict;

import dev.thinning.Metric;
import dev.thinning.RunOptions;
import dev.thinning.Weights;
import dev.thinning.cli.options.ClassifierKind;
import dev.thinning.cli.options.MetricName;
import dev.thinning.cli.options.Places;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.VerbatimOption;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.output.Words;
import dev.thinning.files.DelimitedWriter;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.input.Quotes;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin predict}. */
@Command(
    name = "predict",
    description =
        "Classifies rows with a thinned or a compressed file, and prints one label for each.",
    footer = "%nExample:%n  thin predict small.csv new.csv --report small.json -o labels.csv")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "REFERENCE", description = "What reduce or compress wrote.")
  private Path referenceFile;

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description = "Rows like the original ones, with or without labels, or - for standard input.")
  private Path queryFile;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "The report that was written with REFERENCE. It gives the k, the metric, the weights, the scaler and the columns.")
  private @Nullable Path report;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write the labels here. Default: standard output.")
  private @Nullable Path output;

  @Option(names = "-k", paramLabel = "N", description = "Default: the report's, or 1.")
  private @Nullable Integer k;

  @Option(
      names = "--metric",
      paramLabel = "euclidean|manhattan|cosine|haversine",
      description = "Default: the report's, or euclidean.")
  private @Nullable MetricName metric;

  @Option(
      names = "--weights",
      paramLabel = "uniform|distance",
      description = "Default: the report's, or uniform.")
  private @Nullable Weights weights;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private int threads = RunOptions.defaults().threads();

  @Mixin private VerbatimOption verbatim;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    List<Path> inputs =
        report == null
            ? List.of(referenceFile, queryFile)
            : List.of(referenceFile, queryFile, report);
    AtomicOutputs.requireForLines(output);
    try (AtomicOutputs outputs = new AtomicOutputs(reading.inputs(inputs), output)) {
      List<String> labels = report == null ? predictPlainly() : predict(SavedReport.read(report));
      if (!verbatim.isSet()) {
        DelimitedWriter.formulaWarning(labels.stream().distinct().sorted().toList())
            .ifPresent(this::warn);
      }
      if (output == null) {
        write(labels.stream().map(Quotes::printable).toList(), spec.commandLine().getOut());
      }
      outputs.writeText(output, out -> write(labels, out));
      outputs.commit();
    }
    return 0;
  }

  private List<String> predictPlainly() throws IOException {
    if (reading.scale() != Scaler.Kind.NONE) {
      throw new InputException(
          "a scaler must be the one that was fitted on all rows; give the --report of reduce or compress instead of --scale");
    }
    Table reference = reading.reader().read(referenceFile);
    Table queries = readQueriesPlainly(reference);
    reading.requireUsed(reference, queries);
    ClassifierKind kind = orElse(new ClassifierKind(1, Metric.EUCLIDEAN, Weights.UNIFORM));
    warn(
        Words.format(
            "with no --report, nothing is scaled, k is %d, the metric is %s and the label is %s",
            kind.k(), kind.metric(), Quotes.quote(reference.labelName().orElseThrow())));
    return classify(
        reference, queries, reading.fitScaler(reference.rows()), kind, reading.firstFeature());
  }

  private ClassifierKind orElse(ClassifierKind usual) {
    return new ClassifierKind(
        Objects.requireNonNullElse(k, usual.k()),
        metric == null ? usual.metric() : metric.metric(),
        Objects.requireNonNullElse(weights, usual.weights()));
  }

  private Table readQueriesPlainly(Table reference) throws IOException {
    try {
      return reading.reader().readQueries(reference, queryFile);
    } catch (InputException e) {
      if (reference.columnNames().stream().noneMatch(name -> name.contains("="))) {
        throw e;
      }
      throw new InputException(
          e.getMessage() + ". Prototypes of encoded columns need the --report of compress");
    }
  }

  private List<String> predict(SavedReport saved) throws IOException {
    if (spec.commandLine().getParseResult().hasMatchedOption("--scale")
        && reading.scale() != saved.scaler().kind()) {
      throw new InputException(
          "--scale is "
              + reading.scale()
              + ", but the report's scaler is "
              + saved.scaler().kind());
    }
    Table reference = reading.reader().readReference(saved.outline(), referenceFile);
    Optional<String> difference = saved.differenceFrom(reference);
    if (difference.isPresent()) {
      throw new InputException(
          report
              + ": this is the report of another file than "
              + referenceFile
              + ": "
              + difference.get());
    }
    Table queries = reading.reader().readQueries(saved.outline(), reference, queryFile);
    reading.requireUsed(reference, queries);
    ClassifierKind kind = orElse(saved.kind());
    if (!saved.covers(kind)) {
      warn(
          Words.format(
              "the file was made for %s, and what its report says holds only for those",
              saved.kind()));
    }
    return classify(reference, queries, saved.scaler(), kind, saved.latitude());
  }

  /** A row that was dropped for a missing value gets an empty label, so that lines still match. */
  private List<String> classify(
      Table reference,
      Table queries,
      Scaler fitted,
      ClassifierKind kind,
      @Nullable String latitude) {

    Scaler scaler = fitted;
    if (kind.metric().equals(Metric.HAVERSINE)) {
      Places places = Places.of(reference, latitude, fitted.kind());
      places.requireQueries(queries);
      scaler = places.scaler();
    }
    queries.matchWarning().ifPresent(this::warn);
    String[] labels = new String[queries.size() + queries.droppedRows()];
    Arrays.fill(labels, "");
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      int[] answers =
          kind.on(reference.toReferenceSet(scaler))
              .predict(
                  scaler.apply(queries.rows()).toArray(double[][]::new),
                  RunOptions.defaults().withThreads(threads).withProgress(terminal));
      for (int row = 0; row < answers.length; row++) {
        labels[queries.rowInFile(row)] = reference.classes().get(answers[row]);
      }
    }
    if (queries.droppedRows() > 0) {
      warn(
          "the line is empty for "
              + Words.count(queries.droppedRows(), "row")
              + " with a missing value");
    }
    return List.of(labels);
  }

  private void warn(String clause) {
    spec.commandLine().getErr().println("Warning: " + Quotes.printable(clause) + ".");
  }

  private void write(List<String> labels, Writer out) throws IOException {
    DelimitedWriter lines = new DelimitedWriter(out, ',');
    for (String label : labels) {
      lines.write(List.of(verbatim.isSet() ? label : DelimitedWriter.inert(label)));
    }
  }
}
