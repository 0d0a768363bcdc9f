/**
 * The thinning methods, one class each, and the steps they share. Internal.
 *
 * <p>A method takes points and class numbers and returns a {@link
 * dev.thinning.selection.Selection}. It drops a row only on proof, keeps whatever it had no time to
 * decide, and gives the same rows on any number of threads.
 */
@NullMarked
package dev.thinning.selection;

import org.jspecify.annotations.NullMarked;
