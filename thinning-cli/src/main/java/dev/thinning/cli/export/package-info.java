/** {@code thin export}, which hands a model to {@link dev.thinning.export.Export}. */
@NullMarked
package dev.thinning.cli.export;

import org.jspecify.annotations.NullMarked;
