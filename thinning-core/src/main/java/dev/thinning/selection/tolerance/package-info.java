/**
 * The evidence that a size meets a tolerance. Internal.
 *
 * <h2>Words</h2>
 *
 * <p>A <em>ranking</em> orders the rows, and a <em>size</em> stands for so many of its first rows.
 * A query <em>changes</em> at a size if those rows give it another answer than all rows do. A
 * <em>tolerance</em> is the share of queries that may change. A <em>trial</em> is a ranking of only
 * some rows, made so that the others can serve as queries.
 *
 * <h2>Contract</h2>
 *
 * <p>Given independent queries that had no part in the ranking, the size found is a <em>bound</em>:
 * with 95% confidence, it meets the tolerance on queries drawn like them. Each class with enough
 * queries has a test of its own, that it keeps most of its predictions. Without given queries the
 * size is only an <em>estimate</em>, since it is carried over from a trial, and it assumes
 * independent rows or groups. Where the queries are too few to show the tolerance, no size passes.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>{@link dev.thinning.selection.tolerance.QueryCheck} refuses given queries that plainly do
 *       not lie among the rows. If none are given, {@link dev.thinning.selection.tolerance.HoldOut}
 *       sets rows aside for a trial, and {@link dev.thinning.selection.tolerance.Spacing} warns of
 *       near twins, which would make those rows too easy.
 *   <li>A {@link dev.thinning.selection.tolerance.ChangeCurve} records the sizes at which each
 *       query changes.
 *   <li>{@link dev.thinning.selection.tolerance.BinomialBound} says how many changes may be seen,
 *       in all and in each class. Queries of one group count for less if they tend to change
 *       together.
 *   <li>{@link dev.thinning.selection.tolerance.Tolerance} walks down from the full size, and stops
 *       before the first that fails. As the order is fixed beforehand, the confidence needs no
 *       correction for multiple tests.
 *   <li>Where a class's own test needs far more rows than the total's, {@link
 *       dev.thinning.selection.tolerance.Favours} move the rows near it up the ranking. Given
 *       queries must not shape what they test, so for a bound the favours are foreseen from the
 *       training rows. For an estimate they are fitted on further trials, and the classes' tests
 *       share the risk.
 *   <li>After a trial, all rows are ranked anew and the same share is kept, or more if the new
 *       ranking does worse on its own rows than the trial's did.
 * </ol>
 *
 * <p>The test is the one-sided form of that of Clopper and Pearson, <i>The Use of Confidence or
 * Fiducial Limits Illustrated in the Case of the Binomial</i> (1934), doi:10.1093/biomet/26.4.404.
 * The allowance for groups is the design effect of Kish, <i>Survey Sampling</i> (1965).
 */
@NullMarked
package dev.thinning.selection.tolerance;

import org.jspecify.annotations.NullMarked;
