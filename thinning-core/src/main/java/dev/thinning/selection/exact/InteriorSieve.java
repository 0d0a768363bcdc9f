package dev.thinning.selection.exact;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.thinning.boxes.QueryBox;
import dev.thinning.selection.SiteVerdicts;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/**
 * Drops the sites that lie deep inside their class, in time that follows the size of the boundary.
 *
 * <p>It divides the space of queries into {@link QueryBox}es. The k rows nearest to a box's middle
 * are its <em>leaders</em>, and a site that every leader beats throughout the box is among the k
 * nearest of no query there. If the leaders share a class and beat all its enemies, no witness ball
 * is centred in the box. Any other box is halved until few sites can compete in it, and those are
 * spared. What is never spared has no witness anywhere. Unit vectors in one hemisphere are sifted
 * on their {@link Stereograph}.
 */
public final class InteriorSieve {
  private static final int HIGHEST_DIMENSION = 4;

  /** The sieve is worth running if a third of the sites are in pure blocks of this many a side. */
  private static final int BLOCK_SIDE = 6;

  /** Once a box's rivals are listed, each axis is halved at most this many times more. */
  private static final int LISTED_ROUNDS = 3;

  private final Sites sites;
  private final Points points;
  private final KdTree tree;
  private final int k;
  private final double slack;
  private final int depthLimit;
  private final boolean[] sparedSites;
  private final boolean[] sparedNodes;

  private InteriorSieve(Sites sites, int k, double slack) {
    this.slack = slack;
    this.sites = sites;
    this.k = k;
    points = sites.points();
    tree = sites.tree();
    depthLimit = QueryBox.deepest(points.dimension());
    sparedSites = new boolean[sites.size()];
    sparedNodes = new boolean[tree.nodeCount()];
  }

  /** Drops undecided sites that are not k-relevant, if that looks cheaper than testing each. */
  public static void dropDeepSites(Sites sites, int k, SiteVerdicts verdicts, Job job) {
    double block = Math.pow(BLOCK_SIDE, sites.points().freedom()) * k;
    if (works(sites.points())
        && countInPureBlocks(sites.tree(), KdTree.ROOT, block) > sites.size() / 3) {
      sift(sites, k, verdicts, job);
    }
  }

  static boolean works(Points points) {
    return points.dimension() <= HIGHEST_DIMENSION;
  }

  /** Runs the sieve whether or not it is likely to pay. */
  static void sift(Sites sites, int k, SiteVerdicts verdicts, Job job) {
    Optional<Sites> flat = Stereograph.of(sites.points()).map(images -> sites.movedTo(images, job));
    InteriorSieve sieve = new InteriorSieve(flat.orElse(sites), k, sites.points().slack());
    sieve.divideQueries(job);
    sieve.dropUnspared(
        KdTree.ROOT, flat.isPresent() ? flat.get()::firstRow : site -> site, verdicts);
  }

  private static int countInPureBlocks(KdTree tree, int node, double block) {
    int size = tree.to(node) - tree.from(node);
    if (size < block || tree.isPure(node) || tree.isLeaf(node)) {
      return size >= block && tree.isPure(node) ? size : 0;
    }
    return countInPureBlocks(tree, tree.left(node), block)
        + countInPureBlocks(tree, tree.right(node), block);
  }

  private void divideQueries(Job job) {
    long[] level = LongStream.range(0, QueryBox.charts(points)).toArray();
    // Degenerate data can keep many sites competing however small the boxes get.
    long budget = sites.size() + 1024L;
    for (int depth = 0; level.length > 0; depth++) {
      job.report("Sifting out deep rows", depth, depthLimit);
      budget -= level.length;
      boolean[] halve = examine(level, depth, depth == depthLimit || budget < 0, job);
      LongArrayList next = new LongArrayList();
      for (int i = 0; i < level.length; i++) {
        if (halve[i]) {
          next.add(2 * level[i], 2 * level[i] + 1);
        }
      }
      level = next.toArray();
    }
  }

  private boolean[] examine(long[] level, int depth, boolean last, Job job) {
    boolean[] halve = new boolean[level.length];
    job.forEach(
        level.length,
        () -> {
          Examiner examiner = new Examiner();
          return i -> halve[i] = examiner.needsHalving(level[i], depth, last);
        });
    return halve;
  }

  private void dropUnspared(int node, IntUnaryOperator toJudged, SiteVerdicts verdicts) {
    if (sparedNodes[node]) {
      return;
    }
    if (!tree.isLeaf(node)) {
      dropUnspared(tree.left(node), toJudged, verdicts);
      dropUnspared(tree.right(node), toJudged, verdicts);
      return;
    }
    for (int site = tree.from(node); site < tree.to(node); site++) {
      if (!sparedSites[site] && verdicts.isUndecided(toJudged.applyAsInt(site))) {
        verdicts.drop(toJudged.applyAsInt(site));
      }
    }
  }

  /** One thread's view of one box at a time. */
  private final class Examiner {
    private final QueryBox box = new QueryBox(sites, k, tree.squaredDiameter(KdTree.ROOT), slack);
    private final NearestSites nearest = new NearestSites(sites, k);
    private final int fewRivals = 6 * points.freedom() + 3 * k;
    private final int listableRivals = 24 * fewRivals;

    /** The rivals of a box and of its ancestors, one run after another. */
    private final IntArrayList rivals = new IntArrayList();

    boolean needsHalving(long code, int depth, boolean last) {
      box.moveTo(code, depth);
      if (!box.hasQueries()) {
        return false;
      }
      nearest.around(box.middle(), sites.all());
      box.chooseLeaders(nearest);
      int leader = nearest.site(0);
      if (!wrapsAround()
          && !box.anyRival(KdTree.ROOT, sites.enemiesOf(sites.label(leader)), site -> true)) {
        return false;
      }
      // Listing costs far more than halving, so it is tried on cubes alone.
      boolean isCube = depth % points.dimension() == 0;
      boolean listed = isCube && listRivals();
      if (listed) {
        int deepest = Math.min(depth + LISTED_ROUNDS * points.dimension(), depthLimit);
        refine(code, depth, deepest, 0);
        return false;
      }
      boolean finerThanSites = box.squaredWidth() < tree.squaredDiameter(tree.leafOf(leader)) / 64;
      if (last || finerThanSites) {
        spareRivals(KdTree.ROOT);
        return false;
      }
      return true;
    }

    /**
     * A cap may flatten to the outside of a ball. That holds the halfspace beyond any site on its
     * rim, so the site is a rival in an unbounded box, which need not show its enemy.
     */
    private boolean wrapsAround() {
      return slack > 0 && !points.isOnSphere() && box.isUnbounded();
    }

    /** Makes the box's rivals the only run. Returns false if they are too many. */
    private boolean listRivals() {
      rivals.elementsCount = 0;
      return !box.anyRival(KdTree.ROOT, sites.all(), this::overflows);
    }

    /** Goes on halving a box whose rivals are the last run, with no more use of the tree. */
    private void refine(long code, int depth, int deepest, int from) {
      int to = rivals.size();
      if (!isWorthRefining(from, to)) {
        return;
      }
      if (to - from <= fewRivals || depth == deepest) {
        for (int i = from; i < to; i++) {
          spare(rivals.buffer[i]);
        }
        return;
      }
      for (long half = 2 * code; half <= 2 * code + 1; half++) {
        box.moveTo(half, depth + 1);
        if (!box.hasQueries()) {
          continue;
        }
        nearest.among(box.middle(), rivals.buffer, from, to);
        box.chooseLeaders(nearest);
        keepUnbeaten(from, to);
        refine(half, depth + 1, deepest, to);
        rivals.elementsCount = to;
      }
    }

    private void keepUnbeaten(int from, int to) {
      rivals.ensureCapacity(2 * to - from);
      rivals.elementsCount = box.copyUnbeaten(rivals.buffer, from, to);
    }

    /** Returns whether the rivals are of several classes, and not all spared already. */
    private boolean isWorthRefining(int from, int to) {
      boolean mixed = wrapsAround();
      boolean unspared = false;
      for (int i = from; i < to && !(mixed && unspared); i++) {
        mixed |= sites.label(rivals.buffer[i]) != sites.label(rivals.buffer[from]);
        unspared |= !sparedSites[rivals.buffer[i]];
      }
      return mixed && unspared;
    }

    /** Spares whole nodes that are small beside the box, which bounds the work. */
    private void spareRivals(int node) {
      if (sparedNodes[node] || box.leadersBeatNode(node)) {
        return;
      }
      if (tree.squaredDiameter(node) < box.squaredWidth() / 4) {
        sparedNodes[node] = true;
      } else if (tree.isLeaf(node)) {
        box.anyRival(node, sites.all(), this::spare);
      } else {
        spareRivals(tree.left(node));
        spareRivals(tree.right(node));
      }
    }

    private boolean overflows(int site) {
      rivals.add(site);
      return rivals.size() > listableRivals;
    }

    private boolean spare(int site) {
      sparedSites[site] = true;
      return false;
    }
  }
}
