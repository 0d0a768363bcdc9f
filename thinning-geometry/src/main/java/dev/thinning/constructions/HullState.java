package dev.thinning.constructions;

import dev.thinning.geometry.AffineFrame;
import dev.thinning.geometry.Hyperplanes;
import dev.thinning.neighbors.Sites;
import dev.thinning.work.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hull within the flat that its rows span, which must be a line at least. Not thread-safe. */
final class HullState {
  private final RowSpace space;
  private final Mesh mesh;
  private @Nullable TwoFlatWalk walk;

  /** Takes distinct rows, ascending. */
  HullState(AffineFrame flat, List<double[]> rows, int[] numbers, Job job) {
    space = new RowSpace(flat.axes(), rows, numbers);
    mesh = BatchBuilder.build(space.points(), Hyperplanes.Shortcut.NONE, job);
  }

  RowSpace space() {
    return space;
  }

  Mesh mesh() {
    return mesh;
  }

  /** Returns whether a row in the flat lies outside, and then adds it unless its number is NONE. */
  boolean offer(double[] row, int number) {
    if (walk == null) {
      walk = new TwoFlatWalk(mesh);
    }
    int point = space.add(row, number);
    int facet = walk.facetSeenFrom(point);
    if (facet == Sites.NONE || number == Sites.NONE) {
      space.points().truncate(point);
    } else {
      mesh.add(point, facet);
    }
    return facet != Sites.NONE;
  }
}
