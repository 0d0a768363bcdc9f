/**
 * Order-k Voronoi diagrams in any dimension, after Kaller, <i>Output Sensitive Algorithms to
 * Compute Higher-Order Voronoi Diagrams in Euclidean d-Space</i> (1992).
 *
 * <p>A <em>cell</em> is the set of points that have the same k nearest rows, by distance and then
 * by row number. A <em>facet</em> is a wall between two cells. Only cells of full dimension and
 * facets of one dimension less are reported: the corners of a square have four of each at order 1,
 * and again at order 2.
 *
 * <p>Which cells, facets and vertices exist is decided exactly, on the doubles as given, with no
 * assumption of general position. Their coordinates are rounded, so the point of a cell that is
 * thinner than a rounding error may lie just outside it.
 */
@NullMarked
package dev.thinning.voronoi;

import org.jspecify.annotations.NullMarked;
