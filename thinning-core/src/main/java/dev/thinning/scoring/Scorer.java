package dev.thinning.scoring;

import dev.thinning.selection.Census;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores answers on held-out rows. A rare class has more than its share of those, so each class's
 * rows are weighted back to its share of all.
 */
public final class Scorer {
  private static final int RESAMPLES = 64;

  private final double[] classWeights;
  private final IntToDoubleFunction rowWeights;
  private final int[] truth;

  /** The unit of each row, numbered from 0. */
  private final int[] units;

  private final int unitCount;
  private final double[] heldWeights;
  private final int[][] rowsByClass;
  private final int[] scoredClasses;

  /**
   * Takes what each class weighs among all rows. For each held-out row, it takes the class, the
   * weight within that, and the unit that it was held out with.
   */
  public Scorer(double[] classWeights, int[] truth, IntToDoubleFunction rowWeights, int[] units) {
    this.classWeights = classWeights;
    this.rowWeights = rowWeights;
    this.truth = truth;
    int[] distinct = Arrays.stream(units).sorted().distinct().toArray();
    this.units = Arrays.stream(units).map(unit -> Arrays.binarySearch(distinct, unit)).toArray();
    unitCount = distinct.length;
    heldWeights = new double[classWeights.length];
    IntStream.range(0, truth.length)
        .forEach(row -> heldWeights[truth[row]] += rowWeights.applyAsDouble(row));
    rowsByClass = Census.rowsByClass(truth, classWeights.length);
    scoredClasses =
        IntStream.range(0, classWeights.length)
            .filter(label -> rowsByClass[label].length > 0)
            .toArray();
  }

  /** Scores a size by what it and the full classifier answer. */
  public Score score(int size, int[] full, int[] compressed) {
    IntToDoubleFunction before = rightness(full);
    IntToDoubleFunction after = rightness(compressed);
    IntToDoubleFunction loss = row -> before.applyAsDouble(row) - after.applyAsDouble(row);
    return new Score(
        size,
        truth.length,
        means(before),
        means(after),
        means(loss),
        share(row -> full[row] != compressed[row]),
        resampled(loss));
  }

  /**
   * Returns means with random weights for the units (Rubin, 1981), which are the same in every
   * call.
   */
  private double[] resampled(IntToDoubleFunction value) {
    double[] weights = new double[unitCount];
    double[] sums = new double[unitCount];
    for (int row = 0; row < truth.length; row++) {
      double weight =
          classWeights[truth[row]] * (rowWeights.applyAsDouble(row) / heldWeights[truth[row]]);
      weights[units[row]] += weight;
      sums[units[row]] += weight * value.applyAsDouble(row);
    }
    SplittableRandom random = new SplittableRandom(0);
    double[] means = new double[RESAMPLES];
    for (int i = 0; i < RESAMPLES; i++) {
      double total = 0;
      for (int unit = 0; unit < unitCount; unit++) {
        double luck = random.nextExponential();
        total += luck * weights[unit];
        means[i] += luck * sums[unit];
      }
      means[i] /= total;
    }
    return means;
  }

  /** Returns how often some answers are right. */
  public Score.Means accuracy(int[] answers) {
    return means(rightness(answers));
  }

  private IntToDoubleFunction rightness(int[] answers) {
    return row -> answers[row] == truth[row] ? 1 : 0;
  }

  /** Returns the share of the rows that meet a test. */
  public double share(IntPredicate test) {
    return mean(row -> test.test(row) ? 1 : 0, scoredClasses, label -> classWeights[label]).value();
  }

  private Score.Means means(IntToDoubleFunction value) {
    SortedMap<Integer, Score.Mean> byClass = new TreeMap<>();
    Arrays.stream(scoredClasses)
        .forEach(label -> byClass.put(label, mean(value, new int[] {label}, any -> 1)));
    return new Score.Means(
        mean(value, scoredClasses, label -> classWeights[label]),
        mean(value, scoredClasses, any -> 1),
        byClass);
  }

  /** The error sums the deviations within each unit first, since its rows err together. */
  private Score.Mean mean(IntToDoubleFunction value, int[] classes, IntToDoubleFunction weight) {
    double total = 0;
    double sum = 0;
    for (int label : classes) {
      double own = 0;
      for (int row : rowsByClass[label]) {
        own += rowWeights.applyAsDouble(row) * value.applyAsDouble(row);
      }
      total += weight.applyAsDouble(label);
      sum += weight.applyAsDouble(label) * (own / heldWeights[label]);
    }
    double mean = sum / total;
    double[] deviations = new double[unitCount];
    double[] shares = new double[unitCount];
    BitSet met = new BitSet();
    for (int label : classes) {
      double share = weight.applyAsDouble(label) / total;
      for (int row : rowsByClass[label]) {
        double rowShare = share * (rowWeights.applyAsDouble(row) / heldWeights[label]);
        deviations[units[row]] += rowShare * (value.applyAsDouble(row) - mean);
        shares[units[row]] += rowShare;
        met.set(units[row]);
      }
    }
    int count = met.cardinality();
    double squares = met.stream().mapToDouble(unit -> deviations[unit] * deviations[unit]).sum();
    // A few heavy units are worth no more than those few (Kish, 1965).
    long effective =
        Math.round(1 / met.stream().mapToDouble(unit -> shares[unit] * shares[unit]).sum());
    return new Score.Mean(
        mean, Math.sqrt(squares * count / Math.max(1, count - 1)), (int) effective);
  }
}
