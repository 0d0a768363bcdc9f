package dev.thinning.input;

import java.util.Arrays;

/** Floats in one array for each row, so that a table may hold more values than an array can. */
public final class FloatFeatures extends OnDemandFeatures {
  /** A copy of more values than this, 256 MB of them, might not fit beside the caller's. */
  private static final long MOST_COPIED = 1 << 26;

  private final float[][] rows;

  private FloatFeatures(float[][] rows) {
    this.rows = rows;
  }

  /**
   * Copies the rows, or shares them if they are very many.
   *
   * @throws IllegalArgumentException unless they are a rectangle of finite values, and not empty
   */
  public static Features of(float[][] rows) {
    float[][] own = rows.clone();
    if ((long) ArrayChecks.requireTable(own) * own.length <= MOST_COPIED) {
      Arrays.setAll(own, row -> own[row].clone());
    }
    return new FloatFeatures(own);
  }

  /** Rounds a finite value to a finite float. */
  public static float round(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public int dimension() {
    return rows[0].length;
  }

  @Override
  public void copy(int row, double[] into, int offset) {
    float[] values = rows[row];
    for (int axis = 0; axis < values.length; axis++) {
      into[offset + axis] = values[axis];
    }
  }

  @Override
  public Features subset(int[] chosen) {
    return new FloatFeatures(
        Arrays.stream(chosen).mapToObj(row -> rows[row]).toArray(float[][]::new));
  }
}
