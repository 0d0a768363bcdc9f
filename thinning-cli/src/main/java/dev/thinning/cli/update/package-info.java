/**
 * {@code thin update}, which reads new rows as a model would, and hands them to {@code
 * KnnModel.update}.
 */
@NullMarked
package dev.thinning.cli.update;

import org.jspecify.annotations.NullMarked;
