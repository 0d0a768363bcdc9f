package dev.thinning;

/**
 * A way to choose which rows of a training set to keep. Thinners are immutable and safe to share
 * between threads. The {@code toString} of a built-in one is read back by {@link Thinners#parse}.
 */
public interface Thinner {
  /** Returns the k of the classifier that the rows are chosen for. */
  int k();

  /** Returns the least that every result promises. */
  Guarantee guarantee();

  /** Thins on every core, with no time limit. */
  default Thinning thin(ReferenceSet data) {
    return thin(data, RunOptions.defaults());
  }

  /**
   * Thins the data. The result does not depend on the number of threads.
   *
   * @throws IllegalArgumentException if k exceeds the number of rows
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted; its
   *     interrupt status stays set
   */
  Thinning thin(ReferenceSet data, RunOptions options);
}
