package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ClassOptionsTest extends CommandTestBase {
  private static final List<String> CLASSES = List.of("<=50K", "\"a, b\"", "rare");

  /** Each subject gives five readings, which lie within some noise of each other. */
  private Path readings(double noise) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("subject,x,y,z,label\n");
    for (int subject = 0; subject < 400; subject++) {
      int label = subject < 4 ? 2 : subject % 2;
      double[] centre = {
        2 * label + random.nextGaussian(), random.nextGaussian(), random.nextGaussian()
      };
      for (int reading = 0; reading < 5; reading++) {
        text.append("s").append(subject);
        Arrays.stream(centre)
            .forEach(x -> text.append(',').append(x + noise * random.nextGaussian()));
        text.append(',').append(CLASSES.get(label)).append('\n');
      }
    }
    return file("readings.csv", text.toString());
  }

  private List<Integer> kept() throws IOException {
    return json("r.json").getAsJsonArray("perClass").asList().stream()
        .map(entry -> entry.getAsJsonObject().get("kept").getAsInt())
        .toList();
  }

  private Run reduce(Object... options) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("reduce", readings(0.01), "--report", file("r.json")));
    words.addAll(List.of(options));
    words.addAll(words.contains("--group") ? List.of() : List.of("--ignore", "subject"));
    return thin(words.toArray());
  }

  @Test
  void classesAreSizedByNameAndTheReportsTextFormRepeatsIt() throws IOException {
    reduce("--keep", "<=50K=30, a, b=10%").succeeded();
    assertThat(kept()).containsExactly(30, 99, 20);
    reduce("--method", json("r.json").get("thinner").getAsString()).succeeded();
    assertThat(kept()).containsExactly(30, 99, 20);
    reduce("--method", "random", "--keep", "100,<=50K=30", "--protect", "rare").succeeded();
    assertThat(kept()).containsExactly(30, 50, 20);
  }

  @Test
  void protectTakesANameWithACommaOrAList() throws IOException {
    reduce("--method", "fcnn", "--protect", "a, b").succeeded();
    assertThat(kept().get(1)).isEqualTo(990);
    reduce("--method", "fcnn", "--protect", "rare,<=50K").succeeded();
    assertThat(kept()).startsWith(990).endsWith(20).doesNotContainSequence(990, 990);
  }

  @Test
  void aProtectedClassStaysWholeBesideClassesThatHaveASize() throws IOException {
    reduce("--keep", "<=50K=30", "--protect", "rare").succeeded();
    assertThat(kept()).containsExactly(30, 990, 20);
    reduce("--keep", "100,<=50K=30", "--protect", "rare").succeeded();
    assertThat(kept()).containsExactly(30, 50, 20);
    reduce("--keep", "rare=5", "--protect", "rare")
        .refused("'rare' cannot both be protected and have a size");
  }

  @Test
  void anImpossibleSizeIsRefusedWithTheNameOfItsClass() throws IOException {
    reduce("--keep", "<=50K=30,rare=0").refused("Class 'rare'", "At least 1 row");
    reduce("--keep", "rare=120%").refused("Class 'rare'", "at most 100%");
    reduce("--keep", "rare=21").refused("of class 'rare'", "there are no more");
  }

  @Test
  void misusedOptionsAreRefused() throws IOException {
    reduce("--protect", "fraud").refused("no class 'fraud'", "'rare'");
    reduce("--keep", "rare=some").refused("--keep takes sizes");
    reduce("--method", "enn", "--keep", "rare=3").refused("--keep applies only");
    reduce("--keep", "5%", "--class-agreement", "50%").refused("only with --tolerance");
    reduce("--keep", "5%", "--copies", "first").refused("--copies applies only to exact");
    reduce("--group", "label", "--label", "label").refused("both the label and the group");
  }

  @Test
  void theSummaryAndTheReportGiveEachClassesAgreementAndWarnOfTwins() throws IOException {
    String out = reduce("--tolerance", "5%").succeeded().out();
    assertThat(out)
        .contains(
            "predictions kept",
            "assumes independent rows",
            "near twins",
            "too few queries fall to 'rare'");
    assertThat(json("r.json").get("warnings").toString()).contains("near twins", "'rare'");
    JsonObject first = json("r.json").getAsJsonArray("perClass").get(0).getAsJsonObject();
    assertThat(first.get("agreement").getAsDouble()).isBetween(0.9, 1.0);
    assertThat(reduce("--tolerance", "5%", "--group", "subject").succeeded().out())
        .contains("Features: x, y, z", "assumes independent groups")
        .doesNotContain("near twins");
  }

  @Test
  void aToleranceThatFallsBackReportsNoAgreementOfTheRanking() throws IOException {
    Path line = file("line.csv", "x,kind\n0,a\n1,b\n2,a\n3,b\n9,b\n");
    Path queries = file("q.csv", "x\n" + "0\n1\n2\n3\n9\n".repeat(80));
    thin(
            "reduce",
            line,
            "--tolerance",
            "1%",
            "--queries",
            queries,
            "--min-per-class",
            3,
            "--report",
            file("r.json"))
        .succeeded();
    assertThat(json("r.json").get("fallback").getAsString()).contains("no smaller set");
    assertThat(json("r.json").keySet()).doesNotContain("agreement", "curve");
  }

  private double accuracyOfAllRows(Path data, String option) throws IOException {
    thin("compare", data, option, "subject", "--methods", "random", "--report", file("r.json"))
        .succeeded();
    return json("r.json").getAsJsonObject("full").get("accuracy").getAsDouble();
  }

  @Test
  void foldsKeepCopiesAndGroupsTogether() throws IOException {
    assertThat(accuracyOfAllRows(readings(0), "--ignore")).isLessThan(0.85);
    assertThat(accuracyOfAllRows(readings(0.01), "--group")).isLessThan(0.85);
    assertThat(accuracyOfAllRows(readings(0.01), "--ignore")).isGreaterThan(0.95);
    assertThat(json("r.json").get("warnings").toString()).contains("near twins");
  }

  @Test
  void aGoalReachesEachStepThatTakesItOrIsSaidToHaveNoEffect() throws IOException {
    Path iris = DATASETS.resolve("iris.csv");
    thin(
            "compare",
            iris,
            "--methods",
            "approx+random(keep=5)",
            "--tolerance",
            "20%",
            "--report",
            file("r.json"))
        .succeeded();
    assertThat(json("r.json").get("methods").toString()).contains("approx(k=1,tolerance=20%");
    thin("compare", iris, "--methods", "approx(keep=9)", "--tolerance", "20%")
        .refused("--tolerance has no effect");
  }

  @Test
  void protectAddsToAStepsOwnClassesAndMakesRoomInTheUsualSize() throws IOException {
    reduce("--method", "fcnn(protect=rare)", "--protect", "<=50K").succeeded();
    assertThat(kept()).startsWith(990).endsWith(20);
    thin("compare", readings(1), "--ignore", "subject", "--protect", "<=50K", "--methods", "random")
        .succeeded();
  }

  @Test
  void queriesThatLackEitherTheGroupOrTheLabelAreRefused() throws IOException {
    reduce("--group", "subject", "--keep", "5%", "--queries", file("q.csv", "1,2,3,0\n4,5,6,1\n"))
        .refused("the label or the group");
  }
}
