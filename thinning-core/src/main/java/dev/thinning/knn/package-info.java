/**
 * Nearest-neighbour search in any dimension and under any metric, and the vote. Internal.
 *
 * <p>Rows are ranked by the distance that {@link dev.thinning.knn.MetricSpace} computes in doubles,
 * and then by row number. Every kind of search gives that same ranking, so the choice among them
 * affects only the time. None holds more than a block of distances at once.
 *
 * <p>The reference classifier, and whatever measures a promise about it, must not let rounding
 * decide. Such a query is {@link dev.thinning.knn.MetricSpace#pose posed}: a search then also
 * offers the rows within an error bound of the last neighbour, and {@code TrueOrder} ranks any two
 * that the bound cannot tell apart.
 */
@NullMarked
package dev.thinning.knn;

import org.jspecify.annotations.NullMarked;
