package dev.thinning.spark;

import dev.thinning.Compression;
import dev.thinning.Internals;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The prototypes that {@link SparkThinning} learned, and what was measured of them. Immutable. */
public final class SparkCompression {
  private final @Nullable Dataset<Row> rows;
  private final @Nullable Compression compression;
  private final @Nullable String failure;

  SparkCompression(
      @Nullable Dataset<Row> rows, @Nullable Compression compression, @Nullable String failure) {
    this.rows = rows;
    this.compression = compression;
    this.failure = failure;
  }

  /**
   * Returns the prototypes, or all rows if no size would do. They have only the features, as
   * doubles, and the label.
   *
   * @throws IllegalStateException unless the compressor {@link dev.thinning.Reducer#givesRows gives
   *     rows}
   */
  public Dataset<Row> rows() {
    if (rows == null) {
      throw new IllegalStateException(Internals.NO_ROWS + "; use the model of compression()");
    }
    return rows;
  }

  /**
   * Returns the prototypes on the driver, with their trials and warnings, unless no size would do.
   * A label there is the place of the dataset's label among the distinct ones, in ascending order.
   */
  public Optional<Compression> compression() {
    return Optional.ofNullable(compression);
  }

  /** Returns why no size would do, as a clause, if none would. */
  public Optional<String> fallbackReason() {
    return Optional.ofNullable(failure);
  }

  @Override
  public String toString() {
    return compression == null ? "All rows are kept: " + failure + "." : compression.toString();
  }
}
