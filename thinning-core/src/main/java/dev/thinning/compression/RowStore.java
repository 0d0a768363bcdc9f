package dev.thinning.compression;

import com.carrotsearch.hppc.IntHashSet;
import dev.thinning.input.Ranges;
import dev.thinning.knn.Surface;
import dev.thinning.scoring.Folds;
import dev.thinning.selection.Census;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/**
 * Rows that stay where they are, in blocks, while work is sent to them. One machine has one block.
 */
public interface RowStore {
  /** The most values that are worth bringing from other machines. */
  int MOST_GATHERED = 1 << 23;

  /** Work on some rows, which may run on another machine. Its result must be serializable too. */
  @FunctionalInterface
  interface Task<T> extends Serializable {
    /** Works on the rows of the block with this number. */
    T run(Examples rows, int block, Job job);
  }

  /** Joins the result of some blocks with that of later ones. It may change either. */
  @FunctionalInterface
  interface Merge<T> extends BinaryOperator<T>, Serializable {}

  /**
   * The rows that a trial learns from, and a sample of the others.
   *
   * @param units for each held-out row, a number that it shares with the rows it depends on
   * @param copies about what share of all rows are copies of earlier ones, or 0 if new rows will be
   *     none
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Split(RowStore training, Examples heldOut, int[] units, double copies) {
    /** With more copies than this, new rows are expected to repeat old ones too. */
    private static final double MANY_COPIES = 0.1;

    /** Returns whether they are. */
    public boolean repeatsOften() {
      return copies > MANY_COPIES;
    }

    /** Returns the held-out rows that are copies of earlier ones, if such are to be expected. */
    BitSet repeats() {
      IntHashSet seen = new IntHashSet();
      BitSet repeats = new BitSet();
      for (int row = 0; row < units.length && repeatsOften(); row++) {
        repeats.set(row, !seen.add(units[row]));
      }
      return repeats;
    }
  }

  /** Returns the classes and their sizes. */
  Census census();

  /** Returns the number of features. */
  int dimension();

  /** Returns about how many values a row holds, which is fewer if the rows are sparse. */
  default int valuesPerRow() {
    return dimension();
  }

  /** Returns a new row as it will be once the user has stored it like these. */
  default double[] rounded(double[] row) {
    return row;
  }

  /** Returns whether the rows come in groups. */
  default boolean hasGroups() {
    return false;
  }

  /** Returns whether several threads may hand it tasks at once. */
  default boolean takesThreads() {
    return false;
  }

  /** Returns the range of each feature. */
  default Ranges ranges(Job job) {
    return onAllRows((rows, block, own) -> Ranges.of(rows.features()), Ranges::merge, job);
  }

  /** Returns the total weight of each class's rows. */
  default double[] weightByClass(Job job) {
    int classes = census().classes();
    return onAllRows((rows, block, own) -> rows.weightByClass(classes), RowStore::add, job);
  }

  /** Adds the second of two arrays to the first. */
  private static double[] add(double[] sums, double[] more) {
    Arrays.setAll(sums, i -> sums[i] + more[i]);
    return sums;
  }

  /** Returns about the most rows that a sample should have. */
  long capacity();

  /** Returns the most rows that a fair block is meant to have. */
  long blockRows();

  /** Runs a task once, on so many random rows of each class, or all that it has. */
  <T> T onSample(long[] rowsOfClass, long seed, Task<T> task, Job job);

  /**
   * Returns a sample of about so many rows at most, to be used on this machine. Each class has its
   * share, and a small one a few more.
   */
  default Examples gather(int most, long seed, Job job) {
    return onSample(
        Folds.sampleSizes(census(), Math.min(most, MOST_GATHERED / valuesPerRow())),
        seed,
        (sample, block, own) -> sample.detached(),
        job);
  }

  /** Runs a task on all rows, block by block, and merges the results in the rows' order. */
  <T> T onAllRows(Task<T> task, Merge<T> merge, Job job);

  /** Runs a task on a few blocks that are each like the whole, and on others in the next turn. */
  <T> T onFairBlocks(int turn, Task<T> task, Merge<T> merge, Job job);

  /**
   * Returns splits whose held-out rows are disjoint, as {@link Trial} wants them, or none if the
   * rows cannot be split. Identical rows, or else the rows of a group, are held out together.
   *
   * @param enough no further split is made once so many rows are held out
   * @param warnings takes a clause for each reason to doubt that those rows are like new ones
   */
  List<Split> splits(int enough, Surface surface, long seed, Consumer<String> warnings, Job job);
}
