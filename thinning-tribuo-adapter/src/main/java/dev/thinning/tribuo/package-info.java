/**
 * Thinning in Tribuo. {@link dev.thinning.tribuo.KnnModelTrainer} trains our own model as a {@link
 * dev.thinning.tribuo.KnnModelClassifier}, whose {@code Scores} are its probabilities and whose
 * {@code OnnxSplice} is its export.
 *
 * <p>For Tribuo's own k-NN, {@link dev.thinning.tribuo.ThinningTrainer} wraps a trainer, and {@link
 * dev.thinning.tribuo.TribuoThinning} thins a dataset. That training has four steps:
 *
 * <ol>
 *   <li>{@code Examples} makes the vectors that Tribuo's k-NN would, and {@code Queries} does so
 *       for any queries of {@code approx}. {@code ScalingTrainer} scales those as it does the rows.
 *   <li>The {@code Step} runs: a thinner, or a compressor, whose prototypes become examples.
 *   <li>{@code Outcome} settles which rows the inner trainer gets and what is promised of its
 *       model. It asks {@code InnerTrainers}, which reads a k-NN's {@code KnnSettings}.
 *   <li>The inner trainer trains on those rows, and the model's provenance records the thinning.
 * </ol>
 *
 * <p>Classes are numbered by Tribuo's label ids, because its vote gives a tie to the lowest id. Ids
 * can change when a dataset is rebuilt, so the thinned data always carries the original ones.
 */
@NullMarked
package dev.thinning.tribuo;

import org.jspecify.annotations.NullMarked;
