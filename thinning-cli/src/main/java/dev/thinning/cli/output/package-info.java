/**
 * All that leaves a command: files, reports, progress and the exit status.
 *
 * <p>A command that fails leaves existing files untouched, because it writes through {@link
 * dev.thinning.cli.output.AtomicOutputs}:
 *
 * <ol>
 *   <li>It names its targets before the work, and unusable ones are refused.
 *   <li>It writes a draft beside each target, as with {@link dev.thinning.cli.output.Reports} for
 *       JSON or {@link dev.thinning.cli.output.PictureFile} for a picture.
 *   <li>It commits, which renames the drafts into place. To close without that deletes them.
 * </ol>
 *
 * <p>Meanwhile {@link dev.thinning.cli.output.ProgressDisplay} shows how a long run is going, when
 * {@code Pacing} says so. {@link dev.thinning.cli.output.ExitCodes} names what the shell is told.
 */
@NullMarked
package dev.thinning.cli.output;

import org.jspecify.annotations.NullMarked;
