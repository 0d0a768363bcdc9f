package dev.thinning;

import dev.thinning.neighbors.Points;
import dev.thinning.selection.BoundarySelection;
import dev.thinning.selection.ExactSelection;
import dev.thinning.selection.ProximitySelection;
import dev.thinning.selection.RelevantPoints;
import dev.thinning.selection.Selection;
import dev.thinning.work.Job;

/** The methods that rest on Euclidean geometry, and decide it exactly. */
record GeometricThinner(Kind kind, int k) implements Thinner {
  enum Kind {
    EXACT,
    BOUNDARY,
    GABRIEL,
    RNG
  }

  GeometricThinner {
    Runs.requireK(k);
  }

  @Override
  public Metric metric() {
    return Metric.EUCLIDEAN;
  }

  @Override
  public Guarantee guarantee() {
    return claim().guarantee();
  }

  @Override
  public Thinner withMetric(Metric metric) {
    if (!metric.equals(Metric.EUCLIDEAN)) {
      throw new IllegalArgumentException(
          TextForm.name(kind)
              + " needs Euclidean geometry, so it cannot use the "
              + TextForm.name(metric)
              + " metric; approx and the classic methods can");
    }
    return this;
  }

  @Override
  public Thinning thin(ReferenceSet data, RunOptions options) {
    Job job = Runs.start(data, k, options);
    Selection chosen = select(data.points(), data.classes(), job);
    Runs.fillUp(chosen.rows(), k);
    Claim claim = chosen.fallback().isPresent() ? Claim.exact(k) : claim();
    return new Thinning(this, claim, data, chosen, job.elapsed());
  }

  private Claim claim() {
    return switch (kind) {
      case EXACT -> Claim.exact(k);
      case BOUNDARY -> Claim.boundary(k);
      case GABRIEL, RNG -> Claim.NOTHING;
    };
  }

  private Selection select(Points rows, int[] classes, Job job) {
    return switch (kind) {
      case EXACT -> ExactSelection.select(rows, classes, k, job);
      case BOUNDARY ->
          k == 1
              ? RelevantPoints.select(rows, classes, job)
              : BoundarySelection.select(rows, classes, k, job);
      case GABRIEL -> ProximitySelection.gabriel(rows, classes, k, job);
      case RNG -> ProximitySelection.relativeNeighbors(rows, classes, k, job);
    };
  }

  @Override
  public String toString() {
    return new TextForm(TextForm.name(kind), k).toString();
  }
}
