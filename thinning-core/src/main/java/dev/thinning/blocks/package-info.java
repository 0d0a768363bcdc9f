/**
 * The seam between the core and a host that thins a set in blocks, as Spark does. Internal.
 *
 * <p>The host moves rows, and the core judges them. {@link dev.thinning.blocks.BlockWork} holds the
 * algorithms on one block's flat arrays, and {@link dev.thinning.Internals} the rules about
 * thinners and their goals. Beside those two and the public API, a host uses only the values that
 * pass through them: {@code Census}, {@code SizeLimits} and {@code Tolerance}. It meets a tolerance
 * by the {@code TolerancePolicy} that one machine follows.
 *
 * <p>For {@code exact}, a block sheds its surplus copies, finds the rows that other blocks need,
 * and judges its own rows amid those that it received, its <em>halo</em>. For {@code approx}, a
 * block ranks its rows and the host merges the rankings. To meet a tolerance, each block then finds
 * the queries' nearest rows, whose votes show the least size that passes.
 *
 * <p>To learn prototypes the roles change: the core leads, and sends work to the host's {@link
 * dev.thinning.blocks.BlockStore}.
 */
@NullMarked
package dev.thinning.blocks;

import org.jspecify.annotations.NullMarked;
