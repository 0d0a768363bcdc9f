package dev.thinning.cli.update;

import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.cli.options.ClassArguments;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.Models;
import dev.thinning.cli.options.Places;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RowWeightsOption;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import dev.thinning.files.internal.table.OutputName;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin update}. */
@Command(
    name = "update",
    description = "Teaches a model of prototypes new rows and new classes, without the old rows.",
    footer = {
      "%nExamples:",
      "  thin update small.safetensors more.csv --model next.safetensors",
      "  thin update small.safetensors --remove spam --model next.safetensors"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class UpdateCommand implements Callable<Integer> {
  private static final Predicate<String> FRACTION =
      Pattern.compile("-?\\d*[.,]\\d*[1-9]\\d*([eE].*)?").asMatchPredicate();
  private static final int FEW_CLASSES = 4;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL", description = "The --model of compress or update.")
  private Path modelFile;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW",
      description = "Labelled rows like the original ones, or - for standard input.")
  private @Nullable Path rowsFile;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "OUT",
      description = "Write the updated model here.")
  private Path output;

  @Option(
      names = "--remove",
      paramLabel = "CLASS",
      description = "Drop these classes, before any new rows are learned.")
  private List<String> removed = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "N|P%",
      description =
          "The prototypes in all, or their share of old and new rows together. Default: the old ones, and more for new classes at the old rate.")
  private @Nullable String keep;

  @Mixin private RowWeightsOption rowWeights;
  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  @Override
  public Integer call() throws IOException {
    if (rowsFile == null && (removed.isEmpty() || keep != null || rowWeights.isGiven())) {
      throw new InputException(
          removed.isEmpty()
              ? "give a file of new rows, or a class to --remove"
              : "--keep and --row-weights need a file of new rows");
    }
    Goal size =
        keep == null ? null : Compressor.parse("compress", Map.of("keep", keep.strip())).goal();
    OutputName.requireForModel(output);
    List<Path> inputs = Stream.concat(Stream.of(modelFile), Stream.ofNullable(rowsFile)).toList();
    try (AtomicOutputs outputs = new AtomicOutputs(reading.inputs(inputs), output)) {
      PrintWriter out = outputs.messages(spec.commandLine());
      KnnModel before = load();
      KnnModel rest =
          removed.isEmpty()
              ? before
              : before.without(
                  ClassArguments.split(removed, before.classes()).toArray(String[]::new));
      KnnModel after = rowsFile == null ? rest : learn(rest, rowsFile, size, out);
      outputs.write(output, after::save);
      outputs.commit();
      summarise(before, rest, after, out);
    }
    return 0;
  }

  private KnnModel load() throws IOException {
    KnnModel model = Models.require(modelFile, spec);
    if (!model.hasNovelty()) {
      throw new InputException(modelFile + ": " + Internals.NOT_UPDATABLE);
    }
    return model;
  }

  private KnnModel learn(KnnModel model, Path file, @Nullable Goal size, PrintWriter out)
      throws IOException {
    Table table = reading.requireUsed(rowWeights.on(reading.reader()).readNewRows(model, file));
    Places.of(model).ifPresent(globe -> globe.requireQueries(table));
    requirePlausibleLabels(table, model);
    LoadedTable.announceNewRows(table, reading, out);
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      return model.update(table.toReferenceSet(), size, flags.toOptions().withProgress(terminal));
    }
  }

  /**
   * A file with no header may have its label in another place, and a feature then passes for it.
   */
  private static void requirePlausibleLabels(Table table, KnnModel model) {
    List<String> fractions = table.classes().stream().filter(FRACTION).toList();
    if (fractions.size() > FEW_CLASSES && model.classes().stream().noneMatch(FRACTION)) {
      throw new InputException(
          "the labels %s look like measurements, unlike the model's; say with --label which column is the label"
              .formatted(Words.abridge(fractions)));
    }
  }

  private static void summarise(KnnModel before, KnnModel rest, KnnModel after, PrintWriter out) {
    printDifference("Removed", before, rest, out);
    printDifference("Added", after, rest, out);
    out.println(
        Words.format(
            "The model has %s, and had %,d. Its accuracy was not measured; thin predict gives it on labelled rows.",
            Words.count(after.size(), "prototype"), before.size()));
    out.println(Models.aboutBytes(after));
    after.warnings().forEach(warning -> out.println("Warning: " + Quotes.printable(warning) + "."));
  }

  private static void printDifference(String verb, KnnModel more, KnnModel fewer, PrintWriter out) {
    Set<String> shared = Set.copyOf(fewer.classes());
    List<String> others = more.classes().stream().filter(name -> !shared.contains(name)).toList();
    if (!others.isEmpty()) {
      out.println(
          verb
              + (others.size() == 1 ? " the class " : " the classes ")
              + Words.abridge(others)
              + ".");
    }
  }
}
