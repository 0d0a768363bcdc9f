/**
 * What the adapters' classifiers share. Internal.
 *
 * <p>An adapter turns its host's data into features and labels. A {@link
 * dev.thinning.hosts.Training} fills their gaps, scales them and fits a {@code KnnModel} that does
 * the same to each query, so that it can be served without the host.
 */
@NullMarked
package dev.thinning.hosts;

import org.jspecify.annotations.NullMarked;
