package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryCommandTest extends CommandTestBase {
  private static final String SQUARE = "x,y\n1,0\n0,0\n2,0\n1,1\n0,2\n2,2\n";

  @ParameterizedTest
  @ValueSource(strings = {"--header", "--online"})
  void aHullHasItsTrueFacetsAndVertices(String option) throws IOException {
    thin(
            "hull",
            file("in", SQUARE),
            option,
            "--report",
            file("report"),
            "--rows",
            file("rows"),
            "--facets",
            file("facets"))
        .succeeded();
    assertThat(json("report").toString())
        .contains("\"facets\":4", "\"vertices\":4", "\"rank\":2", "\"seconds\"");
    assertThat(file("rows")).hasContent("1\n2\n4\n5\n");
    assertThat(Files.readAllLines(file("facets")))
        .containsExactlyInAnyOrder("1 2", "1 4", "2 5", "4 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lifted", "sampled"})
  void everyConstructionWritesTheSameReportAndFiles(String construction) throws IOException {
    Path in = file("in", SQUARE);
    for (String name : new String[] {"facets", construction}) {
      thin(
              "voronoi",
              in,
              "-k",
              2,
              "--construction",
              name,
              "--report",
              file(name),
              "--cells",
              file(name + ".cells"),
              "--vertices",
              file(name + ".vertices"))
          .succeeded();
    }
    assertThat(json(construction).keySet()).isEqualTo(json("facets").keySet());
    for (String key : new String[] {"cells", "facets", "vertices"}) {
      assertThat(json(construction).get(key)).isEqualTo(json("facets").get(key));
    }
    assertThat(
            Files.readAllLines(file(construction + ".cells")).stream()
                .map(line -> line.split(",")[0]))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(file("facets.cells")).stream()
                .map(line -> line.split(",")[0])
                .toList());
  }

  @Test
  void weightsCanHideARow() throws IOException {
    Path in = file("in", "w,x\n0,0\n-9,1\n4,2\n");
    thin("voronoi", in, "--weights", "W", "--facets", file("facets")).succeeded();
    assertThat(Files.readAllLines(file("facets")))
        .hasSize(2)
        .last()
        .asString()
        .matches("[02],[02],[02],[02],-?0.0");
    thin("voronoi", in, "--weights", "w", "--construction", "facets")
        .refused("--construction lifted");
  }

  @Test
  void inspectingEndsInACommandThatRuns() throws IOException {
    Path in =
        file("my data v1.2.csv", "kind,x,note\na,0,p\na,0,q\na,1,r\nb,4,s\nb,6,t\nc,6,u\nc,9,v\n");
    Run run =
        thin(
                "inspect",
                in,
                "--label",
                "kind",
                "--ignore",
                "note",
                "--header",
                "--report",
                file("report"))
            .succeeded();
    assertThat(run.out())
        .contains(
            "7 rows in 3 classes", "2 rows with an earlier", "1 location with more than one label")
        .containsPattern("3.000 +'a' and 'b'")
        .containsPattern("overlap +'b' and 'c'")
        .contains("would keep 5 rows")
        .contains(
            "Next: thin reduce '"
                + in
                + "' --label kind --ignore note --header --model model.safetensors -o thinned.csv");
    JsonObject report = json("report");
    assertThat(report.get("rank").getAsInt()).isEqualTo(1);
    assertThat(report.getAsJsonArray("gaps")).hasSize(3);
  }

  @Test
  void whereExactWouldKeepNearlyAllTheAdviceIsATolerance() {
    assertThat(
            thin("inspect", DATASETS.resolve("digits.csv"), "--time-limit", "1s").succeeded().out())
        .contains("--tolerance 1%");
  }

  @Test
  void aShortFileThatHardlyThinsIsToldSo() throws IOException {
    assertThat(thin("inspect", file("in", "x,k\n0,a\n1,b\n2,a\n")).succeeded().out())
        .contains("Little can be dropped", "in 1 feature\n")
        .doesNotContain("--tolerance");
  }

  @Test
  void aHullOfALabelledFileAsksForTheLabel() throws IOException {
    thin("hull", file("in", "x,kind\n0,a\n1,b\n")).refused("--label kind");
  }

  @Test
  void inspectAdvisesScalingInItsCommandAndListsTenGaps() throws IOException {
    assertThat(thin("inspect", DATASETS.resolve("penguins.csv")).succeeded().out())
        .contains("That is for the unscaled features")
        .containsPattern("Next: thin reduce .* --scale standard --model");
    String classes =
        IntStream.range(0, 6).mapToObj(i -> i * i + ",c" + i + "\n").collect(Collectors.joining());
    String out = thin("inspect", file("six.csv", "x,kind\n" + classes)).succeeded().out();
    assertThat(out.lines().filter(line -> line.contains("' and '"))).hasSize(10);
    assertThat(out).contains("and 5 more").doesNotContain("--scale");
  }
}
