package dev.thinning.cli.reduce;

import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.options.VerbatimOption;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.PrintWriter;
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

/** {@code thin reduce}. */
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
public final class ReduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set, or - for standard input.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "Write the kept rows in the input's format, or as OUT's name asks: .csv, .gz, .bz2, .xz, .zst or .zip.")
  private @Nullable Path output;

  @Option(
      names = "--rows",
      paramLabel = "FILE",
      description = "Write the kept rows' numbers in the file, from 0.")
  private @Nullable Path rows;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a report in JSON.")
  private @Nullable Path report;

  @Mixin private VerbatimOption verbatim;
  @Mixin private ReductionOptions options;

  @Override
  public Integer call() throws IOException {
    RowsOutput target = new RowsOutput(output, verbatim.isSet());
    AtomicOutputs.requireForLines(rows);
    try (AtomicOutputs outputs = new AtomicOutputs(options.inputs(input), output, rows, report)) {
      PrintWriter messages = outputs.messages(spec.commandLine());
      Reduction reduction = options.reduce(input, target, messages);
      int[] kept = reduction.result().rows();
      outputs.write(output, out -> target.writerFor(reduction.table()).write(kept, out));
      outputs.writeText(rows, out -> writeNumbers(reduction.table(), kept, out));
      outputs.writeText(report, out -> Reports.write(ReduceReport.of(reduction), out));
      outputs.commit();
      new ReduceSummary(reduction, messages).print();
    }
    return 0;
  }

  private static void writeNumbers(Table table, int[] kept, Writer out) throws IOException {
    for (int row : kept) {
      out.write(table.rowInFile(row) + "\n");
    }
  }
}
