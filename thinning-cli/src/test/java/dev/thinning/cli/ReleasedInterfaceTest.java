package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIllegalArgumentException;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import dev.thinning.KnnModel;
import dev.thinning.Thinners;
import dev.thinning.cli.options.MethodNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Users' scripts rely on every line of the pinned files. Each release adds a file, and none is ever
 * changed.
 */
class ReleasedInterfaceTest extends CommandTestBase {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  private static void assertPinned(String name, SortedSet<String> lines) throws IOException {
    Files.write(Path.of("target", name + ".txt"), lines);
    SortedSet<String> pinned = new TreeSet<>();
    try (var files = Files.newDirectoryStream(RELEASED, name + "*.txt")) {
      for (Path file : files) {
        pinned.addAll(Files.readAllLines(file));
      }
    }
    assertThat(lines).as("target/%s.txt", name).containsExactlyElementsOf(pinned);
  }

  @Test
  void theFlagsAreThoseThatWereReleased() throws IOException {
    SortedSet<String> flags = new TreeSet<>();
    for (var command : Thin.commands().getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      spec.positionalParameters()
          .forEach(place -> flags.add(spec.name() + " #" + place.index() + shape(place)));
      for (OptionSpec option : spec.options()) {
        List.of(option.names())
            .forEach(name -> flags.add(spec.name() + " " + name + shape(option)));
      }
    }
    assertPinned("flags", flags);
  }

  private static String shape(ArgSpec argument) {
    return " takes " + argument.arity() + (argument.required() ? ", required" : "");
  }

  @Test
  void theReportsHaveTheKeysOfFormatOne() throws IOException {
    Path iris = DATASETS.resolve("iris.csv");
    SortedSet<String> keys = new TreeSet<>();
    for (String line :
        List.of(
            "reduce --method boundary --scale standard",
            "reduce --keep 20",
            "reduce --tolerance 0.1%",
            "compress --scale standard",
            "compress --project 2 --bytes 1k",
            "reduce --features 1,2 --metric haversine",
            "compress --features 1,2 --metric haversine --keep 9",
            "inspect --scale standard",
            "compare --methods approx --tolerance 0.1% --folds 2 --scale standard",
            "voronoi --label species --scale standard --vertices target/vertices.csv",
            "hull --label species --scale standard")) {
      List<Object> words = new ArrayList<>(List.of(line.split(" ")));
      words.addAll(List.of(iris, "--report", file("report.json")));
      thin(words.toArray()).succeeded();
      assertThat(json("report.json").get("formatVersion").getAsInt()).isEqualTo(1);
      describe(words.get(0) + " ", json("report.json"), keys);
    }
    describeReportsOfAwkwardText(keys);
    assertPinned("report-keys", keys);
  }

  private void describeReportsOfAwkwardText(SortedSet<String> keys) throws IOException {
    StringBuilder text = new StringBuilder("Größen\nsize;kind\n-999;low\n");
    for (int size = 0; size < 100; size++) {
      text.append(size).append(size < 50 ? ",5;low\n" : ",5;high\n");
    }
    Path input = Files.writeString(file("sizes.csv"), text, StandardCharsets.ISO_8859_1);
    for (String command : List.of("reduce", "compress")) {
      List<Object> words =
          new ArrayList<>(List.of(command, input, "--report", file("report.json")));
      words.addAll(List.of("--skip-lines 1 --na -999 --missing fill --encoding latin1".split(" ")));
      thin(words.toArray()).succeeded();
      describe(command + " ", json("report.json"), keys);
    }
  }

  /** The rows were the sizes 0 to 990 in tens, with three colours in turn, and "low" below 500. */
  @Test
  void prototypesOfTheSecondReleasePredictWithTheirReport() throws IOException {
    Path queries = file("q.csv", "size,colour\n100,red\n900,blue\n");
    Path report = RELEASED.resolve("compressed-0.2.json");
    assertThat(
            thin("predict", RELEASED.resolve("compressed-0.2.csv"), queries, "--report", report)
                .succeeded()
                .out())
        .isEqualTo("low\nhigh\n");
  }

  /** The rows lay along the 10th parallel every 10 degrees, longitude first, and "east" above 0. */
  @Test
  void placesOfTheSecondReleasePredictWithTheirReport() throws IOException {
    Path queries = file("q.csv", "lon,lat\n100,12\n-100,12\n");
    Path report = RELEASED.resolve("places-0.2.json");
    assertThat(
            thin("predict", RELEASED.resolve("places-0.2.csv"), queries, "--report", report)
                .succeeded()
                .out())
        .isEqualTo("east\nwest\n");
  }

  /**
   * The rows were the sizes 0,5 to 99,5, with red, blue and no colour in turn, and "low" below 50.
   */
  @Test
  void aModelOfFormatOnePredictsAndIsWrittenAsItWas() throws IOException {
    Path model = RELEASED.resolve("model-1.safetensors");
    Path queries = file("q.csv", "colour;size\nred;10,5\n;90\nblue;-999\n");
    assertThat(thin("predict", model, queries).succeeded().out()).isEqualTo("low\nhigh\nlow\n");
    KnnModel.load(model).save(file("again"));
    assertThat(file("again")).hasSameBinaryContentAs(model);
  }

  private static void describe(String path, JsonElement value, SortedSet<String> keys) {
    if (value instanceof JsonPrimitive leaf) {
      keys.add(path + (leaf.isNumber() ? " number" : leaf.isString() ? " text" : " boolean"));
    } else if (value.isJsonArray()) {
      keys.add(path + " array");
      value.getAsJsonArray().forEach(element -> describe(path + "[]", element, keys));
    } else {
      value
          .getAsJsonObject()
          .asMap()
          .forEach((key, member) -> describe(path + "." + key, member, keys));
    }
  }

  @Test
  void everyCommandHasAnExampleAndIsCompleted() {
    String script = thin("completion").succeeded().out();
    assertThat(script).contains("\"manhattan\"").doesNotContain("MANHATTAN");
    assertThat(thin("--help").succeeded().out()).contains("Examples:");
    for (String command : Thin.commands().getSubcommands().keySet()) {
      assertThat(thin(command, "--help").succeeded().out())
          .containsPattern("Examples?:\\s+.*thin " + command);
      assertThat(script).contains("_picocli_thin_" + command);
    }
  }

  @Test
  void theMethodsThatAreCompletedAreThoseThatTheParserKnows() {
    String script = thin("completion").succeeded().out();
    String known = catchIllegalArgumentException(() -> Thinners.parse("none")).getMessage();
    assertThat(new MethodNames())
        .containsExactlyInAnyOrder(known.replaceFirst(".* are ", "").split(", | and "))
        .allSatisfy(name -> assertThat(script).contains('"' + name + '"'));
  }
}
