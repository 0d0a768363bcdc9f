package dev.thinning.cli.inspect;

import dev.thinning.Inspection;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MetricHint;
import dev.thinning.cli.options.MetricName;
import dev.thinning.cli.options.Models;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.FileInternals;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.internal.table.Warning;
import dev.thinning.input.Words;
import dev.thinning.model.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin inspect}. */
@Command(
    name = "inspect",
    description =
        "Takes a quick look at a training set, and says how to thin it. Of a model, says what it is and promises.",
    footer = "%nExample:%n  thin inspect data.csv -k 3 --scale standard")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class InspectCommand implements Callable<Integer> {
  private static final List<String> OWN_OPTIONS = List.of("--report", "--time-limit");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set, or a model.")
  private Path input;

  @Option(names = "-k", paramLabel = "N", description = "The classifier's k. Default: 1.")
  private int k = 1;

  @Option(
      names = "--metric",
      paramLabel = "euclidean|cosine|haversine",
      description =
          "The classifier's distance. Default: euclidean, unless the rows suggest another.")
  private @Nullable MetricName metric;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "The time for each of the rank, the estimate and the gaps. Default: 10s.")
  private Duration timeLimit = Duration.ofSeconds(10);

  @Option(names = "--report", paramLabel = "FILE", description = "Write a report in JSON.")
  private @Nullable Path report;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (ModelFile.isModel(input)) {
      describeModel();
      return 0;
    }
    try (AtomicOutputs outputs = new AtomicOutputs(reading.inputs(List.of(input)), report)) {
      PrintWriter messages = outputs.messages(spec.commandLine());
      Table table = reading.requireUsed(reading.readTraining(input));
      Optional<MetricHint> hint =
          metric == null && reading.scale() == Scaler.Kind.NONE
              ? MetricHint.of(table)
              : Optional.empty();
      Metric distance =
          metric != null ? metric.metric() : hint.map(MetricHint::metric).orElse(Metric.EUCLIDEAN);
      LoadedTable read = LoadedTable.announce(table, reading, distance, messages);
      hint.ifPresent(
          found -> messages.printf("%s What follows is for that metric.%n%n", found.advice()));
      long start = System.nanoTime();
      ReferenceSet data = table.toReferenceSet(read.fitScaler());
      Inspection inspection =
          Inspection.of(data, k, distance, RunOptions.defaults().withTimeLimit(timeLimit));
      // Straight lines between hulls say nothing of distances on a sphere.
      List<ClassGaps.Gap> gaps =
          distance.equals(Metric.EUCLIDEAN) ? ClassGaps.measure(data, timeLimit) : List.of();
      boolean advisesScaling = advisesScaling(table, distance);
      InspectionReport findings =
          new InspectionReport(
              read,
              data,
              k,
              distance,
              inspection,
              gaps,
              advisesScaling,
              arguments(table, distance, advisesScaling),
              beforeThinning(read));
      double seconds = (System.nanoTime() - start) / 1e9;
      outputs.writeText(report, out -> Reports.write(findings.toReport(seconds), out));
      outputs.commit();
      findings.print(messages);
    }
    return 0;
  }

  /**
   * Returns the input and the options that the next command shares, any scaling or metric that was
   * advised, and the outputs, as a shell would need them.
   */
  private String arguments(Table table, Metric distance, boolean advisesScaling) {
    List<String> words = givenArguments();
    if (metric == null && !distance.equals(Metric.EUCLIDEAN)) {
      words.addAll(List.of("--metric", distance.toString()));
    }
    if (advisesScaling) {
      words.addAll(List.of("--scale", "standard"));
    }
    String name = String.valueOf(input.getFileName());
    String extension = "." + table.extension() + (name.endsWith(".gz") ? ".gz" : "");
    words.addAll(List.of("--model", "model.safetensors"));
    words.addAll(List.of("-o", (name.startsWith("thinned") ? "smaller" : "thinned") + extension));
    return forShell(words);
  }

  private List<String> givenArguments() {
    List<String> words = new ArrayList<>(List.of(input.toString().replaceFirst("^-(?=.)", "./-")));
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      String flag = option.longestName();
      if (option.arity().max() == 0) {
        words.add(Boolean.FALSE.equals(option.getValue()) ? flag.replace("--", "--no-") : flag);
      } else if (!OWN_OPTIONS.contains(flag)) {
        option.originalStringValues().forEach(value -> words.addAll(List.of(flag, value)));
      }
    }
    return words;
  }

  /**
   * Returns what to do first, if a choice of columns, of a sheet or of units has been warned of.
   */
  private Optional<String> beforeThinning(LoadedTable read) {
    List<Warning> doubts =
        FileInternals.doubtsAbout(read.table()).stream()
            .filter(doubt -> doubt.option().isPresent())
            .toList();
    Optional<String> open =
        doubts.stream()
            .filter(doubt -> doubt.remedy().isEmpty())
            .flatMap(doubt -> doubt.option().stream())
            .findFirst()
            .or(
                () ->
                    Optional.ofNullable(read.places())
                        .flatMap(places -> places.radiansWarning(read.table()))
                        .map(any -> "--metric"));
    if (open.isPresent() || doubts.isEmpty()) {
      return open.map(
          option -> "settle the warning above, as with " + option + ", and inspect again.");
    }
    List<String> words = givenArguments();
    doubts.forEach(doubt -> words.addAll(doubt.remedy()));
    return Optional.of("thin inspect " + forShell(words));
  }

  private static String forShell(List<String> words) {
    return String.join(" ", words.stream().map(InspectCommand::quote).toList());
  }

  private void describeModel() throws IOException {
    Models.refuseOptions(spec);
    PrintWriter out = spec.commandLine().getOut();
    out.println(KnnModel.load(input));
    out.println("File:     " + Words.count(Files.size(input), "byte"));
  }

  private boolean advisesScaling(Table table, Metric distance) {
    return distance.equals(Metric.EUCLIDEAN)
        && !spec.commandLine().getParseResult().hasMatchedOption("--scale")
        && table.scaleWarning().isPresent();
  }

  private static String quote(String word) {
    return word.matches("[\\w./,:=+%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
