/**
 * An independent check of a thinned set. It compares two classifiers by plain search and imports
 * nothing from the library, so that one mistake cannot be made in both.
 */
@NullMarked
package dev.thinning.cli.verify;

import org.jspecify.annotations.NullMarked;
