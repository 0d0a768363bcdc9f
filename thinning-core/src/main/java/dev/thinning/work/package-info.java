/**
 * Threads, deadlines, cancellation and progress, shared by every algorithm. Internal.
 *
 * <p>An algorithm takes a {@link dev.thinning.work.Job}, spreads its loops over it and calls its
 * checkpoint often. It must give the same answer however the iterations are shared out.
 */
@NullMarked
package dev.thinning.work;

import org.jspecify.annotations.NullMarked;
