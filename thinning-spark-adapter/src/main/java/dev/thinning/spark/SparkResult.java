package dev.thinning.spark;

import dev.thinning.Guarantee;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The rows that {@link SparkThinning} kept, and what it promises about them. Immutable. */
public final class SparkResult {
  private final Dataset<Row> rows;
  private final String method;
  private final long originalSize;
  private final long size;
  private final Guarantee guarantee;
  private final int blocks;
  private final @Nullable String fallback;

  SparkResult(Dataset<Row> rows, String method, long originalSize, Outcome outcome) {
    this.rows = rows;
    this.method = method;
    this.originalSize = originalSize;
    size = outcome.rows().size();
    guarantee = outcome.guarantee();
    blocks = outcome.blocks();
    fallback = outcome.fallback();
  }

  /** Returns the kept rows, in row order. They are checkpointed, so reading them thins nothing. */
  public Dataset<Row> rows() {
    return rows;
  }

  /** Returns the number of kept rows. */
  public long size() {
    return size;
  }

  /** Returns the number of rows before thinning. */
  public long originalSize() {
    return originalSize;
  }

  /** Returns the kind of promise that holds against all the rows. */
  public Guarantee guarantee() {
    return guarantee;
  }

  /** Returns the most spatial blocks that any step used. */
  public int blocks() {
    return blocks;
  }

  /** Returns why more rows were kept than the method asks for, as a clause, if they were. */
  public Optional<String> fallbackReason() {
    return Optional.ofNullable(fallback);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s kept %,d of %,d rows, with the guarantee %s.%s",
        method,
        size,
        originalSize,
        guarantee,
        fallback == null ? "" : " That is a safe superset, because " + fallback + ".");
  }
}
