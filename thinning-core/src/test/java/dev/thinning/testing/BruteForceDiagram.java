package dev.thinning.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** An order-k diagram, by one system of inequalities for every k rows and for every two cells. */
public final class BruteForceDiagram {
  private final BruteForce oracle;
  private final int size;
  private final List<List<Integer>> cells = new ArrayList<>();

  public BruteForceDiagram(Sample sample, int k) {
    oracle = new BruteForce(sample);
    size = sample.size();
    BruteForce.subsets(
        IntStream.range(0, size).toArray(),
        k,
        rows -> {
          List<Integer> cell = Arrays.stream(rows).boxed().toList();
          if (takesEarlierDuplicatesFirst(cell)
              && require(cell, new Inequalities(), -1, -1).isSolvable()) {
            cells.add(cell);
          }
        });
  }

  public Set<List<Integer>> cells() {
    return new HashSet<>(cells);
  }

  /** Returns each facet as its two cells. */
  public Set<Set<List<Integer>>> facets() {
    Set<Set<List<Integer>>> facets = new HashSet<>();
    for (int i = 0; i < cells.size(); i++) {
      for (List<Integer> other : cells.subList(0, i)) {
        if (areAdjacent(cells.get(i), other)) {
          facets.add(Set.of(cells.get(i), other));
        }
      }
    }
    return facets;
  }

  /** Returns whether a cell of this diagram overlaps one of a diagram of some of the same rows. */
  public boolean overlaps(List<Integer> cell, List<Integer> otherCell, int[] otherRows) {
    Inequalities both = require(cell, new Inequalities(), -1, -1);
    for (int p : otherCell) {
      Arrays.stream(otherRows)
          .filter(q -> !otherCell.contains(q) && !oracle.coincide(p, q))
          .forEach(q -> both.require(oracle.nearer(p, q), true));
    }
    return both.isSolvable();
  }

  private boolean areAdjacent(List<Integer> a, List<Integer> b) {
    List<Integer> leaving = a.stream().filter(row -> !b.contains(row)).toList();
    List<Integer> entering = b.stream().filter(row -> !a.contains(row)).toList();
    int p = leaving.get(0);
    int q = entering.get(0);
    return leaving.stream().allMatch(row -> oracle.coincide(row, p))
        && entering.stream().allMatch(row -> oracle.coincide(row, q))
        && require(b, require(a, new Inequalities().requireZero(oracle.nearer(p, q)), p, q), q, p)
            .isSolvable();
  }

  private boolean takesEarlierDuplicatesFirst(List<Integer> cell) {
    return cell.stream()
        .allMatch(
            p -> IntStream.range(0, p).noneMatch(q -> !cell.contains(q) && oracle.coincide(p, q)));
  }

  /**
   * Adds that each row of the cell is strictly nearer than each other, but for one pair of places.
   */
  private Inequalities require(List<Integer> cell, Inequalities system, int tiedIn, int tiedOut) {
    for (int p : cell) {
      for (int q = 0; q < size; q++) {
        boolean tied = tiedIn >= 0 && oracle.coincide(p, tiedIn) && oracle.coincide(q, tiedOut);
        if (!cell.contains(q) && !oracle.coincide(p, q) && !tied) {
          system.require(oracle.nearer(p, q), true);
        }
      }
    }
    return system;
  }
}
