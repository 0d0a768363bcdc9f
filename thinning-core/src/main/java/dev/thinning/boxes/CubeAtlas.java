package dev.thinning.boxes;

import dev.thinning.numeric.ErrorBounds;
import dev.thinning.sites.Points;

/**
 * The charts of {@link QueryBox} itself: the cube around the rows, and what lies beyond each face.
 *
 * <p>Let u = 2<sup>-53</sup>, and h be half the cube's side. A share meets at most four roundings
 * and its number another, so y is within 5uh of its box. Beyond a face w is within 4u, which moves
 * a lead along an axis by 4u(a² + 2|af|) ≤ 2|a| × 12uh. Both are far inside the box's widening.
 */
final class CubeAtlas extends Atlas {
  private final Points rows;
  private final double[] origin = new double[DecisionMap.MOST_FEATURES];
  private final double halfSide;
  private final double scale;

  CubeAtlas(Points rows, QueryBox box) {
    super(rows.dimension(), QueryBox.charts(rows));
    this.rows = rows;
    System.arraycopy(box.origin(), 0, origin, 0, axes);
    halfSide = box.halfSide();
    scale = 1 / halfSide;
  }

  @Override
  int find(BoxTree tree, double[] query) {
    double a = query[0] - origin[0];
    double b = query.length > 1 ? query[1] - origin[1] : 0;
    double c = query.length > 2 ? query[2] - origin[2] : 0;
    double d = query.length > 3 ? query[3] - origin[3] : 0;
    return Math.abs(a) <= halfSide
            && Math.abs(b) <= halfSide
            && Math.abs(c) <= halfSide
            && Math.abs(d) <= halfSide
        ? tree.findAroundRows(
            number(0, a * scale), number(1, b * scale), number(2, c * scale), number(3, d * scale))
        : findBeyond(tree, a, b, c, d);
  }

  private int findBeyond(BoxTree tree, double a, double b, double c, double d) {
    double reach = Math.max(Math.max(Math.abs(a), Math.abs(b)), Math.max(Math.abs(c), Math.abs(d)));
    // This turns away NaN too, and keeps w from underflow.
    if (!(reach < ErrorBounds.LARGE * ErrorBounds.LARGE) || charts == 1) {
      return BoxTree.OPEN;
    }
    double shrink = 1 / reach;
    double depth = 2 * halfSide * shrink - 1;
    int face = reach == Math.abs(a) ? 0 : reach == Math.abs(b) ? 1 : reach == Math.abs(c) ? 2 : 3;
    double outward = face == 0 ? a : face == 1 ? b : face == 2 ? c : d;
    return tree.find(
        2 * face + (outward > 0 ? 1 : 0),
        number(0, face == 0 ? depth : a * shrink),
        number(1, face == 1 ? depth : b * shrink),
        number(2, face == 2 ? depth : c * shrink),
        number(3, face == 3 ? depth : d * shrink));
  }

  private int number(int axis, double share) {
    return axis == 0 || axis < axes ? BoxTree.number(share) : 0;
  }

  @Override
  double share(int row, int axis) {
    return (rows.get(row, axis) - origin[axis]) * scale;
  }

  @Override
  void place(QueryBox box, int chart, long[] numbers, int level) {
    box.moveTo(chart, numbers, level * axes);
  }
}
