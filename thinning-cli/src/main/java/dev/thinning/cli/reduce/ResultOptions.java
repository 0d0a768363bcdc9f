package dev.thinning.cli.reduce;

import dev.thinning.KnnModel;
import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.options.VerbatimOption;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.internal.table.OutputName;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that {@code reduce} and {@code compress} write alike. */
final class ResultOptions {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description =
          "Write the classifier, which is all that thin predict or a Java program needs. End the name in .safetensors.")
  private @Nullable Path model;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "Write the kept rows or prototypes in the input's units and format, or as OUT's name asks: .csv, .gz, .bz2, .xz, .zst or .zip.")
  private @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a report in JSON, which thin predict can read beside OUT.")
  private @Nullable Path report;

  @Mixin private VerbatimOption verbatim = new VerbatimOption();

  RowsOutput rows() {
    return new RowsOutput(output, verbatim.isSet());
  }

  /** Refuses unusable targets, of these and one more, before any work is done. */
  AtomicOutputs prepare(List<Path> inputs, @Nullable Path other) throws IOException {
    if (model != null) {
      OutputName.requireForModel(model);
    }
    return new AtomicOutputs(inputs, rows().file(), other, report, model);
  }

  /** Writes the files, puts them in place, prints the summary, and returns the exit status. */
  int finish(ReducedTable reduced, AtomicOutputs outputs, PrintWriter messages) throws IOException {
    KnnModel fitted = model != null && reduced.succeeded() ? reduced.result().toModel() : null;
    if (reduced.succeeded()) {
      outputs.write(output, out -> reduced.write(rows().writerFor(reduced.table()), out));
      outputs.write(model, out -> Objects.requireNonNull(fitted).save(out));
    }
    // An earlier run's prototypes stay, and are of no use without their report.
    if (!reduced.succeeded() && isFile(output) && isFile(report)) {
      messages.println("The output and the report of an earlier run are left as they were.");
    } else {
      outputs.writeText(report, out -> Reports.write(Report.of(reduced), out));
    }
    outputs.commit();
    return Summary.of(reduced, messages).print(model == null || output != null, fitted);
  }

  private static boolean isFile(@Nullable Path path) {
    return path != null && Files.isRegularFile(path);
  }
}
