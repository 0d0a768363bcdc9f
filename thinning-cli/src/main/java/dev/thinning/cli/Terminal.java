package dev.thinning.cli;

import dev.thinning.ProgressListener;
import java.io.Console;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a progress bar if a person is watching and the run is long enough to need one. */
@SuppressWarnings("SystemConsoleNull")
final class Terminal implements ProgressListener, AutoCloseable {
  private static final long PATIENCE_NANOS = 1_500_000_000L;

  private final boolean watched = isInteractive();
  private final long start = System.nanoTime();
  private String shownStage = "";
  private @Nullable ProgressBar bar;

  /** Returns the console's encoding, or UTF-8 if output is redirected. */
  static Charset charset() {
    Console console = System.console();
    return console != null && isInteractive() ? console.charset() : StandardCharsets.UTF_8;
  }

  /** Some JDKs from 22 on have a console even when output is redirected, and a way to ask it. */
  private static boolean isInteractive() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  @Override
  public void onProgress(String stage, long done, long total) {
    if (!watched || System.nanoTime() - start < PATIENCE_NANOS) {
      return;
    }
    if (bar == null || !stage.equals(shownStage)) {
      close();
      shownStage = stage;
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(250)
              .clearDisplayOnFinish()
              .build();
    }
    bar.maxHint(total).stepTo(done);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
