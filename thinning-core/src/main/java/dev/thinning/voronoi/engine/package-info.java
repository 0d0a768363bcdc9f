/**
 * The enumerations behind {@link dev.thinning.voronoi.VoronoiDiagram}. Internal.
 *
 * <p>Here a cell is a sorted array of k site numbers. A site appears once for each of its rows in
 * the cell, and those are its first rows. At most one site is <em>split</em>, with rows both in and
 * out of the cell; it is the k-th nearest throughout.
 *
 * <p>Every walk solves a batch in parallel and merges it on the owner's thread in a fixed order. So
 * results, their order and even their rounding are the same on any number of threads.
 */
@NullMarked
package dev.thinning.voronoi.engine;

import org.jspecify.annotations.NullMarked;
