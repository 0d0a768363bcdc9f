package dev.thinning.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reduce",
    description =
        "Drops the rows that no prediction depends on, or thins to a size or a tolerance.",
    footer = {
      "%nExamples:",
      "  thin reduce data.csv --scale standard -o thinned.csv --report report.json",
      "  thin reduce data.csv -k 5 --keep 5%% -o thinned.csv",
      "  thin reduce data.csv --tolerance 1%% --queries traffic.csv -o thinned.csv"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write the header and the kept lines, verbatim.")
  private @Nullable Path output;

  @Option(
      names = "--rows",
      paramLabel = "FILE",
      description = "Write the kept row numbers, from 0.")
  private @Nullable Path rows;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a report in JSON.")
  private @Nullable Path report;

  @Mixin private ReductionOptions options;

  @Override
  public Integer call() throws IOException {

    try (Outputs outputs = new Outputs(options.inputs(input), output, rows, report)) {
      Reduction reduction = options.reduce(input);
      int[] kept = reduction.result().rows();
      outputs.write(output, out -> reduction.table().lines().copy(kept, out));
      outputs.writeText(rows, out -> writeRows(kept, out));
      outputs.writeText(report, out -> Reports.write(Reports.of(reduction), out));
      outputs.commit();
      new Summary(reduction, outputs.messages(spec.commandLine())).print();
    }
    return 0;
  }

  private static void writeRows(int[] kept, Writer out) throws IOException {
    for (int row : kept) {
      out.write(row + "\n");
    }
  }
}
