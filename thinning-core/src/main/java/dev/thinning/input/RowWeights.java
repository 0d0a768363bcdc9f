package dev.thinning.input;

import java.util.Arrays;

/** Checks the weights that users hand in. */
public final class RowWeights {
  /** Within these, no sum or product of weights leaves the range of a double. */
  public static final String USUAL = "from 1e-100 to 1e100";

  private RowWeights() {}

  /** Returns whether a weight is within those bounds. */
  public static boolean isUsual(double weight) {
    return weight >= 1e-100 && weight <= 1e100;
  }

  /** Copies the weights of so many rows. Each must be usual or 0, and some row must count. */
  public static double[] checked(double[] weights, int rows) {
    if (weights.length != rows) {
      throw new IllegalArgumentException(
          "There are " + rows + " rows but " + weights.length + " weights");
    }
    for (int row = 0; row < rows; row++) {
      if (weights[row] != 0 && !isUsual(weights[row])) {
        throw new IllegalArgumentException(
            "Row %s (from 0) has the weight %s, which must be 0 or %s"
                .formatted(row, weights[row], USUAL));
      }
    }
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw new IllegalArgumentException("Every row has the weight 0");
    }
    return weights.clone();
  }
}
