package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.files.Outline;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Does what the messages say, for each failing input, until they say no more. The table must then
 * be the right one.
 */
class FollowedAdviceTest extends CommandTestBase {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final String OPTION =
      " --(?:one-hot|na=\\S+|(?:ignore|categorical|missing|na|label|features|skip-lines|decimal) (?!names |chooses |which |another )[^\\s;]*[^\\s;,.])";
  private static final Pattern ADVICE = Pattern.compile("(?:" + OPTION + ")+");
  private static final int MOST_STEPS = 3;

  /** The files that no option can mend, each with its cause. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "far-cell.xlsx",
          "limit of 1,048,576 rows",
          "huge-cell.xlsx",
          "limit of 8,000,000 characters",
          "one-typo.xlsx",
          "cell C252",
          "table.mat",
          "MATLAB",
          "table.feather",
          "Feather");

  /**
   * A file, the options to start with, its label, and the rows, features and classes at the end of
   * each way.
   */
  private static final String RIGHT =
      """
      bytes.npz               |                      | y        | 400 24 4
      class-names.parquet     |                      | label    | 90 6 3
      clock.csv               |                      | activity | 900 3 3
      dates-1904.xlsx         |                      | label    | 4 1 2, 4 2 2
      dates-iso.xlsx          |                      | label    | 4 1 2, 4 2 2
      decimal-comma.csv       |                      | y        | 4 2 2
      failed-embedding.parquet|                      | label    | 88 6 3
      features.txt            | --labels @labels.txt | column 9 | 60 8 3
      float32.npy             |                      | column 3 | 200 2 2
      gzip-members.zip        |                      | label    | 7000 1 2
      label-and-amount.dat    |                      | label    | 60 5 3
      label-first.txt         |                      | column 1 | 300 8 3
      line-terminator.txt     |                      | column 2 | 60 4 3
      line-terminator.txt     | --label 2 --ignore 1 | column 2 | 60 3 3
      minus-zero.parquet      |                      | label    | 40 1 2
      name-clash.parquet      |                      | y        | 4 1 2, 4 3 2
      name-label-numbers.csv  |                      | column 2 | 90 9 3
      no-styles.xlsx          |                      | label    | 4 2 2
      one-point-zero.xlsx     |                      | label    | 4 2 2
      orange.tab              |                      | grew     | 60 5 2
      padded-labels.parquet   |                      | y        | 3 1 3
      parts                   |                      | label    | 90 6 3
      plates.zip              |                      | label    | 4 1 2
      repeats-float32.npz     |                      | y        | 400 2 4
      repeats.npz             |                      | y        | 400 2 4
      skippable.csv.zst       |                      | label    | 4 1 2
      sliced-frame.parquet    | --features x         | label    | 18 1 2
      sorted-measure.csv      |                      | kind     | 900 2 3
      spark-vector.parquet    |                      | label    | 90 6 3
      time-of-day.xlsx        |                      | label    | 4 1 2, 4 2 2
      titled.csv              |                      | y        | 4 2 2
      two-splits.npz          |                      | arr_1    | 60 4 3
      unequal-scales.csv      |                      | label    | 5 2 2
      unlabelled.parquet      |                      | label    | 90 4 2
    """;

  private static Stream<Arguments> inputs() {
    return RIGHT
        .lines()
        .map(line -> Arguments.of(Stream.of(line.split("\\|")).map(String::strip).toArray()));
  }

  private static Run inspect(Path input, List<String> options) {
    return thin(
        Stream.concat(Stream.of("inspect", input, "--time-limit", "200ms"), options.stream())
            .toArray());
  }

  /** Returns the options at the end of each way that the messages show. */
  private static List<List<String>> follow(Path input, List<String> options, int steps) {
    Run run = inspect(input, options);
    String said =
        run.err()
            + run.out()
                .lines()
                .filter(line -> line.startsWith("Warning"))
                .collect(Collectors.joining("\n"));
    List<String> ways = ADVICE.matcher(said).results().map(MatchResult::group).toList();
    if (ways.isEmpty()) {
      assertThat(run.succeeded().out())
          .as("%s", options)
          .containsPattern("Next: thin (reduce|compress) ");
      return List.of(options);
    }
    assertThat(steps).as(said).isLessThan(MOST_STEPS);
    assertThat(run.out())
        .as("what is built on a doubt")
        .doesNotContain("thin reduce", "thin compress");
    return ways.stream()
        .map(
            way ->
                Stream.concat(
                        options.stream(), Stream.of(way.strip().replace("'", "").split(" ", -1)))
                    .toList())
        .flatMap(longer -> follow(input, longer, steps + 1).stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void everyWayEndsAtTheRightTable(String name, String given, String label, String sizes)
      throws IOException {
    Path input = FAULTS.resolve(name);
    List<String> start =
        given.isEmpty() ? List.of() : List.of(given.replace("@", FAULTS + "/").split(" "));
    Set<String> found = new TreeSet<>();
    for (List<String> options : follow(input, start, 0)) {
      ReadingOptions reading = new ReadingOptions();
      new CommandLine(reading)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(options.toArray(String[]::new));
      Table table = reading.readTraining(input);
      assertThat(table.labelName()).as("%s", options).hasValue(label);
      found.add(table.size() + " " + table.featureNames().size() + " " + table.classes().size());
      for (String output : List.of("all." + table.extension(), "all.csv")) {
        assertThat(
                run(
                        "reduce",
                        input,
                        options,
                        "--method",
                        "random",
                        "--keep",
                        "100%",
                        "-o",
                        file(output))
                    .status())
            .isZero();
        Table written = reading.readerWithoutLabels().readSubset(table, file(output));
        assertThat(written.features()).as(output).isDeepEqualTo(table.features());
        assertThat(written.labels()).as(output).isEqualTo(table.labels());
      }
    }
    assertThat(String.join(", ", found)).isEqualTo(sizes);
  }

  private static Run run(String command, Path input, List<String> options, Object... more) {
    return thin(
        Stream.of(Stream.of(command, input), options.stream(), Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  @Test
  void floatsThatWereWrittenAsCsvAreVerified() {
    Path input = FAULTS.resolve("float32.npy");
    thin("reduce", input, "-o", file("few.csv")).succeeded();
    thin("verify", input, file("few.csv")).succeeded();
  }

  @Test
  void whatNoOptionMendsGetsNone() {
    REFUSED.forEach(
        (name, cause) -> {
          Run run = inspect(FAULTS.resolve(name), List.of());
          run.refused(cause);
          assertThat(run.err()).doesNotContainPattern(ADVICE).doesNotContain("Xmx");
        });
  }

  @Test
  void noFailingInputIsLeftOut() throws IOException {
    try (Stream<Path> files = Files.list(FAULTS)) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .allMatch(name -> REFUSED.containsKey(name) || RIGHT.contains(name));
    }
  }

  @Test
  void inspectEndsWithTheRemedyOrWithNoCommand() throws IOException {
    Path input = FAULTS.resolve("label-first.txt");
    assertThat(inspect(input, List.of()).out().strip())
        .endsWith("Next: thin inspect " + input + " --label 1");
    assertThat(inspect(FAULTS.resolve("features.txt"), List.of()).out())
        .contains("--labels")
        .doesNotContain("thin ");
    assertThat(
            inspect(file("radians.csv", "lat,lon,k\n0.1,0.2,a\n0.3,0.1,b\n0.4,0.3,a\n"), List.of())
                .out())
        .contains("radians")
        .doesNotContain("thin ");
  }

  @Test
  void theOtherSplitIsNamedAndNoOutputJoinsTheParts() throws IOException {
    assertThat(
            thin(
                    "reduce",
                    FAULTS.resolve("two-splits.npz"),
                    "--features",
                    "arr_0",
                    "--label",
                    "arr_1",
                    "-o",
                    file("few.npz"))
                .out())
        .contains("copied whole: 'arr_2', 'arr_3'");
    Files.copy(FAULTS.resolve("parts/part-00001.parquet"), file("part-1.parquet"));
    thin("reduce", directory, "-o", file("few.parquet")).refused("into the input");
  }

  @Test
  void anOldReportKeepsTheClassesThatItWasMadeWith() throws IOException {
    Outline unlabelled =
        new Outline(
            IntStream.range(0, 4).mapToObj("embedding[%s]"::formatted).toList(),
            "label",
            List.of("-1", "0", "1"),
            List.of());
    assertThat(
            new TableReader()
                .readReference(unlabelled, FAULTS.resolve("unlabelled.parquet"))
                .labels())
        .hasSize(100)
        .contains(0, 1, 2);
    Outline zeros = new Outline(List.of("x"), "label", List.of("-0.0", "0.0", "1.0"), List.of());
    assertThat(
            new TableReader().readReference(zeros, FAULTS.resolve("minus-zero.parquet")).labels())
        .contains(0, 1, 2);
  }
}
