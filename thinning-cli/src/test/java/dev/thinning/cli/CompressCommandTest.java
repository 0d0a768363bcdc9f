package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.thinning.ReferenceClassifier;
import dev.thinning.Thinners;
import dev.thinning.Thinning;
import dev.thinning.cli.output.ExitCodes;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressCommandTest extends CommandTestBase {
  private static final Path IRIS = DATASETS.resolve("iris.csv");

  private Run compress(Path input, Object... options) {
    return thin(
        Stream.concat(
                Stream.of(
                    "compress", input, "-o", file("small.csv"), "--report", file("small.json")),
                Stream.of(options))
            .toArray());
  }

  private Run predict(Path queries) {
    return thin("predict", file("small.csv"), queries, "--report", file("small.json"));
  }

  /** The class hides in the smallest column, where only scaling finds it. */
  private Path survey(String name, int seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("id,kind,income,colour,dose\n");
    for (int row = 0; row < 300; row++) {
      text.append(
          "r%d,%s,%d,%s,%s\n"
              .formatted(
                  row,
                  row % 2 == 0 ? "low" : "high",
                  random.nextInt(90_000),
                  random.nextBoolean() ? "red" : "blue",
                  row % 2 * 0.01 + random.nextDouble() / 200));
    }
    return file(name, text.toString());
  }

  @Test
  void aSizeIsChosenAndReported() throws IOException {
    String out = compress(IRIS, "-k", 3).succeeded().out();
    assertThat(out)
        .contains(
            "new rows",
            "not the answers",
            "all rows, k=3",
            "+/-",
            "recall before",
            "answers changed");
    JsonObject report = json("small.json");
    assertThat(Files.readAllLines(file("small.csv")))
        .hasSize(report.get("kept").getAsInt() + 1)
        .hasSizeLessThan(40)
        .startsWith(Files.readAllLines(IRIS).get(0));
    assertThat(report.get("k").getAsInt()).isOne();
    assertThat(report.get("loss").getAsDouble()).isLessThanOrEqualTo(0.005);
    assertThat(report.getAsJsonObject("curve").getAsJsonArray("size")).contains(report.get("kept"));
    assertThat(thin("verify", IRIS, file("small.csv")).out())
        .contains("If thin compress made them");
  }

  @Test
  void predictAppliesTheScalerAndTheCategoriesOfTheReport() throws IOException {
    String out =
        compress(
                survey("train.csv", 1),
                "--keep",
                6,
                "--label",
                "kind",
                "--ignore",
                "id",
                "--one-hot",
                "--scale",
                "standard")
            .succeeded()
            .out();
    assertThat(out).contains("column of decimals", "same scaler");
    List<String> lines = Files.readAllLines(file("small.csv"));
    assertThat(lines).hasSize(7).startsWith("kind,income,colour=blue,colour=red,dose");
    assertThat(Double.parseDouble(lines.get(1).split(",")[1])).isGreaterThan(100);
    assertThat(predict(survey("new.csv", 2)).succeeded().out())
        .isEqualTo("low\nhigh\n".repeat(150));
    Run moved = predict(file("moved.csv", "dose,colour,income\n0.012,green,5\n0.001,red,5\n"));
    assertThat(moved.status()).isZero();
    assertThat(moved.out()).isEqualTo("high\nlow\n");
    assertThat(moved.err()).hasLineCount(1).contains("'green' in 'colour'");
    predict(file("short.csv", "dose,income\n0.012,5\n")).refused("colour");
    thin("predict", file("small.csv"), file("moved.csv"), "--label", "kind")
        .refused("need the --report");
    Run gaps =
        thin(
            "predict",
            file("small.csv"),
            file("gap.csv", "dose,colour,income\n,red,5\n0.001,red,5\n"),
            "--report",
            file("small.json"),
            "--missing",
            "drop");
    assertThat(gaps.out()).isEqualTo("\nlow\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "fcnn(metric=manhattan)"})
  void predictGivesWhatTheLibraryGivesForAThinnedFile(String method) throws IOException {
    Path penguins = DATASETS.resolve("penguins.csv");
    thin(
            "reduce",
            penguins,
            "-k",
            3,
            "--method",
            method,
            "--scale",
            "minmax",
            "-o",
            file("small.csv"),
            "--report",
            file("small.json"))
        .succeeded();
    Table table = new TableReader().read(penguins);
    Scaler scaler = Scaler.fit(Scaler.Kind.MINMAX, table.rows());
    Thinning result = Thinners.parse(method, Map.of("k", "3")).thin(table.toReferenceSet(scaler));
    int[] answers =
        ReferenceClassifier.of(
                table.toReferenceSet(scaler).subset(result.rows()), 3, result.metric())
            .predict(scaler.apply(table.rows()).toArray(double[][]::new));
    assertThat(predict(penguins).succeeded().out().lines())
        .isEqualTo(Arrays.stream(answers).mapToObj(table.classes()::get).toList());
  }

  @Test
  void predictReadsAReportOfTheFirstRelease() throws IOException {
    Path released = Path.of("src/test/resources/released");
    Path queries = file("q.csv", "colour,size\nred,100\nblue,900\ngreen,500\n");
    assertThat(
            thin(
                    "predict",
                    released.resolve("thinned-1.csv"),
                    queries,
                    "--report",
                    released.resolve("report-1.json"))
                .succeeded()
                .out())
        .isEqualTo("a\nb\nc\n");
  }

  @Test
  void predictRefusesWhatWouldMislead() throws IOException {
    compress(IRIS, "--keep", 6, "--no-trial", "--scale", "standard").succeeded();
    thin("predict", IRIS, IRIS, "--report", file("small.json")).refused("report of another file");
    thin("predict", file("small.csv"), IRIS, "--scale", "standard").refused("--report");
    thin("predict", file("small.csv"), IRIS, "--report", IRIS).refused("no report");
    thin("predict", file("small.csv"), IRIS, "--report", file("empty.json", "{}"))
        .refused("no report");
    assertThat(thin("predict", file("small.csv"), IRIS).err()).contains("nothing is scaled");
    assertThat(
            thin("predict", file("small.csv"), IRIS, "--report", file("small.json"), "-k", 3).err())
        .contains("made for k=1");
  }

  @Test
  void aProtectedClassIsWrittenAsItWasRead() throws IOException {
    compress(IRIS, "--keep", 56, "--protect", "versicolor", "--scale", "standard", "--no-trial")
        .succeeded();
    Table small = new TableReader().read(file("small.csv"));
    int first = (int) Arrays.stream(small.labels()).filter(label -> label == 0).count();
    assertThat(Arrays.copyOfRange(small.features(), first, first + 50))
        .isDeepEqualTo(Arrays.copyOfRange(new TableReader().read(IRIS).features(), 50, 100));
  }

  @Test
  void ifNoSizeWillDoOnlyTheReportIsWritten() throws IOException {
    Run run = compress(file("line.csv", "x,kind\n0,a\n1,b\n2,c\n"));
    assertThat(run.status()).isEqualTo(ExitCodes.FAILED);
    assertThat(run.out()).contains("Nothing was compressed", "thin reduce");
    assertThat(file("small.csv")).doesNotExist();
    assertThat(json("small.json").get("compressed").getAsBoolean()).isFalse();
  }

  @Test
  void optionsThatClashAreRefused() {
    compress(IRIS, "--keep", 9, "--max-loss", "1%").refused("not both");
    compress(IRIS, "--max-loss", 2).refused("a share such as 0.5%");
    compress(IRIS, "--max-loss", 0.5).refused("with a % sign");
    compress(IRIS, "--no-trial").refused("needs --keep");
    compress(IRIS, "--metric", "manhattan").refused("euclidean or cosine");
    compress(IRIS, "--keep", 2).refused("3 classes");
    thin("reduce", IRIS, "--method", "compress").refused("thin compress");
  }

  @Test
  void compareRanksItAndPlotDrawsIt() throws IOException {
    assertThat(
            thin(
                    "compare",
                    IRIS,
                    "--methods",
                    "random,compress",
                    "--keep",
                    6,
                    "--folds",
                    2,
                    "--report",
                    file("r.json"))
                .succeeded()
                .out())
        .contains("compress(keep=6)", "learns new rows");
    JsonObject entry = json("r.json").getAsJsonArray("methods").get(1).getAsJsonObject();
    assertThat(entry.get("kept").getAsInt()).isEqualTo(6);
    assertThat(entry.get("accuracy").getAsDouble()).isGreaterThan(0.9);
    thin("plot", IRIS, "--ignore", "1,2", "--method", "compress", "--keep", 6, "-o", file("p.svg"))
        .succeeded();
    assertThat(file("p.svg")).content().contains("compress(k=1,keep=6,seed=0) puts new rows");
  }

  @Test
  void predictRefusesTheReportOfAnotherRunWithTheSameCounts() throws IOException {
    compress(IRIS, "--keep", 3, "--scale", "standard").succeeded();
    Files.move(file("small.json"), file("other.json"));
    compress(IRIS, "--keep", 3).succeeded();
    thin("predict", file("small.csv"), IRIS, "--report", file("other.json"))
        .refused("the values differ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numpy/plain.npz",
        "numpy/half.npz",
        "numpy/matrix.npy",
        "json/pandas.json",
        "json/spark.jsonl",
        "embedding.parquet",
        "half.parquet",
        "spark-vectors-lz4.parquet"
      })
  void aReportFitsItsFileInEveryFormat(String name) throws IOException {
    Path input = Path.of("../thinning-files/src/test/resources", name);
    Table table = new TableReader().read(input);
    List<String> labels = IntStream.of(table.labels()).mapToObj(table.classes()::get).toList();
    for (String ending : List.of(name.substring(name.indexOf('.')), ".csv.gz")) {
      for (String command : List.of("reduce", "compress")) {
        Path small = file("small" + ending);
        thin(
                command,
                input,
                "--keep",
                "100%",
                "--scale",
                "standard",
                "-o",
                small,
                "--report",
                file("r.json"))
            .succeeded();
        assertThat(
                thin("predict", small, input, "--report", file("r.json")).succeeded().out().lines())
            .as(command + ending)
            .isEqualTo(labels);
      }
    }
  }

  @Test
  void queriesThatCouldBeReadAnotherWayAreNotTakenSilently() throws IOException {
    compress(
            file("ids.csv", "id,x,y,k\n7,0,0,0\n8,0,1,0\n9,5,5,1\n6,5,6,1\n"),
            "--ignore",
            "id",
            "--keep",
            2)
        .succeeded();
    assertThat(predict(file("q.csv", "5,5,1\n0,0,0\n")).err()).contains("taken to be the label");
    assertThat(predict(file("q.csv", "5,5\n0,0\n")).succeeded().out()).isEqualTo("1\n0\n");
    compress(file("waves.csv", "400,500,k\n0,0,a\n0,1,a\n5,5,b\n5,6,b\n"), "--header", "--keep", 2)
        .succeeded();
    predict(file("q.csv", "400,500\n0,0\n")).refused("could be a header");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reduce", "compress"})
  void columnsMayShareAName(String command) throws IOException {
    Path input = file("twice.csv", "x,x,k\n0,5,a\n0,6,a\n5,0,b\n6,0,b\n");
    thin(command, input, "--keep", 2, "-o", file("small.csv"), "--report", file("small.json"))
        .succeeded();
    assertThat(predict(input).succeeded().out()).isEqualTo("a\na\nb\nb\n");
  }

  @Test
  void aFailedRunLeavesAnEarlierResultWhole() throws IOException {
    compress(IRIS, "--keep", 6, "--no-trial").succeeded();
    assertThat(compress(IRIS, "--time-limit", "0s").out())
        .contains("left as they were")
        .doesNotContain("--max-loss");
    predict(IRIS).succeeded();
  }

  @Test
  void theResultComesFirstAndTheSmallPrintOnRowsOnlyWithRows() {
    Path iris = DATASETS.resolve("iris.csv");
    assertThat(
            thin("compress", iris, "--keep", 6, "--model", file("m.safetensors")).succeeded().out())
        .containsPattern(
            "Label: +species\\R\\RLearned 6 prototypes.*\\RAccuracy: about 9.*\\RBytes: ")
        .doesNotContain("new rows", "range");
    assertThat(thin("compress", iris, "--keep", 6, "-o", file("rows.csv")).succeeded().out())
        .containsSubsequence("Learned 6", "rows out", "These are new rows: use them with 1-NN.");
    assertThat(thin("reduce", iris).succeeded().out())
        .containsPattern("Label: +species\\R\\RKept 112 of 150.*\\RNo 1-NN prediction changes");
  }
}
