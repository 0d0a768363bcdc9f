package dev.thinning.boxes;

/**
 * Covers the queries with a few cubes, or <em>charts</em>, of which the last lies around the rows.
 * A query's <em>share</em> along an axis of its chart runs from -1 to 1. Immutable.
 */
abstract sealed class Atlas permits CubeAtlas, GlobeAtlas {
  final int axes;
  final int charts;

  Atlas(int axes, int charts) {
    this.axes = axes;
    this.charts = charts;
  }

  /** Returns the cell of the smallest box that holds a query, or OPEN if it is none or too wild. */
  abstract int find(BoxTree tree, double[] query);

  /** Returns a row's share in the last chart. */
  abstract double share(int row, int axis);

  /** Makes a box hold every query that {@link #find} takes to these numbers along the axes. */
  abstract void place(QueryBox box, int chart, long[] numbers, int level);
}
