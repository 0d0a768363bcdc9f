package dev.thinning.boxes;

import dev.thinning.numeric.ErrorBounds;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.Points;
import dev.thinning.sites.SiteFilter;
import dev.thinning.sites.Sites;
import dev.thinning.witness.WitnessBallSearch;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A box of queries, with a proof that some leading sites are nearer than others to all of it.
 *
 * <p>A query is y/w from the middle of the data, so that finitely many boxes cover all space. One
 * <em>chart</em> is the cube around the data, where w = 1. Each face of the cube has another, in
 * which y stays on that face while w falls to 0. A box's code is its chart followed by one bit for
 * each halving, taken along the axes in turn.
 *
 * <p>For sites on the sphere there is one chart, the cube around the whole sphere, and a box that
 * misses the sphere has no query.
 *
 * <p>Leader f beats the site at offset a from it if w|a|² - 2a·(y - wf) is positive. That is linear
 * in y and w and separates by axis, so its least value is found at the ends of each interval.
 */
public final class QueryBox {
  /** The most halvings that fit in a code. */
  private static final int CODE_BITS = 56;

  /** The most halvings of one axis that are not lost in the widening. */
  public static final int FINEST = 42;

  /**
   * A witness through p may miss enemy q by ε|pq|², which is at most 2ε(|fq|² + |fp|²). Leaders
   * must win by that much, and by as much again to cover the rounding of the squares.
   */
  private static final double MARGIN = 4 * (1 - WitnessBallSearch.LENIENT);

  /**
   * Widens each interval of y by this share of the cube's half side h, which lowers each axis's
   * term by 2|a|h × WIDENING: more than rounding can raise its linear part.
   *
   * <p>Let u = 2<sup>-53</sup>. An axis is halved at most {@link #FINEST} times, so w and the ends
   * of y/h are exact. Along an axis |y| ≤ h, and |f| ≤ 2h even if the middle of the data is rounded
   * to one end. So the offset y - wf is within (1 + 2 + 2 + 3)uh, and the radius within 2uh. The
   * linear part is at most 2|a| × 3h, and is rounded four times in its term and five times in a sum
   * over six axes, which is worth 27uh more. That makes 37u, and this is 900u. {@link #MARGIN}
   * covers the quadratic part, and a rounded apex changes a least lead only in the second order.
   */
  private static final double WIDENING = 1e-13;

  /**
   * On the sphere, a witness of radius r lets each of two sites err by 1.5 slacks along √d axes,
   * which is at most 15 r slacks of squared distance in six dimensions. A site can only lose by so
   * little if r is about the leader's distance, or is itself within this many slacks. Stereographic
   * images err by twice as much, and a slack more.
   */
  private static final double SLACKS = 64;

  private static final double[][] NO_SPANS = {};

  private final Sites sites;
  private final SiteFilter everySite;
  private final int k;
  private final double squaredDiameter;
  private final double slack;
  private final Points points;
  private final KdTree tree;
  private final int dimension;
  private final double[] origin;
  private final double[] centre;
  private final double[] radius;
  private final double[] middle;
  private final double halfSide;
  private double lowW;
  private double highW;
  private double width;

  /** Those of the parallelogram that the box is drawn around, if there is one. */
  private double[][] spans = NO_SPANS;

  /** A contest is one leader at one end of the range of w. The last beats fewest, so goes first. */
  private int contests;

  /** About how many leads have been worked out, each of a node counting as several. */
  private long work;

  private final int[] leaders;
  private final double[] curvatures;
  private final double[] apexScales;
  private final double[] margins;

  /** For each contest, the greatest square of y - wf. */
  private final double[] farthests;

  /** For each contest and axis, the middle of the range of y - wf. */
  private final double[] offsets;

  /** Prepares for k leading rows, where no two rows are further apart than the diameter. */
  public QueryBox(Sites sites, int k, double squaredDiameter) {
    this(sites, k, squaredDiameter, sites.points().slack());
  }

  /** The same for sites that are unit vectors with some slack, or their stereographic images. */
  public QueryBox(Sites sites, int k, double squaredDiameter, double slack) {
    this.slack = SLACKS * slack;
    this.sites = sites;
    this.k = k;
    this.squaredDiameter = squaredDiameter;
    everySite = sites.all();
    points = sites.points();
    tree = sites.tree();
    dimension = points.dimension();
    origin = new double[dimension];
    centre = new double[dimension];
    radius = new double[dimension];
    middle = new double[dimension];
    double side = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double extent = tree.high(KdTree.ROOT, axis) - tree.low(KdTree.ROOT, axis);
      origin[axis] = tree.low(KdTree.ROOT, axis) + extent / 2;
      side = Math.max(side, extent);
    }
    if (points.isOnSphere()) {
      Arrays.fill(origin, 0);
      side = 2;
    }
    halfSide = Math.max(side / 2, 1 / ErrorBounds.LARGE);
    leaders = new int[2 * k];
    curvatures = new double[leaders.length];
    apexScales = new double[leaders.length];
    margins = new double[leaders.length];
    farthests = new double[leaders.length];
    offsets = new double[leaders.length * dimension];
  }

  /** Returns the number of charts, whose codes run from 0. */
  public static int charts(Points points) {
    return points.isOnSphere() ? 1 : 2 * points.dimension() + 1;
  }

  /** Returns the most halvings of a box that has a code. Beyond them, w could round to below 0. */
  public static int deepest(int dimension) {
    return Math.min(CODE_BITS, FINEST * dimension);
  }

  /** Becomes the box with the given code, with no leaders. */
  public void moveTo(long code, int depth) {
    for (int axis = 0; axis < dimension; axis++) {
      centre[axis] = 0;
      radius[axis] = 1;
    }
    for (int bit = depth - 1, axis = 0; bit >= 0; bit--) {
      radius[axis] /= 2;
      centre[axis] += radius[axis] * ((code >>> bit & 1) * 2 - 1);
      axis = axis + 1 == dimension ? 0 : axis + 1;
    }
    place((int) (code >>> depth));
  }

  /**
   * Becomes a box that may be too deep for a code: its number along each axis, from the low end.
   */
  public void moveTo(int chart, long[] numbers, int depth) {
    for (int axis = 0; axis < dimension; axis++) {
      int halvings = (depth + dimension - 1 - axis) / dimension;
      radius[axis] = 1.0 / (1L << halvings);
      centre[axis] = (2 * numbers[axis] + 1) * radius[axis] - 1;
    }
    place(chart);
  }

  private void place(int chart) {
    width = 2 * halfSide * radius[dimension - 1];
    int face = points.isOnSphere() ? dimension : chart / 2;
    lowW = face == dimension ? 1 : (1 + centre[face] - radius[face]) / 2;
    highW = face == dimension ? 1 : (1 + centre[face] + radius[face]) / 2;
    if (face < dimension) {
      centre[face] = chart % 2 * 2 - 1;
      radius[face] = 0;
    }
    for (int axis = 0; axis < dimension; axis++) {
      centre[axis] *= halfSide;
      radius[axis] = (radius[axis] + WIDENING) * halfSide;
      middle[axis] = origin[axis] + 2 * centre[axis] / (lowW + highW);
    }
    contests = 0;
    spans = NO_SPANS;
  }

  /**
   * Becomes the queries near a parallelogram in three dimensions: its middle, give or take each of
   * two spans, and so much more along each axis. The middle is a unit vector.
   */
  void moveAround(double[] vector, double[] span, double[] otherSpan, double bulge) {
    for (int axis = 0; axis < dimension; axis++) {
      centre[axis] = vector[axis];
      radius[axis] = Math.abs(span[axis]) + Math.abs(otherSpan[axis]) + bulge;
    }
    place(0);
    spans = new double[][] {span, otherSpan};
  }

  /** Returns the middle of the cube. The caller must not change the array. */
  double[] origin() {
    return origin;
  }

  long work() {
    return work;
  }

  double halfSide() {
    return halfSide;
  }

  /** Returns false only if the box misses the sphere on which the sites lie, if they do. */
  public boolean hasQueries() {
    if (!points.isOnSphere()) {
      return true;
    }
    double least = 0;
    double greatest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double near = Math.max(0, Math.abs(centre[axis]) - radius[axis]);
      double far = Math.abs(centre[axis]) + radius[axis];
      least += near * near;
      greatest += far * far;
    }
    return least <= 1 && greatest >= 1; // The widening covers the rounding.
  }

  /** Returns whether the box has queries however far away. */
  public boolean isUnbounded() {
    return lowW == 0;
  }

  /** Returns a query near the box's middle, in working coordinates. */
  public double[] middle() {
    return middle;
  }

  public double squaredWidth() {
    return width * width;
  }

  /** Takes as leaders the fewest of the sites found that have k rows. */
  public void chooseLeaders(NearestSites found) {
    if (!chooseLeaders(found, everySite, k)) {
      throw new IllegalStateException("Too few rows were found to lead");
    }
  }

  /** The same for so many rows, at most k, of some sites. Returns false if too few were found. */
  boolean chooseLeaders(NearestSites found, SiteFilter among, int wanted) {
    contests = 0;
    int rows = 0;
    for (int rank = 0; rank < found.size() && rows < wanted; rank++) {
      if (among.holds(found.site(rank))) {
        addLeader(found.site(rank));
        rows += sites.weight(found.site(rank));
      }
    }
    return rows >= wanted;
  }

  private void addLeader(int site) {
    int first = contests;
    double farthest = addContest(site, lowW);
    if (highW > lowW) {
      farthest = Math.max(farthest, addContest(site, highW));
    }
    // The witness's own site p is no further from the query than f is, so |fp| ≤ 2|xf|.
    double apart = Math.min(4 * farthest, squaredDiameter);
    for (int contest = first; contest < contests; contest++) {
      double miss = slack == 0 ? ErrorBounds.TINY : slack * (Math.sqrt(farthests[contest]) + slack);
      margins[contest] = MARGIN * curvatures[contest] * apart + miss;
    }
  }

  /** Returns the greatest squared distance from the site to a query with this w. */
  private double addContest(int site, double w) {
    leaders[contests] = site;
    curvatures[contests] = w * (1 - MARGIN);
    apexScales[contests] = w == 0 ? Double.MAX_VALUE : 1 / curvatures[contests];
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double offset = centre[axis] - w * (points.get(site, axis) - origin[axis]);
      offsets[contests * dimension + axis] = offset;
      sum += (Math.abs(offset) + radius[axis]) * (Math.abs(offset) + radius[axis]);
    }
    farthests[contests++] = sum;
    return sum / (w * w);
  }

  /** Returns true only if every leader is clearly nearer than the site to every query. */
  public boolean leadersBeat(int site) {
    for (int contest = contests - 1; contest >= 0; contest--) {
      work++;
      if (lead(contest, site) <= margins[contest]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Appends to a list, whose room must suffice, the sites of one of its runs that the leaders do
   * not beat, and returns its end. It serves up to four dimensions.
   */
  public int copyUnbeaten(int[] list, int from, int to) {
    System.arraycopy(list, from, list, to, to - from);
    int end = to;
    for (int contest = contests - 1; contest >= 0; contest--) {
      end = moveUnbeatenForward(contest, list, end, 2 * to - from);
    }
    return end;
  }

  /** Works out {@link #lead} with no branch, which would be mispredicted half the time. */
  private int moveUnbeatenForward(int contest, int[] list, int from, int to) {
    work += to - from;
    int leader = leaders[contest];
    double margin = margins[contest];
    AxisLead first = axis(contest, 0);
    AxisLead second = axis(contest, Math.min(1, dimension - 1));
    AxisLead third = axis(contest, Math.min(2, dimension - 1));
    AxisLead fourth = axis(contest, dimension - 1);
    int end = from;
    for (int i = from; i < to; i++) {
      int site = list[i];
      double sum = first.over(points.get(site, 0));
      sum = dimension > 1 ? sum + second.over(points.get(site, 1)) : sum;
      sum = dimension > 2 ? sum + third.over(points.get(site, 2)) : sum;
      sum = dimension > 3 ? sum + fourth.over(points.get(site, 3)) : sum;
      sum = spans.length > 0 ? sum + slant(leader, site) : sum;
      list[i] = list[end];
      list[end] = site;
      end += (int) (~Double.doubleToRawLongBits(margin - sum) >>> 63);
    }
    return end;
  }

  private AxisLead axis(int contest, int axis) {
    return new AxisLead(
        points.get(leaders[contest], axis),
        curvatures[contest],
        offsets[contest * dimension + axis],
        radius[axis]);
  }

  /** The first axes are written out, because starting a loop costs more than they do. */
  private double lead(int contest, int site) {
    double sum = leadAlong(contest, site, 0);
    sum += dimension > 1 ? leadAlong(contest, site, 1) : 0;
    sum += dimension > 2 ? leadAlong(contest, site, 2) : 0;
    for (int axis = 3; axis < dimension; axis++) {
      sum += leadAlong(contest, site, axis);
    }
    return spans.length == 0 ? sum : sum + slant(leaders[contest], site);
  }

  /** Returns how much more a leader leads by in the parallelogram than in the box around it. */
  private double slant(int leader, int site) {
    double gain = 0;
    for (double[] span : spans) {
      double x = span[0] * (points.get(site, 0) - points.get(leader, 0));
      double y = span[1] * (points.get(site, 1) - points.get(leader, 1));
      double z = span[2] * (points.get(site, 2) - points.get(leader, 2));
      gain += Math.abs(x) + Math.abs(y) + Math.abs(z) - Math.abs(x + y + z);
    }
    return 2 * gain;
  }

  private double leadAlong(int contest, int site, int axis) {
    return axis(contest, axis).over(points.get(site, axis));
  }

  /** Offers a node's rivals among some sites, until {@code stop} accepts one. */
  public boolean anyRival(int node, SiteFilter filter, IntPredicate stop) {
    if (!filter.mayHoldAnyOf(node) || leadersBeatNode(node)) {
      return false;
    }
    if (!tree.isLeaf(node)) {
      return anyRival(tree.left(node), filter, stop) || anyRival(tree.right(node), filter, stop);
    }
    for (int site = tree.from(node); site < tree.to(node); site++) {
      if (filter.holds(site) && !leadersBeat(site) && stop.test(site)) {
        return true;
      }
    }
    return false;
  }

  /** Returns true only if the leaders beat every site of the node. */
  public boolean leadersBeatNode(int node) {
    if (leaders[0] >= tree.from(node) && leaders[0] < tree.to(node)) {
      return false;
    }
    for (int contest = contests - 1; contest >= 0; contest--) {
      work += 2L * dimension;
      double lead = 0;
      for (int axis = 0; axis < dimension; axis++) {
        lead += leastLead(contest, axis, tree.low(node, axis), tree.high(node, axis));
      }
      if (lead <= margins[contest]) {
        return false;
      }
    }
    return true;
  }

  /** Returns true only if the leaders beat every point of the box that has these two corners. */
  public boolean leadersBeatBetween(Points corners, int low, int high) {
    for (int contest = contests - 1; contest >= 0; contest--) {
      double lead = 0;
      for (int axis = 0; axis < dimension; axis++) {
        lead += leastLead(contest, axis, corners.get(low, axis), corners.get(high, axis));
      }
      if (lead <= margins[contest]) {
        return false;
      }
    }
    return true;
  }

  private double leastLead(int contest, int axis, double from, double to) {
    return axis(contest, axis).overAll(from, to, apexScales[contest]);
  }
}
