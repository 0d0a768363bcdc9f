package dev.thinning.cli.output;

import dev.thinning.input.Words;
import java.util.Optional;

/**
 * Decides, from a run's progress, when a user should hear of it. Times are seconds from its start.
 */
final class Pacing {
  private static final double FIRST_LINE = 8;
  private static final double LONGEST_PAUSE = 60;
  private static final double FIRST_FORECAST = 3;

  /** A stage that ends sooner than this is not worth the processor time that a forecast takes. */
  private static final double LONG_WAIT = 20;

  private String stage = "Working";
  private double stageStart;
  private long done;
  private long total;
  private double nextLine = FIRST_LINE;

  void note(String name, long stepsDone, long steps, double now) {
    if (!name.equals(stage) || stepsDone < done) {
      stageStart = now;
    }
    stage = name;
    done = stepsDone;
    total = steps;
  }

  /** Returns whether the run has gone on for a while, and is in no stage that will soon end. */
  boolean looksLong(double now) {
    double inStage = now - stageStart;
    boolean stalled = inStage * (total - done) >= LONG_WAIT * done && inStage >= 1;
    return now >= FIRST_FORECAST && (stalled || now >= LONG_WAIT);
  }

  /** Returns a line for a log, if one is due. The pauses grow. */
  Optional<String> line(double now) {
    if (now < nextLine) {
      return Optional.empty();
    }
    nextLine = now + Math.min(LONGEST_PAUSE, now);
    String share =
        total == 0 ? "" : Words.format(": %,d of %,d (%d%%)", done, total, 100 * done / total);
    return Optional.of(Words.format("thin: %s%s, after %,.0f s", stage, share, now));
  }
}
