package dev.thinning.cli.reduce;

import dev.thinning.Compression;
import dev.thinning.Internals;
import dev.thinning.Reducer;
import dev.thinning.Reduction;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MethodOptions;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.files.FileInternals;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableWriter;
import dev.thinning.input.Ranges;
import dev.thinning.model.ModelParts;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table and what a reducer made of it. The seconds leave out reading and writing. */
record ReducedTable(
    LoadedTable input, Scaler scaler, Reducer reducer, Reduction result, double seconds) {
  /** Scales a table, and any queries that go with it, and reduces it. */
  static ReducedTable of(
      LoadedTable input,
      Reducer method,
      List<double[]> queries,
      RunOptions options,
      PrintWriter out) {
    long start = System.nanoTime();
    Scaler scaler = input.fitScaler();
    Reducer reducer = MethodOptions.withQueries(method, scaler.apply(queries));
    ReferenceSet data = input.table().toReferenceSet(scaler);
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      if (reducer.steps().get(0) instanceof Thinner first && Forecast.suits(first)) {
        terminal.whenItLooksLong(
            new Forecast(first, data, options, words -> terminal.interject(words, out)));
      }
      Reduction result = reducer.reduce(data, options.withProgress(terminal));
      return new ReducedTable(input, scaler, reducer, result, (System.nanoTime() - start) / 1e9);
    }
  }

  Table table() {
    return input.table();
  }

  /** Returns false if a compressor found no size that would do. */
  boolean succeeded() {
    return !(result instanceof Compression learned) || learned.isCompressed();
  }

  boolean givesRows() {
    return reducer.givesRows();
  }

  /** Returns the kept rows or the prototypes, in the file's units. */
  List<double[]> rows() {
    if (result instanceof Thinning thinned) {
      int[] kept = thinned.rows();
      return new AbstractList<>() {
        @Override
        public double[] get(int place) {
          return table().rows().get(kept[place]);
        }

        @Override
        public int size() {
          return kept.length;
        }
      };
    }
    ModelParts parts = Internals.partsOf(result.toModel());
    int[] numbers = IntStream.range(0, table().size()).map(table()::rowInFile).toArray();
    // Undoing the scaler would round the rows of a class that is kept whole.
    List<double[]> rows =
        IntStream.range(0, result.size())
            .mapToObj(
                row ->
                    parts.numbers()[row] < 0
                        ? scaler.undo(parts.rows().row(row))
                        : table().rows().get(Arrays.binarySearch(numbers, parts.numbers()[row])))
            .toList();
    // It could also round a value out of its range.
    return Internals.staysInRange(reducer)
        ? rows.stream().map(Ranges.of(FileInternals.inPlace(table()))::clamp).toList()
        : rows;
  }

  /** Returns the label of each of the {@link #rows}. */
  int[] labels() {
    if (result instanceof Thinning thinned) {
      int[] all = table().labels();
      return IntStream.of(thinned.rows()).map(row -> all[row]).toArray();
    }
    return IntStream.range(0, result.size())
        .map(((Compression) result).prototypes()::label)
        .toArray();
  }

  /** Writes them. Kept rows are the file's own records. */
  void write(TableWriter writer, OutputStream out) throws IOException {
    if (result instanceof Thinning thinned) {
      writer.write(thinned.rows(), out);
    } else {
      writer.writeNew(rows(), labels(), out);
    }
  }
}
