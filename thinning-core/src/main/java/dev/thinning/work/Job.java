package dev.thinning.work;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of an algorithm. The thread that creates a job owns it: that thread works beside the
 * helpers, is the only one to report progress, and cancels the run by being interrupted. The
 * helpers are lent by a {@link HelperPool} for one loop at a time.
 */
public final class Job {
  /** Receives progress on the owner's thread. */
  @FunctionalInterface
  public interface Reporter {
    /** Says that {@code done} of the stage's {@code total} steps are finished. */
    void report(String stage, long done, long total);
  }

  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);
  private static final int MAX_CHUNK = 256;
  private static final int CHUNKS_PER_THREAD = 64;

  private final Thread owner;

  /** Whether the owner cancels the run by being interrupted. */
  private final boolean interruptible;

  private final long start;
  private final @Nullable String stage;
  private final int threads;
  private final long allowedNanos;
  private final long memory;
  private final Reporter reporter;
  private final PredicateCounts predicateCounts;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Shared with derived jobs, so that a loop within a loop takes only the helpers left over. */
  private final Semaphore spareHelpers;

  /** Starts the clock. A null time limit means none. */
  public Job(int threads, @Nullable Duration timeLimit, long memory, Reporter reporter) {
    owner = Thread.currentThread();
    interruptible = true;
    start = System.nanoTime();
    stage = null;
    predicateCounts = new PredicateCounts();
    spareHelpers = new Semaphore(threads - 1);
    this.memory = memory;
    this.threads = threads;
    this.reporter = reporter;
    allowedNanos =
        timeLimit == null || timeLimit.compareTo(FOREVER) > 0
            ? Long.MAX_VALUE
            : timeLimit.toNanos();
  }

  private Job(Job parent, long allowedNanos, @Nullable String stage) {
    this(parent, allowedNanos, stage, parent.interruptible);
  }

  private Job(Job parent, long allowedNanos, @Nullable String stage, boolean interruptible) {
    this.interruptible = interruptible;
    this.allowedNanos = allowedNanos;
    this.stage = stage;
    owner = parent.owner;
    start = parent.start;
    threads = parent.threads;
    memory = parent.memory;
    reporter = parent.reporter;
    predicateCounts = parent.predicateCounts;
    spareHelpers = parent.spareHelpers;
  }

  /** Returns a silent job without a time limit. */
  public static Job withThreads(int threads) {
    return new Job(threads, null, defaultMemory(), (stage, done, total) -> {});
  }

  /** Returns a silent job on this thread alone that always finishes, for work that others share. */
  public static Job uninterruptible() {
    return new Job(withThreads(1), Long.MAX_VALUE, null, false);
  }

  /** Returns a job like this one that ignores the time limit, for work that cannot be skipped. */
  public Job unlimited() {
    return new Job(this, Long.MAX_VALUE, null);
  }

  /** Returns a job that has only a share of this one's time limit, if it has one. */
  public Job within(double share) {
    return new Job(
        this, allowedNanos == Long.MAX_VALUE ? allowedNanos : (long) (share * allowedNanos), stage);
  }

  /** Returns a job with this one's deadline that reports each of its loops as the given stage. */
  public Job stage(String name) {
    return new Job(this, allowedNanos, name);
  }

  /** Returns the count of decisions, which the job shares with those derived from it. */
  public PredicateCounts predicateCounts() {
    return predicateCounts;
  }

  /** Returns the most threads that work at once. */
  public int threads() {
    return threads;
  }

  /** Returns how many bytes the job's growing tables may take. */
  public long memory() {
    return memory;
  }

  /** Returns half the heap, which leaves the rest to the caller and the collector. */
  public static long defaultMemory() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  /** Returns a user's thread count, or refuses it. */
  public static int requireThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The thread count must be at least 1, not " + count);
    }
    return count;
  }

  /** Returns the time since the job was created. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /**
   * Returns only if the work should go on. Any thread may call it.
   *
   * @throws CancellationException if the owner was interrupted or another thread failed
   * @throws LimitReachedException if the time limit has passed
   */
  public void checkpoint() {
    if ((interruptible && owner.isInterrupted()) || failure.get() != null) {
      throw new CancellationException("The computation was interrupted");
    }
    if (allowedNanos != Long.MAX_VALUE && System.nanoTime() - start >= allowedNanos) {
      throw new LimitReachedException("the time limit passed");
    }
  }

  /** Reports progress. Does nothing on a helper thread. */
  public void report(String stage, long done, long total) {
    if (Thread.currentThread().equals(owner)) {
      reporter.report(stage, done, total);
    }
  }

  /** Like {@link #forEach(int, Supplier)}, and reports the steps as a stage of their own. */
  public void forEach(String stage, int count, Supplier<? extends IntConsumer> workers) {
    report(stage, 0, count);
    share(count, workers, done -> report(stage, done, count));
    report(stage, count, count);
  }

  /**
   * Runs the steps 0 to {@code count - 1} on all threads. Each thread draws one worker, which may
   * hold scratch space. Returns, or throws the first failure, once every thread has stopped.
   */
  public void forEach(int count, Supplier<? extends IntConsumer> workers) {
    if (stage == null) {
      share(count, workers, done -> {});
    } else {
      forEach(stage, count, workers);
    }
  }

  private void share(int count, Supplier<? extends IntConsumer> workers, IntConsumer progress) {
    int chunk = Math.max(1, Math.min(MAX_CHUNK, count / threads / CHUNKS_PER_THREAD));
    AtomicLong next = new AtomicLong();
    runOn(
        Math.min(threads, count),
        () -> {
          IntConsumer worker = workers.get();
          for (long from = next.getAndAdd(chunk); from < count; from = next.getAndAdd(chunk)) {
            progress.accept((int) from);
            for (int step = (int) from; step < Math.min(count, from + chunk); step++) {
              checkpoint();
              worker.accept(step);
            }
          }
        });
  }

  private void runOn(int threadCount, Runnable task) {
    AtomicInteger started = new AtomicInteger();
    Semaphore stopped = new Semaphore(0);
    attempt(
        () -> {
          for (int i = 1; i < threadCount; i++) {
            started.addAndGet(startSpareHelper(task, stopped));
          }
          if (threadCount > 0) {
            task.run();
          }
        });
    await(stopped, started.get());
    Throwable first = failure.getAndSet(null);
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw first instanceof RuntimeException e ? e : new IllegalStateException(first);
    }
  }

  /** Returns how many helpers were started: one, or none if all the job's threads are at work. */
  private int startSpareHelper(Runnable task, Semaphore stopped) {
    boolean reserved = spareHelpers.tryAcquire();
    if (!reserved) {
      return 0;
    }
    try {
      HelperPool.SHARED.start(
          () -> attempt(task),
          () -> {
            spareHelpers.release();
            stopped.release();
          });
      return 1;
    } catch (RuntimeException | Error noThread) {
      spareHelpers.release();
      throw noThread;
    }
  }

  private void attempt(Runnable task) {
    try {
      task.run();
    } catch (Throwable thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  /** An interrupt cancels the helpers but does not end the wait: they still use shared arrays. */
  private void await(Semaphore stopped, int helpers) {
    if (helpers == 0) {
      return;
    }
    try {
      stopped.acquire(helpers);
    } catch (InterruptedException e) {
      failure.compareAndSet(null, new CancellationException("The computation was interrupted"));
      stopped.acquireUninterruptibly(helpers);
      Thread.currentThread().interrupt();
    }
  }
}
