package dev.thinning.cli.reduce;

import dev.thinning.Compression;
import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinning;
import dev.thinning.cli.options.Models;
import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.PictureFile;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.model.ModelFile;
import dev.thinning.plots.ThinningPlot;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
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
        "Thins or compresses, and draws the rows and the decision regions before and after. Of a model, draws its rows, on any learned axes.",
    footer = "%nExample:%n  thin plot data.csv -k 3 --method boundary -o picture.png")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class PlotCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set, or a model.")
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
      if (ModelFile.isModel(input)) {
        Models.refuseOptions(spec, "--output");
        file.write(ThinningPlot.of(KnnModel.load(input))::draw, outputs);
        outputs.commit();
        return 0;
      }
      ReducedTable reduced = options.reduce(input, RowsOutput.NONE, out);
      if (reduced.succeeded()) {
        ReferenceSet data = reduced.table().toReferenceSet(reduced.scaler());
        ThinningPlot plot =
            reduced.result() instanceof Thinning thinned
                ? new ThinningPlot(data, thinned)
                : ThinningPlot.of(data, (Compression) reduced.result());
        draw(plot, reduced, file, outputs);
      }
      return Summary.of(reduced, out).print(true, null);
    }
  }

  private void draw(
      ThinningPlot plot, ReducedTable reduced, PictureFile file, AtomicOutputs outputs)
      throws IOException {
    Table table = reduced.table();
    Scaler scaler = reduced.scaler();
    String suffix = scaler.kind() == Scaler.Kind.NONE ? "" : " (scaled)";
    List<String> features =
        scaler.reorder(table.featureNames()).stream().map(name -> name + suffix).toList();
    file.write(plot.named(features, table.classes())::draw, outputs);
    outputs.commit();
    if ((reduced.givesRows() ? features.size() : reduced.result().toModel().rows().dimension())
        > 2) {
      outputs
          .messages(spec.commandLine())
          .printf("The picture is a projection on two principal components, with no boundary.%n%n");
    }
  }
}
