package dev.thinning.cli;

import dev.thinning.cli.table.Columns;
import dev.thinning.cli.table.CsvTableReader;
import dev.thinning.cli.table.Scaler;
import dev.thinning.cli.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How files are read and scaled, alike in every command. */
final class ReadingOptions {
  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description = "The label's column, by name or by number from 1. Default: the last.")
  private @Nullable String label;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first line names the columns. Default: it does if it is text.")
  private @Nullable Boolean header;

  @Option(
      names = "--scale",
      paramLabel = "none|standard|minmax",
      description = "Scale the features first, with a scaler fitted on all rows. Default: none.")
  private Scaler.Kind scale = Scaler.Kind.NONE;

  Table readLabelled(Path file) throws IOException {
    return read(file, Columns.labelled(label));
  }

  /** Reads a file that has a label only if one is named. */
  Table readPoints(Path file) throws IOException {
    return label == null ? read(file, Columns.unlabelled()) : readLabelled(file);
  }

  private Table read(Path file, Columns.Chooser columns) throws IOException {
    return CsvTableReader.read(file, columns, header);
  }

  /** Reads a file that was made from another, and so has its layout. */
  Table readLike(Table original, Path file) throws IOException {
    return CsvTableReader.read(
        file, original.columns().again(true), original.columns().hasHeader());
  }

  /** Reads rows with a table's features, and with or without its label. */
  Table readQueries(Table training, Path file) throws IOException {
    return read(file, training.columns().again(false));
  }

  Scaler fitScaler(double[][] features) {
    return new Scaler(scale, features);
  }
}
