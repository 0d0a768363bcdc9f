package dev.thinning.cli;

import static dev.thinning.cli.Words.abridge;
import static dev.thinning.cli.Words.format;
import static dev.thinning.text.Quotes.printable;

import dev.thinning.files.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A table, and what a person should know about how it was read. */
record Input(Table table, List<String> warnings) {
  /** Says so before the work starts, while a mistake is still cheap. */
  static Input announce(Table table, ReadingOptions reading, PrintWriter out) {
    out.println("Format:   " + printable(table.describeFormat()));
    out.println("Features: " + abridge(table.featureNames()));
    out.println("Label:    " + printable(table.labelName().orElse("none")));
    if (!table.ignoredNames().isEmpty()) {
      out.println("Ignored:  " + abridge(table.ignoredNames()));
    }
    if (table.droppedRows() > 0) {
      out.println(
          format(
              "Dropped:  %,d of %,d rows, for a missing value",
              table.droppedRows(), table.droppedRows() + table.size()));
    }
    Input input = new Input(table, new ArrayList<>());
    reading.warnings(table).forEach(warning -> input.warn(warning, out));
    out.println();
    return input;
  }

  void warn(String warning, PrintWriter out) {
    warnings.add(warning);
    out.println("Warning: " + printable(warning) + ".");
  }
}
