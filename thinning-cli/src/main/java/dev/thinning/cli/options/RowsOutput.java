package dev.thinning.cli.options;

import dev.thinning.Internals;
import dev.thinning.Reducer;
import dev.thinning.files.FileInternals;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import dev.thinning.files.TableWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a command writes its rows, if anywhere, and whether it leaves formulas unguarded. */
public record RowsOutput(@Nullable Path file, boolean verbatim) {
  /** No rows are written. */
  public static final RowsOutput NONE = new RowsOutput(null, false);

  /** Refuses {@code --verbatim} without a file. */
  public RowsOutput {
    if (verbatim && file == null) {
      throw new InputException("--verbatim has no effect without -o");
    }
  }

  /** Returns what writes a table's rows, and refuses a name that they cannot take. */
  public TableWriter writerFor(Table table) {
    TableWriter writer = new TableWriter(table, file == null ? Path.of("-") : file);
    return verbatim ? writer.verbatim() : writer;
  }

  /** Refuses now what could not be written, and returns any warning about the labels. */
  public Optional<String> check(Table table, boolean newRows) {
    return file == null ? Optional.empty() : FileInternals.check(writerFor(table), newRows);
  }

  /** Refuses a file if a method will make no rows to put in it. */
  public void requireRowsFrom(Reducer method) {
    if (file != null && !method.givesRows()) {
      throw new InputException(
          "-o cannot be written. " + Internals.NO_ROWS + "; write the model with --model");
    }
  }
}
