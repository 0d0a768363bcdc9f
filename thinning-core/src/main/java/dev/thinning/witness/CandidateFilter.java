package dev.thinning.witness;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.affine.SiteSpace;
import dev.thinning.lp.ConeGenerators;
import dev.thinning.numeric.Index;
import dev.thinning.sites.AnchoredBall;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.SiteFilter;
import dev.thinning.sites.Sites;
import java.util.function.IntPredicate;

/**
 * Narrows the targets of a {@link WitnessBallSearch} to a few <em>candidates</em>, and proves that
 * no lenient ball reaches the rest without looking at them one by one.
 *
 * <p>It builds k {@link CellOuterBound}s from disjoint sets of blocking rows. A ball with fewer
 * than k rows inside is empty of one set, so it belongs to that cell, and whatever it reaches is
 * reached by one of the cell's vertices too. A cell is only cut where a vertex still reaches a
 * target.
 *
 * <p>On the sphere, a slack ρ lets a site at offset a err by ρ|y|, which is as if the ball's
 * curvature erred by ρ|y|/|a|². So the vertices' balls are flattened by that much for the nearest
 * blocker, and again for the nearest target. Both terms are convex, so the vertices still reach
 * furthest.
 *
 * <p>In many dimensions a cell has too many vertices, and every target is a candidate. Not
 * thread-safe.
 */
public final class CandidateFilter {
  /** The least strictness that the shortcuts of {@link CandidateTargets} allow for. */
  public static final double LEAST_STRICTNESS = 0.999;

  private static final int HIGHEST_RANK = 6;

  /** A blocker must lie this far inside a vertex's ball to be worth a cut. */
  private static final double LEAST_CUT = 1e-7;

  /**
   * On the sphere the filter allows this many slacks for each axis of the caps, under the square
   * root. That covers the rounding of the pole's image, and a witness through another site, whose
   * slack is measured along other axes.
   */
  private static final double SLACKS = 4;

  /**
   * A blocker is passed over if it would flatten a ball of the usual size by more than this. With
   * more, a ball along a straight edge of the data reaches thousands of targets. With less, rows a
   * centimetre apart lose too many blockers.
   */
  private static final double MOST_FLATTENING = 0.003;

  /** What became of one vertex. */
  private enum Outcome {
    /** It needs no more attention. */
    SETTLED,
    /** The caller accepted a target that it reaches. */
    ACCEPTED,
    /** Its cut left no usable polytope, so every target is a candidate. */
    CELL_LOST
  }

  private final SiteSpace space;
  private final Sites sites;
  private final int k;
  private final double strictness;
  private final double slack;
  private final InvertedSites inverted;
  private final ConeGenerators generators;
  private final CellOuterBound cell;
  private final AnchoredBall ball;
  private final CandidateTargets targets;
  private final double[] probe;

  /** For each generator, the rows of its site that no earlier cell has used. */
  private final IntArrayList unused = new IntArrayList();

  /** The generators that have cut the current cell. */
  private final IntArrayList cutters = new IntArrayList();

  private final IntPredicate isUnlisted = this::isUnlisted;
  private final IntPredicate offer = this::offer;
  private int anchor;
  private SiteFilter blockers = SiteFilter.EMPTY;
  private double spacing;

  /** A blocker within this squared distance is passed over. */
  private double squaredTooNear;

  /** What the slack takes from a curvature, for each unit of |y|. */
  private double flattening;

  private IntPredicate stop = site -> true;

  /** Whether no ball reaches a target that has been refused. */
  private boolean refusalsBlock;

  /** Prepares for balls with fewer than k rows inside. */
  public CandidateFilter(SiteSpace space, int k) {
    this(space, k, WitnessBallSearch.LENIENT);
  }

  /** Takes a strictness from {@link #LEAST_STRICTNESS} to 1. A lower one gives more candidates. */
  public CandidateFilter(SiteSpace space, int k, double strictness) {
    this.strictness = WitnessBallSearch.curvatureFactor(space, strictness);
    slack = SLACKS * Math.sqrt(space.points().dimension()) * space.points().slack();
    this.space = space;
    this.k = k;
    sites = space.sites();
    inverted = new InvertedSites(space, 0);
    generators = inverted.generators();
    cell = new CellOuterBound(space, inverted.axes());
    ball = new AnchoredBall(sites);
    targets = new CandidateTargets(sites);
    probe = new double[space.rank() + 1];
  }

  /** Returns how many near sites are worth suggesting. */
  public static int usefulSuggestions(SiteSpace space, int k) {
    return (int) Math.min(space.sites().size(), (k + 1L) * Math.min(2 * space.rank() + 1, 16));
  }

  /** Returns whether the filter can rule anything out in this space. */
  public static boolean narrows(SiteSpace space) {
    return space.rank() <= HIGHEST_RANK;
  }

  /** Chooses the site that the balls pass through, and which sites count as blockers. */
  public void anchorAt(int site, SiteFilter blockers) {
    this.blockers = blockers;
    anchor = site;
    inverted.anchorAt(site);
    ball.anchorAt(site);
    unused.elementsCount = 0;
    unused.add(0, 0);
    cutters.elementsCount = 0;
    spacing = 0;
  }

  /** Lists the blockers among the anchor's near sites, which saves searching for them. */
  public void suggest(NearestSites near) {
    for (int rank = 0; rank < near.size(); rank++) {
      spacing = Math.sqrt(near.squaredDistance(rank));
      if (blockers.holds(near.site(rank))) {
        list(near.site(rank));
      }
    }
  }

  /** Suggests every blocker met so far to a search. */
  public void share(WitnessBallSearch search) {
    for (int generator = InvertedSites.INFINITY + 1; generator < generators.size(); generator++) {
      search.suggest(inverted.site(generator));
    }
  }

  /**
   * Offers each candidate among the targets to {@code stop}, once, until it accepts one. Returns
   * whether it did. Call it once for each anchor.
   */
  public boolean anyCandidate(SiteFilter among, IntPredicate stop) {
    refusalsBlock = false;
    return offerCandidates(among, stop);
  }

  /**
   * Like {@link #anyCandidate}, for a test that refuses only what no ball reaches. Each refused
   * target then walls in every cell, and hides those behind it. That matters at the edge of a
   * class, where the last cells are open.
   */
  public boolean anyReached(SiteFilter among, IntPredicate reached) {
    refusalsBlock = k > 1;
    return offerCandidates(among, reached);
  }

  private boolean offerCandidates(SiteFilter among, IntPredicate stop) {
    this.stop = stop;
    int nearest = targets.reset(anchor, among, spacing);
    if (nearest == Index.NONE) {
      return false;
    }
    // Nothing can be ruled out beside a target that is within the slack.
    if (!narrows(space) || targets.squaredGap() < slack * slack) {
      return offer(nearest) || offerAll();
    }
    cell.fitFrame(anchor, generators, slack > 0 ? allowForSlack() : spacing);
    int cells = 0;
    while (cells < k) {
      cell.reset();
      if (slack > 0 && !choosePole()) {
        return offerAll();
      }
      for (int vertex = cell.nextVertex(); vertex != Index.NONE; vertex = cell.nextVertex()) {
        Outcome outcome = settle(vertex);
        if (outcome != Outcome.SETTLED) {
          return outcome == Outcome.ACCEPTED || offerAll();
        }
      }
      cells += retireCutters();
    }
    return false;
  }

  /** Sets the flattening, and returns a length to fit the frame to. */
  private double allowForSlack() {
    double usual = Math.max(spacing, Math.sqrt(targets.squaredGap()));
    squaredTooNear = slack * usual / MOST_FLATTENING;
    double nearest = Math.max(spacing * spacing, squaredTooNear);
    for (int generator = InvertedSites.INFINITY + 1; generator < generators.size(); generator++) {
      double square = -generators.get(generator, space.rank());
      generators.setEnabled(generator, square >= squaredTooNear);
      nearest = square >= squaredTooNear ? Math.min(nearest, square) : nearest;
    }
    nearest = refusalsBlock ? Math.min(nearest, targets.squaredGap()) : nearest;
    flattening = slack / nearest + slack / targets.squaredGap();
    return spacing * spacing > squaredTooNear ? spacing : usual;
  }

  /** Takes the last blocker that is free, which tends to be far and so to matter least. */
  private boolean choosePole() {
    int pole = generators.size() - 1;
    while (pole > InvertedSites.INFINITY && !generators.isEnabled(pole)) {
      pole--;
    }
    if (pole == InvertedSites.INFINITY) {
      ball.span(anchor, -1); // The whole sphere.
      int site = ball.find(blockers, isUnlisted);
      if (site == Index.NONE) {
        return false;
      }
      pole = list(site);
    }
    use(pole);
    cell.setPole(generators, pole);
    return true;
  }

  /** Shows that a vertex reaches no target, or cuts it off, or offers the targets it reaches. */
  private Outcome settle(int vertex) {
    double square = squaredDiameter(vertex);
    if (targets.areBeyond(square)) {
      return Outcome.SETTLED;
    }
    int cutter = listedCutter(vertex);
    // Every blocker within the spacing is listed already.
    boolean mayHoldUnlisted = square >= spacing * spacing;
    if (cutter == Index.NONE && mayHoldUnlisted) {
      if (!anyTargetReached(vertex, square, site -> true)) {
        return Outcome.SETTLED;
      }
      cutter = unlistedCutter(vertex);
    }
    if (cutter != Index.NONE) {
      return cut(vertex, cutter);
    }
    int target = refusalsBlock ? firstInside(vertex, targets, site -> true) : Index.NONE;
    if (target != Index.NONE) {
      return offer(target) ? Outcome.ACCEPTED : cut(vertex, list(target, k));
    }
    boolean accepted = anyTargetReached(vertex, square, offer);
    return accepted ? Outcome.ACCEPTED : Outcome.SETTLED;
  }

  private boolean anyTargetReached(int vertex, double squaredDiameter, IntPredicate accept) {
    cell.place(ball, vertex, reachingCurvature(vertex, strictness));
    return targets.anyIn(ball, squaredDiameter, accept);
  }

  private double squaredDiameter(int vertex) {
    double w = reachingCurvature(vertex, 1);
    return w > 0 ? cell.squaredLength(vertex) / (w * w) : Double.POSITIVE_INFINITY;
  }

  private double reachingCurvature(int vertex, double closed) {
    double w = cell.curvature(vertex, cell.isOpen(vertex) ? 0 : closed);
    return slack == 0 ? w : w - flattening * Math.sqrt(cell.squaredLength(vertex));
  }

  private int listedCutter(int vertex) {
    cell.copy(vertex, probe);
    probe[space.rank()] = cell.curvature(vertex, 1);
    return generators.farthest(probe, 0, 1, LEAST_CUT);
  }

  private int unlistedCutter(int vertex) {
    int site = firstInside(vertex, blockers, isUnlisted);
    return site == Index.NONE ? Index.NONE : list(site);
  }

  private int firstInside(int vertex, SiteFilter among, IntPredicate eligible) {
    cell.place(ball, vertex, cell.curvature(vertex, 1 + LEAST_CUT));
    return ball.firstMet(among, eligible);
  }

  private Outcome cut(int vertex, int cutter) {
    space.job().checkpoint();
    use(cutter);
    boolean intact = cell.cut(vertex, generators, cutter);
    return intact ? Outcome.SETTLED : Outcome.CELL_LOST;
  }

  private void use(int cutter) {
    generators.setEnabled(cutter, false);
    cutters.add(cutter);
  }

  /** Returns how many disjoint cells the finished one stands for, thanks to duplicate rows. */
  private int retireCutters() {
    int times = k;
    for (int i = 0; i < cutters.size(); i++) {
      times = Math.min(times, unused.get(cutters.get(i)));
    }
    for (int i = 0; i < cutters.size(); i++) {
      unused.buffer[cutters.get(i)] -= times;
      generators.setEnabled(cutters.get(i), unused.get(cutters.get(i)) > 0);
    }
    cutters.elementsCount = 0;
    return times;
  }

  /** Starts beside the anchor, where a ball is most likely to get through. */
  private boolean offerAll() {
    for (int step = 1; step < sites.size(); step++) {
      int site = anchor + step - (anchor + step < sites.size() ? 0 : sites.size());
      if (targets.holds(site) && stop.test(site)) {
        return true;
      }
    }
    return false;
  }

  private boolean offer(int site) {
    targets.handOn(site);
    return stop.test(site);
  }

  private boolean isUnlisted(int site) {
    return inverted.generator(site) == Index.NONE && !isTooNear(site);
  }

  private boolean isTooNear(int site) {
    return slack > 0 && sites.points().squaredDistance(anchor, site) < squaredTooNear;
  }

  private int list(int site) {
    return list(site, sites.weight(site));
  }

  private int list(int site, int weight) {
    unused.add(weight);
    return inverted.add(site);
  }
}
