package dev.thinning.compression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Features;
import dev.thinning.knn.Surface;
import dev.thinning.scoring.Score;
import dev.thinning.scoring.Scorer;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.work.Job;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each part of the learner, against a plain computation. */
class PartsTest {
  private static final Job JOB = Job.withThreads(2);

  @Property(tries = 30, seed = "1")
  void mergedNeighborsVoteLikeTheReferenceClassifier(@ForAll long seed) {
    Random random = new Random(seed);
    double scale = random.nextBoolean() ? 1 : 0x1p600;
    Sample rows = new Blobs(3, 3, seed).draw(200).map(value -> scale * Math.rint(value));
    Sample queries = new Blobs(3, 3, seed).draw(50).map(value -> scale * Math.rint(2 * value) / 2);
    Examples all = new Examples(Features.of(ArrayChecks.flatten(rows.x()), 3), rows.y());
    Features asked = Features.of(ArrayChecks.flatten(queries.x()), 3);
    int k = 1 + random.nextInt(5);
    int cut = 2 + random.nextInt(197);
    Neighbors early =
        Neighbors.find(asked, all.view(IntStream.range(0, cut).toArray()), k, Surface.FLAT, JOB);
    Neighbors late =
        Neighbors.find(asked, all.view(IntStream.range(cut, 200).toArray()), k, Surface.FLAT, JOB);
    assertThat(early.merge(late).answers())
        .isEqualTo(ReferenceClassifier.of(rows.toSet(), k, Metric.EUCLIDEAN).predict(queries.x()));
  }

  @Test
  void aPullIsTheSlopeOfTheGain() {
    int[] classes = {0, 1, 0, 1};
    float[] distances = {1.2f, 1, 1.5f, 1.7f};
    float[] pulls = new float[4];
    new SoftVote(classes, 6).cast(0, distances, 1, 1e-3, (point, pull) -> pulls[point] = pull);
    for (int point = 0; point < 4; point++) {
      // Moving a share t of the way to the row scales the squared distance by (1 - t)^2.
      double slope =
          (gain(classes, distances, point, 1e-6) - gain(classes, distances, point, 0)) / 1e-6;
      assertThat(pulls[point] * distances[point]).isCloseTo((float) slope, within(1e-3f));
    }
  }

  private static double gain(int[] classes, float[] distances, int moved, double share) {
    double right = 0;
    double total = 0;
    for (int point = 0; point < classes.length; point++) {
      double weight =
          Math.pow(distances[point] * (point == moved ? Math.pow(1 - share, 2) : 1) + 1e-3, -3);
      total += weight;
      right += classes[point] == 0 ? weight : 0;
    }
    return Math.log(right / total + 0.3);
  }

  @Test
  void anOversampledClassIsWeightedBack() {

    int[] truth = {0, 0, 0, 0, 1, 1, 1, 1};
    Score score =
        new Scorer(new double[] {990, 10}, truth, row -> 1, IntStream.range(0, 8).toArray())
            .score(2, truth, new int[] {0, 0, 0, 0, 0, 0, 0, 1});
    assertThat(score.compressed().overall().value()).isCloseTo(0.9925, within(1e-12));
    assertThat(score.compressed().balanced().value()).isCloseTo(0.625, within(1e-12));
    assertThat(score.changedShare()).isCloseTo(0.0075, within(1e-12));
    assertThat(score.loss().byClass().get(1).error()).isCloseTo(0.25, within(1e-12));
    assertThat(score.full().overall().margin()).isGreaterThan(0.1);
    assertThat(score.weakenedClasses(0.9)).containsExactly(1);
    assertThat(score.passes(0.01, 0)).isFalse();
    assertThat(score.passes(0.4, 0)).isTrue();
  }
}
