package dev.thinning.cli.options;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.InputException;
import dev.thinning.model.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** Loads the model that a command was given. */
public final class Models {
  private Models() {}

  /**
   * Returns the model in a file, unless that is meant as something else. An option that a model has
   * a value of its own for may only repeat that.
   */
  public static Optional<KnnModel> find(Path file, CommandSpec command) throws IOException {
    if (!ModelFile.isModel(file)) {
      return Optional.empty();
    }
    KnnModel model = KnnModel.load(file);
    Map<String, Object> settled =
        Reports.entry(
            "-k",
            model.k(),
            "--metric",
            model.metric(),
            "--weights",
            model.weights(),
            "--scale",
            Internals.partsOf(model).intake().transform().scaling());
    settled.forEach(
        (flag, own) -> {
          Object given = command.commandLine().getParseResult().matchedOptionValue(flag, own);
          if (!given.toString().equalsIgnoreCase(own.toString())) {
            throw new InputException(
                "%s is %s in this model, and its promise is about that; leave the option out"
                    .formatted(flag, own.toString().toLowerCase(Locale.ROOT)));
          }
        });
    return Optional.of(model);
  }
}
