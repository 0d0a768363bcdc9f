/**
 * Shrinks k-nearest-neighbour training sets, with a stated promise about the predictions.
 *
 * <p>Wrap the data in a {@link dev.thinning.ReferenceSet}, choose a method from {@link
 * dev.thinning.Thinners}, and read the kept rows from the {@link dev.thinning.Thinning}.
 *
 * <p>Promises are stated for one <em>reference classifier</em>. It ranks rows by distance,
 * Euclidean by default, and then by row number. The most frequent label among the first k wins, and
 * a tied vote goes to the lowest label. Distances are those of the doubles as given: scale the
 * features first, and use that same scaler when predicting.
 */
@NullMarked
package dev.thinning;

import org.jspecify.annotations.NullMarked;
