package dev.thinning.voronoi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A visitor that keeps everything. */
final class Collected implements DiagramVisitor {
  final List<Cell> cells = new ArrayList<>();
  final List<Facet> facets = new ArrayList<>();

  static Collected from(VoronoiDiagram diagram) {
    Collected collected = new Collected();
    diagram.enumerate(collected);
    return collected;
  }

  static List<Integer> list(int[] rows) {
    return Arrays.stream(rows).boxed().toList();
  }

  @Override
  public void cell(Cell cell) {
    cells.add(cell);
  }

  @Override
  public void facet(Facet facet) {
    facets.add(facet);
  }

  List<List<Integer>> cellRows() {
    return cells.stream().map(cell -> list(cell.rows())).toList();
  }

  List<Set<List<Integer>>> facetRows() {
    return facets.stream().map(f -> Set.of(list(f.rows()), list(f.neighbourRows()))).toList();
  }
}
