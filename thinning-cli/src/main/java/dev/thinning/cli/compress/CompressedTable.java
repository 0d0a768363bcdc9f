package dev.thinning.cli.compress;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RowsOutput;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableWriter;
import dev.thinning.input.Ranges;
import dev.thinning.selection.Census;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table and what compression made of it. The seconds leave out reading and writing. */
public record CompressedTable(
    LoadedTable input,
    Scaler scaler,
    ReferenceSet data,
    Compressor compressor,
    Compression result,
    double seconds) {
  /**
   * Reads a file, says how, and compresses it as suits the table. A bad output name is refused
   * first.
   */
  public static CompressedTable of(
      Path file,
      RowsOutput output,
      Metric metric,
      Function<Table, Compressor> choice,
      ReadingOptions reading,
      RunFlags flags,
      PrintWriter out)
      throws IOException {
    RunOptions options = flags.toOptions();
    LoadedTable input =
        LoadedTable.announce(reading.requireUsed(reading.readTraining(file)), reading, metric, out);
    output.check(input.table(), true).ifPresent(warning -> input.warn(warning, out));
    Compressor compressor = choice.apply(input.table());
    long start = System.nanoTime();
    Scaler scaler = input.fitScaler(input.table().rows());
    ReferenceSet data = input.table().toReferenceSet(scaler);
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      Compression result = compressor.compress(data, options.withProgress(terminal));
      return new CompressedTable(
          input, scaler, data, compressor, result, (System.nanoTime() - start) / 1e9);
    }
  }

  /** Returns the table that was read. */
  public Table table() {
    return input.table();
  }

  /** Writes the prototypes. */
  void write(TableWriter writer, OutputStream out) throws IOException {
    writer.writeNew(rows(), labels(), out);
  }

  int[] labels() {
    return IntStream.range(0, result.size()).map(result.prototypes()::label).toArray();
  }

  /** Returns the prototypes in the file's units. */
  List<double[]> rows() {
    ReferenceSet prototypes = result.prototypes();
    long[] counts = new long[table().classes().size()];
    result.classCountsBefore().forEach((label, count) -> counts[label] = count);
    BitSet whole = Internals.wholeClasses(compressor.goal(), new Census(table().classes(), counts));

    // Undoing the scaler would round the rows of a whole class. Both lists go class by class.
    Iterator<double[]> originals =
        IntStream.range(0, data.size())
            .filter(row -> whole.get(data.label(row)))
            .boxed()
            .sorted(Comparator.comparingInt(data::label))
            .map(table().rows()::get)
            .iterator();
    int[] labels = labels();
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < labels.length; row++) {
      rows.add(whole.get(labels[row]) ? originals.next() : scaler.undo(prototypes.features(row)));
    }
    // It could also round a value out of its range.
    return compressor.staysInRange()
        ? rows.stream().map(Ranges.of(table().rows())::clamp).toList()
        : rows;
  }
}
