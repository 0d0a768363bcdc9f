package dev.thinning.knn;

import dev.thinning.kernel.Panel;

/** One thread's way through an index. */
interface Search {
  /**
   * The most queries that are answered at once. They share one reading of wide rows from memory.
   */
  int BLOCK = 16 * Panel.TILE;

  /** Offers each of the first {@code count} requests every row that could enter it. */
  void run(double[][] points, KnnQuery[] requests, int count);
}
