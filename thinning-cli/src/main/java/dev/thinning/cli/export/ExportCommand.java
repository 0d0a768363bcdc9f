package dev.thinning.cli.export;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.cli.options.Models;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.export.Export;
import dev.thinning.files.InputException;
import dev.thinning.input.Words;
import dev.thinning.model.Description;
import dev.thinning.model.ModelParts;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin export}. */
@Command(
    name = "export",
    description = "Writes a model as ONNX or as a C header, to run where there is no Java.",
    footer = {
      "%nExamples:",
      "  thin export small.safetensors -o small.onnx",
      "  thin export small.safetensors -o digits.h --name digits"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "The --model of reduce, compress or update.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The export, ending in .onnx or .h.")
  private Path output;

  @Option(
      names = "--name",
      paramLabel = "PREFIX",
      description = "For C: the start of every name. Default: thin.")
  private @Nullable String prefix;

  @Override
  public Integer call() throws IOException {
    String name = output.toString().toLowerCase(Locale.ROOT);
    boolean header = name.endsWith(".h");
    if (!header && !name.endsWith(".onnx")) {
      throw new InputException(output + ": end the name in .onnx or .h, which chooses the format");
    }
    if (!header && prefix != null) {
      throw new InputException("--name has no effect on ONNX; leave it out");
    }
    try (AtomicOutputs outputs = new AtomicOutputs(List.of(input), output)) {
      KnnModel model = Models.require(input, spec);
      Export export = Export.of(model);
      byte[] bytes =
          header
              ? (prefix == null ? export.toC() : export.toC(prefix))
                  .getBytes(StandardCharsets.UTF_8)
              : export.toOnnx();
      outputs.write(output, out -> out.write(bytes));
      outputs.commit();
      ModelParts parts = Internals.partsOf(model);
      PrintWriter out = outputs.messages(spec.commandLine());
      out.println(
          Words.format(
              "Wrote %s of %s. It takes %s in their original units%s.",
              Words.count(bytes.length, "byte"),
              header ? "C" : "ONNX",
              Words.count(model.dimension(), "feature"),
              parts.columns().hasCategories() ? ", with categories as 0 or 1" : ""));
      out.println("Bytes: " + Description.ofBytes(parts) + ".");
      out.println(export.rounding());
    }
    return 0;
  }
}
