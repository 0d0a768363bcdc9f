/**
 * {@code thin predict}: streams queries through a model.
 *
 * <p>A file of rows becomes a model first, by {@code RowsAsModel}. {@code SavedReport} recovers
 * from its report what such a file cannot say: the k, the metric, the scaler, the categories and
 * the order of the classes. {@code Answers} then turns each batch of queries into lines.
 */
@NullMarked
package dev.thinning.cli.predict;

import org.jspecify.annotations.NullMarked;
