package dev.thinning.neighbors.knn;

/** One thread's way through an index. */
interface Search {
  /** The most queries that are answered at once. */
  int BLOCK = 32;

  /** Offers each of the first {@code count} requests every row that could enter it. */
  void run(double[][] points, Neighbors[] requests, int count);
}
