package dev.thinning.cli.geometry;

import static dev.thinning.input.Words.format;

import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.output.Reports;
import dev.thinning.constructions.LiftedDiagram;
import dev.thinning.constructions.SampledDiagram;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.voronoi.Diagram;
import dev.thinning.voronoi.DiagramSize;
import dev.thinning.voronoi.VoronoiDiagram;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin voronoi}. */
@Command(
    name = "voronoi",
    description =
        "Enumerates the order-k Voronoi diagram. Every column is a coordinate unless --label names one.",
    footer = "%nExample:%n  thin voronoi points.csv -k 3 --facets facets.csv")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class VoronoiCommand implements Callable<Integer> {
  private enum Construction {
    FACETS,
    LIFTED,
    SAMPLED
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The points.")
  private Path input;

  @Option(names = "-k", paramLabel = "N", description = "The diagram's order. Default: 1.")
  private int k = 1;

  @Option(
      names = "--construction",
      paramLabel = "facets|lifted|sampled",
      description = "Walk the facets (the default), lift to hulls, or sample and divide the plane.")
  private @Nullable Construction construction;

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      description = "Build the power diagram with these weights, by lifting.")
  private @Nullable String weights;

  @Option(names = "--cells", paramLabel = "FILE", description = "Write the cells as CSV.")
  private @Nullable Path cells;

  @Option(names = "--facets", paramLabel = "FILE", description = "Write the facets as CSV.")
  private @Nullable Path facets;

  @Option(
      names = "--vertices",
      paramLabel = "FILE",
      description = "Find the vertices too, and write them as CSV.")
  private @Nullable Path vertices;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a report in JSON.")
  private @Nullable Path report;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    AtomicOutputs.requireForLines(cells, facets, vertices);
    try (AtomicOutputs outputs =
        new AtomicOutputs(reading.inputs(List.of(input)), cells, facets, vertices, report)) {
      PrintWriter out = outputs.messages(spec.commandLine());
      LoadedTable read = LoadedTable.announce(reading.readPoints(input), reading, out);
      Table table = read.table();
      Weighting weighting = new Weighting(table, weights);
      Scaler scaler = reading.fitScaler(weighting.points());

      long start = System.nanoTime();
      Diagram diagram =
          construct(scaler.apply(weighting.points()).toArray(double[][]::new), weighting);
      DiagramSize size;
      long vertexCount;
      double seconds;
      try (ProgressDisplay terminal = new ProgressDisplay();
          DiagramWriter writer =
              new DiagramWriter(
                  outputs.open(cells),
                  outputs.open(facets),
                  outputs.open(vertices),
                  table,
                  weighting.dimension(),
                  terminal)) {
        // Vertices come first, because they are the more likely to be refused.
        vertexCount = vertices == null ? 0 : diagram.enumerateVertices(writer::vertex);
        size = diagram.enumerate(writer);
        seconds = (System.nanoTime() - start - writer.nanosWriting()) / 1e9;
      }
      Map<String, Object> facts = read.startReport(seconds);
      facts.put("k", k);
      facts.put("construction", chosen().name().toLowerCase(Locale.ROOT));
      facts.put("cells", size.cells());
      facts.put("facets", size.facets());
      if (vertices != null) {
        facts.put("vertices", vertexCount);
      }
      Reports.addScaler(facts, scaler);
      outputs.writeText(report, writer -> Reports.write(facts, writer));
      outputs.commit();
      out.println(
          format(
              "The order-%d diagram of %,d rows has %,d cells and %,d facets%s (%.2f s).",
              k,
              table.size(),
              size.cells(),
              size.facets(),
              vertices == null ? "" : format(", with %,d vertices", vertexCount),
              seconds));
    }
    return 0;
  }

  private Construction chosen() {
    return Objects.requireNonNullElse(
        construction, weights == null ? Construction.FACETS : Construction.LIFTED);
  }

  private Diagram construct(double[][] points, Weighting weighting) {
    if (weights != null && chosen() != Construction.LIFTED) {
      throw new InputException("--weights needs --construction lifted");
    }
    return switch (chosen()) {
      case FACETS -> VoronoiDiagram.of(points, k).withThreads(threads);
      case LIFTED -> LiftedDiagram.of(points, weighting.weights(), k);
      case SAMPLED -> SampledDiagram.of(points, k);
    };
  }
}
