package dev.thinning.sites;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.numeric.ErrorBounds;
import dev.thinning.numeric.Index;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sites nearest to a point. The order among nearly equal distances is only a hint, but
 * every admitted site that is left out has a computed distance no less than the last one found. Not
 * thread-safe.
 */
public final class NearestSites {
  /**
   * {@link #hasAllAsNear} answers for sites up to a millionth further, in squared distance. This
   * allows for that, and for the rounding of two squares, which is under a millionth each.
   */
  private static final double CAUTION = 1 - 4e-6;

  private final Points points;
  private final KdTree tree;
  private final double[] query;
  private final int[] found;
  private final double[] distances;
  private SiteFilter filter = SiteFilter.EMPTY;
  private int excluded;
  private int size;
  private double radius;
  private long measured;

  /** Where {@link #within} wants the sites, instead of ranked. */
  private @Nullable IntArrayList collected;

  /** Prepares to find up to {@code count} sites at a time. */
  public NearestSites(Sites sites, int count) {
    points = sites.points();
    tree = sites.tree();
    query = new double[points.dimension()];
    found = new int[Math.min(count, sites.size())];
    distances = new double[found.length];
  }

  /** Searches around a site, leaving the site itself out. */
  public void around(int site, SiteFilter among) {
    moveTo(site);
    search(among, site, Double.POSITIVE_INFINITY);
  }

  /** Searches around a point in working coordinates. */
  public void around(double[] point, SiteFilter among) {
    System.arraycopy(point, 0, query, 0, query.length);
    search(among, Index.NONE, Double.POSITIVE_INFINITY);
  }

  /** Searches around a point among the sites in a slice of an array alone. */
  public void among(double[] point, int[] candidates, int from, int to) {
    size = 0;
    radius = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double distance = points.squaredDistance(candidates[i], point);
      if (distance < radius) {
        insert(candidates[i], distance);
      }
    }
  }

  /**
   * Lists, in no order, the sites whose computed squared distance from a site is within a limit.
   */
  public void within(int site, double squaredRadius, SiteFilter among, IntArrayList result) {
    moveTo(site);
    result.elementsCount = 0;
    collected = result;
    search(among, site, squaredRadius);
    collected = null;
  }

  /** Returns how many sites all its searches of the tree have come across. */
  public long measured() {
    return measured;
  }

  /** Returns how many sites the last search found. */
  public int size() {
    return size;
  }

  /** Returns a site that was found; rank 0 is the nearest. */
  public int site(int rank) {
    return found[rank];
  }

  /** Returns the squared distance of a site that was found. */
  public double squaredDistance(int rank) {
    return distances[rank];
  }

  /**
   * After {@link #around}, returns true only if it found every site that is as near as this one, or
   * further by a millionth of the squared distance.
   */
  public boolean hasAllAsNear(int site) {
    return points.squaredDistance(site, query) < CAUTION * radius - ErrorBounds.TINY;
  }

  private void moveTo(int site) {
    for (int axis = 0; axis < query.length; axis++) {
      query[axis] = points.get(site, axis);
    }
  }

  private void search(SiteFilter among, int except, double squaredRadius) {
    filter = among;
    excluded = except;
    size = 0;
    radius = squaredRadius;
    visit(KdTree.ROOT);
  }

  private void visit(int node) {
    if (tree.isLeaf(node)) {
      scan(node);
      return;
    }
    int axis = tree.splitAxis(node);
    int left = tree.left(node);
    int right = tree.right(node);
    double pastLeft = query[axis] - tree.high(left, axis);
    double beforeRight = tree.low(right, axis) - query[axis];
    boolean leftFirst = pastLeft < beforeRight;
    int near = leftFirst ? left : right;
    int far = leftFirst ? right : left;
    if (filter.mayHoldAnyOf(near) && (radius == Double.POSITIVE_INFINITY || isNear(near))) {
      visit(near);
    }
    double gap = leftFirst ? beforeRight : pastLeft;
    if ((gap < 0 || gap * gap < radius) && filter.mayHoldAnyOf(far) && isNear(far)) {
      visit(far);
    }
  }

  private boolean isNear(int node) {
    return tree.squaredDistance(node, query) < radius;
  }

  private void scan(int leaf) {
    measured += tree.to(leaf) - tree.from(leaf);
    for (int site = tree.from(leaf); site < tree.to(leaf); site++) {
      if (filter.holds(site)) {
        double distance = points.squaredDistance(site, query);
        if (distance < radius && site != excluded) {
          insert(site, distance);
        }
      }
    }
  }

  private void insert(int site, double distance) {
    if (collected != null) {
      collected.add(site);
      return;
    }
    size = Math.min(size + 1, found.length);
    int rank = size - 1;
    for (; rank > 0 && distances[rank - 1] > distance; rank--) {
      found[rank] = found[rank - 1];
      distances[rank] = distances[rank - 1];
    }
    found[rank] = site;
    distances[rank] = distance;
    if (size == found.length) {
      radius = distances[size - 1];
    }
  }
}
