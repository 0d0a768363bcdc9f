package dev.thinning.cli;

import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.table.Scaler;
import dev.thinning.cli.table.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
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
    description = "Drops the rows that no prediction depends on.",
    footer =
        "%nExample:%n  thin reduce data.csv --scale standard -o thinned.csv --report report.json")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set.")
  private Path input;

  @Option(names = "-k", paramLabel = "N", description = "The classifier's k. Default: 1.")
  private int k = 1;

  @Option(
      names = "--method",
      paramLabel = "exact|boundary",
      description = "exact (the default) changes nothing, even on ties; boundary keeps the winner.")
  private Method method = Method.EXACT;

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

  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  @Override
  public Integer call() throws IOException {
    Thinner thinner = method.thinner(k);
    RunOptions options = flags.toOptions();
    try (Outputs outputs = new Outputs(input, output, rows, report)) {
      Reduction reduction = reduce(reading.readLabelled(input), thinner, options);
      int[] kept = reduction.result().rows();
      outputs.write(output, out -> reduction.table().lines().copy(kept, out));
      outputs.writeText(rows, out -> writeRows(kept, out));
      outputs.writeText(report, out -> Reports.write(Reports.of(reduction), out));
      outputs.commit();
      new Summary(reduction, outputs.messages(spec.commandLine())).print();
    }
    return 0;
  }

  private Reduction reduce(Table table, Thinner thinner, RunOptions options) {
    List<String> classes = Table.classOrder(table.labels());
    int[] labels = table.classNumbers(classes);
    long start = System.nanoTime();
    Scaler scaler = reading.fitScaler(table);
    ReferenceSet data = ReferenceSet.of(scaler.apply(table.features()), labels);
    try (Terminal terminal = new Terminal()) {
      Thinning result = thinner.thin(data, options.withProgress(terminal));
      return new Reduction(
          table, classes, scaler, method, result, (System.nanoTime() - start) / 1e9);
    }
  }

  private static void writeRows(int[] kept, Writer out) throws IOException {
    for (int row : kept) {
      out.write(row + "\n");
    }
  }
}
