package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CompareCommandTest extends CommandTestBase {
  private static final Path PENGUINS = DATASETS.resolve("penguins.csv");

  @Test
  void printsOneTableAndWritesItAsJson() throws IOException {
    Run run =
        thin(
                "compare",
                PENGUINS,
                "--scale",
                "standard",
                "--methods",
                "exact,approx(keep=9,seed=2),enn+cnn",
                "--folds",
                3,
                "--report",
                file("report"))
            .succeeded();
    assertThat(run.out())
        .containsPattern("rows kept +agreement +accuracy +balanced +thinning +speed-up")
        .containsPattern("all rows +228 ")
        .containsPattern("approx\\(keep=9,seed=2\\) +9 ")
        .contains("enn+cnn");
    JsonArray methods = json("report").getAsJsonArray("methods");
    JsonObject exact = methods.get(0).getAsJsonObject();
    assertThat(methods).hasSize(3);
    assertThat(exact.get("agreement").getAsDouble()).isEqualTo(1);
    assertThat(exact.get("accuracy"))
        .isEqualTo(json("report").getAsJsonObject("full").get("accuracy"));
    assertThat(methods.get(1).getAsJsonObject().get("agreement").getAsDouble())
        .isBetween(0.8, 0.999);
  }

  @Test
  void balancedAccuracyWeighsTheClassesAlike() throws IOException {
    // Left out, the lone b is always wrong and each a is right.
    Path in = file("in", "0,a\n1,a\n2,a\n90,b\n");
    thin("compare", in, "--no-header", "--methods", "exact", "--folds", 4, "--json", file("report"))
        .succeeded();
    JsonObject full = json("report").getAsJsonObject("full");
    assertThat(full.get("accuracy").getAsDouble()).isEqualTo(0.75);
    assertThat(full.get("balancedAccuracy").getAsDouble()).isEqualTo(0.5);
  }

  @Test
  void aMethodWithItsOwnKIsPointedOut() {
    assertThat(
            thin("compare", PENGUINS, "--methods", "enn,enn(k=9)", "--folds", 2).succeeded().out())
        .containsOnlyOnce("Note:")
        .contains("enn(k=9) is scored as a classifier with k=9");
  }

  @Test
  void needsNoOptionEvenForAFewRows() throws IOException {
    assertThat(thin("compare", file("in", LINE + "5,b\n-1,a\n6,b\n")).succeeded().out())
        .contains("approx(keep=2)", "fcnn", "random(keep=2)");
    thin("compare", file("in"), "--folds", 9).refused("--folds");
    thin("compare", file("in"), "--keep", 7).refused("approx, fold 1 of 5", "Cannot keep 7");
  }
}
