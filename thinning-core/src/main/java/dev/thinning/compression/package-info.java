/**
 * Learns prototypes: a few made-up rows on which 1-NN is about as accurate as k-NN on all rows.
 * Internal.
 *
 * <p>The result depends on the rows and the seed, and not on the number of threads. The rows are
 * read in place, through a {@link dev.thinning.compression.RowStore}, on one machine or many.
 * {@link dev.thinning.compression.Learner} takes these steps:
 *
 * <ol>
 *   <li>{@code Chart} brings the rows to a scale that suits single precision.
 *   <li>{@code KMeans} places each class's first prototypes.
 *   <li>{@code Recipe} reads from a sample how sharply to vote. {@code Radii} say how far to step.
 *   <li>In each round of a {@code Course}, {@code Descent} moves the prototypes so that a {@code
 *       SoftVote} gives more rows their label, and {@code Relocation} sends idle ones to where
 *       errors gather.
 * </ol>
 *
 * <p>{@code Drafts} are learned without some rows. A {@link dev.thinning.compression.Trial} scores
 * them on those, at sizes that each come from the last by {@code Growth}, and a {@link
 * dev.thinning.compression.SizeCurve} chooses one. {@link dev.thinning.compression.Fitting}
 * polishes a draft on all rows. The {@code Evidence} of the held-out ones gives it a {@link
 * dev.thinning.compression.Calibration}, and a {@link dev.thinning.compression.Digest} of all rows
 * lets an {@link dev.thinning.compression.Update} go on without them.
 *
 * <p>A {@link dev.thinning.compression.Shape} may ask for a linear map and for fewer bits. Then a
 * {@code Lens} is learned by the same steps, in {@code Focusing}, and is stored as a {@link
 * dev.thinning.compression.Projection}. The prototypes are rounded to a {@link
 * dev.thinning.compression.Grid} before anything scores them. An {@link
 * dev.thinning.compression.Audition} chooses among the shapes, which a {@link
 * dev.thinning.compression.Menu} fits to any {@link dev.thinning.compression.Budget}.
 *
 * <p>If the rows are sparse, so is their chart, and only the prototypes are ever dense. {@code
 * Inputs} and a {@code SparseScatter} do the same for a map.
 *
 * <p>The idea is Kohonen's learning vector quantization ("The self-organizing map", 1990,
 * doi:10.1109/5.58325), which Sato and Yamada made a descent ("Generalized learning vector
 * quantization", NIPS 1995). The soft vote follows Kusner, Tyree, Weinberger and Agrawal
 * ("Stochastic neighbor compression", ICML 2014). The map follows Schneider, Biehl and Hammer
 * ("Adaptive relevance matrices in learning vector quantization", 2009), and the budget Gupta et
 * al. ("ProtoNN", ICML 2017). Without a map, the result suits any k-NN library.
 */
@NullMarked
package dev.thinning.compression;

import org.jspecify.annotations.NullMarked;
