package dev.thinning;

import dev.thinning.boxes.DecisionMap;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A model's decision map, which is built by the thread that brings enough queries. The others get
 * none meanwhile and search instead, so nobody waits.
 */
final class LazyMap {
  private static final int TIMES_THE_ROWS = 6;
  private static final long FEWEST_BYTES = 16 << 10;

  /** A larger map leaves the processor's cache, and takes seconds to build. */
  private static final long MOST_BYTES = 16 << 20;

  /** Building briefly takes several times the bytes of the rows, and of the map. */
  private static final int HEAP_PER_ROW_BYTE = 16;

  private static final int HEAP_PER_MAP_BYTE = 32;

  /** Building takes about as long as so many searches for each row. */
  private static final int QUERIES_PER_ROW = 32;

  /** A program that asks fewer queries than this wants its first answer, not a map. */
  private static final int SINGLES_BEFORE = 100;

  private final LabelledRows rows;
  private final int k;
  private final long bytes;
  private final AtomicBoolean unclaimed;
  private final AtomicLong asked = new AtomicLong();
  private volatile @Nullable DecisionMap map;

  /** Takes a budget, which it lowers if a heap of this size has no room to build that. */
  LazyMap(LabelledRows rows, int k, long budget, long heap) {
    this.rows = rows;
    this.k = k;
    boolean fits = ownBytes(rows.space()) <= heap / HEAP_PER_ROW_BYTE;
    bytes = fits ? Math.min(budget, heap / HEAP_PER_MAP_BYTE) : 0;
    unclaimed = new AtomicBoolean(bytes > 0 && DecisionMap.serves(rows.space()));
  }

  LazyMap(LabelledRows rows, int k, long budget) {
    this(rows, k, budget, Runtime.getRuntime().maxMemory());
  }

  static long usualBytes(MetricSpace space) {
    return Math.max(FEWEST_BYTES, Math.min(MOST_BYTES, TIMES_THE_ROWS * ownBytes(space)));
  }

  /** Returns what the rows take, with their classes and numbers. */
  private static long ownBytes(MetricSpace space) {
    return (long) space.size() * (Double.BYTES * space.dimension() + 2 * Integer.BYTES);
  }

  void buildNow() {
    afterCounting(0, 0);
  }

  /** Counts a single query, and returns the map if there is one by now. */
  @Nullable DecisionMap forOne() {
    DecisionMap built = map;
    return built != null ? built : afterCounting(1, SINGLES_BEFORE);
  }

  /** The same for a batch, which waits until the map repays its building. */
  @Nullable DecisionMap forBatch(int queries) {
    return afterCounting(queries, (long) QUERIES_PER_ROW * rows.size());
  }

  private @Nullable DecisionMap afterCounting(int queries, long enough) {
    if (unclaimed.get() && asked.addAndGet(queries) >= enough && unclaimed.getAndSet(false)) {
      map = new DecisionMap(rows, k, bytes);
    }
    return map;
  }
}
