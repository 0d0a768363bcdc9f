package dev.thinning.compression;

import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Prototypes while they are learned.
 *
 * @param points their places in the chart
 * @param classes the class of each
 * @param mobility the share of a full step that each takes, which is 0 for one that must not move
 * @param lens the map from the rows into the chart, if one is learned with them
 */
@SuppressWarnings("ArrayRecordComponent")
record Prototypes(
    Chart chart,
    Recipe recipe,
    float[][] points,
    Radii radii,
    int[] classes,
    double[] mobility,
    @Nullable Lens lens)
    implements Serializable {
  /** The mobility of a prototype that takes all but full steps, and is never relocated. */
  static final double TETHERED = 0.99;

  int size() {
    return classes.length;
  }

  /** Returns whether a prototype may go anywhere. */
  boolean isFree(int point) {
    return mobility[point] == 1;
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

  /** Returns a prototype in the user's units, as it will be once it is stored like some rows. */
  double[] asStored(int point, RowStore like) {
    return chart.confine(like.rounded(chart.toRow(points[point])));
  }

  Prototypes copy() {
    return copyWith(mobility);
  }

  Prototypes copyWith(double[] otherMobility) {
    return new Prototypes(
        chart,
        recipe,
        Floats.copy(points),
        radii.copy(),
        classes.clone(),
        otherMobility,
        lens == null ? null : lens.copy());
  }

  /** Returns these behind another lens, and in its chart. */
  Prototypes behind(Lens other) {
    return new Prototypes(other.chart(), recipe, points, radii, classes, mobility, other);
  }

  /** Returns some rows in a space that the chart reads. */
  Examples see(Examples rows, Job job) {
    return lens == null ? rows : lens.toProjection().apply(rows, job);
  }
}
