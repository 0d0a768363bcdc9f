/**
 * Holds rows out, and scores a smaller classifier on them beside the full one. Internal.
 *
 * <p>{@link dev.thinning.scoring.Folds} deals the rows, and keeps those that depend on each other
 * together. If every row of a test is scored, a {@link dev.thinning.scoring.Tally} counts the
 * answers. If only a sample is, a {@link dev.thinning.scoring.Scorer} weighs it back to the whole,
 * and its {@link dev.thinning.scoring.Score} has margins. {@link dev.thinning.scoring.Forecasts}
 * scores probabilities.
 */
@NullMarked
package dev.thinning.scoring;

import org.jspecify.annotations.NullMarked;
