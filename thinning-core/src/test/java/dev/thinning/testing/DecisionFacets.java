package dev.thinning.testing;

import dev.thinning.voronoi.DiagramVisitor;
import dev.thinning.voronoi.Facet;
import dev.thinning.voronoi.VoronoiDiagram;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Picks the decision facets out of a whole diagram, with no use of seeds or mixed cells. */
public final class DecisionFacets {
  private DecisionFacets() {}

  /** Returns the decision facets of some rows, each as its two cells in the full set's numbers. */
  public static Set<Set<List<Integer>>> of(Sample data, int[] rows, int k) {
    Set<Set<List<Integer>>> facets = new HashSet<>();
    VoronoiDiagram.of(data.subset(rows).x(), k)
        .enumerate(
            new DiagramVisitor() {
              @Override
              public void facet(Facet facet) {
                List<Integer> near = Arrays.stream(facet.rows()).mapToObj(i -> rows[i]).toList();
                List<Integer> far =
                    Arrays.stream(facet.neighbourRows()).mapToObj(i -> rows[i]).toList();
                if (winnerOfRows(data, near) != winnerOfRows(data, far)) {
                  facets.add(Set.of(near, far));
                }
              }
            });
    return facets;
  }

  public static int winnerOfRows(Sample data, List<Integer> rows) {
    return winner(rows.stream().map(row -> data.y()[row]).toList());
  }

  /** Returns the most frequent label, or the lowest of those. */
  public static int winner(List<Integer> labels) {
    return Collections.min(
        labels,
        Comparator.<Integer>comparingInt(label -> -Collections.frequency(labels, label))
            .thenComparing(label -> label));
  }
}
