package dev.thinning.smile;

import dev.thinning.ReferenceSet;
import dev.thinning.Thinning;
import java.util.Arrays;

/** The kept rows as Smile's trainers take them. The arrays are the caller's to keep. */
public final class ThinnedArrays {
  private final double[][] x;
  private final int[] y;
  private final Thinning thinning;

  ThinnedArrays(ReferenceSet all, Thinning thinning) {
    this.thinning = thinning;
    int[] rows = thinning.rows();
    x = Arrays.stream(rows).mapToObj(all::features).toArray(double[][]::new);
    y = Arrays.stream(rows).map(all::label).toArray();
  }

  /** Returns the features. */
  public double[][] x() {
    return x;
  }

  /** Returns the labels. */
  public int[] y() {
    return y;
  }

  /** Returns which rows these are, and the promise. */
  public Thinning thinning() {
    return thinning;
  }

  @Override
  public String toString() {
    return thinning.toString();
  }
}
