/**
 * Proofs about whole boxes of queries, and the decision map that is made of them. Internal.
 *
 * <h2>Words</h2>
 *
 * <p>A box of queries has as <em>leaders</em> the k rows nearest to its middle. They <em>beat</em>
 * a site if each is clearly nearer to every query in the box, and the sites that they do not beat
 * are its <em>rivals</em>. So the rivals hold the k nearest rows of every query there, ties
 * included. A box is <em>pure</em> if all its queries are proved to get one class. Sites and
 * enemies are defined in {@link dev.thinning.sites}.
 *
 * <h2>Contract</h2>
 *
 * <p>A {@link dev.thinning.boxes.DecisionMap} gives the class that brute force does, for every
 * query. Its budget changes only the time.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>An {@code Atlas} covers all queries with a few cubes, its <em>charts</em>.
 *   <li>{@code Surveyor} halves those along every axis, where most rows are first, until the budget
 *       is spent. It leaves each box a class, a short list of rivals, or nothing.
 *   <li>{@code Purity} finds those classes and rivals, by the proofs of {@link
 *       dev.thinning.boxes.QueryBox}.
 *   <li>A query walks down to its box by the bits of its coordinates.
 * </ol>
 *
 * <p>Flores-Velazco and Mount, <i>Boundary-Sensitive Approach for Approximate Nearest-Neighbor
 * Classification</i> (2021), doi:10.4230/LIPIcs.ESA.2021.44, divide the space alike, for answers
 * that are approximate.
 */
@NullMarked
package dev.thinning.boxes;

import org.jspecify.annotations.NullMarked;
