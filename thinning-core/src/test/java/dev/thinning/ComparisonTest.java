package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.model.Transform;
import dev.thinning.testing.Blobs;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void thinnersAndCompressorsShareOneTable() {
    ReferenceSet data = new Blobs(2, 3, 1).draw(300).toSet();
    Comparison result =
        Comparison.of(
            data,
            List.of(
                Thinners.exact(1),
                Compressor.to(Goal.rows(9)),
                Reducer.parse("enn(k=3)+compress(keep=9)")));
    assertThat(result.full().kept()).isEqualTo(240);
    assertThat(result.scores()).map(Comparison.Score::kept).endsWith(9.0, 9.0);
    assertThat(result.scores().get(0).agreement()).isOne();
    assertThat(result.scores().get(0).accuracy()).isEqualTo(result.full().accuracy());
    assertThat(result.scores().get(1).agreement()).isBetween(0.6, 0.999);
    assertThat(result.toString())
        .startsWith("5-fold cross-validation of 300 rows, k=1:")
        .containsPattern("enn\\(k=3\\)\\+compress\\(keep=9\\) +9 +3.8%");
  }

  @Test
  void theScalerNeverSeesATestRow() {
    ReferenceSet raw = ReferenceSet.of(new double[][] {{0}, {1}, {1000}}, new int[3]);
    ReferenceSet scaled =
        raw.transformedBy(Transform.fit(Transform.Scaling.MINMAX, raw.features().asList()));
    Fold fold = new Fold(scaled, new int[] {0, 0, 1}, 1, RunOptions.defaults());
    assertThat(fold.training().features().flat()).containsExactly(0, 1);
    Reducer adapted =
        fold.adapt(Thinners.approx(1, Goal.rows(1)).withQueries(new double[][] {{0.002}}));
    assertThat(((ApproxThinner) adapted).queries().orElseThrow()[0]).containsExactly(2);
  }

  @Test
  void foldsThatCannotBeFilledAreRefused() {
    ReferenceSet data = ReferenceSet.of(new double[][] {{0}, {1}, {2}, {3}, {4}}, new int[5]);
    List<Reducer> methods = List.of(Thinners.exact(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Comparison.of(data.withGroups(new int[5]), methods))
        .withMessage("1 group cannot fill 5 folds");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Comparison.plan().withFolds(6, 0).run(data, methods, RunOptions.defaults()))
        .withMessageContaining("not 6");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Comparison.of(data, List.of()))
        .withMessageContaining("no method");
  }
}
