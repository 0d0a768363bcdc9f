package dev.thinning.cli.reduce;

import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.compress.CompressedTable;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MethodNames;
import dev.thinning.cli.options.MethodOptions;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Everything that decides how one file is read and thinned. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReductionOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      completionCandidates = MethodNames.class,
      description = MethodNames.HELP + " Default: exact, or approx if there is a goal.")
  private @Nullable String method;

  @Mixin private MethodOptions settings;
  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  /** Returns the files that are read, which no output may replace. */
  List<Path> inputs(Path input) {
    return reading.inputs(settings.inputs(input));
  }

  /** Compresses the file, if that is the method. */
  Optional<CompressedTable> compress(Path file, PrintWriter out) throws IOException {
    String text = method;
    if (text == null || !MethodOptions.isCompress(text)) {
      return Optional.empty();
    }
    settings.requireAllUsed(List.of(), List.of(settings.compressor(text, List.of(), null)));
    return Optional.of(
        CompressedTable.of(
            file,
            RowsOutput.NONE,
            settings.metricOf(List.of(text)),
            table -> settings.compressor(text, table.classes(), null),
            reading,
            flags,
            out));
  }

  /** Takes where the kept rows will go, so that a bad name is refused early. */
  Reduction reduce(Path file, RowsOutput output, PrintWriter out) throws IOException {
    String text = Objects.requireNonNullElse(method, settings.hasGoal() ? "approx" : "exact");
    settings.requireAllUsed(List.of(settings.thinner(text, List.of())), List.of());
    RunOptions options = flags.toOptions();
    LoadedTable input =
        LoadedTable.announce(
            reading.readTraining(file), reading, settings.metricOf(List.of(text)), out);
    Table table = input.table();
    output.writerFor(table).lossWarning().ifPresent(warning -> input.warn(warning, out));
    output.check(table, false).ifPresent(warning -> input.warn(warning, out));
    Thinner chosen = settings.thinner(text, table.classes());
    List<double[]> queries = settings.readQueries(input, warning -> input.warn(warning, out));

    if (queries.size() == table.size()
        && IntStream.range(0, table.size())
            .allMatch(i -> Arrays.equals(queries.get(i), table.rows().get(i)))) {
      input.warn("the queries are the training rows, so any bound says nothing of new ones", out);
    }
    long start = System.nanoTime();
    Scaler scaler = input.fitScaler(table.rows());
    Thinner thinner = MethodOptions.withQueries(chosen, scaler.apply(queries));
    ReferenceSet data = table.toReferenceSet(scaler);
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      Thinner first = thinner.steps().get(0);
      if (Forecast.suits(first)) {
        terminal.whenItLooksLong(
            new Forecast(first, data, options, words -> terminal.interject(words, out)));
      }
      Thinning result = thinner.thin(data, options.withProgress(terminal));
      return new Reduction(input, scaler, thinner, result, (System.nanoTime() - start) / 1e9);
    }
  }
}
