/**
 * The {@code exact} method, which keeps the k-relevant rows. Internal.
 *
 * <h2>Words</h2>
 *
 * <p>A row is <em>k-relevant</em> if some closed ball holds it and an enemy, with fewer than k rows
 * strictly inside. That ball is its <em>witness</em>. Leaders and rivals are defined in {@link
 * dev.thinning.boxes}, and sites and enemies in {@link dev.thinning.sites}.
 *
 * <h2>Contract</h2>
 *
 * <p>At every query, the k nearest kept rows have the same labels, in the same order, as the k
 * nearest of all rows. A row is dropped only with a proof that it has no witness, and one that
 * misses by under a relative 1e-9 is kept. Any superset keeps the promise too, so a run that meets
 * a limit keeps what it has not decided. With one class, the first k rows are kept.
 *
 * <p>To see why these rows are enough, take the closed ball from a query out to its k-th neighbour.
 * If it holds two labels, it is a witness for all its rows. If not, grow it to the nearest enemy,
 * and shrink it towards that enemy until fewer than k rows are strictly inside. It is now a witness
 * for at least k rows of the right label, all nearer to the query than any enemy.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>In up to three dimensions, {@code GridSieve} drops the rows whose surrounding cells of a
 *       grid all hold k friends and no enemy.
 *   <li>{@link dev.thinning.selection.exact.ExactSelection} merges the rows into sites, and keeps
 *       those with two labels.
 *   <li>In up to four dimensions, {@link dev.thinning.selection.exact.InteriorSieve} divides all
 *       queries into boxes, each a {@code QueryBox}, and drops the sites that are never a rival
 *       beside an enemy.
 *   <li>{@link dev.thinning.selection.exact.RelevanceCheck} tries, for each other site, the balls
 *       whose diameters end at its near enemies.
 *   <li>If none is a witness, {@link dev.thinning.witness} finds one or proves that there is none.
 * </ol>
 *
 * <p>For unit vectors in one hemisphere, both sieves work on their {@code Stereograph}.
 *
 * <p>Three classes reuse these steps. {@link dev.thinning.selection.exact.OnlineSelection} keeps
 * the answer current as rows arrive, {@link dev.thinning.selection.exact.ExactForecast} estimates
 * it from a sample, and {@link dev.thinning.selection.exact.HaloFinder} finds the rows that one
 * block of a distributed set needs from another.
 *
 * <p>The definition extends, to ties and to any k, that of Eppstein, <i>Finding Relevant Points for
 * Nearest-Neighbor Classification</i> (2022), doi:10.1137/1.9781611977066.6.
 */
@NullMarked
package dev.thinning.selection.exact;

import org.jspecify.annotations.NullMarked;
