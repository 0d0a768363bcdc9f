package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainTest {
  private final Sample sample = new Blobs(2, 4, 2).draw(600);

  @Test
  void theSecondStepThinsWhatTheFirstLeftAndPromisesNoMore() {
    int[] edited = sample.thinnedBy(Thinners.enn(3));
    int[] within = sample.subset(edited).thinnedBy(Thinners.exact(1));
    Thinning result = Thinners.enn(3).then(Thinners.exact(1)).thin(sample.toSet());
    assertThat(result.rows()).isEqualTo(Arrays.stream(within).map(i -> edited[i]).toArray());
    assertThat(result.originalSize()).isEqualTo(600);
    assertThat(result.k()).isEqualTo(1);
    assertThat(result.promise())
        .contains("Relative to the " + edited.length + " rows that enn(k=3) kept: No 1-NN");
  }

  @ParameterizedTest
  @CsvSource({
    "exact(k=3)+exact(k=1), EXACT",
    "exact(k=3)+boundary(k=3), BOUNDARY",
    "exact(k=1)+exact(k=3), NONE",
    "boundary+exact, BOUNDARY",
    "boundary(k=3)+exact, NONE",
    "approx(tolerance=10%)+exact, ESTIMATE",
    "enn+exact, NONE",
    "exact+enn, NONE",
    "exact+approx(tolerance=10%), NONE"
  })
  void aPromiseSurvivesOnlyStepsThatChangeNothing(String text, Guarantee guarantee) {
    assertThat(Thinners.parse(text).guarantee()).isEqualTo(guarantee);
    assertThat(Thinners.parse(text).thin(sample.toSet()).guarantee()).isEqualTo(guarantee);
  }

  @ParameterizedTest
  @CsvSource({"enn+approx(keep=10%)", "enn+random(keep=10%)"})
  void aShareIsOfAllTheRows(String text) {
    assertThat(sample.thinnedBy(Thinners.parse(text))).hasSize(60);
  }

  @Test
  void anEarlyStepThatGivesWaySaysSo() {
    Thinning result = Thinners.parse("approx(tolerance=0.1%)+exact").thin(sample.toSet());
    assertThat(result.fallbackReason().orElseThrow()).contains("too few queries");
    assertThat(result.guarantee()).isEqualTo(Guarantee.EXACT);
  }

  @Test
  void aStepThatGetsTooFewRowsSaysSo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.thinnedBy(Thinners.parse("random(keep=20)+approx(keep=30)")))
        .withMessageContaining("got 20 rows from the step before");
  }
}
