/**
 * Convex hulls, and the constructions of Stewart, Aurenhammer and Clarkson that go with them.
 *
 * <p>Every combinatorial answer is exact for the doubles as given, with no assumption of general
 * position: duplicates, grids and flat input need no option. Coordinates and distances are rounded.
 * Rows are numbered from 0. Each construction runs on the caller's thread, and an interrupt stops
 * it with a {@link java.util.concurrent.CancellationException}. One that outgrows half the heap
 * throws a {@link dev.thinning.voronoi.DiagramTooLargeException}.
 */
@NullMarked
package dev.thinning.constructions;

import org.jspecify.annotations.NullMarked;
