/**
 * The bytes of an input, beneath any packing, as often as they are needed.
 *
 * <p>A {@code Source} is a file, a pipe, or what one of those unpacks to. {@code Spool} saves a
 * pipe, and {@code LivePipe} passes one on as it comes. {@code Packing} knows the ways to compress,
 * {@code Archive} the files in a zip, and {@code Unpacker} refuses what is damaged or expands
 * without end. No stream ends early without a word.
 */
@NullMarked
package dev.thinning.files.internal.packing;

import org.jspecify.annotations.NullMarked;
