package dev.thinning.selection.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.numeric.Index;
import dev.thinning.sites.Points;
import java.util.Arrays;
import java.util.Optional;

/**
 * Drops the rows that lie deep inside a dense class, in linear time and before any tree is built.
 *
 * <p>A cell of a grid is <em>solid</em> if it holds at least k rows, all of one class. A row is
 * <em>deep</em> if every cell up to ⌊2√d⌋ + 1 steps from its own, along each axis, is solid with
 * its class.
 *
 * <p>With cells of side 1, take any ball through a deep row whose diameter exceeds 2.02√d, and
 * shrink it to that size towards the row. The cell of its centre lies strictly inside, with k rows.
 * So a witness is smaller, and falls short of every enemy by over 4% of the distance. That covers
 * the near misses, and the rounding of a row's cell, which is under a millionth of a side. It also
 * means that no row near enough to a witness to block it is deep, so the other rows keep their
 * verdicts. The same holds on a {@link Stereograph}, for the outside of a ball too.
 */
final class GridSieve {
  /** In more dimensions, only billions of rows fill a grid that is fine enough. */
  private static final int HIGHEST_DIMENSION = 3;

  /** On a sphere a witness may miss by a dozen slacks, which is then lost in the 4%. */
  private static final double SLACKS_PER_SIDE = 1e4;

  private final Points rows;
  private final int[] classes;
  private final int k;
  private final int reach;
  private final double[] low;
  private final double[] extents;

  GridSieve(Points rows, int[] classes, int k) {
    this.rows = rows;
    this.classes = classes;
    this.k = k;
    reach = (int) (2 * Math.sqrt(rows.dimension())) + 1;
    low = new double[rows.dimension()];
    extents = new double[low.length];
    for (int axis = 0; axis < low.length; axis++) {
      measure(axis);
    }
  }

  /** Returns the rows that are not deep, ascending, if they are few enough to be worth a copy. */
  static Optional<int[]> survivors(Points rows, int[] classes, int k) {
    if (!rows.isLossless() || rows.freedom() <= 0 || rows.freedom() > HIGHEST_DIMENSION) {
      return Optional.empty();
    }
    Optional<Points> flat = rows.isOnSphere() ? Stereograph.of(rows) : Optional.of(rows);
    return flat.flatMap(points -> new GridSieve(points, classes, k).usualSurvivors(rows.slack()));
  }

  private Optional<int[]> usualSurvivors(double slack) {
    double side = usualSide();
    if (side < SLACKS_PER_SIDE * slack
        || Arrays.stream(extents).anyMatch(extent -> extent <= 2 * reach * side)) {
      return Optional.empty();
    }
    return Optional.of(survivors(side)).filter(left -> left.length <= rows.size() / 2);
  }

  /** Returns the rows that are not deep among cells of any side, ascending. */
  int[] survivors(double side) {
    int[] counts = Arrays.stream(extents).mapToInt(extent -> 1 + (int) (extent / side)).toArray();
    int[] cellOf = locate(side, counts);
    int[] owners = solidCells(cellOf, Arrays.stream(counts).reduce(1, Math::multiplyExact));
    for (int axis = 0, stride = 1; axis < counts.length; stride *= counts[axis++]) {
      owners = erode(owners, stride, counts[axis]);
    }
    IntArrayList left = new IntArrayList();
    for (int row = 0; row < cellOf.length; row++) {
      if (owners[cellOf[row]] == Index.NONE) {
        left.add(row);
      }
    }
    return left.toArray();
  }

  private void measure(int axis) {
    double least = rows.get(0, axis);
    double greatest = least;
    for (int row = 1; row < rows.size(); row++) {
      double value = rows.get(row, axis);
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    low[axis] = least;
    extents[axis] = greatest - least;
  }

  /** Returns the side at which evenly spread rows leave hardly a cell with fewer than k. */
  private double usualSide() {
    double cells = rows.size() / (k + 3 * Math.sqrt(k) + 2.5 * low.length);
    double logVolume = Arrays.stream(extents).map(StrictMath::log).sum();
    return StrictMath.exp((logVolume - StrictMath.log(cells)) / low.length);
  }

  private int[] locate(double side, int[] counts) {
    int[] cellOf = new int[rows.size()];
    for (int axis = counts.length - 1; axis >= 0; axis--) {
      for (int row = 0; row < cellOf.length; row++) {
        cellOf[row] = cellOf[row] * counts[axis] + (int) ((rows.get(row, axis) - low[axis]) / side);
      }
    }
    return cellOf;
  }

  /** Returns the class of each solid cell, and NONE for the others. */
  private int[] solidCells(int[] cellOf, int cells) {
    int[] owners = new int[cells];
    int[] sizes = new int[cells];
    for (int row = 0; row < cellOf.length; row++) {
      int cell = cellOf[row];
      owners[cell] = sizes[cell] == 0 || owners[cell] == classes[row] ? classes[row] : Index.NONE;
      sizes[cell]++;
    }
    Arrays.setAll(owners, cell -> sizes[cell] < k ? Index.NONE : owners[cell]);
    return owners;
  }

  /** Leaves a cell its class only if all within reach along one axis have it too. */
  private int[] erode(int[] owners, int stride, int count) {
    int[] eroded = new int[owners.length];
    for (int cell = 0; cell < owners.length; cell++) {
      int place = cell / stride % count;
      boolean alike = place >= reach && place < count - reach;
      for (int step = -reach; alike && step <= reach; step++) {
        alike = owners[cell + step * stride] == owners[cell];
      }
      eroded[cell] = alike ? owners[cell] : Index.NONE;
    }
    return eroded;
  }
}
