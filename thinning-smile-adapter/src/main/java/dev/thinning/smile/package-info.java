/**
 * Thinning in Smile. Start at {@link dev.thinning.smile.KnnModelTrainer}, which trains our own
 * model as one of Smile's classifiers. {@link dev.thinning.smile.SmileThinning} hands the smaller
 * set to Smile's own.
 *
 * <p>That step is a {@link dev.thinning.smile.ThinningTrainer}, never a {@code Transform}, because
 * a transform also runs on test rows. It fits in three steps:
 *
 * <ol>
 *   <li>If the rows come as a data frame, {@code TrainingFrame} makes vectors of them. Its {@code
 *       Encoding}, with a {@code Column} for each feature and a {@code Binding} for each schema,
 *       gives later frames the same features by name.
 *   <li>The reducer chooses rows, or learns some.
 *   <li>Those train a {@link dev.thinning.smile.ThinnedClassifier}, or a {@link
 *       dev.thinning.smile.ThinnedFrameClassifier} for frames, which knows all the original
 *       classes.
 * </ol>
 *
 * <p>The thinner's promise holds for {@link dev.thinning.smile.KnnTrainer}, which fits Smile's k-NN
 * with the thinner's k and metric. Like the reference classifier, Smile gives a tied vote to the
 * smallest label. {@code OtherTrainer} calls a trainer of the user's choice, and promises nothing.
 *
 * <p>One jar runs on Smile 3, 4 and 6. It may use only the parts of Smile that those share, and
 * {@code Versions} reaches the rest by reflection. {@code ModelFiles} reads saved models, which
 * hold class names, so a serializable class here cannot be renamed.
 */
@NullMarked
package dev.thinning.smile;

import org.jspecify.annotations.NullMarked;
