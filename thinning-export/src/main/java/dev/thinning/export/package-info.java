/**
 * Writes a {@link dev.thinning.KnnModel} for places that have no JVM. {@link
 * dev.thinning.export.Export} is the way in.
 *
 * <p>Both formats hold the same arrays, which the core lists and counts, and take the same steps:
 * fill, scale and project a query, measure it against each row, and vote.
 */
@NullMarked
package dev.thinning.export;

import org.jspecify.annotations.NullMarked;
