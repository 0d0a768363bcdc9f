package dev.thinning.benchmarks;

import dev.thinning.voronoi.DiagramSize;
import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.VoronoiDiagram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Repeats tables 6.1 to 6.5 of Kaller's thesis on fresh points. Each entry there is one random
 * draw, so a few percent of difference is sampling noise. Two optional arguments skip the entries
 * with more facets, and with fewer rows.
 */
final class KallerTables {
  private KallerTables() {}

  public static void main(String[] args) throws IOException {
    long mostFacets = args.length > 0 ? Long.parseLong(args[0]) : Long.MAX_VALUE;
    int fewestRows = args.length > 1 ? Integer.parseInt(args[1]) : 0;
    List<String> lines = Files.readAllLines(Path.of("benchmarks", "kaller_tables.csv"));
    System.out.println("rows,features,k,cells,thesis,facets,thesis,difference in %");
    for (String line : lines.subList(1, lines.size())) {
      int[] entry = Arrays.stream(line.split(",", -1)).mapToInt(Integer::parseInt).toArray();
      if (entry[4] <= mostFacets && entry[0] >= fewestRows) {
        repeat(entry[0], entry[1], entry[2], entry[3], entry[4]);
      }
    }
  }

  private static void repeat(int rows, int features, int k, int cells, int facets) {
    Random random = new Random(1);
    double[][] points = new double[rows][];
    Arrays.setAll(points, row -> random.doubles(features).toArray());
    DiagramSize size = VoronoiDiagram.of(points, k).enumerate(new DiagramVisitor() {});
    System.out.printf(
        "%d,%d,%d,%d,%d,%d,%d,%+.1f%n",
        rows,
        features,
        k,
        size.cells(),
        cells,
        size.facets(),
        facets,
        100.0 * size.facets() / facets - 100);
  }
}
