package dev.thinning.spark;

import dev.thinning.Guarantee;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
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
  private final List<String> warnings;

  SparkResult(Dataset<Row> rows, String method, long originalSize, StepResult result) {
    this.rows = rows;
    this.method = method;
    this.originalSize = originalSize;
    size = result.rows().size();
    guarantee = result.guarantee();
    blocks = result.blocks();
    fallback = result.fallback();
    warnings = result.warnings();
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

  /** Returns why a step could not do as it was asked, as a clause, if it could not. */
  public Optional<String> fallbackReason() {
    return Optional.ofNullable(fallback);
  }

  /** Returns, as clauses, what a user should know besides, such as that a class is lost. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s kept %,d of %,d rows, with the guarantee %s.%s%s%s",
        method,
        size,
        originalSize,
        guarantee,
        guarantee == Guarantee.NONE ? "" : " (Other libraries may break exact ties differently.)",
        fallback == null
            ? ""
            : (guarantee == Guarantee.EXACT ? " That is a safe superset" : " A step fell back")
                + ", because "
                + fallback
                + ".",
        warnings.stream()
            .map(warning -> " Warning: " + warning + ".")
            .collect(Collectors.joining()));
  }
}
