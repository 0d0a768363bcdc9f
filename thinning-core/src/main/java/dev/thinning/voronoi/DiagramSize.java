package dev.thinning.voronoi;

/**
 * How much of a diagram was visited.
 *
 * @param cells the number of cells
 * @param facets the number of facets, each counted once
 */
public record DiagramSize(long cells, long facets) {}
