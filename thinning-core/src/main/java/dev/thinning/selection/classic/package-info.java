/**
 * The classic heuristics, each as its paper describes it. Internal.
 *
 * <p>None promises anything about unseen queries. Where a paper leaves a tie open, the reference
 * classifier settles it: the earlier row is nearer, and the lowest class wins a tied vote. A row is
 * left out of its own neighbours by its number, so its duplicates count like any other row.
 */
@NullMarked
package dev.thinning.selection.classic;

import org.jspecify.annotations.NullMarked;
