/**
 * Thinning as a step in a Tribuo pipeline: {@link dev.thinning.tribuo.ThinningTrainer} wraps a
 * trainer, and {@link dev.thinning.tribuo.TribuoThinning} thins a dataset.
 *
 * <p>Classes are numbered by Tribuo's label ids, because its vote gives a tie to the lowest id. Ids
 * can change when a dataset is rebuilt, so the thinned data always carries the original ones.
 */
@NullMarked
package dev.thinning.tribuo;

import org.jspecify.annotations.NullMarked;
