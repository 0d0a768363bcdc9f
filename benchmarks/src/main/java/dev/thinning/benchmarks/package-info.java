/** The benchmarks that run inside one JVM. The performance page has their commands. */
@NullMarked
package dev.thinning.benchmarks;

import org.jspecify.annotations.NullMarked;
