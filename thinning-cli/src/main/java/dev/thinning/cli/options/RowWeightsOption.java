package dev.thinning.cli.options;

import dev.thinning.files.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The column of row weights, for the commands that learn. */
public final class RowWeightsOption {
  @Option(
      names = "--row-weights",
      paramLabel = "COLUMN",
      description =
          "compress and update: a column that says how many times each row counts. It is no feature.")
  private @Nullable String column;

  /** Returns whether the option was given. */
  public boolean isGiven() {
    return column != null;
  }

  /** Sets a reader up for it. */
  public TableReader on(TableReader reader) {
    return column == null ? reader : reader.rowWeights(column);
  }
}
