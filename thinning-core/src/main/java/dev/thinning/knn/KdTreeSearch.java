package dev.thinning.knn;

import dev.thinning.numeric.ErrorBounds;
import dev.thinning.numeric.Index;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.BitSet;

/** Searches a k-d tree, which pays while the rows span few dimensions. Duplicates share a site. */
final class KdTreeSearch {
  private static final int PROBES = 24;

  private final MetricSpace space;
  private final int[] rows;
  private final Sites sites;
  private final Points points;
  private final KdTree tree;
  private final boolean squares;

  /** Scales a distance to a box: by the laxity, and down by its rounding so that no tie is lost. */
  private final double leeway;

  /** The sites whose rows are no true copies, and only round to one point. */
  private final BitSet blurred = new BitSet();

  /** With a laxity above 1, a box is skipped unless it is that many times nearer than the bound. */
  KdTreeSearch(MetricSpace space, int[] rows, double laxity, Job job) {
    this.space = space;
    this.rows = rows;
    int dimension = space.dimension();
    sites = Sites.of(space.points().select(rows), new int[rows.length], job);
    points = sites.points();
    tree = sites.tree();
    squares = space.norm() == MetricSpace.Norm.SQUARES;
    leeway = (squares ? laxity * laxity : laxity) * (1 - 2 * ErrorBounds.sumError(dimension));
    for (int site = 0; site < sites.size() && !space.isVerbatim(); site++) {
      int first = sites.firstRow(site);
      for (int place = sites.nextRow(first); place != Index.NONE; place = sites.nextRow(place)) {
        if (!space.areCopies(rows[first], rows[place])) {
          blurred.set(site);
        }
      }
    }
  }

  /** Returns the rows in the order of the tree's leaves. */
  int[] rowsByLocation() {
    int[] ordered = new int[rows.length];
    for (int site = 0, at = 0; site < sites.size(); site++) {
      for (int place = sites.firstRow(site); place != Index.NONE; place = sites.nextRow(place)) {
        ordered[at++] = rows[place];
      }
    }
    return ordered;
  }

  Search newSearch() {
    return new Descent();
  }

  /** Returns how many distances, to sites and to boxes, a search around a row takes on average. */
  double stepsToFind(int count) {
    Descent descent = new Descent();
    KnnQuery request = new KnnQuery();
    double[] point = new double[space.dimension()];
    for (int probe = 0; probe < PROBES; probe++) {
      space.copy(rows[(int) ((long) probe * rows.length / PROBES)], point);
      descent.visit(KdTree.ROOT, point, request.nearest(count));
    }
    return (double) descent.steps / PROBES;
  }

  private final class Descent implements Search {
    private long steps;

    @Override
    public void run(double[][] queries, KnnQuery[] requests, int count) {
      for (int i = 0; i < count; i++) {
        visit(KdTree.ROOT, queries[i], requests[i]);
      }
    }

    private void visit(int node, double[] query, KnnQuery request) {
      if (tree.isLeaf(node)) {
        scan(node, query, request);
        return;
      }
      int axis = tree.splitAxis(node);
      double pastLeft = query[axis] - tree.high(tree.left(node), axis);
      double beforeRight = tree.low(tree.right(node), axis) - query[axis];
      boolean leftFirst = pastLeft < beforeRight;
      visit(leftFirst ? tree.left(node) : tree.right(node), query, request);
      int far = leftFirst ? tree.right(node) : tree.left(node);
      double gap = leftFirst ? beforeRight : pastLeft;
      if ((squares ? gap * Math.abs(gap) : gap) <= request.bound()
          && !isBeyond(distanceToBox(far, query), request.bound())) {
        visit(far, query, request);
      }
    }

    /** A distance to a box can overflow, or be NaN, where that to a row inside does not. */
    private boolean isBeyond(double toBox, double bound) {
      return toBox * leeway - ErrorBounds.TINY > bound && toBox < Double.POSITIVE_INFINITY;
    }

    private double distanceToBox(int node, double[] query) {
      steps += 2;
      if (squares) {
        return tree.squaredDistance(node, query);
      }
      double sum = 0;
      for (int axis = 0; axis < query.length; axis++) {
        double below = tree.low(node, axis) - query[axis];
        sum += Math.max(0, Math.max(below, query[axis] - tree.high(node, axis)));
      }
      return sum;
    }

    private void scan(int leaf, double[] query, KnnQuery request) {
      steps += tree.to(leaf) - tree.from(leaf);
      for (int site = tree.from(leaf); site < tree.to(leaf); site++) {
        double distance =
            squares
                ? points.squaredDistance(site, query)
                : space.distance(rows[sites.firstRow(site)], query);
        if (distance <= request.bound()) {
          int place = sites.firstRow(site);
          while (place != Index.NONE
              && (request.offer(rows[place], distance) || blurred.get(site))) {
            place = sites.nextRow(place);
          }
        }
      }
    }
  }
}
