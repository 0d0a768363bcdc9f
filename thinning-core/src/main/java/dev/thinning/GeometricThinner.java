package dev.thinning;

import dev.thinning.selection.ExactSelection;
import dev.thinning.selection.RelevantPoints;
import dev.thinning.selection.Selection;
import dev.thinning.work.Job;
import java.util.Locale;

/** The methods that prove a promise, each named after it. */
record GeometricThinner(Guarantee promise, int k) implements Thinner {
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
    Selection chosen =
        promise == Guarantee.EXACT
            ? ExactSelection.select(data.points(), data.classes(), k, job)
            : RelevantPoints.select(data.points(), data.classes(), job);
    return new Thinning(this, promise, data, chosen, job.elapsed());
  }

  @Override
  public String toString() {
    return promise.name().toLowerCase(Locale.ROOT) + "(k=" + k + ")";
  }
}
