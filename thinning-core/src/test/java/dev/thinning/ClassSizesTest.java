package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.Blobs;
import dev.thinning.testing.Slow;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassSizesTest {
  private static final ReferenceSet DATA =
      new Blobs(6, 3, 2).draw(600).toSet().withClassNames(List.of("a", "b", "1.0"));
  private static final SortedMap<Integer, Integer> COUNTS = DATA.classCounts();

  private static Thinning thin(String text) {
    return Thinners.parse(text).thin(DATA);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"approx", "random"})
  void namedClassesHaveTheirSizesAndTheOthersStayWhole(String method) {
    assertThat(thin(method + "(k=3,keep=a:30;b:10%)").classCountsAfter().values())
        .containsExactly(30, (int) Math.round(COUNTS.get(1) / 10.0), COUNTS.get(2));
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"approx", "random"})
  void aSizeForTheWholeCountsEveryClass(String method) {
    assertThat(thin(method + "(k=3,keep=50%;a:1,protect=b)").classCountsAfter().values())
        .containsExactly(1, COUNTS.get(1), 299 - COUNTS.get(1));
  }

  @Test
  void theSizesAreMetEvenWithNoTime() {
    Thinning result =
        Thinners.parse("approx(keep=100;a:90)")
            .thin(DATA, RunOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(result.classCountsAfter()).containsEntry(0, 90).doesNotContainValue(0);
    assertThat(result.size()).isEqualTo(100);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "exact",
        "gabriel",
        "rng",
        "cnn",
        "fcnn",
        "rss",
        "enn",
        "renn",
        "allknn",
        "tomek",
        "drop3",
        "approx(keep=50%)",
        "approx(tolerance=10%)",
        "approx(tolerance=0%)",
        "random(keep=50%)",
        "enn+fcnn"
      })
  void aProtectedClassLosesNoRow(String text) {
    ReferenceSet plane = new Blobs(2, 3, 2).draw(600).toSet();
    int whole = plane.classCounts().get(1);
    Thinner plain = Thinners.parse(text, Map.of("k", "3"));
    Thinner thinner = plain.withProtected("1");
    assertThat(plain.thin(plane).classCountsAfter().get(1)).isLessThan(whole);
    Thinning result = thinner.thin(plane);
    assertThat(result.classCountsAfter().get(1)).isEqualTo(whole);
    assertThat(result.size()).isLessThan(600);
    assertThat(Thinners.parse(result.method())).isEqualTo(thinner);
  }

  @Test
  void repeatedEditingLetsProtectedRowsGoOnVoting() {
    double[][] x = {{-1}, {1}, {1.9}, {2.5}, {10}, {11}};
    ReferenceSet line = ReferenceSet.of(x, new int[] {0, 0, 0, 1, 1, 1});
    assertThat(Thinners.renn(1).thin(line).rows()).containsExactly(0, 1, 4, 5);
    assertThat(Thinners.renn(1).withProtected("1").thin(line).rows()).containsExactly(3, 4, 5);
  }

  @Test
  void inAChainTheShareOfAClassIsOfAllItsRows() {
    assertThat(thin("random(keep=50%)+approx(keep=a:10%)").classCountsAfter().get(0))
        .isEqualTo((int) Math.round(COUNTS.get(0) / 10.0));
  }

  @Test
  void aNumberFindsItsClassInAnySpelling() {
    assertThat(thin("random(keep=1:7)").classCountsAfter()).containsEntry(2, 7);
  }

  @Test
  void anyNameSurvivesTheTextForm() {
    String name = " <=50K, (a+b); 100%41: \"é\"\n";
    Thinner thinner =
        Thinners.approx(1, Goal.classSize(name, Goal.rows(5)))
            .withProtected(name + "!")
            .then(Thinners.enn(1).withProtected(name));
    Thinner parsed = Thinners.parse(thinner.toString());
    assertThat(parsed).isEqualTo(thinner);
    assertThat(parsed.thin(DATA.withClassNames(List.of(name, name + "!", "c"))).classCountsAfter())
        .containsEntry(0, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "enn(protect=c) | no class 'c'; the classes are 'a', 'b', '1.0'",
        "approx(keep=c:3) | no class 'c'",
        "approx(keep=a:999) | of class 'a': there are no more",
        "random(keep=20,protect=a) | the size counts all classes",
        "approx(keep=500;a:1;b:1) | allow only",
        "approx(keep=a:3,protect=a) | both be protected and have a size",
        "approx(keep=a:3;a:4) | one for each class",
        "approx(keep=a:3;40) | for the whole, first",
        "approx(keep=a:many) | a count such as 300",
        "approx(keep=9,classAgreement=50%) | needs a tolerance",
        "approx(tolerance=1%,classAgreement=101%) | from 0% to 100%",
        "boundary(protect=a) | boundary cannot protect"
      })
  void whatCannotBeMetIsExplained(String text, String cause) {
    assertThatIllegalArgumentException().isThrownBy(() -> thin(text)).withMessageContaining(cause);
  }
}
