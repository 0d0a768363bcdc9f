package dev.thinning.cli.geometry;

import static dev.thinning.input.Words.format;

import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.output.Reports;
import dev.thinning.constructions.ConvexHull;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin hull}. */
@Command(
    name = "hull",
    description = "Builds the convex hull. Every column is a coordinate unless --label names one.",
    footer = "%nExample:%n  thin hull points.csv --facets facets.txt --report report.json")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class HullCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The points.")
  private Path input;

  @Option(names = "--online", description = "Add the rows one by one, in order.")
  private boolean online;

  @Option(
      names = "--rows",
      paramLabel = "FILE",
      description = "Write the vertices' row numbers, from 0.")
  private @Nullable Path rows;

  @Option(
      names = "--facets",
      paramLabel = "FILE",
      description = "Write each facet's vertices on a line.")
  private @Nullable Path facets;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a report in JSON.")
  private @Nullable Path report;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    AtomicOutputs.requireForLines(rows, facets);
    try (AtomicOutputs outputs =
        new AtomicOutputs(reading.inputs(List.of(input)), rows, facets, report)) {
      PrintWriter messages = outputs.messages(spec.commandLine());
      LoadedTable read = LoadedTable.announce(reading.readPoints(input), reading, messages);
      Table table = read.table();
      Scaler scaler = reading.fitScaler(table.rows());
      double[][] points = scaler.apply(table.rows()).toArray(double[][]::new);
      long start = System.nanoTime();
      ConvexHull hull = online ? oneByOne(points) : ConvexHull.of(points);
      int[] vertices = hull.vertices();
      List<int[]> sides = hull.facets();
      double seconds = (System.nanoTime() - start) / 1e9;

      Map<String, Object> facts = read.startReport(seconds);
      facts.put("rank", hull.rank());
      facts.put("facets", sides.size());
      facts.put("vertices", vertices.length);
      Reports.addScaler(facts, scaler);
      outputs.writeText(rows, out -> write(List.of(vertices), "\n", table, out));
      outputs.writeText(facets, out -> write(sides, " ", table, out));
      outputs.writeText(report, out -> Reports.write(facts, out));
      outputs.commit();
      messages.println(
          format(
              "The hull of %,d rows spans %d dimensions, and has %,d facets and %,d vertices (%.2f s).",
              table.size(), hull.rank(), sides.size(), vertices.length, seconds));
    }
    return 0;
  }

  private static ConvexHull oneByOne(double[][] points) {
    ConvexHull hull = ConvexHull.empty(points[0].length);
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      for (int row = 0; row < points.length; row++) {
        terminal.onProgress("Adding rows", row, points.length);
        hull.add(points[row]);
      }
    }
    return hull;
  }

  private static void write(List<int[]> lists, String separator, Table table, Writer out)
      throws IOException {
    for (int[] list : lists) {
      out.write(
          Arrays.stream(list)
              .mapToObj(row -> String.valueOf(table.rowInFile(row)))
              .collect(Collectors.joining(separator, "", "\n")));
    }
  }
}
