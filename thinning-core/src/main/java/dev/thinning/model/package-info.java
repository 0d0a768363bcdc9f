/**
 * The parts of a {@code KnnModel}, and its file. Internal.
 *
 * <p>A <em>record</em> has a value for each of a file's columns. Its <em>features</em> are numbers,
 * in the original units and order, with one for each category. A <em>row</em> is what the
 * classifier measures.
 *
 * <ol>
 *   <li>{@link dev.thinning.model.Columns} describes the training file. With it {@link
 *       dev.thinning.model.RecordEncoder} makes features of a record, and {@code thinning-files} of
 *       a file of queries.
 *   <li>An {@link dev.thinning.model.Intake} makes a row of features. It fills the gaps, and then
 *       applies the {@link dev.thinning.model.Transform}.
 *   <li>A training set carries its intake in its {@link dev.thinning.model.Lineage}, so that a
 *       model of it needs nothing else.
 *   <li>{@link dev.thinning.model.ModelParts} holds all of a model, and refuses parts that do not
 *       fit together. {@link dev.thinning.model.ModelFile} stores them as {@code Safetensors}.
 * </ol>
 *
 * <p>Reading a file runs no code, and takes time and memory in proportion to the bytes that are
 * really there, whatever they claim.
 */
@NullMarked
package dev.thinning.model;

import org.jspecify.annotations.NullMarked;
