package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.selection.Census;
import dev.thinning.work.Shuffle;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Labelled rows as the user gave them. They can be serialized once they are {@link #detached}.
 *
 * @param classes the class of each row, numbered as in the whole set's census
 */
@SuppressWarnings({"ArrayRecordComponent", "serial"})
public record Examples(Features features, int[] classes) implements Serializable {
  /** Returns the number of rows. */
  public int size() {
    return classes.length;
  }

  /** Returns some of the rows, without copying their features. */
  public Examples view(int[] rows) {
    return new Examples(
        features.view(rows), Arrays.stream(rows).map(row -> classes[row]).toArray());
  }

  /** Returns the rows with features of their own. */
  public Examples detached() {
    return new Examples(Features.of(features.flat(), features.dimension()), classes);
  }

  /** Returns the rows of each class, ascending. */
  int[][] rowsByClass(int classCount) {
    return Census.rowsByClass(classes, classCount);
  }

  /** Returns a random choice of at most so many rows of each class, ascending. */
  public int[] sample(long[] rowsOfClass, long seed) {
    long[] wanted = rowsOfClass.clone();
    BitSet chosen = new BitSet();
    for (int row : Shuffle.of(IntStream.range(0, size()).toArray(), seed)) {
      chosen.set(row, wanted[classes[row]]-- > 0);
    }
    return chosen.stream().toArray();
  }
}
