package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Slow;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelUpdateTest {
  private static final Blobs BLOBS = new Blobs(6, 8, 3);
  private static final Sample ROWS = BLOBS.draw(4000);
  private static final Sample FRESH = BLOBS.draw(8000);
  private static final KnnModel SIX = fit(ROWS.withLabels(label -> label < 6), 18);
  private static final ReferenceSet TWO_MORE = ROWS.withLabels(label -> label >= 6).toSet();

  private static KnnModel fit(Sample rows, int size) {
    return Compressor.to(Goal.rows(size)).fit(rows.toSet());
  }

  private static KnnModel reloaded(KnnModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    model.save(bytes);
    return KnnModel.load(new ByteArrayInputStream(bytes.toByteArray()));
  }

  @Slow
  @Test
  void newClassesEndNearLearningAnewAtOnceOrInTurn() throws IOException {
    KnnModel inTurn = SIX;
    for (int added : new int[] {7, 6}) {
      inTurn = reloaded(inTurn).update(ROWS.withLabels(label -> label == added).toSet());
    }
    double anew = FRESH.accuracyOf(fit(ROWS, 24));
    for (KnnModel updated : List.of(reloaded(SIX.update(TWO_MORE)), inTurn)) {
      assertThat(updated.size()).isEqualTo(24);
      assertThat(updated.labels()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
      assertThat(FRESH.accuracyOf(updated)).isGreaterThan(anew - 0.01);
      assertThat(FRESH.refusedBy(updated)).isBetween(0.03, 0.08);
      assertThat(updated.warnings()).isEmpty();
      assertThat(updated.promise()).contains("updated", "not measured");
    }
  }

  @Slow
  @Test
  void aFewRowsChangeFewAnswersAndManyImproveThem() {
    KnnModel all = fit(ROWS, 24);
    KnnModel nudged =
        all.update(
            new Blobs(6, 8, 3).draw(4100).subset(IntStream.range(4000, 4100).toArray()).toSet());
    assertThat(nudged.size()).isEqualTo(24);
    assertThat(Blobs.shareDifferent(all.predict(FRESH.x()), nudged.predict(FRESH.x())))
        .isLessThan(0.005);
    KnnModel poor = fit(ROWS.subset(IntStream.range(0, 60).toArray()), 24);
    KnnModel better = poor.update(ROWS.toSet());
    assertThat(FRESH.accuracyOf(better)).isGreaterThan(FRESH.accuracyOf(poor) + 0.02);
    assertThat(better.warnings()).anyMatch(warning -> warning.contains("stale"));
    assertThat(better.without("7").warnings()).anyMatch(warning -> warning.contains("stale"));
  }

  @Test
  void anOldClassInANewPlaceGetsAPrototypeThere() {
    Sample moved =
        new Sample(
            ROWS.withLabels(label -> label == 6).x(),
            new int[ROWS.withLabels(label -> label == 6).size()]);
    KnnModel updated = SIX.update(moved.subset(IntStream.range(0, 100).toArray()).toSet());
    Sample old = FRESH.withLabels(label -> label < 6);
    assertThat(updated.size()).isBetween(19, 21);
    assertThat(moved.accuracyOf(updated)).isGreaterThan(moved.accuracyOf(SIX) + 0.3);
    assertThat(old.accuracyOf(updated)).isGreaterThan(old.accuracyOf(SIX) - 0.02);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(ints = {16, 20, 60})
  void aTotalIsMet(int size) {
    KnnModel updated = SIX.update(TWO_MORE, Goal.rows(size), RunOptions.defaults());
    assertThat(updated.size()).isEqualTo(size);
    assertThat(FRESH.accuracyOf(updated)).isGreaterThan(FRESH.accuracyOf(fit(ROWS, size)) - 0.03);
  }

  @Test
  void aRemovedClassIsNeverAnsweredAndTheOthersKeepTheirLabels() throws IOException {
    KnnModel rest = reloaded(SIX.without("2"));
    assertThat(rest.classes()).containsExactly("0", "1", "3", "4", "5");
    for (double[] query : FRESH.x()) {
      assertThat(rest.predict(query)).isNotEqualTo(2);
      assertThat(SIX.predict(query)).isIn(2, rest.predict(query));
    }
    assertThat(FRESH.withLabels(label -> label < 6 && label != 2).refusedBy(rest))
        .isBetween(0.03, 0.08);
    assertThat(rest.update(ROWS.withLabels(label -> label == 2).toSet()).classes())
        .isEqualTo(SIX.classes());
  }

  @Test
  void classesGoByName() {
    ReferenceSet named =
        ReferenceSet.of(new double[][] {{0}, {1}, {10}, {11}}, new int[] {0, 0, 1, 1});
    KnnModel model = Compressor.to(Goal.rows(2)).fit(named.withClassNames(List.of("1", "2")));
    ReferenceSet more = ReferenceSet.of(new double[][] {{10.5}, {20}}, new int[] {0, 1});
    KnnModel updated = model.update(more.withClassNames(List.of("2.0", "new")));
    assertThat(updated.classes()).containsExactly("1", "2", "new");
    assertThat(updated.predict(new double[][] {{0}, {10}, {20}})).containsExactly(0, 1, 2);
    assertThatThrownBy(() -> model.update(more)).hasMessageContaining("withClassNames");
  }

  @Slow
  @Test
  void aProtectedClassKeepsItsRows() {
    Sample rows = ROWS.subset(IntStream.range(0, 200).toArray()).withLabels(label -> label < 6);
    KnnModel updated =
        Compressor.to(Goal.rows(60)).withProtected("0").fit(rows.toSet()).update(TWO_MORE);
    for (double[] row : rows.withLabels(label -> label == 0).x()) {
      assertThat(updated.neighbors(row).get(0).distance()).isZero();
    }
    assertThatThrownBy(() -> updated.update(rows.toSet())).hasMessageContaining("protected");
  }

  @Test
  void theThreadsChangeNothing() {
    assertThat(
            SIX.update(TWO_MORE, null, RunOptions.defaults().withThreads(1))
                .probabilities(FRESH.x()[0]))
        .isEqualTo(
            SIX.update(TWO_MORE, null, RunOptions.defaults().withThreads(3))
                .probabilities(FRESH.x()[0]));
  }

  @Slow
  @Test
  void forgottenWeightsAreNoticed() {
    double[] weights = new double[TWO_MORE.size()];
    Arrays.fill(weights, 3);
    assertThat(
            Compressor.to(Goal.rows(4))
                .fit(TWO_MORE.withRowWeights(weights))
                .update(TWO_MORE)
                .warnings())
        .anyMatch(warning -> warning.contains("kind of weights"));
    Arrays.fill(weights, 1000);
    assertThat(SIX.update(TWO_MORE.withRowWeights(weights)).warnings())
        .anyMatch(warning -> warning.contains("kind of weights"));
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Thinners.cnn(1).fit(TWO_MORE).update(TWO_MORE))
        .withMessageContaining("dropped row");
    assertThatThrownBy(() -> SIX.update(new Blobs(2, 2, 1).draw(9).toSet()))
        .hasMessageContaining("other features");
    assertThatThrownBy(() -> SIX.update(TWO_MORE, Goal.rows(7), RunOptions.defaults()))
        .hasMessageContaining("from 8");
    assertThatThrownBy(() -> SIX.update(TWO_MORE, Goal.maxLoss(0.1), RunOptions.defaults()))
        .hasMessageContaining("plain count");
    assertThatThrownBy(() -> SIX.without("9")).hasMessageContaining("no class '9'");
    assertThatThrownBy(() -> SIX.without(SIX.classes().toArray(String[]::new)))
        .hasMessageContaining("left");
  }
}
