package dev.thinning.selection.boundary;

import dev.thinning.selection.Selection;
import dev.thinning.selection.exact.ExactSelection;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import dev.thinning.work.MemoryBudget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Keeps the rows of the decision facets of the order-k diagram, and repairs them.
 *
 * <p>Those rows alone are not enough: dropping the rest lets stray enemies form new islands. So
 * rows are added until the kept set has no decision facet that the full set lacks.
 *
 * <p>That equality is the proof. Each facet of the full set lies within its twin, since the rows of
 * both its cells are kept. If it were smaller, the full boundary would go on from its rim with
 * another facet, whose twin would cut through the first twin's interior, which no facet can. So the
 * boundaries coincide, with the same rows and hence the same winner on each side.
 */
public final class BoundarySelection {
  /** Why the rows of {@code exact} are kept on a sphere whose boundary rounding would decide. */
  public static final String BLURRED_ENEMIES =
      "rows with different labels are only a rounding error apart";

  private BoundarySelection() {}

  /**
   * Selects among the rows. For k above 1, it returns the exact selection if a limit is reached.
   */
  public static Selection select(Points rows, int[] classes, int k, Job job) {
    if (k == 1) {
      return RelevantPoints.select(rows.withoutZeroColumns(), classes, job);
    }
    Selection exact = ExactSelection.select(rows, classes, k, CopyLimit.NONE, job);
    int[] all = exact.rows().stream().toArray();
    BitSet voters = new CopyLimit(k).keptRows(rows.select(all), pick(classes, all));
    int[] relevant = pick(all, voters.stream().toArray());
    try {
      job.checkpoint();
      Points points = rows.select(relevant).withoutZeroColumns();
      int[] labels = pick(classes, relevant);
      if (!rows.isOnSphere()) {
        return among(points, labels, new BitSet(), k, job).renumbered(relevant);
      }
      Sites sites = Sites.of(points, labels, job);
      if (SphereBoundary.blursEnemies(sites, points.slack())) {
        return exact.asFallback(BLURRED_ENEMIES);
      }
      return SphereBoundary.among(points, labels, sites, k, job).renumbered(relevant);
    } catch (LimitReachedException e) {
      return exact.asFallback(e.reason());
    }
  }

  /** Selects in flat space, and keeps the fixed rows too, which must be whole locations. */
  static Selection among(Points rows, int[] classes, BitSet fixed, int k, Job job) {
    MemoryBudget budget = new MemoryBudget(job.memory());
    MixedCells full = new MixedCells(rows, classes, k, job);
    DecisionBoundary boundary = new DecisionBoundary(full, k, budget);
    BitSet kept = boundary.usedRows();
    kept.or(fixed);
    while (kept.cardinality() < rows.size()) {
      int[] subset = kept.stream().toArray();
      MixedCells thinned = new MixedCells(rows.select(subset), pick(classes, subset), k, job);
      BitSet missing =
          new RepairRound(full.sites(), boundary, kept, thinned)
              .missingRows(k, new MemoryBudget(budget.remaining()));
      if (missing.isEmpty()) {
        break;
      }
      kept.or(missing);
    }
    return new Selection(kept, 0).withFacetRows(boundary.swappingRows());
  }

  static int[] pick(int[] values, int[] places) {
    return Arrays.stream(places).map(place -> values[place]).toArray();
  }
}
