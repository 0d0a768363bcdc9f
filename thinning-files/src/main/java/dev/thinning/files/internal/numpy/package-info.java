/**
 * NumPy's arrays: one matrix in {@code NpyFormat}, and several arrays in {@code NpzFormat}, where
 * SciPy's {@code CsrMatrix} counts as one. {@code NpyCursor} holds only a block of rows at a time.
 * Pickled objects are never loaded.
 */
@NullMarked
package dev.thinning.files.internal.numpy;

import org.jspecify.annotations.NullMarked;
