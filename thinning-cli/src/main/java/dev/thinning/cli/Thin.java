package dev.thinning.cli;

import dev.thinning.cli.compare.CompareCommand;
import dev.thinning.cli.export.ExportCommand;
import dev.thinning.cli.geometry.HullCommand;
import dev.thinning.cli.geometry.VoronoiCommand;
import dev.thinning.cli.inspect.InspectCommand;
import dev.thinning.cli.options.Durations;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.ExitCodes;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.predict.PredictCommand;
import dev.thinning.cli.reduce.CompressCommand;
import dev.thinning.cli.reduce.PlotCommand;
import dev.thinning.cli.reduce.ReduceCommand;
import dev.thinning.cli.update.UpdateCommand;
import dev.thinning.cli.verify.VerifyCommand;
import dev.thinning.files.InputException;
import dev.thinning.input.Quotes;
import dev.thinning.model.BadModelException;
import dev.thinning.voronoi.DiagramTooLargeException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point, and the one place where failures become messages. */
@Command(
    name = "thin",
    description =
        "Makes a small, fast nearest-neighbour classifier from a file: reduce keeps the answers of k-NN, and compress aims at its accuracy.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    versionProvider = Thin.Version.class,
    footer = {
      "%nExamples:",
      "  thin inspect data.csv",
      "  thin reduce data.csv -k 3 --scale standard --model few.safetensors",
      "  thin compress data.csv --scale standard --model small.safetensors",
      "  thin predict small.safetensors new.csv",
      "  thin export small.safetensors -o small.onnx",
      "  thin verify data.csv few.safetensors"
    })
public final class Thin {
  private static final List<Class<?>> COMMANDS =
      List.of(
          ReduceCommand.class,
          CompressCommand.class,
          UpdateCommand.class,
          PredictCommand.class,
          ExportCommand.class,
          VerifyCommand.class,
          CompareCommand.class,
          PlotCommand.class,
          InspectCommand.class,
          VoronoiCommand.class,
          HullCommand.class,
          CompletionCommand.class);

  private Thin() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // Spares picocli the loading of types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.exit(
        run(
            new PrintWriter(System.out, true, ProgressDisplay.charset()),
            new PrintWriter(System.err, true, ProgressDisplay.charset()),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      int status =
          commandsFor(args)
              .setOut(out)
              .setErr(err)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .registerConverter(Duration.class, Durations::parse)
              .setParameterExceptionHandler((e, ignored) -> misuse(e, err))
              .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err))
              .execute(args);
      // A PrintWriter keeps its failures to itself until it is asked.
      boolean lost = out.checkError() || err.checkError();
      return lost && status <= ExitCodes.DIFFERENT
          ? fail(AtomicOutputs.LOST_MESSAGES, ExitCodes.FAILED, err)
          : status;
    } catch (OutOfMemoryError e) {
      return explain(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commands() {
    return with(COMMANDS);
  }

  /**
   * Reading a command's options takes reflection, so the others are left out where that is safe.
   */
  private static CommandLine commandsFor(String... args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0
          && command != CompletionCommand.class
          && command.getAnnotation(Command.class).name().equals(args[0])) {
        return with(List.of(command));
      }
    }
    return commands();
  }

  private static CommandLine with(List<Class<?>> commands) {
    CommandLine thin = new CommandLine(new Thin()).setExpandAtFiles(false);
    // Picocli applies the modelTransformer only of a command that is built by itself.
    commands.forEach(command -> thin.addSubcommand(new CommandLine(command)));
    thin.getSubcommands().values().forEach(command -> command.setExpandAtFiles(false));
    return thin;
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    return fail(e.getMessage() + " (see '" + command + " --help')", ExitCodes.BAD_INPUT, err);
  }

  private static int explain(Throwable thrown, PrintWriter err) {
    Throwable cause =
        thrown instanceof UncheckedIOException e ? Objects.requireNonNull(e.getCause()) : thrown;
    if (cause instanceof NoSuchFileException e) {
      return fail(e.getFile() + ": no such file or directory", ExitCodes.BAD_INPUT, err);
    }
    if (cause instanceof AccessDeniedException e) {
      return fail(e.getFile() + ": permission denied", ExitCodes.BAD_INPUT, err);
    }
    if (cause instanceof InputException
        || cause instanceof BadModelException
        || cause instanceof IllegalArgumentException) {
      return fail(String.valueOf(cause.getMessage()), ExitCodes.BAD_INPUT, err);
    }
    if (cause instanceof DiagramTooLargeException) {
      return fail(
          cause.getMessage()
              + ". Use fewer rows or features, or a lower k for a diagram, or raise the heap as in JAVA_OPTS=-Xmx8g",
          ExitCodes.FAILED,
          err);
    }
    // The collections library wraps this error.
    if (cause instanceof OutOfMemoryError || cause.getCause() instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return fail(
          "the "
              + megabytes
              + " MB heap is too small; raise it, as in JAVA_OPTS=-Xmx"
              + Math.max(8, megabytes / 128)
              + "g",
          ExitCodes.FAILED,
          err);
    }
    if (cause instanceof IOException) {
      return fail(String.valueOf(cause.getMessage()), ExitCodes.FAILED, err);
    }
    thrown.printStackTrace(err); // A fault of ours: the trace belongs in the bug report.
    return ExitCodes.FAILED;
  }

  private static int fail(String message, int status, PrintWriter err) {
    err.println("thin: " + Quotes.printable(message));
    return status;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Thin.class.getPackage().getImplementationVersion();
      return new String[] {"thin " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
