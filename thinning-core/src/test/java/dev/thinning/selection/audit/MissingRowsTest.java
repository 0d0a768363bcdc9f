package dev.thinning.selection.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.Thinners;
import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import dev.thinning.work.Job;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

class MissingRowsTest {
  private static final Job JOB = Job.withThreads(1);

  private static BitSet setOf(IntStream rows) {
    return rows.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private static BitSet allBut(int missing, Sample sample) {
    return setOf(IntStream.range(0, sample.size()).filter(row -> row != missing));
  }

  private static Predicate<double[]> differs(Sample sample, BitSet kept, int k) {
    Sample thinned = sample.subset(kept.stream().toArray());
    return query ->
        !BruteForce.nearestLabels(sample, query, k)
            .equals(BruteForce.nearestLabels(thinned, query, k));
  }

  private static Audit audit(Sample sample, BitSet kept, int k, Job job) {
    return MissingRows.auditLabels(
        sample.toPoints(), sample.y(), kept, k, differs(sample, kept, k), job);
  }

  private static boolean hasEnemies(Sample sample) {
    return Arrays.stream(sample.y()).distinct().count() > 1;
  }

  @SeededProperty
  void theNeededRowsAreTheRelevantOnesAmongTheFirstKAtALocation(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Shape.values()[random.nextInt(4)].draw(random, 12, 2 + random.nextInt(2));
    Assume.that(hasEnemies(sample));
    int k = 1 + random.nextInt(3);
    BitSet kept = setOf(IntStream.range(0, 12).filter(row -> random.nextInt(4) > 0));
    BruteForce brute = new BruteForce(sample);
    long needed =
        Arrays.stream(brute.relevantRows(k))
            .filter(row -> !kept.get(row))
            .filter(row -> IntStream.range(0, row).filter(r -> brute.coincide(r, row)).count() < k)
            .count();
    Audit audit = MissingRows.auditLabels(sample.toPoints(), sample.y(), kept, k, q -> false, JOB);
    assertThat(audit.needed()).isEqualTo(needed);
    assertThat(audit.unchecked()).isZero();
  }

  @SeededProperty
  void inGeneralPositionEveryLossOfRelevantRowsGetsAWitness(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Shape.SCATTERED.draw(random, 14, 1 + random.nextInt(3));
    Assume.that(hasEnemies(sample));
    int k = 1 + random.nextInt(4);
    BitSet kept = allBut(random.nextInt(14), sample);
    random.ints(random.nextInt(3), 0, 14).forEach(kept::clear);
    boolean lacksRelevant =
        !Arrays.stream(new BruteForce(sample).relevantRows(k)).allMatch(kept::get);
    Audit audit = audit(sample, kept, k, JOB);
    assertThat(audit.witness().isPresent()).isEqualTo(lacksRelevant);
    assertThat(audit.clearsEveryRow()).isEqualTo(!lacksRelevant);
    assertThat(audit(sample, kept, k, Job.withThreads(3)).witness().orElse(null))
        .isEqualTo(audit.witness().orElse(null));
  }

  @SeededProperty
  void noSubsetIsClearedThatAQueryOnTheHalfGridTellsApart(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Shape.GRID.draw(random, 20, 2);
    int k = 1 + random.nextInt(3);
    BitSet kept = allBut(random.nextInt(20), sample);
    random.ints(random.nextInt(3), 0, 20).forEach(kept::clear);
    boolean differs =
        IntStream.range(0, 20 * 20)
            .mapToObj(i -> new double[] {i % 20 / 2.0 - 1, Math.floorDiv(i, 20) / 2.0 - 1})
            .anyMatch(differs(sample, kept, k));
    assertThat(differs && audit(sample, kept, k, JOB).clearsEveryRow()).isFalse();
  }

  @SeededProperty
  void theWinnerOfOneNeighbourNeedsJustTheRowsWithAWall(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = shape.draw(random, 9, 2);
    BruteForce brute = new BruteForce(sample);
    Assume.that(brute.wallRows().length > 1);
    int lost = brute.wallRows()[random.nextInt(brute.wallRows().length)];
    BitSet kept = setOf(Arrays.stream(brute.wallRows()));
    assertThat(auditWinners(sample, kept).clearsEveryRow()).isTrue();
    kept.clear(lost);
    Audit audit = auditWinners(sample, kept);
    assertThat(audit.needed()).isOne();
    assertThat(audit.witness().isPresent() || !shape.isIntegral()).isTrue();
  }

  private static Audit auditWinners(Sample sample, BitSet kept) {
    return MissingRows.auditWinners(
        sample.toPoints(), sample.y(), kept, 1, differs(sample, kept, 1), JOB);
  }

  @SeededProperty
  void forLargerKTheRowsOfBoundaryAreClearedAndNoWrongSubsetIs(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = random.nextBoolean() ? Shape.SCATTERED : Shape.GRID;
    Sample sample = shape.draw(random, 16, 2);
    int k = 2 + random.nextInt(3);
    BitSet kept = setOf(Arrays.stream(sample.thinnedBy(Thinners.boundary(k))));
    assertThat(auditVotes(sample, kept, k).clearsEveryRow()).isTrue();

    random.ints(1 + random.nextInt(2), 0, 16).forEach(kept::flip);
    Assume.that(kept.cardinality() >= k);
    double side = Arrays.stream(sample.x()).flatMapToDouble(Arrays::stream).max().orElseThrow();
    boolean seenAtRandom =
        Stream.generate(() -> random.doubles(2, -side - 1, 2 * side + 1).toArray())
            .limit(300)
            .anyMatch(winnerDiffers(sample, kept, k));
    Audit audit = auditVotes(sample, kept, k);
    assertThat(seenAtRandom && audit.witness().isEmpty()).isFalse();
    assertThat(seenAtRandom && audit.clearsEveryRow()).isFalse();
  }

  private static Audit auditVotes(Sample sample, BitSet kept, int k) {
    return MissingRows.auditWinners(
        sample.toPoints(), sample.y(), kept, k, winnerDiffers(sample, kept, k), JOB);
  }

  private static Predicate<double[]> winnerDiffers(Sample sample, BitSet kept, int k) {
    Sample thinned = sample.subset(kept.stream().toArray());
    return query -> winner(sample, query, k) != winner(thinned, query, k);
  }

  private static int winner(Sample sample, double[] query, int k) {
    List<Integer> labels = BruteForce.nearestLabels(sample, query, k);
    return Collections.min(
        labels,
        Comparator.<Integer>comparingInt(label -> -Collections.frequency(labels, label))
            .thenComparing(Comparator.naturalOrder()));
  }

  @SeededProperty(share = 0.4)
  void whatTheThinnersKeepIsClearedOnEveryShape(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample =
        shape.draw(
            random, 4 + random.nextInt(7), shape == Shape.SPHERES ? 2 : 1 + random.nextInt(3));
    int k = 1 + random.nextInt(3);
    Audit exact = audit(sample, setOf(Arrays.stream(sample.thinnedBy(Thinners.exact(k)))), k, JOB);
    assertThat(exact).isEqualTo(new Audit(Optional.empty(), 0, 0, 0));
    BitSet boundary = setOf(Arrays.stream(sample.thinnedBy(Thinners.boundary(k))));
    assertThat(auditVotes(sample, boundary, k).clearsEveryRow() || sample.toSites().size() == 1)
        .isTrue();
  }

  @Example
  void aLaterRowThatTakesOverItsLocationChangesTheWinner() {
    Sample sample = new Sample(new double[][] {{0}, {0}, {1}, {2}}, new int[] {0, 1, 0, 1});
    assertThat(auditWinners(sample, allBut(0, sample)).witness().orElseThrow()).containsExactly(0);
  }

  @Example
  void aRowThatOnlyTouchesAnEnemyIsMissedOnTheTie() {
    double[][] square = {{4, 3}, {3, 4}, {3, 3}, {4, 4}};
    Sample sample = new Sample(square, new int[] {0, 1, 0, 0});
    assertThat(audit(sample, allBut(0, sample), 1, JOB).witness().orElseThrow())
        .containsExactly(3.5, 3.5);
  }

  @Example
  void aWitnessMayLieVeryFarAway() {
    double[][] x = {{0, 0}, {1, -1e-7}, {2, 0}};
    Sample sample = new Sample(x, new int[] {0, 0, 1});
    assertThat(audit(sample, allBut(0, sample), 1, JOB).witness().orElseThrow()[1])
        .isGreaterThan(1e6);
  }

  @Example
  void rowsAtOneLocationAreJudgedWithoutAnyAxis() {
    Sample sample = new Sample(new double[][] {{5}, {5}, {5}}, new int[] {0, 1, 1});
    assertThat(audit(sample, allBut(0, sample), 1, JOB).needed()).isOne();
    assertThat(audit(sample, allBut(2, sample), 2, JOB).copies()).isOne();
    assertThat(audit(sample, allBut(1, sample), 2, JOB).needed()).isOne();
    assertThat(auditWinners(sample, allBut(1, sample)).clearsEveryRow()).isTrue();
  }

  @Example
  void whatThereWasNoTimeForIsUnchecked() {
    Sample sample = new Sample(new double[][] {{0}, {1}, {2}}, new int[] {0, 0, 1});
    Job late = new Job(1, Duration.ZERO, Job.defaultMemory(), (stage, done, total) -> {});
    Audit audit = audit(sample, allBut(0, sample), 1, late);
    assertThat(audit.unchecked()).isOne();
    assertThat(audit.clearsEveryRow()).isFalse();
  }
}
