package dev.thinning.cli.options;

import static dev.thinning.input.Quotes.printable;
import static dev.thinning.input.Words.abridge;
import static dev.thinning.input.Words.format;

import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.FileInternals;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.input.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table, and what a person should know about how it was read.
 *
 * @param places how its rows lie on the globe, if they do
 */
public record LoadedTable(
    Table table, ReadingOptions reading, @Nullable Places places, List<String> warnings) {
  /** Says so before the work starts, while a mistake is still cheap. */
  public static LoadedTable announce(Table table, ReadingOptions reading, PrintWriter out) {
    return announce(table, reading, Metric.EUCLIDEAN, out);
  }

  /** Like {@link #announce(Table, ReadingOptions, PrintWriter)}, for rows under some metric. */
  public static LoadedTable announce(
      Table table, ReadingOptions reading, Metric metric, PrintWriter out) {
    Places places =
        metric.equals(Metric.HAVERSINE)
            ? Places.of(table, reading.firstFeature(), reading.scale())
            : null;
    LoadedTable input = new LoadedTable(table, reading, places, new ArrayList<>());
    input.describe(out);
    table.warnings().forEach(warning -> input.warn(warning, out));
    input.unitsWarning(metric).ifPresent(warning -> input.warn(warning, out));
    out.println();
    return input;
  }

  /** Says how rows for a model were read. That has settled their columns and units. */
  public static void announceNewRows(Table table, ReadingOptions reading, PrintWriter out) {
    LoadedTable input = new LoadedTable(table, reading, null, new ArrayList<>());
    input.describe(out);
    table.matchWarning().ifPresent(warning -> input.warn(warning, out));
    out.println();
  }

  private void describe(PrintWriter out) {
    out.println("Format:   " + printable(table.describeFormat()));
    out.println(
        "Features: " + (places != null ? places.describe() : abridge(table.featureNames())));
    out.println("Label:    " + printable(table.labelName().orElse("none")));
    if (!table.ignoredNames().isEmpty()) {
      out.println("Ignored:  " + abridge(table.ignoredNames()));
    }
    if (table.groups().length > 0) {
      out.println(format("Groups:   %,d", IntStream.of(table.groups()).distinct().count()));
    }
    DoubleSummaryStatistics weights = DoubleStream.of(table.rowWeights()).summaryStatistics();
    if (weights.getCount() > 0) {
      out.println(format("Weights:  from %.4g to %.4g", weights.getMin(), weights.getMax()));
    }
    if (table.droppedRows() > 0) {
      out.println(
          format(
              "Dropped:  %,d of %,d rows, for a missing value",
              table.droppedRows(), table.droppedRows() + table.size()));
    }
    if (!table.fill().isEmpty()) {
      out.println("Filled:   " + Words.count(FileInternals.filledValues(table), "missing value"));
    }
  }

  private Optional<String> unitsWarning(Metric metric) {
    if (places != null) {
      return places.radiansWarning(table);
    }
    // Scaling would change every direction.
    return reading.scale() == Scaler.Kind.NONE && !metric.equals(Metric.COSINE)
        ? table.scaleWarning()
        : Optional.empty();
  }

  /** Refuses queries that should be places, and are not. */
  public void requireMeasurable(Table queries) {
    if (places != null) {
      places.requireQueries(queries);
    }
  }

  /** Fits what turns the rows into the classifier's features. */
  public Scaler fitScaler() {
    return places != null ? places.scaler() : reading.fitScaler(table.rows());
  }

  /** Prints a warning now, and keeps it for the report. */
  public void warn(String warning, PrintWriter out) {
    warnings.add(warning);
    out.println("Warning: " + printable(warning) + ".");
  }

  /** Adds to a warning of the library the remedy that only the command line has. */
  public static String withRemedy(String warning) {
    return warning.equals(Internals.NEAR_TWINS)
        ? warning + "; give each row's subject or time block as its group (--group)"
        : warning;
  }

  /** Starts a report with what every command states. */
  public Map<String, Object> startReport(double seconds) {
    Map<String, Object> report = Reports.start(table, warnings, seconds);
    if (places != null) {
      report.put("latitude", places.names().get(places.latitude()));
    }
    return report;
  }
}
