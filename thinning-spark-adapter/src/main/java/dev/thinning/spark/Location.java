package dev.thinning.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A row's features, as a key that is equal for identical rows. */
final class Location implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] features;

  Location(Batch rows, int row) {
    this(rows.identity(row));
  }

  /** Takes the array over. */
  Location(double[] features) {
    this.features = features;
    Arrays.setAll(features, axis -> features[axis] + 0.0); // Turns -0.0 into 0.0.
  }

  double[] features() {
    return features;
  }

  /** Returns a random number in [0, 1) that depends on the features and a seed alone. */
  double randomKey(long seed) {
    long mixed = seed;
    for (double feature : features) {
      mixed = new SplittableRandom(mixed ^ Double.doubleToLongBits(feature)).nextLong();
    }
    return new SplittableRandom(mixed).nextDouble();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location location && Arrays.equals(features, location.features);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(features);
  }
}
