package dev.thinning;

import dev.thinning.input.ClassNames;
import dev.thinning.input.Shares;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.tolerance.Tolerance;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How far to go: to a size, to a share of changed predictions, to a loss of accuracy, or to a
 * budget in bytes. Immutable.
 *
 * <p>A class is given by its {@link ReferenceSet#withClassNames name}, which by default is its
 * label in decimal digits.
 */
public final class Goal implements Serializable {
  private static final long serialVersionUID = 2L;
  private static final int UNSTATED = 0;
  private static final double USUAL_CLASS_AGREEMENT = 0.9;

  private enum Kind {
    ROWS,
    SHARE,
    TOLERANCE,
    /** Only single classes have a size. */
    CLASSES,
    MAX_LOSS,
    NEAR_BEST,
    BYTES
  }

  private record ClassRules(
      int minimum, double agreement, SortedMap<String, Goal> sizes, Protection protection)
      implements Serializable {
    static final ClassRules USUAL =
        new ClassRules(
            UNSTATED, USUAL_CLASS_AGREEMENT, Collections.emptySortedMap(), Protection.NONE);

    ClassRules withSizes(SortedMap<String, Goal> others) {
      return new ClassRules(minimum, agreement, others, protection);
    }
  }

  private final Kind kind;
  private final double amount;
  private final ClassRules rules;

  private Goal(Kind kind, double amount, ClassRules rules) {
    this.kind = kind;
    this.amount = amount;
    this.rules = rules;
  }

  private Goal with(ClassRules others) {
    return new Goal(kind, amount, others);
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
    return new Goal(Kind.ROWS, count, ClassRules.USUAL);
  }

  /**
   * Keeps this share of the rows, such as 0.05, rounded to the nearest row.
   *
   * @throws IllegalArgumentException unless the share is above 0 and at most 1
   */
  public static Goal share(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "The share to keep must be above 0% and at most 100%, not " + Shares.percent(share));
    }
    return new Goal(Kind.SHARE, share, ClassRules.USUAL);
  }

  /**
   * Keeps as few rows as it can while at most this share of predictions changes, such as 0.01, and
   * each class {@link #withClassAgreement keeps most of its own}, at 95% confidence.
   *
   * @throws IllegalArgumentException unless the share is at least 0 and below 1
   */
  public static Goal tolerance(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new IllegalArgumentException(
          "The tolerance must be at least 0% and below 100%, not " + Shares.percent(share));
    }
    return new Goal(Kind.TOLERANCE, share, ClassRules.USUAL);
  }

  /**
   * Has a {@link Compressor} learn as few prototypes as it can while the accuracy on held-out rows
   * falls by at most this much: 0.005 is half a point. The balanced accuracy and each {@link
   * #withClassAgreement class's recall} are guarded too.
   *
   * @throws IllegalArgumentException unless the share is at least 0 and below 1
   */
  public static Goal maxLoss(double share) {
    return ofLoss(Kind.MAX_LOSS, share);
  }

  /**
   * Like {@link #maxLoss}, where the loss is against the best that any size or the full classifier
   * achieves. Prototypes often beat the full classifier, and then this gives more of them.
   *
   * @throws IllegalArgumentException unless the share is at least 0 and below 1
   */
  public static Goal nearBest(double loss) {
    return ofLoss(Kind.NEAR_BEST, loss);
  }

  /**
   * Has a {@link Compressor} learn the most accurate model whose {@link KnnModel#bytes constants}
   * fit in so many bytes. Trials choose the axes of a {@link Compressor#withProjection projection},
   * unless those are given, the number of prototypes, and their precision.
   *
   * @throws IllegalArgumentException unless the count is from 1 to 2 to the power of 40
   */
  public static Goal bytes(long count) {
    if (count < 1 || count > 1L << 40) {
      throw new IllegalArgumentException(
          "The budget must be from 1 byte to a terabyte, not " + count);
    }
    return new Goal(Kind.BYTES, (double) count, ClassRules.USUAL);
  }

  private static Goal ofLoss(Kind kind, double share) {
    if (!(share >= 0 && share < 1)) {
      throw new IllegalArgumentException(
          "The maximum loss must be at least 0% and below 100%, not " + Shares.percent(share));
    }
    return new Goal(kind, share, ClassRules.USUAL);
  }

  /**
   * Thins one class to a size, and keeps whole each other class that is not {@link #withClassSize
   * given a size} too.
   */
  public static Goal classSize(String name, Goal size) {
    return new Goal(Kind.CLASSES, 0, ClassRules.USUAL).withClassSize(name, size);
  }

  /**
   * Returns a copy in which a class keeps exactly so many {@link #rows}, or that {@link #share} of
   * its own and at least one. They count towards any size of the whole.
   *
   * @throws IllegalArgumentException if either goal is no size, or the size has further settings
   */
  public Goal withClassSize(String name, Goal size) {
    if (!isSize() || !size.isSize() || !size.rules.equals(ClassRules.USUAL)) {
      throw new IllegalArgumentException(
          "The size of a class is a plain count or share, and does not go with a tolerance or a maximum loss");
    }
    SortedMap<String, Goal> sizes = new TreeMap<>(rules.sizes);
    sizes.put(name, size);
    return with(rules.withSizes(sizes));
  }

  /**
   * Returns a copy in which these classes lose no row. They count towards any size of the whole.
   */
  public Goal withProtected(String... classes) {
    return with(
        new ClassRules(
            rules.minimum, rules.agreement, rules.sizes, rules.protection.plus(classes)));
  }

  /**
   * Returns a copy that keeps at least this many rows of each class. A smaller class is kept whole.
   * By default a class keeps the k/2 + 1 rows that win a vote, or as many as the size leaves it.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public Goal withMinPerClass(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The minimum per class must be at least 1, not " + count);
    }
    return with(new ClassRules(count, rules.agreement, rules.sizes, rules.protection));
  }

  /**
   * Returns a copy of a tolerance under which each class keeps this share of the predictions that
   * it had, instead of 0.9. A class that has too few queries to show that keeps the rows along its
   * boundary. Under a {@link #maxLoss} or {@link #nearBest} it is the share of its recall that a
   * class keeps. With 0, only the total counts.
   *
   * @throws IllegalArgumentException if this is a size, or the share is not from 0 to 1
   */
  public Goal withClassAgreement(double share) {
    if (isSize()) {
      throw new IllegalArgumentException(
          "A class agreement needs a tolerance or a maximum loss, not " + this);
    }
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "The class agreement must be from 0% to 100%, not " + Shares.percent(share));
    }
    return with(new ClassRules(rules.minimum, share, rules.sizes, rules.protection));
  }

  /** Returns the least that each class keeps whatever the size, if it has that many rows. */
  public int minPerClass() {
    return Math.max(1, rules.minimum);
  }

  /** Returns whether this is a tolerance, as opposed to a size or a maximum loss. */
  public boolean isTolerance() {
    return kind == Kind.TOLERANCE;
  }

  /** Returns whether this is a maximum loss of accuracy. */
  public boolean isMaxLoss() {
    return kind == Kind.MAX_LOSS;
  }

  /** Returns whether this is a size, as opposed to a tolerance, a loss or a budget. */
  public boolean isSize() {
    return !isTolerance() && !isLoss() && !isBytes();
  }

  boolean isBytes() {
    return kind == Kind.BYTES;
  }

  long budget() {
    return (long) amount;
  }

  /** Returns whether trials choose a compressor's size. */
  boolean isLoss() {
    return kind == Kind.MAX_LOSS || kind == Kind.NEAR_BEST;
  }

  /**
   * Returns the accuracy that may be lost.
   *
   * @throws IllegalStateException unless this is a maximum loss
   */
  double allowedLoss() {
    if (!isLoss()) {
      throw new IllegalStateException(this + " is not a maximum loss");
    }
    return amount;
  }

  double classAgreement() {
    return rules.agreement;
  }

  /** Refuses a goal that only a compressor can aim at. */
  void requireForThinner(String method) {
    if (isLoss() || isBytes()) {
      throw new IllegalArgumentException(
          method
              + " takes no "
              + (isBytes() ? "budget in bytes" : "maximum loss")
              + "; that is a goal for compress");
    }
  }

  /**
   * Returns the share of predictions that may change.
   *
   * @throws IllegalStateException if this is a size
   */
  public double allowedShare() {
    if (!isTolerance()) {
      throw new IllegalStateException(
          this + (isSize() ? " is a size," : " is") + " not a tolerance");
    }
    return amount;
  }

  /**
   * Returns how many rows to keep out of so many.
   *
   * @throws IllegalStateException if this is no size, or only single classes have a size
   */
  public long size(long total) {
    if (!isSize() || kind == Kind.CLASSES) {
      throw new IllegalStateException(
          this + (isTolerance() ? " is a tolerance, not a size" : " has no size for the whole"));
    }
    BigDecimal count =
        BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(kind == Kind.SHARE ? total : 1));
    return count.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  /** Like {@link #size}, and refuses any goal but a count or a share with no further settings. */
  int plainSize(long total) {
    if (!isSize() || !rules.equals(ClassRules.USUAL)) {
      throw new IllegalArgumentException(
          "An update takes a plain count or share to keep, not " + this);
    }
    return (int) Math.min(Integer.MAX_VALUE, size(total));
  }

  /** Returns the size to keep, or explains why no set of that size will do. */
  long sizeWithin(SizeLimits limits) {
    return limits.require(kind == Kind.CLASSES ? limits.largest() : size(limits.census().total()));
  }

  /** Returns the classes that keep all their rows: by protection, by size or by the minimum. */
  BitSet wholeClasses(Census census) {
    SizeLimits limits = limitsFor(census, 1);
    BitSet whole = new BitSet();
    for (int label = 0; label < census.classes(); label++) {
      long count = census.count(label);
      whole.set(
          label, limits.hasSize(label) ? limits.maximum(label) == count : count <= rules.minimum);
    }
    return whole;
  }

  Protection protection() {
    return rules.protection;
  }

  Tolerance toTolerance() {
    return new Tolerance(allowedShare(), rules.agreement);
  }

  /** Returns this goal with each share turned into a count of these rows. */
  Goal outOf(Census census) {
    SortedMap<String, Goal> sizes = new TreeMap<>(rules.sizes);
    sizes.replaceAll(
        (name, size) ->
            new Goal(Kind.ROWS, size.ofClass(census, census.find(name)), ClassRules.USUAL));
    ClassRules counted = rules.withSizes(sizes);
    return kind == Kind.SHARE
        ? new Goal(Kind.ROWS, (double) size(census.total()), counted)
        : with(counted);
  }

  private long ofClass(Census census, int label) {
    return Math.max(Math.min(1, census.count(label)), size(census.count(label)));
  }

  /** Returns what each class may keep. Only a size can force one below the rows that win a vote. */
  SizeLimits limitsFor(Census census, int k) {
    BitSet whole = rules.protection.classesIn(census);
    long[] sizes = new long[census.classes()];
    Arrays.setAll(
        sizes, label -> whole.get(label) || kind == Kind.CLASSES ? census.count(label) : 0);
    rules.sizes.forEach(
        (name, size) -> {
          int label = census.find(name);
          if (whole.get(label)) {
            throw new IllegalArgumentException(
                "Class " + census.list(label) + " cannot both be protected and have a size");
          }
          sizes[label] = size.ofClass(census, label);
        });
    int wish = rules.minimum == UNSTATED ? SizeLimits.majority(k) : rules.minimum;
    return new SizeLimits(census, k, isTolerance() ? wish : minPerClass(), wish)
        .withClassSizes(sizes);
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
    StringJoiner amounts =
        new StringJoiner(
            ";",
            switch (kind) {
              case ROWS, SHARE, CLASSES -> "keep=";
              case TOLERANCE -> "tolerance=";
              case MAX_LOSS -> "maxLoss=";
              case NEAR_BEST -> "nearBest=";
              case BYTES -> "bytes=";
            },
            "");
    if (kind != Kind.CLASSES) {
      amounts.add(amountText());
    }
    rules.sizes.forEach(
        (name, size) -> amounts.add(ClassNames.escape(name) + ":" + size.amountText()));
    return amounts
        + (rules.minimum == UNSTATED ? "" : ",minPerClass=" + rules.minimum)
        + (rules.agreement == USUAL_CLASS_AGREEMENT
            ? ""
            : ",classAgreement=" + Shares.percent(rules.agreement))
        + rules.protection;
  }

  private String amountText() {
    if (isBytes() && budget() % 1024 == 0) {
      return budget() / 1024 + "k";
    }
    return kind == Kind.ROWS || isBytes() ? String.valueOf((long) amount) : Shares.percent(amount);
  }
}
