/**
 * What every reader shares: what the text of a number means, and how large anything may be. Nothing
 * here or below is API.
 *
 * <p>{@code Numbers} tells numbers from text, {@code Notation} reads them with one decimal mark,
 * and {@code VectorText} reads many in one cell. {@code Limits} refuses absurd sizes before they
 * take the heap.
 */
@NullMarked
package dev.thinning.files.internal;

import org.jspecify.annotations.NullMarked;
