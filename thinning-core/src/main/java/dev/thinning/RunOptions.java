package dev.thinning;

import dev.thinning.work.Job;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a run uses the machine. Only the time limit can change its result. Immutable. */
public final class RunOptions {
  private final int threads;
  private final @Nullable Duration timeLimit;
  private final ProgressListener listener;

  private RunOptions(int threads, @Nullable Duration timeLimit, ProgressListener listener) {
    this.threads = threads;
    this.timeLimit = timeLimit;
    this.listener = listener;
  }

  /** Returns options that use every core, with no time limit and no progress reports. */
  public static RunOptions defaults() {
    return new RunOptions(
        Runtime.getRuntime().availableProcessors(), null, (stage, done, of) -> {});
  }

  /**
   * Returns a copy that uses at most this many threads, the caller's included.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public RunOptions withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The thread count must be at least 1, not " + count);
    }
    return new RunOptions(count, timeLimit, listener);
  }

  /**
   * Returns a copy that stops deciding after this long. Undecided rows are kept, so the promise
   * still holds. Indexing the rows, a fraction of a second for each million, is never cut short.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public RunOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("The time limit must not be negative, but is " + limit);
    }
    return new RunOptions(threads, limit, listener);
  }

  /** Returns a copy that reports progress. */
  public RunOptions withProgress(ProgressListener progress) {
    return new RunOptions(threads, timeLimit, Objects.requireNonNull(progress));
  }

  /** Returns the most threads that a run uses. */
  public int threads() {
    return threads;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns the listener, which by default does nothing. */
  public ProgressListener progress() {
    return listener;
  }

  Job start() {
    return new Job(threads, timeLimit, listener::onProgress);
  }
}
