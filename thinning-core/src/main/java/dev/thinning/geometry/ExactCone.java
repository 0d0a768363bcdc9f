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
 * <p>Pivots follow Bland's rule, which cannot cycle. Not thread-safe.
 */
public final class ExactCone {
  private final Generators generators;
  private final IntFunction<BigInteger[]> exact;
  private final Job job;
  private final int dimension;
  private final ExactBasis basis;
  private boolean warm;
  private final BigInteger[] coefficients;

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
    basis = new ExactBasis(dimension);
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

  /** Forgets the basis. Call it after rewriting a generator that may be part of it. */
  public void restart() {
    warm = false;
  }

  /** Returns whether a disabled generator is a non-negative combination of the enabled ones. */
  public boolean contains(int target, Cone hint) {
    startFrom(hint);
    BigInteger[] goal = exact.apply(target);
    while (true) {
      job.checkpoint();
      Arrays.setAll(coefficients, slot -> dot(basis.dual(slot), goal));
      int slot = leaving();
      if (slot == Sites.NONE) {
        return true;
      }
      int sign = coefficients[slot].signum();
      int generator = entering(slot, sign);
      if (generator == Sites.NONE) {
        separator = sign > 0 ? basis.dual(slot).clone() : negated(basis.dual(slot));
        return false;
      }
      basis.replace(slot, generator, exact.apply(generator));
    }
  }

  /** After a true answer, returns the generator in a slot if the target needs it, or else NONE. */
  public int support(int slot) {
    return coefficients[slot].signum() > 0 ? basis.generator(slot) : Sites.NONE;
  }

  /** After a false answer, returns a vector whose product is positive with the target alone. */
  public BigInteger[] separator() {
    return separator;
  }

  /**
   * Data that is flat but for rounding leaves the doubles lost. The last exact basis does better.
   */
  private void startFrom(Cone hint) {
    if (warm && !hint.hasSoundBasis()) {
      for (int slot = 0; slot < dimension; slot++) {
        if (basis.generator(slot) != Sites.NONE && !generators.isEnabled(basis.generator(slot))) {
          basis.release(slot);
        }
      }
      return;
    }
    warm = true;
    basis.clear();
    for (int slot = 0; slot < dimension; slot++) {
      int generator = hint.basis(slot);
      if (generator != Sites.NONE && generators.isEnabled(generator)) {
        job.checkpoint();
        basis.insertIfIndependent(generator, exact.apply(generator));
      }
    }
  }

  /** Returns a stand-in that is in use, or else the lowest generator with a negative share. */
  private int leaving() {
    int chosen = Sites.NONE;
    for (int slot = 0; slot < dimension; slot++) {
      int sign = coefficients[slot].signum();
      boolean wrong = basis.generator(slot) == Sites.NONE ? sign != 0 : sign < 0;
      if (wrong && (chosen == Sites.NONE || basis.generator(slot) < basis.generator(chosen))) {
        chosen = slot;
      }
    }
    return chosen;
  }

  private int entering(int slot, int sign) {
    for (int generator = 0; generator < generators.size(); generator++) {
      if (generators.isEnabled(generator)
          && dot(basis.dual(slot), exact.apply(generator)).signum() == sign) {
        return generator;
      }
    }
    return Sites.NONE;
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
