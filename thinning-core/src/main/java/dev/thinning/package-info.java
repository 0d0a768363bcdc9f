/**
 * Shrinks k-nearest-neighbour training sets, with a stated promise about the predictions.
 *
 * <pre>{@code
 * KnnModel model = Thinners.exact(3).fit(ReferenceSet.of(features, labels));
 * int label = model.predict(query);
 * }</pre>
 *
 * <h2>Contract</h2>
 *
 * <p>Promises are stated for one {@link dev.thinning.ReferenceClassifier}. It ranks rows by
 * distance, Euclidean by default, and then by row number. The most frequent label among the first k
 * wins, unless votes have {@link dev.thinning.Weights}, and a tied vote goes to the lowest label.
 * Another library may break ties differently.
 *
 * <p>Features must be finite. Distances are those of the doubles as given: scale the features
 * first, and use that same scaler when predicting. A model of a table from {@code thinning-files}
 * does so itself.
 *
 * <p>A thinner keeps at least k rows, and the same ones on any number of threads. A run that meets
 * a limit still returns rows, and its result states the promise that those rows keep.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>Wrap the data in a {@link dev.thinning.ReferenceSet}.
 *   <li>Choose a {@link dev.thinning.Thinner} from {@link dev.thinning.Thinners}. {@code exact}
 *       changes no prediction, and pays off up to about five features. With more, give {@code
 *       approx} a {@link dev.thinning.Goal}: a size, or a share of predictions that may change. An
 *       {@link dev.thinning.Inspection} helps to choose. If only the accuracy counts, take a {@link
 *       dev.thinning.Compressor}. Both kinds are a {@link dev.thinning.Reducer}, and a {@link
 *       dev.thinning.Comparison} tries several.
 *   <li>Run it, with {@link dev.thinning.RunOptions} if you want to set threads or limits, or hear
 *       of progress.
 *   <li>Take the {@link dev.thinning.KnnModel}, which predicts and can be saved. Or read the rows,
 *       the {@link dev.thinning.Guarantee} and any warnings from the {@link
 *       dev.thinning.Reduction}.
 * </ol>
 *
 * <p>For rows that arrive over time, use an {@link dev.thinning.OnlineThinner}.
 */
@NullMarked
package dev.thinning;

import org.jspecify.annotations.NullMarked;
