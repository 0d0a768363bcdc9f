package dev.thinning.compression;

import dev.thinning.knn.Surface;
import dev.thinning.work.Job;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How finished prototypes stand to the rows that they were learned from.
 *
 * @param projection the map into their space, if that is not the rows' own
 * @param grid what their values lie on, if anything
 */
public record Coding(@Nullable Projection projection, @Nullable Grid grid) implements Serializable {
  /** That of prototypes which are like the rows. */
  public static final Coding PLAIN = new Coding(null, null);

  /** Returns some rows in the prototypes' space. */
  Examples see(Examples rows, Job job) {
    return projection == null ? rows : projection.apply(rows, job);
  }

  /** Returns what the prototypes lie on, given what the rows do. */
  public Surface surface(Surface ofRows) {
    return projection == null ? ofRows : Surface.FLAT;
  }

  /** Returns the class that some prototypes give each of some rows. */
  int[] answers(Examples rows, Examples prototypes, Surface ofRows, Job job) {
    return Neighbors.find(see(rows, job).features(), prototypes, 1, surface(ofRows), job).answers();
  }

  /** Returns the shape of the prototypes. */
  public Shape shape() {
    return new Shape(
        projection == null ? 0 : projection.axes(),
        bitsOf(projection == null ? null : projection.grid()),
        bitsOf(grid));
  }

  private static int bitsOf(@Nullable Grid grid) {
    return grid == null ? Float.SIZE : grid.bits();
  }
}
