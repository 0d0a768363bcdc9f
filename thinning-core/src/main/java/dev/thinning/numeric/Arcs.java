package dev.thinning.numeric;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Compares the lengths of two arcs on the {@link Globe} where doubles cannot.
 *
 * <p>Sines have no exact form, so this works in fixed point: first with a few digits, and at last
 * with so many that even two places the least double apart are told from each other. Arcs that
 * agree to all of those count as equal.
 */
public final class Arcs {
  private static final BigDecimal RIGHT_ANGLE = BigDecimal.valueOf(90);
  private static final BigInteger HALF_TURN = BigInteger.valueOf(180);
  private static final BigDecimal TURN = BigDecimal.valueOf(360);

  /**
   * A series has under 2<sup>8</sup> terms, each within a few last places, and a cosine of an arc
   * adds up the errors of five series. So two of those differ wrongly by far less than these bits.
   */
  private static final int DOUBTFUL_BITS = 20;

  private static final Arcs COARSE = new Arcs(160);
  private static final Arcs MIDDLING = new Arcs(400);

  /** Is made on first use. The least arc, 2<sup>-1080</sup>, shows in a cosine as its square. */
  private static final class Fine {
    static final Arcs ARCS = new Arcs(2400);
  }

  /** The bits after the point. */
  private final int bits;

  private final BigInteger pi;

  private Arcs(int bits) {
    this.bits = bits;
    // Near a right angle, adding its cosine to an angle triples the bits that are right.
    BigInteger rightAngle = BigInteger.valueOf(3).shiftLeft(bits - 1);
    for (int right = 3; right < bits; right *= 3) {
      rightAngle = rightAngle.add(cosineOfRadians(rightAngle));
    }
    pi = rightAngle.shiftLeft(1);
  }

  /** Returns the sign of the arc from a query to the place at i, less that to the place at j. */
  public static int compare(double[] places, int i, int j, double[] query) {
    Arc first = Arc.between(query, places[i], places[i + 1]);
    Arc second = Arc.between(query, places[j], places[j + 1]);
    if (first.mirrors(second)) {
      return 0;
    }
    int sign = COARSE.compare(first, second);
    sign = sign != 0 ? sign : MIDDLING.compare(first, second);
    return sign != 0 ? sign : Fine.ARCS.compare(first, second);
  }

  /** Returns whether the places at i and j are one, however their longitudes are written. */
  public static boolean coincide(double[] places, int i, int j) {
    return places[i] == places[j]
        && (places[i + 1] == places[j + 1]
            || Arc.between(new double[] {places[i], places[i + 1]}, places[j], places[j + 1])
                .isAlongMeridian());
  }

  /** Two latitudes and the angle between their meridians, from 0 to 180, all exact in degrees. */
  private record Arc(BigDecimal from, BigDecimal to, BigDecimal across) {
    static Arc between(double[] start, double latitude, double longitude) {
      BigDecimal apart =
          new BigDecimal(longitude % 360).subtract(new BigDecimal(start[1] % 360)).abs();
      apart = apart.compareTo(TURN) < 0 ? apart : apart.subtract(TURN);
      boolean polar = Math.abs(start[0]) == 90 || Math.abs(latitude) == 90;
      return new Arc(
          new BigDecimal(start[0]),
          new BigDecimal(latitude),
          polar ? BigDecimal.ZERO : apart.min(TURN.subtract(apart)));
    }

    boolean isAlongMeridian() {
      return across.signum() == 0;
    }

    /** Spots the ties that every grid has, which would each take the finest arithmetic. */
    boolean mirrors(Arc other) {
      if (from.signum() == 0
          && across.compareTo(other.to.abs()) == 0
          && other.across.compareTo(to.abs()) == 0) {
        return true;
      }
      return across.compareTo(other.across) == 0
          && (to.compareTo(other.to) == 0
              || ((isAlongMeridian() || from.signum() == 0)
                  && to.add(other.to).compareTo(from.add(from)) == 0));
    }
  }

  /** Returns 0 if these bits cannot tell. */
  private int compare(Arc first, Arc second) {
    BigInteger difference = cosine(second).subtract(cosine(first));
    return difference.bitLength() > DOUBTFUL_BITS ? difference.signum() : 0;
  }

  /** The spherical law of cosines. */
  private BigInteger cosine(Arc arc) {
    BigInteger sines =
        times(cosine(RIGHT_ANGLE.subtract(arc.from)), cosine(RIGHT_ANGLE.subtract(arc.to)));
    return sines.add(times(times(cosine(arc.from), cosine(arc.to)), cosine(arc.across)));
  }

  private BigInteger cosine(BigDecimal degrees) {
    return cosineOfRadians(degrees.multiply(new BigDecimal(pi)).toBigInteger().divide(HALF_TURN));
  }

  /** Sums Taylor's series, for an angle of at most π. */
  private BigInteger cosineOfRadians(BigInteger angle) {
    BigInteger square = times(angle, angle);
    BigInteger sum = BigInteger.ZERO;
    BigInteger term = BigInteger.ONE.shiftLeft(bits);
    for (long n = 2; term.signum() != 0; n += 2) {
      sum = sum.add(term);
      term = times(term, square).divide(BigInteger.valueOf(n * (1 - n)));
    }
    return sum;
  }

  private BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b).shiftRight(bits);
  }
}
