package dev.thinning.compression;

import dev.thinning.knn.Surface;
import dev.thinning.scoring.Folds;
import dev.thinning.scoring.Score;
import dev.thinning.scoring.Scorer;
import dev.thinning.selection.Census;
import dev.thinning.work.Job;
import java.util.stream.IntStream;

/**
 * Scores prototypes on new rows that repeat old ones, which held-out rows never do. Where features
 * take few values, most new rows are such, and the full classifier knows them by heart.
 *
 * <p>A new row repeats an old one about as often as an old one has a copy (Good, 1953). So this
 * asks about a sample of the rows, and counts a changed answer only at those with a copy.
 */
final class Repeats {
  private final Examples sample;
  private final Surface surface;
  private final Neighbors neighbors;
  private final int[] full;
  private final Scorer scorer;

  Repeats(RowStore rows, int k, Learner learner, Job job) {
    Census census = rows.census();
    surface = learner.surface();
    sample =
        rows.onSample(
            Folds.rowsToScore(census), learner.seed(), (some, block, own) -> some.detached(), job);
    neighbors = Neighbors.find(sample.features(), rows, Math.max(2, k), surface, job);
    full = neighbors.answers(k);
    scorer = new Scorer(learner.masses(), sample.classes(), sample::weight, sample.all());
  }

  /** Returns the share of the rows that have a copy. */
  double share() {
    return scorer.share(neighbors::isNearestTied);
  }

  /** Returns a score whose losses are on repeats alone, as shares of all rows. */
  Score score(Examples prototypes, Coding coding, Job job) {
    int[] compressed = coding.answers(sample, prototypes, surface, job);
    return scorer.score(
        prototypes.size(),
        full,
        IntStream.range(0, full.length)
            .map(row -> neighbors.isNearestTied(row) ? compressed[row] : full[row])
            .toArray());
  }
}
