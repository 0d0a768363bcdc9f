package dev.thinning.numeric;

/**
 * The way from a <em>place</em>, which is a latitude and a longitude in degrees, to its unit vector
 * and back.
 *
 * <p>Let u = 2<sup>-53</sup>. An angle is reduced exactly to within 45 degrees of an axis, so its
 * radians are within 1.6u, its sine and cosine within 2.6u, and the vector within 10u of the true
 * one. The exact reduction also gives one vector to longitudes a whole turn apart, and to each
 * pole. {@link StrictMath} gives that same vector on every machine.
 */
public final class Globe {
  /** The Earth's mean radius. */
  public static final double RADIUS_KM = 6371.0088;

  private static final double RIGHT_ANGLE = 90;

  private Globe() {}

  /** Returns whether a latitude lies between the poles. */
  public static boolean isLatitude(double degrees) {
    return Math.abs(degrees) <= RIGHT_ANGLE;
  }

  /** Returns the unit vector of a place. Its last axis points north. */
  public static double[] toVector(double[] place) {
    return toVector(place, new double[3], true);
  }

  /**
   * Like {@link #toVector(double[])}, into a given array. Unless it is strict it is several times
   * as quick and as near to the truth, but its last bits depend on the machine.
   */
  public static double[] toVector(double[] place, double[] vector, boolean strict) {
    turn(place[0], vector, strict);
    double across = vector[0];
    // Adding zero turns -0.0 into 0.0.
    vector[2] = vector[1] + 0.0;
    turn(place[1], vector, strict);
    vector[0] = across * vector[0] + 0.0;
    vector[1] = across * vector[1] + 0.0;
    return vector;
  }

  /** Returns the place in the direction of a vector. */
  public static double[] toPlace(double[] vector) {
    return new double[] {
      Math.toDegrees(StrictMath.atan2(vector[2], StrictMath.hypot(vector[0], vector[1]))),
      Math.toDegrees(StrictMath.atan2(vector[1], vector[0]))
    };
  }

  /**
   * Returns the angle between the unit vector at i and another in radians, as accurately near π as
   * near 0.
   */
  public static double angle(double[] a, int i, double[] b) {
    double apart = 0;
    double together = 0;
    for (int axis = 0; axis < b.length; axis++) {
      apart += (a[i + axis] - b[axis]) * (a[i + axis] - b[axis]);
      together += (a[i + axis] + b[axis]) * (a[i + axis] + b[axis]);
    }
    return 2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together));
  }

  /** Writes an angle's cosine and then its sine. */
  private static void turn(double degrees, double[] into, boolean strict) {
    double within = Math.abs(degrees) <= 4 * RIGHT_ANGLE ? degrees : degrees % (4 * RIGHT_ANGLE);
    // Rounding halves upwards reduces an angle alike in every turn.
    int quarters = (int) Math.round(within / RIGHT_ANGLE);
    double radians = Math.toRadians(within - quarters * RIGHT_ANGLE);
    double cosine = strict ? StrictMath.cos(radians) : Math.cos(radians);
    double sine = strict ? StrictMath.sin(radians) : Math.sin(radians);
    // Each quarter turn exchanges the two and changes one sign. A branch would be mispredicted.
    int sign = 1 - (quarters & 2);
    int odd = quarters & 1;
    into[odd] = sign * cosine;
    into[1 - odd] = sign * (1 - 2 * odd) * sine;
  }
}
