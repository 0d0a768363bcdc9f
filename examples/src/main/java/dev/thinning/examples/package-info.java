/** Short programs that take a CSV file whose label is last. The docs quote them. */
@NullMarked
package dev.thinning.examples;

import org.jspecify.annotations.NullMarked;
