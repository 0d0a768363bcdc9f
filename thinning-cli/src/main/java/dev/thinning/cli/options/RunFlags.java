package dev.thinning.cli.options;

import dev.thinning.RunOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's form of {@link RunOptions}. */
public final class RunFlags {
  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Stop after this long (60s, 5m). Thinning keeps the undecided rows, so its promise holds, or meets a size in haste; compress keeps what it has learned.")
  private @Nullable Duration timeLimit;

  public RunOptions toOptions() {
    RunOptions options = RunOptions.defaults();
    options = threads == null ? options : options.withThreads(threads);
    return timeLimit == null ? options : options.withTimeLimit(timeLimit);
  }
}
