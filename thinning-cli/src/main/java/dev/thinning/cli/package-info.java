/**
 * The {@code thin} command line. It has no Java API: scripts rely on its flags, exit statuses and
 * report keys.
 *
 * <p>{@link dev.thinning.cli.Thin} parses the arguments, runs one command, and is the one place
 * where failures become messages. The commands are in {@code reduce}, {@code update}, {@code
 * predict}, {@code inspect}, {@code compare}, {@code verify} and {@code geometry}, and share {@code
 * options} and {@code output}. A command that reads a table takes these steps:
 *
 * <ol>
 *   <li>It refuses unusable outputs, before any work is done.
 *   <li>It reads the table, and says how it was read.
 *   <li>It calls the library.
 *   <li>It writes its files, and puts them in place together.
 * </ol>
 *
 * <p>Results go to standard output, and progress and errors to standard error. The exit status is 0
 * for success, 1 if {@code verify} found a difference, 2 for bad input and 3 for any other failure.
 * A command that fails leaves existing files untouched.
 */
@NullMarked
package dev.thinning.cli;

import org.jspecify.annotations.NullMarked;
