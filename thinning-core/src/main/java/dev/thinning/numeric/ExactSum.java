package dev.thinning.numeric;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A sum of products of doubles, with no rounding at all.
 *
 * <p>It is held as a few doubles whose bits do not overlap, the least first: an <em>expansion</em>,
 * as in Shewchuk, <i>Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric
 * Predicates</i> (1997). Whole numbers of ordinary size need only one.
 */
public final class ExactSum {
  /** Between these, a product of two factors and its rounding error neither overflow nor vanish. */
  private static final double LEAST_FACTOR = 0x1p-400;

  private static final double GREATEST_FACTOR = 0x1p400;

  /** Every product is a whole multiple of two to this power. */
  private static final int UNIT = 2 * ExactDoubles.exponent(Double.MIN_VALUE);

  private double[] parts = new double[4];
  private int count;

  /** The products whose factors lie beyond that range, in that unit. */
  private BigInteger extremes = BigInteger.ZERO;

  /** Starts again from zero. */
  public ExactSum clear() {
    count = 0;
    extremes = BigInteger.ZERO;
    return this;
  }

  /** Adds the product of two finite numbers. */
  public void addProduct(double a, double b) {
    if (a == 0 || b == 0) {
      return;
    }
    if (isOrdinary(a) && isOrdinary(b)) {
      add(productError(a, b));
      add(a * b);
    } else {
      int place = ExactDoubles.exponent(a);
      extremes =
          extremes.add(
              ExactDoubles.toInteger(a, place).multiply(ExactDoubles.toInteger(b, UNIT - place)));
    }
  }

  /** Dekker's way: products of halves are exact. A library's pair of doubles would be allocated. */
  private static double productError(double a, double b) {
    double highA = highHalf(a);
    double highB = highHalf(b);
    double lowA = a - highA;
    double lowB = b - highB;
    return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
  }

  private static double highHalf(double value) {
    double shifted = (0x1p27 + 1) * value;
    return shifted - (shifted - value);
  }

  private static boolean isOrdinary(double factor) {
    return Math.abs(factor) > LEAST_FACTOR && Math.abs(factor) < GREATEST_FACTOR;
  }

  private void add(double term) {
    if (term == 0) {
      return;
    }
    double carry = term;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double sum = carry + parts[i];
      double taken = sum - carry;
      double error = (carry - (sum - taken)) + (parts[i] - taken);
      carry = sum;
      if (error != 0) {
        parts[kept++] = error;
      }
    }
    if (kept == parts.length) {
      parts = Arrays.copyOf(parts, 2 * kept);
    }
    parts[kept] = carry;
    count = carry == 0 ? kept : kept + 1;
  }

  /** Returns -1, 0 or 1. */
  public int signum() {
    if (extremes.signum() != 0) {
      BigInteger sum = extremes;
      for (int i = 0; i < count; i++) {
        sum = sum.add(ExactDoubles.toInteger(parts[i], UNIT));
      }
      return sum.signum();
    }
    return count == 0 ? 0 : (int) Math.signum(parts[count - 1]);
  }

  /** Returns the sum. */
  public BigDecimal value() {
    BigDecimal sum =
        extremes.signum() == 0
            ? BigDecimal.ZERO
            : new BigDecimal(extremes).multiply(new BigDecimal(Double.MIN_VALUE).pow(2));
    for (int i = 0; i < count; i++) {
      sum = sum.add(new BigDecimal(parts[i]));
    }
    return sum;
  }
}
