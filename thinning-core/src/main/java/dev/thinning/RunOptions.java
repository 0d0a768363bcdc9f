package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.work.Job;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a run uses the machine. Only its limits can change its result. Immutable. */
public final class RunOptions {
  private final int threads;
  private final @Nullable Duration timeLimit;
  private final long memoryLimit;
  private final ProgressListener listener;

  private RunOptions(
      int threads, @Nullable Duration timeLimit, long memoryLimit, ProgressListener listener) {
    this.memoryLimit = memoryLimit;
    this.threads = threads;
    this.timeLimit = timeLimit;
    this.listener = listener;
  }

  /** Returns options that use every core, with no time limit and no progress reports. */
  public static RunOptions defaults() {
    return new RunOptions(
        Runtime.getRuntime().availableProcessors(),
        null,
        Job.defaultMemory(),
        (stage, done, of) -> {});
  }

  /**
   * Returns a copy that uses at most this many threads, the caller's included.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public RunOptions withThreads(int count) {
    return new RunOptions(Job.requireThreads(count), timeLimit, memoryLimit, listener);
  }

  /**
   * Returns a copy that stops deciding after this long. Undecided rows are kept, so the promise
   * still holds; a method that must keep a stated size chooses the rest with less care. Indexing
   * the rows, a fraction of a second for each million, is never cut short.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public RunOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("The time limit must not be negative, but is " + limit);
    }
    return new RunOptions(threads, limit, memoryLimit, listener);
  }

  /**
   * Returns a copy whose tables of Voronoi cells may take this many bytes, instead of half the
   * heap. A method that needs more falls back on {@code exact}, which needs none.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public RunOptions withMemoryLimit(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("The memory limit must not be negative, but is " + bytes);
    }
    return new RunOptions(threads, timeLimit, bytes, listener);
  }

  /** Returns a copy that reports progress. */
  public RunOptions withProgress(ProgressListener progress) {
    return new RunOptions(threads, timeLimit, memoryLimit, Objects.requireNonNull(progress));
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

  /** Returns what is left of these options after some time has passed. */
  RunOptions after(Duration spent) {
    return timeLimit == null
        ? this
        : withTimeLimit(spent.compareTo(timeLimit) < 0 ? timeLimit.minus(spent) : Duration.ZERO);
  }

  Job start() {
    return new Job(threads, timeLimit, memoryLimit, listener::onProgress);
  }

  @Override
  public String toString() {
    return Words.count(threads, "thread")
        + (timeLimit == null ? ", no time limit" : ", " + timeLimit.toMillis() + " ms at most");
  }
}
