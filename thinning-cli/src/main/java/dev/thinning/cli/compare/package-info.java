/** {@code thin compare}, which runs the library's {@code Comparison}, and reports or draws it. */
@NullMarked
package dev.thinning.cli.compare;

import org.jspecify.annotations.NullMarked;
