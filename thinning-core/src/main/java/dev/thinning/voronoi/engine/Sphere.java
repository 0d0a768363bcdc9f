package dev.thinning.voronoi.engine;

/**
 * A sphere, by the rows on it and inside it. Both arrays are ascending, and must not be changed.
 *
 * @param corners the d + 1 rows that it passes through
 * @param inside the rows that it encloses
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sphere(int[] corners, int[] inside) {}
