package dev.thinning.selection.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.boxes.QueryBox;
import dev.thinning.numeric.Index;
import dev.thinning.selection.Selection;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.Points;
import dev.thinning.sites.SiteFilter;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds which rows of one block each other block needs, knowing only those blocks' bounding boxes.
 * Those rows are its <em>halo</em>, and a block that has them all judges its own exactly as if it
 * had the whole set.
 *
 * <p>A row is sent to a block if, in some {@link QueryBox}, the leaders beat neither the row nor
 * the block. Take a row p of that block. If p has a witness, then at its centre no k rows beat p or
 * the enemy, so the enemy is sent. If a ball through p holds k rows, shrink it towards p until
 * fewer are strictly inside. At its new centre no k rows beat p or the k or more rows that it still
 * holds, so those are sent, and no false witness appears.
 *
 * <p>Any rows may lead. A few <em>landmarks</em> from the blocks nearby beat this block's rows at
 * all distant queries, so distant blocks get nothing but some corners of the convex hull.
 */
public final class HaloFinder {
  /** In more dimensions, nearly every row is in every block's halo. */
  public static final int HIGHEST_DIMENSION = 6;

  /** Rows that tie can compete however small the boxes get, so the work is capped. */
  private static final long TESTS_PER_SITE = 2048;

  private static final long FEWEST_TESTS = 1 << 22;
  private static final int TESTS_PER_BOX = 200;
  private static final int COARSENING = 16;

  /** Rivals are listed once they are at most this many times the copies that a box may call for. */
  private static final int LISTED_MULTIPLE = 16;

  /** Once each axis has been halved this often, only a few blocks count towards the copies. */
  private static final int WIDE_ROUNDS = 4;

  private static final int FEW_BLOCKS = 4;

  /**
   * The near misses that count grow with a row's distance. So blocks that extend this many times
   * further than the sites do, as with an outlier, are served apart from the rest.
   */
  private static final double FAR = 1e4;

  private static final int OWN = 0;
  private static final int LANDMARK = 1;

  private final Sites sites;
  private final KdTree tree;
  private final SiteFilter own;
  private final Points corners;
  private final int k;
  private final Job job;
  private final QueryBox box;
  private final NearestSites nearest;

  /** The own sites that compete in a box and in its ancestors, one run after another. */
  private final IntArrayList rivals = new IntArrayList();

  /** For each other block, the sites that it needs. */
  private final BitSet[] needed;

  /** A box is halved until it calls for no more copies than this. */
  private long fewCopies;

  private long testsLeft;
  private int chart;

  /** The current box's number along each axis. */
  private final long[] numbers;

  private HaloFinder(Sites sites, Points corners, int[] blocks, int k, Job job) {
    this.sites = sites;
    this.corners = corners;
    this.k = k;
    this.job = job;
    tree = sites.tree();
    own = sites.friendsOf(OWN);
    double widest =
        Arrays.stream(blocks)
            .mapToDouble(block -> squaredSpan(tree, corners, block))
            .max()
            .orElseThrow();
    box = new QueryBox(sites, k, widest);
    nearest = new NearestSites(sites, k);
    numbers = new long[corners.dimension()];
    needed = new BitSet[corners.size() / 2];
  }

  /**
   * Returns, for each other block, the own rows that it needs. No location may lie in two blocks.
   *
   * @param points this block's rows, then the landmarks, then the least and the greatest corner of
   *     each other block in turn
   */
  public static BitSet[] neededRows(Points points, int ownRows, int landmarks, int k, Job job) {
    int rows = ownRows + landmarks;
    Points corners = points.select(IntStream.range(rows, points.size()).toArray());
    if (points.dimension() > HIGHEST_DIMENSION || rows < k || corners.size() == 0) {
      BitSet[] all = new BitSet[corners.size() / 2];
      Arrays.fill(all, Selection.firstRows(ownRows).rows());
      return all;
    }
    int[] roles = IntStream.range(0, rows).map(row -> row < ownRows ? OWN : LANDMARK).toArray();
    Sites sites = Sites.of(points.select(IntStream.range(0, rows).toArray()), roles, job);
    BitSet[] needed = new BitSet[corners.size() / 2];
    double near = FAR * FAR * sites.tree().squaredDiameter(KdTree.ROOT);
    IntStream.range(0, needed.length)
        .boxed()
        .collect(Collectors.groupingBy(block -> squaredSpan(sites.tree(), corners, block) < near))
        .values()
        .forEach(
            group -> {
              int[] blocks = group.stream().mapToInt(block -> block).toArray();
              HaloFinder finder = new HaloFinder(sites, corners, blocks, k, job);
              finder.divideQueries(blocks);
              group.forEach(block -> needed[block] = finder.rowsAt(finder.needed[block]));
            });
    return needed;
  }

  /** Returns the squared diagonal of the box around the sites and one block. */
  private static double squaredSpan(KdTree tree, Points corners, int block) {
    double sum = 0;
    for (int axis = 0; axis < corners.dimension(); axis++) {
      double side =
          Math.max(tree.high(KdTree.ROOT, axis), corners.get(2 * block + 1, axis))
              - Math.min(tree.low(KdTree.ROOT, axis), corners.get(2 * block, axis));
      sum += side * side;
    }
    return sum;
  }

  /** Starts again, with coarser boxes and half the allowance, whenever the work runs over. */
  private void divideQueries(int[] blocks) {
    fewCopies = (12L + 4L * k) << corners.dimension();
    long allowance = Math.max(FEWEST_TESTS, TESTS_PER_SITE * sites.size());
    do {
      Arrays.setAll(needed, block -> new BitSet());
      testsLeft = fewCopies < (long) sites.size() * blocks.length ? allowance : Long.MAX_VALUE;
      for (chart = 0; chart < QueryBox.charts(corners); chart++) {
        examine(0, blocks, Index.NONE);
      }
      allowance /= 2;
      fewCopies *= COARSENING;
    } while (testsLeft < 0);
  }

  /** The parent's rivals are the run that starts at {@code listed}, unless that is NONE. */
  private void examine(int depth, int[] parentBlocks, int listed) {
    job.checkpoint();
    job.report("Finding the halo", chart, QueryBox.charts(corners));
    box.moveTo(chart, numbers, depth);
    if (!box.hasQueries()) {
      return;
    }
    nearest.around(box.middle(), sites.all());
    box.chooseLeaders(nearest);
    int[] blocks = unbeaten(parentBlocks);
    if (blocks.length == 0 || testsLeft < 0) {
      return;
    }
    int from = rivals.size();
    boolean last = depth == QueryBox.FINEST * numbers.length;
    long room = last ? Integer.MAX_VALUE : LISTED_MULTIPLE * fewCopies;
    boolean complete = true;
    if (listed == Index.NONE) {
      complete = list(KdTree.ROOT, from + room);
    } else {
      relist(listed, from);
    }
    long copies = (rivals.size() - from) * countedBlocks(blocks, depth);
    if (complete && (last || copies <= fewCopies)) {
      send(from, blocks);
    } else {
      rivals.elementsCount = complete ? rivals.size() : from;
      int axis = depth % numbers.length;
      long number = numbers[axis];
      for (int half = 0; half < 2; half++) {
        numbers[axis] = 2 * number + half;
        examine(depth + 1, blocks, complete ? from : Index.NONE);
      }
      numbers[axis] = number;
    }
    rivals.elementsCount = from;
  }

  /** Far outside the data, many blocks can compete in a box however small it is. */
  private long countedBlocks(int[] blocks, int depth) {
    return depth < WIDE_ROUNDS * corners.dimension()
        ? blocks.length
        : Math.min(blocks.length, FEW_BLOCKS);
  }

  private int[] unbeaten(int[] blocks) {
    int[] left = new int[blocks.length];
    int count = 0;
    for (int block : blocks) {
      left[count] = block;
      count += box.leadersBeatBetween(corners, 2 * block, 2 * block + 1) ? 0 : 1;
    }
    testsLeft -= TESTS_PER_BOX + blocks.length;
    return Arrays.copyOf(left, count);
  }

  /** Appends the node's own rivals. Returns false as soon as the list is longer than the limit. */
  private boolean list(int node, long limit) {
    if (!own.mayHoldAnyOf(node) || box.leadersBeatNode(node)) {
      return true;
    }
    if (!tree.isLeaf(node)) {
      return list(tree.left(node), limit) && list(tree.right(node), limit);
    }
    for (int site = tree.from(node); site < tree.to(node); site++) {
      if (own.holds(site)) {
        offer(site);
      }
    }
    return rivals.size() <= limit;
  }

  private void relist(int from, int to) {
    for (int i = from; i < to; i++) {
      offer(rivals.buffer[i]);
    }
  }

  private void offer(int site) {
    testsLeft--;
    if (!box.leadersBeat(site)) {
      rivals.add(site);
    }
  }

  private void send(int from, int[] blocks) {
    testsLeft -= (long) (rivals.size() - from) * blocks.length;
    for (int block : blocks) {
      for (int i = from; i < rivals.size(); i++) {
        needed[block].set(rivals.buffer[i]);
      }
    }
  }

  private BitSet rowsAt(BitSet chosen) {
    BitSet rows = new BitSet();
    chosen.stream().flatMap(sites::rowsAt).forEach(rows::set);
    return rows;
  }
}
