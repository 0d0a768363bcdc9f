package dev.thinning.selection.tolerance;

import dev.thinning.selection.Census;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way from a tolerance to a result, which one machine and a cluster both follow. They supply
 * the ranking and the measuring.
 *
 * <ol>
 *   <li>The queries are the user's, for a bound, or else held-out rows, for an estimate.
 *   <li>A class that too few of them fall to keeps the rows along its boundary.
 *   <li>The rows are ranked, and the least size that passes is found. An estimate is then {@link
 *       #confirmed}.
 *   <li>If the queries are too few or no size passes, the result changes no prediction at all.
 * </ol>
 *
 * @param <S> some of the rows
 * @param <T> the result
 */
public abstract class TolerancePolicy<S, T> {
  /** With more features, {@code exact} is slow and keeps most rows anyway. */
  private static final int MOST_FEATURES_FOR_EXACT = 4;

  /** What must be shown. */
  protected final Tolerance tolerance;

  /** Takes what the user should know, as clauses. */
  protected final List<String> warnings;

  private final Census census;
  private final boolean suitsExact;
  private final boolean weighted;

  /** Some queries, and the rows that answer them. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Quiz<S>(double[][] queries, S voters) {}

  /**
   * Takes what the policy depends on.
   *
   * @param hasGeometry whether {@code exact} takes the metric
   * @param weighted whether several rows vote, each by its distance
   */
  protected TolerancePolicy(
      Tolerance tolerance,
      Census census,
      int features,
      boolean hasGeometry,
      boolean weighted,
      List<String> warnings) {
    this.tolerance = tolerance;
    this.census = census;
    this.weighted = weighted;
    this.warnings = warnings;
    suitsExact = hasGeometry && features <= MOST_FEATURES_FOR_EXACT;
  }

  /** Sets rows aside as queries for the others. */
  protected abstract Quiz<S> holdOut();

  /** Returns the class that each query gets. */
  protected abstract int[] answer(Quiz<S> quiz);

  /** Ranks all rows, and cuts them where the given queries pass. */
  protected abstract T bound(Quiz<S> quiz, int[] answers, BitSet rare);

  /**
   * Finds the share to keep in a trial, and then ranks all rows anew. To stop after the trial would
   * drop every held-out row, and on noisy data that alone can exceed the tolerance.
   */
  protected abstract T estimate(Quiz<S> quiz, BitSet rare);

  /** Returns how many locations the rows have. */
  protected abstract long distinctRows();

  /** Keeps all rows, or else those of {@code exact} and whatever else the classes must keep. */
  protected abstract T fallBack(String reason, boolean onExact);

  /** Meets the tolerance on the given queries, if there are any. */
  public final T meet(S all, double @Nullable [][] given) {
    Quiz<S> quiz = given == null ? holdOut() : new Quiz<>(given, all);
    int count = quiz.queries().length;
    Optional<String> tooFew =
        given == null ? tolerance.tooFewHeldOut(count) : tolerance.tooFewGiven(count);
    if (tooFew.isPresent()) {
      return safely(tooFew.get());
    }
    int[] answers = answer(quiz);
    BitSet rare = tolerance.tooRare(answers, census);
    tolerance.describeRare(rare, census).ifPresent(warnings::add);
    return given == null ? estimate(quiz, rare) : bound(quiz, answers, rare);
  }

  /**
   * Returns the least size at which the ranking of all rows does as well on its own rows as the
   * trial's did at the size that passed.
   */
  public final int confirmed(ChangeCurve own, ChangeCurve trial, int passed, double[][] heldOut) {
    int size = tolerance.confirmedSize(own, trial, passed, census);
    Optional<Tolerance> landing =
        weighted
            ? Landing.onOwnRows(tolerance, heldOut, census.total(), distinctRows())
            : Optional.empty();
    return Math.max(size, landing.map(each -> each.smallestSize(own, census, 1)).orElse(0));
  }

  /** Returns the result for a size that has passed, unless that is all the rows. */
  protected final T ifSmaller(long size, Supplier<T> result) {
    return size < census.total() ? result.get() : safely("no smaller set met the tolerance");
  }

  /** Keeps rows that change no prediction at all. */
  protected final T safely(String reason) {
    return fallBack(reason, suitsExact);
  }
}
