package dev.thinning.work;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends scratch space to any thread, without a lock. It makes more only when a thread finds none
 * free. Unlike a {@link ThreadLocal}, it dies with its owner, suits short-lived threads, and may be
 * entered twice.
 */
public final class Shelf<T extends Shelf.Item> {
  /** Scratch space. Closing it gives it back. */
  public abstract static class Item implements AutoCloseable {
    private final AtomicBoolean lent = new AtomicBoolean(true);

    @Override
    public final void close() {
      lent.setRelease(false);
    }
  }

  /** A power of two that is well above the number of threads that can run at once. */
  private static final int SLOTS =
      Integer.highestOneBit(16 * Runtime.getRuntime().availableProcessors());

  private final AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(SLOTS);
  private final Supplier<T> maker;

  /** Serves once all these items are out, as when their threads have been suspended. */
  private final AtomicReference<@Nullable Shelf<T>> overflow = new AtomicReference<>();

  /** Starts empty. */
  public Shelf(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns an item that nobody else has, until it is closed. */
  public T borrow() {
    // Each thread starts at a slot of its own, so that its item stays in its core's cache.
    int home = (int) Thread.currentThread().getId();
    for (int step = 0; step < SLOTS; step++) {
      int slot = (home + step) & (SLOTS - 1);
      T item = slots.get(slot);
      if (item == null) {
        item = maker.get();
        slots.compareAndSet(slot, null, item);
        return item;
      }
      if (((Item) item).lent.compareAndSet(false, true)) {
        return item;
      }
    }
    Shelf<T> next = overflow.get();
    if (next == null) {
      next = new Shelf<>(maker);
      overflow.compareAndSet(null, next);
    }
    return next.borrow();
  }
}
