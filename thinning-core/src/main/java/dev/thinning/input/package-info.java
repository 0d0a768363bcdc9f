/**
 * Checks what users hand in, and words it for messages. Internal, and it depends on no other
 * package of the project.
 *
 * <ul>
 *   <li>{@link dev.thinning.input.ArrayChecks} refuses bad arrays before any algorithm sees them.
 *       Its messages number rows and columns from 0.
 *   <li>{@link dev.thinning.input.Quotes} makes a user's text safe to show: whatever a file holds,
 *       a message about it stays one short line with no control character.
 *   <li>{@link dev.thinning.input.ClassNames} writes a class's name so that a thinner's text form
 *       can hold it.
 *   <li>{@link dev.thinning.input.Shares} handles shares as users write them, and {@link
 *       dev.thinning.input.Words} writes numbers and lists alike in every locale.
 *   <li>{@link dev.thinning.input.CellText}, {@link dev.thinning.input.Booleans} and {@link
 *       dev.thinning.input.Categories} say what a cell means, so that a model reads a record as a
 *       file's reader would.
 * </ul>
 */
@NullMarked
package dev.thinning.input;

import org.jspecify.annotations.NullMarked;
