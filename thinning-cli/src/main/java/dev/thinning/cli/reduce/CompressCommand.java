package dev.thinning.cli.reduce;

import dev.thinning.Compressor;
import dev.thinning.RunOptions;
import dev.thinning.cli.options.CommonSettings;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RowWeightsOption;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.files.FileInternals;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin compress}. */
@Command(
    name = "compress",
    description =
        "Learns a few new rows for 1-NN, in any number of features. They aim to keep the accuracy, not the answers.",
    footer = {
      "%nExamples:",
      "  thin compress data.csv --scale standard --model small.safetensors",
      "  thin compress data.csv --bytes 16k --model tiny.safetensors",
      "  thin compress data.csv --keep 2%% --metric cosine -o small.csv"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class CompressCommand implements Callable<Integer> {
  /** With more values than this, a trial would keep a user waiting who did not ask for it. */
  private static final long MOST_VALUES_FOR_TRIAL = 2_000_000;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set, or - for standard input.")
  private Path input;

  @Option(
      names = "--near-best",
      paramLabel = "P%",
      arity = "0..1",
      fallbackValue = CommonSettings.USUAL_LOSS,
      preprocessor = OptionalShare.class,
      description =
          "Choose the least size whose held-out accuracy is within this of the best that any size, or the full classifier, achieves. This is the default, at 0.5%%.")
  private @Nullable String nearBest;

  @Option(
      names = "--max-loss",
      paramLabel = "P%",
      description = "Choose the least size that is within this of the full classifier alone.")
  private @Nullable String maxLoss;

  @Option(
      names = "--trial",
      negatable = true,
      description =
          "With --keep: whether to measure the accuracy on held-out rows first. Default: up to two million values.")
  private @Nullable Boolean trial;

  @Option(
      names = "--in-range",
      description =
          "Keep each value within its feature's range among the rows, as if it is to be stored as a byte.")
  private boolean inRange;

  @Mixin private ResultOptions files;
  @Mixin private CommonSettings common;
  @Mixin private RowWeightsOption rowWeights;
  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  /** Keeps an option whose share is left out from taking the input for it. */
  static final class OptionalShare implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (!"=".equals(info.get("separator"))
          && !rest.isEmpty()
          && !rest.peek().matches("-?[\\d.]+([eE]-?\\d+)?%?")) {
        rest.push(CommonSettings.USUAL_LOSS);
      }
      return false;
    }
  }

  @Override
  public Integer call() throws IOException {
    requireConsistent();
    try (AtomicOutputs outputs = files.prepare(reading.inputs(List.of(input)), null)) {
      PrintWriter messages = outputs.messages(spec.commandLine());
      RunOptions options = flags.toOptions();
      LoadedTable read =
          LoadedTable.announce(
              reading.requireUsed(reading.readToCompress(input, rowWeights)),
              reading,
              common.metric(),
              messages);
      if (reading.scale() != Scaler.Kind.NONE) {
        FileInternals.requireRoomIfDense(read.table());
      }
      files.rows().check(read.table(), true).ifPresent(warning -> read.warn(warning, messages));
      return files.finish(
          ReducedTable.of(read, compressorFor(read.table()), List.of(), options, messages),
          outputs,
          messages);
    }
  }

  private void requireConsistent() {
    boolean sized = common.has("keep");
    String size = sized ? "--keep" : "--bytes";
    if (common.hasSize() && maxLoss != null) {
      throw new InputException("give " + size + " or --max-loss, not both");
    }
    if (nearBest != null && (common.hasSize() || maxLoss != null)) {
      throw new InputException(
          "give " + (common.hasSize() ? size : "--max-loss") + " or --near-best, not both");
    }
    if (sized && common.has("classAgreement")) {
      throw new InputException("--class-agreement applies only without --keep");
    }
    if (!sized && Boolean.FALSE.equals(trial)) {
      throw new InputException("--no-trial needs --keep, since trials choose the size");
    }
    if (Boolean.FALSE.equals(trial) && common.k() != 1) {
      throw new InputException(
          "-k has no effect with --no-trial, since only a trial asks the full classifier");
    }
    requireSmall("--max-loss", maxLoss);
    requireSmall("--near-best", nearBest);
    Compressor compressor = compressor(List.of());
    if (Boolean.FALSE.equals(trial) && compressor.runsTrial()) {
      throw new InputException(
          "--no-trial needs a number for --project, since trials choose the axes");
    }
    files.rows().requireRowsFrom(compressor);
  }

  private static void requireSmall(String flag, @Nullable String loss) {
    if (loss != null && loss.strip().matches("0?\\.[1-9]\\d*")) {
      throw new InputException(
          flag + " " + loss + " would allow a tenth or more to be lost; give it with a % sign");
    }
  }

  private Compressor compressor(List<String> classes) {
    Map<String, String> settings = common.toSettings(classes);
    CommonSettings.putIfGiven(settings, "maxLoss", maxLoss);
    if (maxLoss == null && !common.hasSize()) {
      settings.put(
          "nearBest", Objects.requireNonNullElse(nearBest, CommonSettings.USUAL_LOSS).strip());
    }
    return Compressor.parse("compress", settings).withInRange(inRange);
  }

  private Compressor compressorFor(Table table) {
    boolean small = (long) table.size() * table.featureNames().size() <= MOST_VALUES_FOR_TRIAL;
    return compressor(table.classes())
        .withTrial(common.has("keep") && (trial == null ? small : trial));
  }
}
