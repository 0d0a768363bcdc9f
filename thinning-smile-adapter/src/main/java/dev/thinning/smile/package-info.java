/**
 * Thinning as a step in a Smile pipeline. Start at {@link dev.thinning.smile.SmileThinning}.
 *
 * <p>The step is a trainer, never a {@code Transform}, because a transform also runs on test rows.
 * Like the reference classifier, Smile gives a tied vote to the smallest label.
 *
 * <p>One jar runs on Smile 3, 4 and 6. It may use only the parts of Smile that those share.
 */
@NullMarked
package dev.thinning.smile;

import org.jspecify.annotations.NullMarked;
