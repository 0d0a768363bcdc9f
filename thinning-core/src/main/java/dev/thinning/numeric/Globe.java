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
    double[] north = cosineAndSine(place[0]);
    double[] east = cosineAndSine(place[1]);
    // Adding zero turns -0.0 into 0.0.
    return new double[] {north[0] * east[0] + 0.0, north[0] * east[1] + 0.0, north[1] + 0.0};
  }

  /** Returns the place in the direction of a vector. */
  public static double[] toPlace(double[] vector) {
    return new double[] {
      Math.toDegrees(StrictMath.atan2(vector[2], StrictMath.hypot(vector[0], vector[1]))),
      Math.toDegrees(StrictMath.atan2(vector[1], vector[0]))
    };
  }

  /** Returns the angle between two unit vectors in radians, as accurately near π as near 0. */
  public static double angle(double[] a, double[] b) {
    double apart = 0;
    double together = 0;
    for (int axis = 0; axis < a.length; axis++) {
      apart += (a[axis] - b[axis]) * (a[axis] - b[axis]);
      together += (a[axis] + b[axis]) * (a[axis] + b[axis]);
    }
    return 2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together));
  }

  private static double[] cosineAndSine(double degrees) {
    double within = Math.abs(degrees) <= 4 * RIGHT_ANGLE ? degrees : degrees % (4 * RIGHT_ANGLE);
    // Rounding halves upwards reduces an angle alike in every turn.
    long quarters = Math.round(within / RIGHT_ANGLE);
    double radians = Math.toRadians(within - quarters * RIGHT_ANGLE);
    double cosine = StrictMath.cos(radians);
    double sine = StrictMath.sin(radians);
    return switch (Math.floorMod(quarters, 4)) {
      case 0 -> new double[] {cosine, sine};
      case 1 -> new double[] {-sine, cosine};
      case 2 -> new double[] {-cosine, -sine};
      default -> new double[] {sine, -cosine};
    };
  }
}
