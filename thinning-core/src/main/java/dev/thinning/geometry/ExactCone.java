package dev.thinning.geometry;

import dev.thinning.neighbors.Sites;
import dev.thinning.work.Job;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The last stage of {@link Cone}: the same question in integers, started from the basis that the
 * doubles reached, which is usually right already.
 *
 * <p>The inverse is kept as its adjugate, so every division is exact. Pivots follow Bland's rule,
 * which cannot cycle. Not thread-safe.
 */
public final class ExactCone {
  private final Generators generators;
  private final IntFunction<BigInteger[]> exact;
  private final Job job;
  private final int dimension;
  private final int[] slots;
  private final BigInteger[][] adjugate;
  private final BigInteger[] coefficients;
  private BigInteger determinant = BigInteger.ONE;
  private BigInteger[] separator = new BigInteger[0];

  /**
   * Takes the true value of each generator from {@code exact}. A generator may be scaled by any
   * positive factor, and so may an axis, if it is scaled alike in all of them.
   */
  public ExactCone(Generators generators, IntFunction<BigInteger[]> exact, Job job) {
    this.generators = generators;
    this.exact = exact;
    this.job = job;
    dimension = generators.dimension();
    slots = new int[dimension];
    adjugate = new BigInteger[dimension][dimension];
    coefficients = new BigInteger[dimension];
  }

  /** Returns the product of two vectors. */
  public static BigInteger dot(BigInteger[] a, BigInteger[] b) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  /** Returns whether a disabled generator is a non-negative combination of the enabled ones. */
  public boolean contains(int target, Cone hint) {
    startFrom(hint);
    BigInteger[] goal = exact.apply(target);
    while (true) {
      job.checkpoint();
      Arrays.setAll(coefficients, slot -> dot(adjugate[slot], goal));
      int slot = leaving();
      if (slot == Sites.NONE) {
        return true;
      }
      int sign = coefficients[slot].signum();
      int generator = entering(slot, sign);
      if (generator == Sites.NONE) {
        separator = sign > 0 ? adjugate[slot].clone() : negated(adjugate[slot]);
        return false;
      }
      pivot(slot, generator, exact.apply(generator));
    }
  }

  /** After a true answer, returns the generator in a slot if the target needs it, or else NONE. */
  public int support(int slot) {
    return coefficients[slot].signum() > 0 ? slots[slot] : Sites.NONE;
  }

  /** After a false answer, returns a vector whose product is positive with the target alone. */
  public BigInteger[] separator() {
    return separator;
  }

  private void startFrom(Cone hint) {
    Arrays.fill(slots, Sites.NONE);
    determinant = BigInteger.ONE;
    for (int slot = 0; slot < dimension; slot++) {
      Arrays.fill(adjugate[slot], BigInteger.ZERO);
      adjugate[slot][slot] = BigInteger.ONE;
    }
    for (int from = 0; from < dimension; from++) {
      int generator = hint.basis(from);
      if (generator != Sites.NONE && generators.isEnabled(generator)) {
        job.checkpoint();
        insertIfIndependent(generator);
      }
    }
  }

  private void insertIfIndependent(int generator) {
    BigInteger[] vector = exact.apply(generator);
    for (int slot = 0; slot < dimension; slot++) {
      if (slots[slot] == Sites.NONE && dot(adjugate[slot], vector).signum() != 0) {
        pivot(slot, generator, vector);
        return;
      }
    }
  }

  /** Returns a stand-in that is in use, or else the lowest generator with a negative share. */
  private int leaving() {
    int chosen = Sites.NONE;
    for (int slot = 0; slot < dimension; slot++) {
      int sign = coefficients[slot].signum();
      boolean wrong = slots[slot] == Sites.NONE ? sign != 0 : sign < 0;
      if (wrong && (chosen == Sites.NONE || slots[slot] < slots[chosen])) {
        chosen = slot;
      }
    }
    return chosen;
  }

  private int entering(int slot, int sign) {
    for (int generator = 0; generator < generators.size(); generator++) {
      if (generators.isEnabled(generator)
          && dot(adjugate[slot], exact.apply(generator)).signum() == sign) {
        return generator;
      }
    }
    return Sites.NONE;
  }

  private void pivot(int slot, int generator, BigInteger[] vector) {
    BigInteger product = dot(adjugate[slot], vector);
    if (product.signum() < 0) {
      adjugate[slot] = negated(adjugate[slot]); // Keeps the determinant positive.
    }
    BigInteger next = product.abs();
    for (int other = 0; other < dimension; other++) {
      if (other != slot) {
        eliminate(adjugate[other], next, dot(adjugate[other], vector), adjugate[slot], determinant);
      }
    }
    determinant = next;
    slots[slot] = generator;
  }

  /** One step of Bareiss elimination: row = (keep × row - take × pivotRow) / divisor. */
  static void eliminate(
      BigInteger[] row,
      BigInteger keep,
      BigInteger take,
      BigInteger[] pivotRow,
      BigInteger divisor) {
    boolean divide = !divisor.equals(BigInteger.ONE);
    for (int i = 0; i < row.length; i++) {
      BigInteger value = keep.multiply(row[i]).subtract(take.multiply(pivotRow[i]));
      row[i] = divide && value.signum() != 0 ? value.divide(divisor) : value;
    }
  }

  /** Returns the opposite of a vector. */
  public static BigInteger[] negated(BigInteger[] vector) {
    BigInteger[] opposite = new BigInteger[vector.length];
    Arrays.setAll(opposite, i -> vector[i].negate());
    return opposite;
  }
}
