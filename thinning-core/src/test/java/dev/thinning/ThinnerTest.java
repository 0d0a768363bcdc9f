package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.testing.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinnerTest {
  private static final ReferenceSet LARGE = Shape.DECIMALS.draw(new Random(5), 8000, 2).toSet();

  @Test
  void theResultDescribesItself() {
    double[][] x = {{0}, {1}, {2}, {3}, {4}};
    Thinning result = Thinners.exact(1).thin(ReferenceSet.of(x, new int[] {9, 9, 9, -4, -4}));
    assertThat(result.rows()).containsExactly(2, 3);
    assertThat(result.guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(result.classCountsBefore()).isEqualTo(Map.of(-4, 2, 9, 3));
    assertThat(result.classCountsAfter()).isEqualTo(Map.of(-4, 1, 9, 1));
    assertThat(result.undecided()).isZero();
    assertThat(result.elapsed()).isPositive();
    assertThat(result.toString()).startsWith("exact(k=1) kept 2 of 5 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact(k=1)", "exact(k=3)", "boundary(k=1)", "boundary(k=4)"})
  void theTextFormParsesBack(String text) {
    assertThat(Thinners.parse(text)).hasToString(text).isEqualTo(Thinners.parse(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact(k=1)", "exact(k=3)", "boundary(k=1)", "boundary(k=4)"})
  void theThreadCountChangesNothing(String text) {
    Thinner thinner = Thinners.parse(text);
    assertThat(thinner.thin(LARGE, RunOptions.defaults().withThreads(7)).rows())
        .isEqualTo(thinner.thin(LARGE, RunOptions.defaults().withThreads(1)).rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "boundary", "boundary(k=3)"})
  void undecidedRowsAreKeptAndCounted(String text) {
    Thinner thinner = Thinners.parse(text);
    Thinning cut = thinner.thin(LARGE, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    Thinning whole = thinner.thin(LARGE);
    assertThat(cut.rows()).contains(whole.rows());
    assertThat(cut.undecided()).isPositive().isBetween(cut.size() - whole.size(), cut.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "boundary", "boundary(k=3)"})
  void anInterruptCancelsAndStaysSet(String text) {
    RunOptions options =
        RunOptions.defaults().withProgress((stage, done, of) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> Thinners.parse(text).thin(LARGE, options))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(t -> t.getName().startsWith("thinning-"));
  }

  @Test
  void progressArrivesOnTheCallersThreadAndReachesTheEnd() {
    Thread caller = Thread.currentThread();
    List<Double> shares = new ArrayList<>();
    Thinners.exact(1)
        .thin(
            LARGE,
            RunOptions.defaults()
                .withThreads(3)
                .withProgress(
                    (stage, done, total) -> {
                      assertThat(Thread.currentThread()).isSameAs(caller);
                      shares.add((double) done / total);
                    }));
    assertThat(shares).allMatch(share -> share >= 0 && share <= 1).endsWith(1.0);
  }

  @Test
  void theSetIsACopy() {
    double[][] x = {{1}, {2}};
    int[] y = {5, 6};
    ReferenceSet set = ReferenceSet.of(x, y);
    x[1][0] = 0;
    y[1] = 0;
    assertThat(set.subset(new int[] {1}).features(0)).containsExactly(2);
    assertThat(set.label(1)).isEqualTo(6);
  }

  @Test
  void badRowsAreRefusedByRowAndColumn() {
    assertRefused(new double[][] {{1, 2}, {3, Double.NaN}}, "row 1, column 1 is NaN");
    assertRefused(
        new double[][] {{1, 2}, {Double.NEGATIVE_INFINITY, 0}}, "row 1, column 0 is -Infinity");
    assertRefused(
        new double[][] {{1, 2}, {3}}, "row 1 has 1 features but row 0 has 2, so column 1");
    assertRefused(new double[][] {{1, 2}, null}, "Row 1 is null");
    assertRefused(new double[][] {{}, {}}, "no features");
    assertRefused(new double[][] {{1}}, "1 rows but 2 labels");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReferenceSet.of(new double[0][], new int[0]));
  }

  private static void assertRefused(double[][] x, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReferenceSet.of(x, new int[2]))
        .withMessageContaining(message);
  }

  @Test
  void badSettingsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.exact(0))
        .withMessageContaining("not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.exact(8001).thin(LARGE))
        .withMessageContaining("8000 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.parse("best"))
        .withMessageContaining("'best'");
    assertThatIllegalArgumentException().isThrownBy(() -> RunOptions.defaults().withThreads(0));
  }
}
