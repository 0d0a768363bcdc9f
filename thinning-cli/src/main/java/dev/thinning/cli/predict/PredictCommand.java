package dev.thinning.cli.predict;

import dev.thinning.KnnModel;
import dev.thinning.RunOptions;
import dev.thinning.cli.options.Models;
import dev.thinning.cli.options.Places;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import dev.thinning.input.Quotes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin predict}. */
@Command(
    name = "predict",
    description =
        "Classifies any number of rows with a model, and prints one label for each as it comes.",
    footer = {
      "%nExamples:",
      "  thin predict small.safetensors new.csv -o labels.csv",
      "  thin predict small.csv new.csv --report small.json"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "What reduce or compress wrote: a model, or a file of rows.")
  private Path modelFile;

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description = "Rows like the original ones, with or without labels, or - for standard input.")
  private Path queryFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write the answers here. Default: standard output.")
  private @Nullable Path output;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private int threads = RunOptions.defaults().threads();

  @Mixin private AnswerOptions wanted;
  @Mixin private RowsAsModel rowsAsModel;
  @Mixin private ReadingOptions reading;

  private boolean started;

  /** What was said of how the queries are read, and what there is to say by now. */
  private Optional<String> said = Optional.empty();

  private Optional<String> latest = Optional.empty();

  @Override
  public Integer call() throws IOException {
    AtomicOutputs.requireForLines(output);
    List<Path> inputs =
        Stream.concat(Stream.of(modelFile, queryFile), rowsAsModel.report().stream()).toList();
    try (AtomicOutputs outputs = new AtomicOutputs(reading.inputs(inputs), output)) {
      Optional<KnnModel> saved = Models.find(modelFile, spec);
      if (saved.isPresent() && rowsAsModel.report().isPresent()) {
        throw new InputException(
            "--report has no effect with a model, which holds all that it needs");
      }
      RowsAsModel.Made made =
          saved.isPresent()
              ? null
              : rowsAsModel.read(
                  modelFile,
                  reading,
                  spec.commandLine().getParseResult().hasMatchedOption("--scale"));
      KnnModel model = made == null ? saved.orElseThrow() : made.model();
      Answers answers =
          new Answers(
              model,
              wanted,
              RunOptions.defaults().withThreads(threads),
              output == null ? Quotes::printable : UnaryOperator.identity());
      if (output == null) {
        answer(model, made, answers, spec.commandLine().getOut());
      }
      outputs.writeText(output, out -> answer(model, made, answers, out));
      latest.filter(warning -> !latest.equals(said)).ifPresent(this::warn);
      answers.warnings().forEach(this::warn);
      // Scripts that give rows and a report expect nothing but warnings there.
      answers
          .accuracy()
          .filter(any -> made == null)
          .ifPresent(spec.commandLine().getErr()::println);
      outputs.commit();
    }
    return 0;
  }

  private void answer(KnnModel model, RowsAsModel.@Nullable Made made, Answers answers, Writer out)
      throws IOException {
    Optional<Places> places = Places.of(model);
    try {
      (made == null ? reading.reader() : reading.readerWithoutLabels())
          .streamQueries(
              model,
              queryFile,
              batch -> {
                places.ifPresent(globe -> globe.requireQueries(batch));
                String lines = answers.to(batch);
                review(batch, made);
                write(lines, out);
              });
    } catch (InputException e) {
      boolean mayBeEncoded =
          made != null
              && rowsAsModel.report().isEmpty()
              && made.rows().columnNames().stream().anyMatch(name -> name.contains("="));
      throw mayBeEncoded
          ? new InputException(
              e.getMessage() + ". Prototypes of encoded columns need the --report of compress")
          : e;
    }
  }

  /** Warns as soon as there is cause, since a pipe may never end, and again only at the end. */
  private void review(Table batch, RowsAsModel.@Nullable Made made) {
    if (!started) {
      started = true;
      reading.requireUsed(batch, made == null ? batch : made.rows());
      Stream.ofNullable(made).flatMap(rows -> rows.warnings().stream()).forEach(this::warn);
    }
    latest = batch.matchWarning();
    if (said.isEmpty()) {
      said = latest;
      latest.ifPresent(this::warn);
    }
  }

  private static void write(String lines, Writer out) {
    try {
      out.write(lines);
      out.flush();
      if (out instanceof PrintWriter silent && silent.checkError()) {
        throw new IOException(AtomicOutputs.LOST_MESSAGES);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void warn(String clause) {
    spec.commandLine().getErr().println("Warning: " + Quotes.printable(clause) + ".");
  }
}
