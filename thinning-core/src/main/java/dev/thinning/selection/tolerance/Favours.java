package dev.thinning.selection.tolerance;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * For each class, how many times as far down a ranking the rows near it are kept as the others. A
 * class that is in doubt then costs rows around itself, and not everywhere. Immutable.
 */
public final class Favours {
  private static final int ROUNDS = 3;

  /** A round goes only this part of the way, since one class's favour helps its neighbours too. */
  private static final double DAMPING = 0.7;

  private final double[] factors;

  private Favours(double[] factors) {
    this.factors = factors;
  }

  /** Returns a class's favour, which is at least 1. */
  public double of(int label) {
    return factors[label];
  }

  /** Returns whether no class is favoured. */
  public boolean areEven() {
    return Arrays.stream(factors).allMatch(factor -> factor == 1);
  }

  /** Some favours, and the changes under them. */
  record Found(Favours favours, ChangeCurve curve) {}

  /**
   * Raises the favour of each class that would stop the thinning before the total does, in a few
   * rounds, and returns the round that allows the least size.
   *
   * @param plain the changes with no favours
   * @param measure gives the same queries' changes under others
   * @param allowed how many may change in all
   */
  static Found search(
      ChangeCurve plain,
      Function<Favours, ChangeCurve> measure,
      int allowed,
      int[] allowedByClass) {
    double[] even = new double[allowedByClass.length];
    Arrays.fill(even, 1);
    ToIntFunction<Found> size = found -> found.curve.smallestWithin(allowed, allowedByClass);
    Found best = new Found(new Favours(even), plain);
    Found last = best;
    for (int round = 0;
        round < ROUNDS && size.applyAsInt(last) > last.curve.smallestWithin(allowed);
        round++) {
      Favours raised = last.favours.raised(last.curve, allowed, allowedByClass);
      last = new Found(raised, measure.apply(raised));
      best = size.applyAsInt(last) < size.applyAsInt(best) ? last : best;
    }
    return best;
  }

  private Favours raised(ChangeCurve curve, int allowed, int[] allowedByClass) {
    int fixed = curve.smallest() - 1;
    double enough = curve.smallestWithin(allowed) - fixed;
    int[] needed = curve.smallestByClass(allowedByClass);
    double[] raised = new double[factors.length];
    Arrays.setAll(
        raised,
        label ->
            factors[label]
                * StrictMath.pow(Math.max(1, (needed[label] - fixed) / enough), DAMPING));
    return new Favours(raised);
  }
}
