package dev.thinning.cli.reduce;

import dev.thinning.Reducer;
import dev.thinning.RunOptions;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MethodNames;
import dev.thinning.cli.options.MethodOptions;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
      description =
          MethodNames.HELP
              + " Default: exact, or approx if there is a goal. For plot, --bytes and --project mean compress.")
  private @Nullable String method;

  @Mixin private MethodOptions settings;
  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  /** Returns the files that are read, which no output may replace. */
  List<Path> inputs(Path input) {
    return reading.inputs(settings.inputs(input));
  }

  /** Takes the classes of the input, or none to check the options before it is read. */
  Reducer method(List<String> classes) {
    return settings.reducer(text(), classes);
  }

  private String text() {
    return Objects.requireNonNullElse(
        method, settings.isForCompress() ? "compress" : settings.hasGoal() ? "approx" : "exact");
  }

  /** Takes where the kept rows will go, so that a bad name is refused early. */
  ReducedTable reduce(Path file, RowsOutput output, PrintWriter out) throws IOException {
    settings.requireAllUsed(List.of(method(List.of())));
    RunOptions options = flags.toOptions();
    LoadedTable input =
        LoadedTable.announce(
            reading.readTraining(file, settings.rowWeights()),
            reading,
            settings.metricOf(List.of(text())),
            out);
    Table table = input.table();
    output.writerFor(table).lossWarning().ifPresent(warning -> input.warn(warning, out));
    output.check(table, false).ifPresent(warning -> input.warn(warning, out));
    Reducer chosen = method(table.classes());
    List<double[]> queries = settings.readQueries(input, warning -> input.warn(warning, out));
    if (queries.size() == table.size()
        && IntStream.range(0, table.size())
            .allMatch(i -> Arrays.equals(queries.get(i), table.rows().get(i)))) {
      input.warn("the queries are the training rows, so any bound says nothing of new ones", out);
    }
    return ReducedTable.of(input, chosen, queries, options, out);
  }
}
