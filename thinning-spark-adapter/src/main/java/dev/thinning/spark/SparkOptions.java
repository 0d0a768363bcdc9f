package dev.thinning.spark;

import java.util.Objects;
import java.util.Optional;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.jspecify.annotations.Nullable;

/** How rows are ordered and weighted, and how many of them a task holds. Immutable. */
public final class SparkOptions {
  private static final int BLOCK_ROWS = 500_000;
  private static final int BLOCK_VALUES = 4_000_000;
  private static final int BLOCKS_PER_TASK = 4;
  private static final int AUTOMATIC = 0;

  private final @Nullable String idColumn;
  private final @Nullable String weightColumn;
  private final int blockRows;
  private final int taskRows;

  private SparkOptions(
      @Nullable String idColumn, @Nullable String weightColumn, int blockRows, int taskRows) {
    this.idColumn = idColumn;
    this.weightColumn = weightColumn;
    this.blockRows = blockRows;
    this.taskRows = taskRows;
  }

  /** Returns options with no id column, and sizes that suit 1 GB of heap for each task. */
  public static SparkOptions defaults() {
    return new SparkOptions(null, null, AUTOMATIC, AUTOMATIC);
  }

  /** Returns the options that some Params of a stage give, as far as those are set. */
  static SparkOptions of(Params stage, Param<String> idCol, IntParam blockRows, IntParam taskRows) {
    SparkOptions options = defaults();
    options = stage.isSet(idCol) ? options.withIdColumn(stage.getOrDefault(idCol)) : options;
    options =
        stage.isSet(blockRows)
            ? options.withBlockRows((Integer) stage.getOrDefault(blockRows))
            : options;
    return stage.isSet(taskRows)
        ? options.withTaskRows((Integer) stage.getOrDefault(taskRows))
        : options;
  }

  /** Returns a copy that orders the rows by a column of unique values, which costs one sort. */
  public SparkOptions withIdColumn(String name) {
    return new SparkOptions(Objects.requireNonNull(name), weightColumn, blockRows, taskRows);
  }

  /**
   * Returns a copy in which each row counts as many times as a column of numbers says, as in {@link
   * dev.thinning.ReferenceSet#withRowWeights}. Only compressing and updating take it.
   */
  public SparkOptions withWeightColumn(String name) {
    return new SparkOptions(idColumn, Objects.requireNonNull(name), blockRows, taskRows);
  }

  /**
   * Returns a copy that aims at blocks of this many rows. The default is 500,000, or as many as
   * have 4,000,000 feature values if that is fewer.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public SparkOptions withBlockRows(int count) {
    return new SparkOptions(idColumn, weightColumn, requirePositive("blockRows", count), taskRows);
  }

  /**
   * Returns a copy that lets a task hold this many rows from other blocks, or this many survivors.
   * The default is four times the default block.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public SparkOptions withTaskRows(int count) {
    return new SparkOptions(idColumn, weightColumn, blockRows, requirePositive("taskRows", count));
  }

  private static int requirePositive(String name, int count) {
    if (count < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + count);
    }
    return count;
  }

  Optional<String> idColumn() {
    return Optional.ofNullable(idColumn);
  }

  Optional<String> weightColumn() {
    return Optional.ofNullable(weightColumn);
  }

  int blockRows(int width) {
    return blockRows == AUTOMATIC ? defaultBlockRows(width) : blockRows;
  }

  int taskRows(int width) {
    return taskRows == AUTOMATIC ? BLOCKS_PER_TASK * defaultBlockRows(width) : taskRows;
  }

  private static int defaultBlockRows(int width) {
    return Math.max(1, Math.min(BLOCK_ROWS, BLOCK_VALUES / width));
  }
}
