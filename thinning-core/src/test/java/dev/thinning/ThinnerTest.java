package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.testing.Shape;
import dev.thinning.testing.Slow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThinnerTest {
  private static final ReferenceSet LARGE = Shape.DECIMALS.draw(new Random(5), 8000, 2).toSet();
  private static final Map<Thinner, Thinning> ON_ONE_THREAD = new HashMap<>();

  private static Thinning onOneThread(Thinner thinner) {
    return ON_ONE_THREAD.computeIfAbsent(
        thinner, any -> thinner.thin(LARGE, RunOptions.defaults().withThreads(1)));
  }

  static Stream<String> everyMethod() {
    return Stream.of(
        "exact(k=1)",
        "exact(k=3)",
        "boundary(k=1)",
        "boundary(k=4)",
        "gabriel(k=2)",
        "rng(k=1)",
        "cnn(k=1)",
        "fcnn(k=3,metric=manhattan)",
        "rss(k=1)",
        "enn(k=3,metric=cosine)",
        "renn(k=3)",
        "allknn(k=3)",
        "tomek(k=1)",
        "drop3(k=3)",
        "random(k=1,keep=300,minPerClass=2,seed=-4)",
        "approx(k=3,keep=2.5%,seed=7,target=labels)",
        "approx(k=1,tolerance=1%,seed=0)",
        "enn(k=3)+exact(k=1)");
  }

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
  @MethodSource("everyMethod")
  void theTextFormParsesBack(String text) {
    assertThat(Thinners.parse(text)).hasToString(text).isEqualTo(Thinners.parse(text));
  }

  @Slow
  @ParameterizedTest
  @MethodSource("everyMethod")
  void theThreadCountChangesNothing(String text) {
    Thinner thinner = Thinners.parse(text);
    assertThat(thinner.thin(LARGE, RunOptions.defaults().withThreads(7)).rows())
        .isEqualTo(onOneThread(thinner).rows());
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "exact",
        "boundary",
        "boundary(k=3)",
        "gabriel",
        "cnn",
        "drop3",
        "approx(tolerance=1%)"
      })
  void undecidedRowsAreKeptAndCounted(String text) {
    Thinner thinner = Thinners.parse(text);
    Thinning cut = thinner.thin(LARGE, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    Thinning whole = onOneThread(thinner);
    Set<Integer> kept = IntStream.of(cut.rows()).boxed().collect(Collectors.toSet());
    assertThat(IntStream.of(whole.rows())).allMatch(kept::contains);
    assertThat(cut.undecided()).isPositive().isBetween(cut.size() - whole.size(), cut.size());
  }

  @Test
  void aFallbackCountsOnlyTheRowsThatExactLeftUndecided() {
    // Exact keeps the first location whole without a search, and boundary would keep only a part.
    double[][] x = new double[40][];
    Arrays.setAll(x, row -> new double[] {Math.max(0, row - 29)});
    ReferenceSet data = ReferenceSet.of(x, IntStream.range(0, 40).map(row -> row % 2).toArray());
    Thinning cut =
        Thinners.boundary(3).thin(data, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(cut.fallbackReason().orElseThrow()).contains("time");
    assertThat(cut.size()).isEqualTo(40);
    assertThat(cut.undecided()).isEqualTo(10);
  }

  @ParameterizedTest
  @MethodSource("everyMethod")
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

  @ParameterizedTest
  @MethodSource("everyMethod")
  void aSingleClassAndIdenticalRowsLeaveAUsableSet(String text) {
    Thinner thinner = Thinners.parse(text);
    double[][] same = new double[400][];
    Arrays.fill(same, new double[] {1, 2});
    double[][] spread = Shape.UNIFORM.draw(new Random(1), 400, 2).x();
    for (double[][] x : List.of(same, spread)) {
      assertThat(thinner.thin(ReferenceSet.of(x, new int[400])).size())
          .isGreaterThanOrEqualTo(thinner.k());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "approx | either a size",
        "approx(keep=5%,tolerance=1%) | either a size",
        "approx(keep=2.5) | a count such as 300",
        "approx(keep=0) | At least 1",
        "approx(keep=101%) | not 101%",
        "approx(tolerance=1) | a share such as 1%",
        "approx(keep=3,target=truth) | predictions or labels",
        "approx(keep=3,queries=90) | build it in code",
        "cnn(metric=custom) | build it in code",
        "random(tolerance=1%) | not a tolerance",
        "cnn(keep=3) | no setting 'keep'",
        "cnn(k=1,k=2) | k twice",
        "cnn(k=x) | whole number",
        "enn+ | not a thinner",
        "exact(metric=manhattan) | needs Euclidean",
        "boundary(metric=manhattan) | needs Euclidean",
        "gabriel(metric=manhattan) | needs Euclidean",
        "boundary(k=3,weights=distance) | plain vote",
        "exact(weights=near) | uniform or distance",
        "rng(metric=manhattan) | needs Euclidean"
      })
  void badTextIsExplained(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.parse(text))
        .withMessageContaining(cause);
  }

  @Test
  void defaultsGoToTheStepsThatTakeThemAndStateNone() {
    assertThat(
            Thinners.parse("enn(k=3) + approx + random(keep=9)", Map.of("k", "5", "keep", "0.05")))
        .hasToString("enn(k=3)+approx(k=5,keep=5%,seed=0)+random(k=5,keep=9,seed=0)");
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
