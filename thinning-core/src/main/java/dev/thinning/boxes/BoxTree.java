package dev.thinning.boxes;

/**
 * The cell of each box of each chart. A positive cell is where the cells of its box's halves start,
 * with one bit of their order for each axis, and the first cells are those of the charts.
 * Immutable.
 */
final class BoxTree {
  /** The most times that an axis is halved. */
  static final int LEVELS = 30;

  /** The cell of a box that is left to a search. */
  static final int OPEN = 0;

  private static final double HALF_OF_NUMBERS = 1 << (LEVELS - 1);

  private final int[] cells;

  /** The last chart's cells at one level, row by row, which spares a query the steps above. */
  private final int[] grid;

  private final int gridLevel;

  /** Shares the cells, and adds a grid of at most so many words, or of one. */
  BoxTree(int[] cells, int axes, int charts, long gridWords) {
    this.cells = cells;
    gridLevel = (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, gridWords))) / axes;
    grid = new int[1 << (gridLevel * axes)];
    fillGrid(cells[charts - 1], axes, 0, 0);
  }

  private void fillGrid(int cell, int axes, int level, int corner) {
    if (level == gridLevel) {
      grid[corner] = cell;
      return;
    }
    for (int half = 0; half < 1 << axes; half++) {
      int step = 0;
      for (int axis = 0; axis < axes; axis++) {
        step |= (half >> axis & 1) << (axis * gridLevel);
      }
      fillGrid(cell > 0 ? cells[cell + half] : cell, axes, level + 1, 2 * corner + step);
    }
  }

  /** Returns the number of the finest box at a share. That moves the share by 2<sup>-53</sup>. */
  static int number(double share) {
    return Math.min((int) ((share + 1) * HALF_OF_NUMBERS), (1 << LEVELS) - 1);
  }

  int words() {
    return cells.length + grid.length;
  }

  /** Like {@link #find}, in the last chart. */
  int findAroundRows(int a, int b, int c, int d) {
    int bits = LEVELS - gridLevel;
    int place = d >> bits;
    place = (place << gridLevel) | (c >> bits);
    place = (place << gridLevel) | (b >> bits);
    place = (place << gridLevel) | (a >> bits);
    return descend(grid[place], bits, a, b, c, d);
  }

  /** Returns the cell of the smallest box with these {@link #number}s. A missing axis has 0. */
  int find(int chart, int a, int b, int c, int d) {
    return descend(cells[chart], LEVELS, a, b, c, d);
  }

  private int descend(int start, int bits, int a, int b, int c, int d) {
    int cell = start;
    for (int bit = bits - 1; cell > 0; bit--) {
      int half = (a >> bit & 1) + 2 * (b >> bit & 1) + 4 * (c >> bit & 1) + 8 * (d >> bit & 1);
      cell = cells[cell + half];
    }
    return cell;
  }
}
