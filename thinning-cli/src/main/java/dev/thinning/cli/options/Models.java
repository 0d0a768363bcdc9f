package dev.thinning.cli.options;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.InputException;
import dev.thinning.input.Words;
import dev.thinning.model.Description;
import dev.thinning.model.ModelFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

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

  /** Like {@link #find}, and refuses any other file. */
  public static KnnModel require(Path file, CommandSpec command) throws IOException {
    if (Files.notExists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return find(file, command)
        .orElseThrow(
            () ->
                new InputException(
                    file + " is no model; thin reduce and thin compress write one with --model"));
  }

  /**
   * Returns the line of a summary that gives a model's bytes, beside those of all rows and of its
   * file.
   */
  public static String aboutBytes(KnnModel model) {
    long[] size = {0};
    OutputStream counter =
        new OutputStream() {
          @Override
          public void write(int value) {
            size[0]++;
          }

          @Override
          public void write(byte[] values, int from, int length) {
            size[0] += length;
          }
        };
    try {
      model.save(counter);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Words.format(
        "Bytes: %s. The model's file takes %,d, with %s.",
        Description.ofBytes(Internals.partsOf(model)),
        size[0],
        model.hasNovelty() ? "the names and what an update needs" : "the names");
  }

  /** Refuses any option but these, since the others are about a training set. */
  public static void refuseOptions(CommandSpec command, String... allowed) {
    for (OptionSpec given : command.commandLine().getParseResult().matchedOptions()) {
      if (!List.of(allowed).contains(given.longestName())) {
        throw new InputException(given.longestName() + " has no effect on a model; leave it out");
      }
    }
  }
}
