package dev.thinning.cli.reduce;

import static dev.thinning.input.Words.count;
import static dev.thinning.input.Words.format;

import dev.thinning.Guarantee;
import dev.thinning.Inspection;
import dev.thinning.Inspection.Estimate;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Tells a user who waits for an exact method what it will keep, when, and what else to run. */
final class Forecast implements Runnable {
  private static final Duration SAMPLING = Duration.ofSeconds(2);
  private static final double MINUTE = 60;
  private static final double HOUR = 3600;

  private final Thinner step;
  private final ReferenceSet data;
  private final RunOptions options;
  private final Consumer<String> out;

  Forecast(Thinner step, ReferenceSet data, RunOptions options, Consumer<String> out) {
    this.step = step;
    this.data = data;
    this.options = options;
    this.out = out;
  }

  /** Returns whether there is anything to foretell of a method. */
  static boolean suits(Thinner step) {
    return step.guarantee() == Guarantee.EXACT || step.guarantee() == Guarantee.BOUNDARY;
  }

  /** Judges a sample of the rows, beside the run itself. */
  @Override
  public void run() {
    RunOptions alone = RunOptions.defaults().withThreads(1).withTimeLimit(SAMPLING);
    out.accept(describe(Inspection.of(data, step.k(), step.metric(), alone).estimate()));
  }

  String describe(Optional<Estimate> estimate) {
    return format(
        "This will take a while. %s%s%nFor far fewer rows, sooner, at the price of some changed"
            + " predictions, stop it and add --tolerance 1%% or --keep 10%%%s, or run thin compress, which learns new rows. --time-limit stops"
            + " early and keeps the promise.",
        estimate
            .map(this::expectation)
            .orElse(
                format(
                    "With %s, expect exact to keep nearly every row, and to take many minutes or hours.",
                    count(data.dimension(), "feature"))),
        step.guarantee() == Guarantee.EXACT ? "" : " Boundary keeps no more, and may take longer.",
        step.guarantee() == Guarantee.EXACT ? "" : " in place of --method");
  }

  private String expectation(Estimate estimate) {
    int cores = Runtime.getRuntime().availableProcessors();
    // The sample had one thread, which shared the cores with those of the run.
    double speed =
        Math.min(cores, options.threads()) * Math.max(1, (options.threads() + 1.0) / cores);
    return format(
        "Expect exact to keep about %,d of %,d rows (%.0f%%), and to take roughly %s.",
        estimate.kept(),
        data.size(),
        100.0 * estimate.kept() / data.size(),
        inWords(estimate.time().toNanos() / 1e9 / speed));
  }

  private static String inWords(double seconds) {
    if (seconds < 2 * MINUTE) {
      return count(10 * (long) Math.ceil(seconds / 10), "second");
    }
    return seconds < 2 * HOUR
        ? count(Math.round(seconds / MINUTE), "minute")
        : count(Math.round(seconds / HOUR), "hour");
  }
}
