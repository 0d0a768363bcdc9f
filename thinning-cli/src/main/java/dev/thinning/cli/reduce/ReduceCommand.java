package dev.thinning.cli.reduce;

import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin reduce}. */
@Command(
    name = "reduce",
    modelTransformer = ReduceCommand.OwnOptions.class,
    description =
        "Drops the rows that no prediction depends on, or thins to a size or a tolerance.",
    footer = {
      "%nExamples:",
      "  thin reduce data.csv --scale standard --model few.safetensors",
      "  thin reduce data.csv -k 5 --keep 5%% -o thinned.csv",
      "  thin reduce data.csv --tolerance 1%% --queries traffic.csv -o thinned.csv"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ReduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set, or - for standard input.")
  private Path input;

  @Option(
      names = "--rows",
      paramLabel = "FILE",
      description = "Write the kept rows' numbers in the file, from 0.")
  private @Nullable Path rows;

  @Mixin private ResultOptions files;
  @Mixin private ReductionOptions options;

  /** Leaves out of the help the shared options that are taken only to point to compress. */
  static final class OwnOptions implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (String name : List.of("--bytes", "--project", "--class-weights", "--row-weights")) {
        OptionSpec option = command.findOption(name);
        command.remove(option).addOption(option.toBuilder().hidden(true).build());
      }
      return command;
    }
  }

  @Override
  public Integer call() throws IOException {
    AtomicOutputs.requireForLines(rows);
    try (AtomicOutputs outputs = files.prepare(options.inputs(input), rows)) {
      if (!(options.method(List.of()) instanceof Thinner)) {
        throw new InputException(
            "this asks for new rows, which reduce does not make, as it only chooses some; use thin compress");
      }
      PrintWriter messages = outputs.messages(spec.commandLine());
      ReducedTable reduced = options.reduce(input, files.rows(), messages);
      outputs.writeText(
          rows, out -> writeNumbers(reduced.table(), ((Thinning) reduced.result()).rows(), out));
      return files.finish(reduced, outputs, messages);
    }
  }

  private static void writeNumbers(Table table, int[] kept, Writer out) throws IOException {
    for (int row : kept) {
      out.write(table.rowInFile(row) + "\n");
    }
  }
}
