package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.affine.SiteSpace;
import dev.thinning.numeric.ErrorBounds;
import dev.thinning.selection.SiteVerdicts;
import dev.thinning.selection.exact.RelevanceCheck;
import dev.thinning.selection.exact.Sieves;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.testing.Caps;
import dev.thinning.testing.ExactAlgebra;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.SphereShape;
import dev.thinning.witness.WitnessBallSearch;
import dev.thinning.work.Job;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;

class SpherePropertiesTest {
  private static final Job JOB = Job.withThreads(1);

  private static Sample few(SphereShape shape, Random random) {
    int dimension = 2 + random.nextInt(3);
    return shape.draw(random, 6 + random.nextInt(dimension == 4 ? 5 : 9), dimension);
  }

  private static Points points(Sample data, SphereShape shape) {
    return data.toSet().points(shape.metric());
  }

  @SeededProperty
  void unitVectorsAreWithinTheirBound(@ForAll SphereShape shape, @ForAll long seed) {
    Sample data = shape.draw(new Random(seed), 4, 1 + Math.floorMod(seed, 40));
    Points points = points(data, shape);
    for (int row = 0; row < data.size(); row++) {
      BigDecimal[] truth = Caps.vectorOf(data.x()[row], shape.metric());
      double error = 0;
      for (int axis = 0; axis < truth.length; axis++) {
        error =
            Math.hypot(error, ExactAlgebra.error(points.get(row, axis), truth[axis]).doubleValue());
      }
      assertThat(error).isLessThan(ErrorBounds.sumError(truth.length) / 2);
    }
  }

  @SeededProperty
  void exactKeepsTheRowsOfEveryWitnessCap(@ForAll SphereShape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = few(shape, random);
    int k = 1 + random.nextInt(3);
    int[] relevant = new Caps(data, shape.metric()).relevantRows(k);
    int[] kept = data.thinnedBy(Thinners.exact(k).withMetric(shape.metric()));
    assertThat(kept).as("k = %d on %s", k, data).contains(relevant);
    if (shape.hasNoNearMiss()) {
      assertThat(kept).as("k = %d on %s", k, data).isEqualTo(relevant);
    }
  }

  @SeededProperty
  void boundaryKeepsEveryWinner(@ForAll SphereShape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = few(shape, random);
    assertSameWinners(data, shape, 1 + random.nextInt(3), random);
  }

  private static void assertSameWinners(Sample data, SphereShape shape, int k, Random random) {
    Caps all = new Caps(data, shape.metric());
    Caps kept =
        new Caps(
            data.subset(data.thinnedBy(Thinners.boundary(k).withMetric(shape.metric()))),
            shape.metric());
    for (BigDecimal[] query : kept.queriesAtCorners(k, random)) {
      int before = all.winner(query, k);
      int after = kept.winner(query, k);
      assertThat(before == after || before < 0 || after < 0).as("k = %d on %s", k, data).isTrue();
    }
  }

  /** A few rows are nearly all polar, so the chart is tried on more, with queries in doubles. */
  @SeededProperty
  void boundaryKeepsTheWinnersOfManyRows(@ForAll long seed) {
    Random random = new Random(seed);
    SphereShape shape =
        List.of(
                SphereShape.WHOLE_GLOBE,
                SphereShape.TOWN,
                SphereShape.DIRECTIONS,
                SphereShape.WHOLE_DEGREES)
            .get(random.nextInt(4));
    Sample data = shape.draw(random, 40 + random.nextInt(100), 2 + random.nextInt(2));
    int k = 2 + random.nextInt(3);
    Sample kept = data.subset(data.thinnedBy(Thinners.boundary(k).withMetric(shape.metric())));
    double[][] queries = new double[1500][];
    for (int i = 0; i < queries.length; i++) {
      double[] a = data.x()[random.nextInt(data.size())];
      double[] b = data.x()[random.nextInt(data.size())];
      double[] query = new double[a.length];
      Arrays.setAll(query, axis -> a[axis] + (b[axis] - a[axis] + 1e-3) * random.nextGaussian());
      boolean isPlace = shape.metric() == Metric.HAVERSINE;
      query[0] = isPlace ? query[0] % 90 : query[0];
      queries[i] = isPlace && i % 2 == 0 ? new double[] {-query[0], query[1] + 180} : query;
    }
    assertThat(ReferenceClassifier.of(kept.toSet(), k, shape.metric()).predict(queries))
        .isEqualTo(ReferenceClassifier.of(data.toSet(), k, shape.metric()).predict(queries));
  }

  @SeededProperty
  void theFiltersChangeNoVerdict(@ForAll SphereShape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 2 + random.nextInt(3);
    boolean slow = shape == SphereShape.DECIMAL_RAYS || shape == SphereShape.TWINS;
    Sample data = shape.draw(random, 20 + random.nextInt(slow ? 30 : 200), dimension);
    int k = 1 + random.nextInt(3);
    Sites sites = Sites.of(points(data, shape), data.y(), JOB);
    SiteSpace space = new SiteSpace(sites, JOB);
    SiteVerdicts sifted = new SiteVerdicts(sites);
    Sieves.sift(sites, k, sifted);
    RelevanceCheck check = new RelevanceCheck(space, k);
    WitnessBallSearch search = new WitnessBallSearch(space, k, WitnessBallSearch.LENIENT);
    for (int site = 0; site < sites.size(); site++) {
      int label = sites.label(site);
      if (label != Sites.CONFLICT) {
        search.anchorAt(site, sites.friendsOf(label));
        boolean relevant =
            IntStream.range(0, sites.size())
                .anyMatch(other -> sites.label(other) != label && search.reaches(other));
        assertThat(check.isRelevant(site)).as("k = %d on %s", k, data).isEqualTo(relevant);
        assertThat(sifted.isUndecided(site) || !relevant).as("k = %d on %s", k, data).isTrue();
      }
    }
  }

  /** The outermost places are needed for queries on the far side of the globe too. */
  @SeededProperty
  void theSievesDropNoRelevantPlaceOfATownAtAnyScale(@ForAll long seed) {
    Random random = new Random(seed);
    double side = Math.pow(10, random.nextDouble(-5, 2));
    double[] home = {random.nextDouble(-40, 40), random.nextDouble(-180, 180)};
    boolean onGrid = random.nextInt(4) == 0;
    int size = 150;
    double[][] x = new double[size][2];
    int[] y = new int[size];
    for (int row = 0; row < size; row++) {
      double north = onGrid ? random.nextInt(60) / 60.0 : random.nextDouble();
      double east = onGrid ? random.nextInt(60) / 60.0 : random.nextDouble();
      x[row] = new double[] {home[0] + side * (north - 0.5), home[1] + side * (east - 0.5)};
      y[row] = north + 0.1 * Math.sin(9 * east) > 0.6 ? 1 : 0;
    }
    int k = 1 + random.nextInt(3);
    Sites sites = Sites.of(points(new Sample(x, y), SphereShape.TOWN), y, JOB);
    SiteVerdicts unsifted = new SiteVerdicts(sites);
    RelevanceCheck.judgeUndecided(
        new SiteSpace(sites, JOB), k, WitnessBallSearch.LENIENT, unsifted);
    int[] relevant = unsifted.toSelection(y, CopyLimit.NONE).rows().stream().toArray();

    SiteVerdicts sifted = new SiteVerdicts(sites);
    Sieves.sift(sites, k, sifted);
    int[] spared = sifted.undecided().flatMap(sites::rowsAt).toArray();
    assertThat(spared).contains(relevant);
    // With a larger k, so few places can all be rivals somewhere.
    assertThat(k > 1 || spared.length < size).isTrue();
    assertThat(new Sample(x, y).thinnedBy(Thinners.exact(k).withMetric(Metric.HAVERSINE)))
        .isEqualTo(relevant);
  }

  @SeededProperty
  void onlineThinningKeepsTheSameRows(@ForAll SphereShape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = shape.draw(random, 25 + random.nextInt(30), 1 + random.nextInt(4));
    int k = 1 + random.nextInt(3);
    OnlineThinner online = Thinners.online(k, shape.metric());
    online.addAll(Arrays.copyOf(data.x(), 16), Arrays.copyOf(data.y(), 16));
    IntStream.range(16, data.size()).forEach(row -> online.add(data.x()[row], data.y()[row]));
    assertThat(online.rows())
        .as("k = %d on %s", k, data)
        .isEqualTo(data.thinnedBy(Thinners.exact(k).withMetric(shape.metric())));
    assertThat(online.features(17)).isEqualTo(data.x()[17]);
  }
}
