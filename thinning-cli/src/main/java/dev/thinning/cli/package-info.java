/**
 * The {@code thin} command line.
 *
 * <p>Results go to standard output, and progress and errors to standard error. The exit status is 0
 * for success, 1 if {@code verify} found a difference, 2 for bad input and 3 for any other failure.
 * A command that fails leaves existing files untouched.
 */
@NullMarked
package dev.thinning.cli;

import org.jspecify.annotations.NullMarked;
