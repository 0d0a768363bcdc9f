package dev.thinning.spark;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.Metric;
import dev.thinning.Weights;
import dev.thinning.blocks.BlockWork;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The rows that are among a query's k nearest at some size of a {@link ToleranceSearch}. Immutable.
 */
final class NeighborsBySize implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Comparator<Neighbor> NEAREST_FIRST =
      Comparator.<Neighbor>comparingDouble(neighbor -> neighbor.distance)
          .thenComparingLong(neighbor -> neighbor.number);

  /** Nearest first, once merged. */
  private final Neighbor[] neighbors;

  NeighborsBySize() {
    this(new Neighbor[0]);
  }

  /**
   * Takes the result of a search. Its distances are on the batch's own scale, so they are taken
   * anew.
   */
  NeighborsBySize(int[] found, Batch rows, int sizeIndex, double[] query, Metric metric) {
    this(
        Arrays.stream(found)
            .mapToObj(
                row ->
                    new Neighbor(rows, row, sizeIndex, metric.distance(query, rows.features(row))))
            .toArray(Neighbor[]::new));
  }

  private NeighborsBySize(Neighbor[] neighbors) {
    this.neighbors = neighbors;
  }

  /** Leaves out each row that has k nearer ones in the least size that includes it. */
  NeighborsBySize merge(NeighborsBySize other, int k) {
    Neighbor[] all = Arrays.copyOf(neighbors, neighbors.length + other.neighbors.length);
    System.arraycopy(other.neighbors, 0, all, neighbors.length, other.neighbors.length);
    Arrays.sort(all, NEAREST_FIRST);
    List<Neighbor> kept = new ArrayList<>();
    PriorityQueue<Integer> lowestIndices = new PriorityQueue<>(Comparator.reverseOrder());
    for (Neighbor neighbor : all) {
      if (lowestIndices.size() < k || neighbor.sizeIndex < lowestIndices.element()) {
        kept.add(neighbor);
        lowestIndices.add(neighbor.sizeIndex);
        if (lowestIndices.size() > k) {
          lowestIndices.remove();
        }
      }
    }
    return new NeighborsBySize(kept.toArray(Neighbor[]::new));
  }

  /**
   * Returns the winner at the full size, and then, in ascending pairs, the index of each size at
   * which another class starts to win and of that at which it stops.
   */
  int[] history(int sizeCount, int k, Weights weights) {
    int full = winner(sizeCount - 1, k, weights);
    IntArrayList history = IntArrayList.from(full);
    // The winner can change only at a size that brings a neighbour.
    BitSet turns = new BitSet();
    turns.set(0);
    Arrays.stream(neighbors).forEach(neighbor -> turns.set(neighbor.sizeIndex));
    boolean differed = false;
    for (int sizeIndex : turns.stream().toArray()) {
      boolean differs = winner(sizeIndex, k, weights) != full;
      if (differs != differed) {
        history.add(sizeIndex);
      }
      differed = differs;
    }
    return history.toArray();
  }

  private int winner(int sizeIndex, int k, Weights weights) {
    List<Neighbor> voters =
        Arrays.stream(neighbors)
            .filter(neighbor -> neighbor.sizeIndex <= sizeIndex)
            .limit(k)
            .toList();
    return BlockWork.winner(
        voters.stream().mapToInt(neighbor -> neighbor.label).toArray(),
        voters.stream().mapToDouble(neighbor -> neighbor.distance).toArray(),
        weights);
  }

  private static final class Neighbor implements Serializable {
    private static final long serialVersionUID = 1L;
    private final long number;
    private final int label;
    private final int sizeIndex;
    private final double distance;

    Neighbor(Batch rows, int row, int sizeIndex, double distance) {
      if (!Double.isFinite(distance)) {
        throw new IllegalArgumentException(
            "A distance from a query is " + distance + "; scale the features down");
      }
      number = rows.numbers()[row];
      label = rows.classes()[row];
      this.sizeIndex = sizeIndex;
      this.distance = distance;
    }
  }
}
