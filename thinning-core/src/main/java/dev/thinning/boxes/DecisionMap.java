package dev.thinning.boxes;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.knn.KnnQuery;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Poll;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Index;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Classifies most queries by the box that they lie in, and the rest by a short list of rows or by a
 * search. Immutable.
 *
 * <p>A negative cell is the complement of twice a class, or of one more than twice the start of a
 * list. A list is its length and then its <em>entries</em>, which number the map's own copies of
 * the rows, so that near ones lie together in memory.
 */
public final class DecisionMap {
  /** In more dimensions, too few boxes are pure. */
  static final int MOST_FEATURES = 4;

  /** A cell can point at so many words. */
  private static final int MOST_WORDS = 1 << 29;

  /** The grid at the top of the tree gets at most one word in so many. */
  private static final int GRID_SHARE = 12;

  /** The last bits of a distance, which give way to its place in a list. */
  private static final long PLACE = 255;

  private final MetricSpace space;
  private final Surface surface;
  private final int k;
  private final int dimension;
  private final Atlas atlas;
  private final BoxTree tree;
  private final int[] lists;
  private final int[] rowOfEntry;
  private final int[] classOfEntry;
  private final double[] points;

  /**
   * Maps the k nearest of some rows, whose space it must {@link #serves serve}, in so many bytes.
   */
  public DecisionMap(LabelledRows rows, int k, long bytes) {
    space = rows.space();
    surface = space.surface();
    dimension = space.dimension();
    this.k = k;
    int[] voters = possibleVoters(space, k);
    int[] classes = IntStream.of(voters).map(rows::classOf).toArray();
    Points all = space.locations();
    Sites sites = Sites.of(all.select(voters), classes, Job.uninterruptible());
    QueryBox box = new QueryBox(sites, k, sites.tree().squaredDiameter(KdTree.ROOT));
    atlas = surface == Surface.PLACES ? new GlobeAtlas(space.given()) : new CubeAtlas(all, box);
    Surveyor surveyor =
        new Surveyor(atlas, sites, k, box, new Purity(sites, classes, k, rows.isWeighted(), box));
    long words = Math.min(bytes / Integer.BYTES, MOST_WORDS);
    surveyor.survey(voters, words - words / GRID_SHARE);

    int[] cells = surveyor.cells();
    IntArrayList entries = new IntArrayList();
    lists = layOutLists(surveyor, sites, cells, entries);
    tree = new BoxTree(cells, atlas.axes, atlas.charts, words / GRID_SHARE);
    rowOfEntry = IntStream.of(entries.toArray()).map(voter -> voters[voter]).toArray();
    classOfEntry = IntStream.of(rowOfEntry).map(rows::classOf).toArray();
    points = all.gatherWorking(rowOfEntry);
  }

  /** Returns whether rows of this space can be mapped. */
  public static boolean serves(MetricSpace space) {
    return space.isPlainlyEuclidean() && space.dimension() <= MOST_FEATURES;
  }

  /** Ties go to the earlier row, so only the first k copies of one can ever vote. */
  private static int[] possibleVoters(MetricSpace space, int k) {
    BitSet voters = new BitSet();
    int[] next = new int[space.size()];
    for (int first : Sites.linkDuplicates(space.points(), next)) {
      for (int row = first, copies = 0; row != Index.NONE; row = next[row]) {
        voters.set(row, !(row == first || space.areCopies(first, row)) || copies++ < k);
      }
    }
    return voters.stream().toArray();
  }

  /** Points the cells at their lists, and adds each entry's row among the sites'. */
  private static int[] layOutLists(
      Surveyor surveyor, Sites sites, int[] cells, IntArrayList entries) {
    BitSet listed = new BitSet();
    for (int cell = 0; cell < cells.length; cell++) {
      for (int site : surveyor.list(cell)) {
        listed.set(site);
      }
    }
    int[] firstEntry = new int[sites.size()];
    for (int site = listed.nextSetBit(0); site >= 0; site = listed.nextSetBit(site + 1)) {
      firstEntry[site] = entries.size();
      sites.rowsAt(site).forEach(entries::add);
    }
    IntArrayList words = new IntArrayList();
    for (int cell = 0; cell < cells.length; cell++) {
      if (surveyor.list(cell).length > 0) {
        int start = words.size();
        words.add(0);
        for (int site : surveyor.list(cell)) {
          for (int copy = 0; copy < sites.weight(site); copy++) {
            words.add(firstEntry[site] + copy);
          }
        }
        words.set(start, words.size() - start - 1);
        cells[cell] = ~(2 * start + 1);
      }
    }
    return words.toArray();
  }

  static int pure(int label) {
    return ~(2 * label);
  }

  private static boolean isPure(int cell) {
    return (cell & 1) != 0;
  }

  /** Returns the class of a pure cell, or the start of a list. */
  private static int content(int cell) {
    return ~cell >> 1;
  }

  /** Returns the bytes of its arrays, which are within the budget but for a word for each chart. */
  public long bytes() {
    return (long) Integer.BYTES * (tree.words() + lists.length + 2L * rowOfEntry.length)
        + (long) Double.BYTES * points.length;
  }

  /**
   * Returns a query's class if that takes no scratch space, and otherwise NONE. The query must be
   * as wide as the rows, but may have any values: one that no classifier takes gets NONE.
   */
  public int glance(double[] query) {
    int cell = surface == Surface.DIRECTIONS ? BoxTree.OPEN : atlas.find(tree, query);
    if (isPure(cell)) {
      return content(cell);
    }
    return cell != BoxTree.OPEN && k == 1 && surface == Surface.FLAT
        ? classOfClearNearest(content(cell), query)
        : Index.NONE;
  }

  /** Returns the class of any query that has a point. */
  public int classify(double[] query, Poll poll) {
    // A direction is mapped by its point. Any other query needs one only in an impure box.
    boolean byPoint = surface == Surface.DIRECTIONS;
    double[] mapped = byPoint ? poll.open(query) : query;
    int cell = atlas.find(tree, mapped);
    if (isPure(cell)) {
      return content(cell);
    }
    double[] point = byPoint ? mapped : poll.open(query);
    if (cell == BoxTree.OPEN) {
      poll.search();
      return poll.winner();
    }
    int list = content(cell);
    int clear = k == 1 ? classOfClearNearest(list, point) : Index.NONE;
    if (clear != Index.NONE) {
      return clear;
    }
    offerAll(list, point, poll.request());
    return poll.winner();
  }

  private void offerAll(int list, double[] point, KnnQuery request) {
    double a = point[0];
    double b = dimension > 1 ? point[1] : 0;
    double c = dimension > 2 ? point[2] : 0;
    double d = dimension > 3 ? point[3] : 0;
    for (int at = list + 1, last = list + lists[list]; at <= last; at++) {
      double distance = distance(lists[at], a, b, c, d);
      if (distance <= request.bound()) {
        request.offer(rowOfEntry[lists[at]], distance);
      }
    }
  }

  /**
   * Returns the class of a list's nearest row, or NONE if rounding could hide another. Distances
   * that are not negative rank as their bits do, and whole numbers are ranked with no branch.
   */
  private int classOfClearNearest(int list, double[] point) {
    double a = point[0];
    double b = dimension > 1 ? point[1] : 0;
    double c = dimension > 2 ? point[2] : 0;
    double d = dimension > 3 ? point[3] : 0;
    int length = lists[list];
    long least = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    long next = least;
    for (int place = 0; place < length; place++) {
      double distance = distance(lists[list + 1 + place], a, b, c, d);
      long key = (Double.doubleToRawLongBits(distance) & ~PLACE) | place;
      long gain = negativePart(key - least);
      least += gain;
      next += negativePart(key - gain - next);
    }
    return length <= PLACE
            && Double.longBitsToDouble(next & ~PLACE)
                > space.reach(Double.longBitsToDouble(least | PLACE))
        ? classOfEntry[lists[list + 1 + (int) (least & PLACE)]]
        : Index.NONE;
  }

  private static long negativePart(long value) {
    return value & (value >> (Long.SIZE - 1));
  }

  private double distance(int entry, double a, double b, double c, double d) {
    int at = entry * dimension;
    double sum = square(points[at] - a);
    sum = dimension > 1 ? sum + square(points[at + 1] - b) : sum;
    sum = dimension > 2 ? sum + square(points[at + 2] - c) : sum;
    return dimension > 3 ? sum + square(points[at + 3] - d) : sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
