package dev.thinning;

import dev.thinning.neighbors.Points;
import dev.thinning.selection.BoundarySelection;
import dev.thinning.selection.ExactSelection;
import dev.thinning.selection.RelevantPoints;
import dev.thinning.selection.Selection;
import dev.thinning.work.Job;
import java.util.Locale;

/** The methods that prove a promise, each named after it. */
record GeometricThinner(Guarantee guarantee, int k) implements Thinner {
  GeometricThinner {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
  }

  @Override
  public Thinning thin(ReferenceSet data, RunOptions options) {
    if (k > data.size()) {
      throw new IllegalArgumentException(
          "k is " + k + " but there are only " + data.size() + " rows");
    }
    Job job = options.start();
    job.unlimited().checkpoint();
    Selection chosen = select(data.points(), data.classes(), job);
    Guarantee given = chosen.fallback().isPresent() ? Guarantee.EXACT : guarantee;
    return new Thinning(this, given, data, chosen, job.elapsed());
  }

  private Selection select(Points rows, int[] classes, Job job) {
    if (guarantee == Guarantee.EXACT) {
      return ExactSelection.select(rows, classes, k, job);
    }
    return k == 1
        ? RelevantPoints.select(rows, classes, job)
        : BoundarySelection.select(rows, classes, k, job);
  }

  @Override
  public String toString() {
    return guarantee.name().toLowerCase(Locale.ROOT) + "(k=" + k + ")";
  }
}
