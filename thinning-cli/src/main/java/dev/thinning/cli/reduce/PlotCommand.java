package dev.thinning.cli.reduce;

import dev.thinning.cli.compress.CompressSummary;
import dev.thinning.cli.compress.CompressedTable;
import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.PictureFile;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.plots.ThinningPlot;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin plot}. */
@Command(
    name = "plot",
    description =
        "Thins or compresses, and draws the rows and the decision regions before and after.",
    footer = "%nExample:%n  thin plot data.csv -k 3 --method boundary -o picture.png")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class PlotCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PICTURE",
      description = "The picture, ending in .png or .svg.")
  private Path output;

  @Mixin private ReductionOptions options;

  @Override
  public Integer call() throws IOException {
    PictureFile file = new PictureFile(output);
    try (AtomicOutputs outputs = new AtomicOutputs(options.inputs(input), output)) {
      PrintWriter out = outputs.messages(spec.commandLine());
      Optional<CompressedTable> compressed = options.compress(input, out);
      if (compressed.isPresent()) {
        CompressedTable table = compressed.get();
        if (table.result().isCompressed()) {
          draw(
              ThinningPlot.of(table.data(), table.result()),
              table.table(),
              table.scaler(),
              file,
              outputs);
        }
        return new CompressSummary(table, out).print();
      }
      Reduction reduction = options.reduce(input, RowsOutput.NONE, out);
      draw(
          new ThinningPlot(reduction.data(), reduction.result()),
          reduction.table(),
          reduction.scaler(),
          file,
          outputs);
      new ReduceSummary(reduction, out).print();
      return 0;
    }
  }

  private void draw(
      ThinningPlot plot, Table table, Scaler scaler, PictureFile file, AtomicOutputs outputs)
      throws IOException {
    String suffix = scaler.kind() == Scaler.Kind.NONE ? "" : " (scaled)";
    List<String> features =
        scaler.reorder(table.featureNames()).stream().map(name -> name + suffix).toList();
    file.write(plot.named(features, table.classes())::draw, outputs);
    outputs.commit();
    if (features.size() > 2) {
      outputs
          .messages(spec.commandLine())
          .printf("The picture is a projection on two principal components, with no boundary.%n%n");
    }
  }
}
