package dev.thinning.selection.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.sites.Sites;
import dev.thinning.sites.SpanningTree;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.voronoi.Cell;
import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.VoronoiDiagram;
import dev.thinning.voronoi.engine.Cells;
import dev.thinning.work.Job;
import dev.thinning.work.MemoryBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;

class MixedCellsTest {
  private static final Job JOB = Job.withThreads(1);

  private static boolean isMixed(Sample data, int[] rows) {
    return Arrays.stream(rows).anyMatch(row -> data.y()[row] != data.y()[rows[0]]);
  }

  private static Set<String> mixedCells(Sample data, Consumer<DiagramVisitor> enumeration) {
    Set<String> cells = new HashSet<>();
    enumeration.accept(
        new DiagramVisitor() {
          @Override
          public void cell(Cell cell) {
            if (isMixed(data, cell.rows())) {
              cells.add(cell.toString());
            }
          }
        });
    return cells;
  }

  @SeededProperty
  void inGeneralPositionTheSpanningTreeReachesEveryMixedCell(@ForAll long seed) {
    Random random = new Random(seed);
    Sample data = Shape.UNIFORM.draw(random, 40, 1 + random.nextInt(3));
    int k = 2 + random.nextInt(3);
    Sites sites = data.toSites();
    int[] ends = Arrays.stream(SpanningTree.edges(sites, JOB)).map(sites::firstRow).toArray();
    Sample numbered = new Sample(data.x(), IntStream.range(0, data.size()).toArray());
    List<int[]> starts = new ArrayList<>();
    for (int i = 0; i < ends.length; i += 2) {
      double[] a = data.x()[ends[i]];
      double[] b = data.x()[ends[i + 1]];
      double[] middle = IntStream.range(0, a.length).mapToDouble(j -> (a[j] + b[j]) / 2).toArray();
      if (data.y()[ends[i]] != data.y()[ends[i + 1]]) {
        starts.add(
            BruteForce.nearestLabels(numbered, middle, k).stream().mapToInt(r -> r).toArray());
      }
    }
    VoronoiDiagram diagram = VoronoiDiagram.of(data.x(), k);
    assertThat(
            mixedCells(
                data, visitor -> diagram.enumerate(starts, rows -> isMixed(data, rows), visitor)))
        .isEqualTo(mixedCells(data, diagram::enumerate));
  }

  @SeededProperty(share = 0.4)
  void theSeedsReachEveryMixedCellOfAnyData(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shape.draw(random, shape == Shape.WILD ? 6 : 25, 1 + random.nextInt(3));
    int k = 2 + random.nextInt(3);
    MixedCells mixed = new MixedCells(data.toPoints(), data.y(), k, JOB);
    var walked = new DecisionBoundary(mixed, k, new MemoryBudget(Long.MAX_VALUE)).cells();
    assertThat(
            IntStream.range(0, walked.size())
                .mapToObj(i -> Arrays.toString(Cells.sortedRows(mixed.sites(), walked.key(i)))))
        .containsAll(mixedCells(data, VoronoiDiagram.of(data.x(), k)::enumerate));
  }
}
