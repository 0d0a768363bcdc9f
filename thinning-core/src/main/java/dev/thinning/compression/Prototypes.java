package dev.thinning.compression;

import dev.thinning.numeric.Index;
import java.io.Serializable;
import java.util.BitSet;

/**
 * Prototypes while they are learned.
 *
 * @param points their places in the chart
 * @param classes the class of each
 * @param pinned the whole classes, whose prototypes are their rows and never move
 */
@SuppressWarnings("ArrayRecordComponent")
record Prototypes(
    Chart chart, Recipe recipe, float[][] points, Radii radii, int[] classes, BitSet pinned)
    implements Serializable {
  int size() {
    return classes.length;
  }

  boolean isPinned(int point) {
    return pinned.get(classes[point]);
  }

  /** Returns the prototype of a class that is nearest to row i of a block, if it has any. */
  int nearestOf(int label, PointTable.Block block, int i) {
    if (classes[block.nearest(i)] == label) {
      return block.nearest(i);
    }
    if (classes[block.runnerUp(i)] == label) {
      return block.runnerUp(i);
    }
    float[] distances = block.distances(i);
    int nearest = Index.NONE;
    for (int point = 0; point < classes.length; point++) {
      if (classes[point] == label
          && (nearest == Index.NONE || distances[point] < distances[nearest])) {
        nearest = point;
      }
    }
    return nearest;
  }

  Prototypes copy() {
    return new Prototypes(
        chart, recipe, Floats.copy(points), radii.copy(), classes.clone(), pinned);
  }
}
