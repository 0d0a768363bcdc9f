package dev.thinning;

import dev.thinning.selection.Sizes;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How far to thin: to a size, or to a share of changed predictions. Immutable. */
public final class Goal implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Kind {
    ROWS,
    SHARE,
    TOLERANCE
  }

  private final Kind kind;
  private final double amount;
  private final int minPerClass;

  private Goal(Kind kind, double amount, int minPerClass) {
    this.kind = kind;
    this.amount = amount;
    this.minPerClass = minPerClass;
  }

  /**
   * Keeps exactly this many rows.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public static Goal rows(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("At least 1 row must be kept, not " + count);
    }
    return new Goal(Kind.ROWS, count, 1);
  }

  /**
   * Keeps this share of the rows, such as 0.05, rounded to the nearest row.
   *
   * @throws IllegalArgumentException unless the share is above 0 and at most 1
   */
  public static Goal share(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "The share to keep must be above 0% and at most 100%, not " + percent(share));
    }
    return new Goal(Kind.SHARE, share, 1);
  }

  /**
   * Keeps as few rows as it can while at most this share of predictions changes, such as 0.01, at
   * 95% confidence.
   *
   * @throws IllegalArgumentException unless the share is at least 0 and below 1
   */
  public static Goal tolerance(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new IllegalArgumentException(
          "The tolerance must be at least 0% and below 100%, not " + percent(share));
    }
    return new Goal(Kind.TOLERANCE, share, 1);
  }

  /**
   * Returns a copy that keeps at least this many rows of each class, instead of 1. A smaller class
   * is kept whole.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public Goal withMinPerClass(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The minimum per class must be at least 1, not " + count);
    }
    return new Goal(kind, amount, count);
  }

  /** Returns the least that each class keeps, if it has that many rows. */
  public int minPerClass() {
    return minPerClass;
  }

  /** Returns whether this is a tolerance, as opposed to a size. */
  public boolean isTolerance() {
    return kind == Kind.TOLERANCE;
  }

  /**
   * Returns the share of predictions that may change.
   *
   * @throws IllegalStateException if this is a size
   */
  public double allowedShare() {
    if (!isTolerance()) {
      throw new IllegalStateException(this + " is a size, not a tolerance");
    }
    return amount;
  }

  /**
   * Returns how many rows to keep out of so many.
   *
   * @throws IllegalStateException if this is a tolerance
   */
  public long size(long total) {
    if (isTolerance()) {
      throw new IllegalStateException(this + " is a tolerance, not a size");
    }
    BigDecimal count =
        BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(kind == Kind.SHARE ? total : 1));
    return count.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  /** Returns this goal with any share turned into a count of rows. */
  Goal outOf(int total) {
    return kind == Kind.SHARE ? new Goal(Kind.ROWS, (int) size(total), minPerClass) : this;
  }

  /** Returns the size to keep, or explains why no set of that size will do. */
  int sizeFor(ReferenceSet data, int k) {
    long[] counts = data.classCounts().values().stream().mapToLong(count -> count).toArray();
    return (int) Sizes.require(size(data.size()), counts, minPerClass, k);
  }

  static String percent(double share) {
    return Double.isFinite(share)
        ? BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%"
        : String.valueOf(share);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Goal goal && toString().equals(goal.toString());
  }

  @Override
  public int hashCode() {
    return Objects.hash(toString());
  }

  /** Returns the goal as it stands in a thinner's text form, such as {@code keep=5%}. */
  @Override
  public String toString() {
    String size =
        switch (kind) {
          case ROWS -> "keep=" + (int) amount;
          case SHARE -> "keep=" + percent(amount);
          case TOLERANCE -> "tolerance=" + percent(amount);
        };
    return minPerClass == 1 ? size : size + ",minPerClass=" + minPerClass;
  }
}
