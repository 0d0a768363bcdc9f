package dev.thinning.compression;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.selection.SizeLimits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Records how each prototype served in a round, and then sends idle ones to where errors gather. A
 * gradient cannot do that: a prototype deep among its friends feels no pull.
 */
final class Relocation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** At most this share of the prototypes moves after a round. */
  private static final double MOST_MOVED = 0.05;

  /** A newcomer starts this share of the way from the prototype that it helps to a missed row. */
  private static final float OUTSET = 0.3f;

  /** The share of a prototype's misses that a newcomer is expected to set right. */
  private static final double HOPE = 0.5;

  /** How many more rows would be wrong without each prototype. */
  private final int[] worths;

  /** How many rows were wrong that had this prototype as their nearest friend. */
  private final int[] misses;

  private final float[] @Nullable [] missedRows;

  Relocation(int size) {
    worths = new int[size];
    misses = new int[size];
    missedRows = new float[size][];
  }

  /** Notes the fate of row i of a block, whose nearest prototype of its own class is the friend. */
  void note(int[] classes, int friend, PointTable.Block block, int i) {
    boolean right = friend == block.nearest(i);
    boolean rightWithout = classes[block.runnerUp(i)] == classes[friend];
    worths[block.nearest(i)] += (right ? 1 : 0) - (rightWithout ? 1 : 0);
    if (!right && ++misses[friend] == 1) {
      missedRows[friend] = block.row(i).clone();
    }
  }

  /** Adds what another block of rows saw. */
  void add(Relocation other) {
    for (int point = 0; point < worths.length; point++) {
      worths[point] += other.worths[point];
      misses[point] += other.misses[point];
      missedRows[point] = missedRows[point] != null ? missedRows[point] : other.missedRows[point];
    }
  }

  /** Moves prototypes, also between classes as far as their limits allow. */
  void apply(Prototypes prototypes, SizeLimits limits) {
    int[] classes = prototypes.classes();
    long[] counts = new long[limits.census().classes()];
    Arrays.stream(classes).forEach(label -> counts[label]++);
    long[] floors = limits.floorsWithin(classes.length);
    int[] idlest =
        IndirectSort.mergesort(0, classes.length, (a, b) -> Integer.compare(worths[a], worths[b]));
    int[] neediest =
        IndirectSort.mergesort(0, classes.length, (a, b) -> Integer.compare(misses[b], misses[a]));
    BitSet involved = new BitSet();
    for (int rank = 0; rank < MOST_MOVED * classes.length; rank++) {
      int needy = neediest[rank];
      float[] missed = missedRows[needy];
      if (missed == null || involved.get(needy) || !prototypes.isFree(needy)) {
        continue;
      }
      involved.set(needy);
      int label = classes[needy];
      IntPredicate mayJoin =
          point ->
              classes[point] == label
                  || (counts[label] < limits.maximum(label)
                      && counts[classes[point]] > floors[classes[point]]);
      OptionalInt idle =
          Arrays.stream(idlest)
              .takeWhile(point -> worths[point] <= HOPE * misses[needy])
              .filter(
                  point -> !involved.get(point) && prototypes.isFree(point) && mayJoin.test(point))
              .findFirst();
      if (idle.isPresent()) {
        int point = idle.getAsInt();
        involved.set(point);
        counts[classes[point]]--;
        counts[label]++;
        classes[point] = label;
        prototypes.radii().inherit(point, prototypes.radii(), needy);
        prototypes.points()[point] = prototypes.points()[needy].clone();
        Floats.approach(prototypes.points()[point], missed, OUTSET);
        prototypes.chart().settle(prototypes.points()[point]);
      }
    }
  }
}
