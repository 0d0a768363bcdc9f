/**
 * The {@code approx} method, which ranks rows from the most needed to the least. Internal.
 *
 * <h2>Words</h2>
 *
 * <p>A <em>generated query</em> is a made-up point near a row, which is its <em>anchor</em>. Its
 * <em>target</em> is the class that it should get: the answer of all rows, or on request the
 * anchor's label. A row's <em>cost</em> is how far its removal would move the queries around it
 * away from their targets.
 *
 * <h2>Contract</h2>
 *
 * <p>The first rows of a {@link dev.thinning.selection.approx.Ranking} are a thinned set, for any
 * size that the {@link dev.thinning.selection.SizeLimits} allow. If the size is known and small,
 * the ranking is tuned for it. It suits any metric, and depends on the seed but not on the number
 * of threads. If time runs out, the remaining rows are ranked by their last known costs.
 *
 * <p>The ranking is a heuristic, and its searches may miss a neighbour. What is claimed of a size
 * comes from step 6 alone, which searches exactly, on queries that had no part in the ranking.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>{@link dev.thinning.selection.approx.RareClasses} gives small classes more weight, and sets
 *       aside the boundary of any class that is too rare to measure. {@code Duplicates} finds the
 *       copies that no query needs, which go first.
 *   <li>{@code QueryGenerator} makes a {@code QuerySample} of about five queries for each row, most
 *       of them near other classes.
 *   <li>{@code NeighborLists} holds each query's nearest remaining rows, and {@code RemovalCosts}
 *       works out the rows' costs from them.
 *   <li>{@link dev.thinning.selection.approx.Elimination} removes the cheapest rows in sweeps,
 *       while {@code RemovalTracker} keeps the lists and the costs current. The rows removed last
 *       rank first.
 *   <li>For a small size, {@code Swaps} lets each kept row trade places with a better neighbour.
 *       Both steps judge a query by its {@code SoftLoss}.
 *   <li>{@code RankingReplay} follows other queries through the removals. That gives a {@link
 *       dev.thinning.selection.tolerance.ChangeCurve}, from which a size can be chosen. For a
 *       tolerance, {@link dev.thinning.selection.approx.Trials} pools the curves of held-out rows,
 *       and a {@link dev.thinning.selection.approx.Reordering} moves up the rows near a class that
 *       is in doubt.
 * </ol>
 *
 * <p>The method follows no one paper. For others that start from all rows and remove one at a time,
 * see Wilson and Martinez, <i>Reduction Techniques for Instance-Based Learning Algorithms</i>
 * (2000), doi:10.1023/A:1007626913721.
 */
@NullMarked
package dev.thinning.selection.approx;

import org.jspecify.annotations.NullMarked;
