/** A program for {@code spark-submit}, which the docs quote and a test runs. */
@NullMarked
package dev.thinning.examples.spark;

import org.jspecify.annotations.NullMarked;
