package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.cli.output.ExitCodes;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a command reports is what it delivers, and what it cannot do it refuses. */
class SilentFaultsTest extends CommandTestBase {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final Path PENGUINS = DATASETS.resolve("penguins.csv");

  /** Runs reduce or compress, and returns the file of rows. Its report is r.json. */
  private Path make(String command, Path input, String name, Object... options) {
    thin(join(options, command, input, "-o", file(name), "--report", file("r.json"))).succeeded();
    return file(name);
  }

  private Run predict(Path rows, Path queries, Object... options) {
    return thin(join(options, "predict", rows, queries, "--report", file("r.json")));
  }

  private static Object[] join(Object[] last, Object... first) {
    return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
  }

  private static List<String> labels(Table table) {
    return IntStream.of(table.labels()).mapToObj(table.classes()::get).toList();
  }

  private static List<String> rowsOf(Table table, String label) {
    List<String> labels = labels(table);
    return IntStream.range(0, table.size())
        .filter(row -> labels.get(row).equals(label))
        .mapToObj(row -> Arrays.toString(table.rows().get(row)))
        .toList();
  }

  @Test
  void exactKeepsTheAnswerOnVeryUnequalScales() throws IOException {
    Path all = file("all.csv", "t,v,label\n0,0,a\n0,0.9,b\n0,0.6,a\n0,0.3,a\n1000000000,0,a\n");
    Path queries = file("q.csv", "100000000,0\n-9999999999,0\n");
    assertThat(predict(make("reduce", all, "few.csv"), queries).succeeded().out())
        .isEqualTo("a\na\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--keep Adelie=5", "--keep 80,Chinstrap=100%", "--keep 220 --min-per-class 70"})
  void wholeClassesAreWrittenUnchanged(String options) throws IOException {
    Path small =
        make(
            "compress",
            PENGUINS,
            "small.csv",
            (Object[]) (options + " --scale standard --no-trial").split(" "));
    assertThat(rowsOf(new TableReader().read(small), "Chinstrap"))
        .hasSize(68)
        .isEqualTo(rowsOf(new TableReader().read(PENGUINS), "Chinstrap"));
  }

  @ParameterizedTest
  @CsvSource({"repeats.npz,none", "repeats-float32.npz,none", "repeats-float32.npz,standard"})
  void theWrittenPrototypesKeepTheAccuracyOnRepeats(String name, String scale) throws IOException {
    Path input = FAULTS.resolve(name);
    List<String> truth = labels(new TableReader().read(input));
    List<String> answers =
        predict(make("compress", input, "small.npz", "--scale", scale), input)
            .succeeded()
            .out()
            .lines()
            .toList();
    assertThat(IntStream.range(0, 400).filter(row -> !answers.get(row).equals(truth.get(row))))
        .hasSizeLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "standard"})
  void prototypesThatLeaveTheRangeAreNamedOrKeptInIt(String scale) throws IOException {
    Path bytes = FAULTS.resolve("bytes.npz");
    Object[] options = {"--keep", 8, "--no-trial", "--scale", scale};
    assertThat(thin(join(options, "compress", bytes)).succeeded().out())
        .contains("outside their feature's range", "--in-range");
    Path small = make("compress", bytes, "small.csv", join(options, "--in-range"));
    assertThat(json("r.json").toString()).contains("inRange=true").doesNotContain("outside");
    assertThat(new TableReader().read(small).rows().stream().flatMapToDouble(Arrays::stream))
        .allMatch(value -> value >= 0 && value <= 255);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compress", "reduce"})
  void featuresChoosesTheArrayOfQueries(String command) throws IOException {
    Path splits = FAULTS.resolve("two-splits.npz");
    Path small =
        make(command, splits, "small.npz", "--keep", 6, "--features", "arr_0", "--label", "arr_1");
    Table test = new TableReader().features("arr_2").label("arr_3").read(splits);
    Path alone =
        file(
            "test.csv",
            String.join(
                "\n",
                test.rows().stream()
                    .map(row -> Arrays.toString(row).replaceAll("[\\[\\]]", ""))
                    .toList()));
    assertThat(predict(small, splits, "--features", "arr_2").succeeded().out())
        .isEqualTo(predict(small, alone).succeeded().out())
        .isNotEqualTo(
            predict(small, splits, "--features", "arr_0", "--label", "arr_1").succeeded().out());
    predict(small, splits, "--features", "nosuch").refused("nosuch");
  }

  @Test
  void eachQueryHasItsLine() throws IOException {
    Path few =
        make(
            "reduce",
            file("all.csv", "a,b,y\n0,0,lo\n,,\n10,10,hi\n"),
            "few.csv",
            "--rows",
            file("rows.txt"));
    assertThat(file("rows.txt")).hasContent("0\n2\n");
    Path queries = file("q.csv", "a,b\n0,0\n,\n10,10\n\n");
    predict(few, queries).refused("line 3", "missing");
    assertThat(predict(few, queries, "--missing", "drop").out()).isEqualTo("lo\n\nhi\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reduce", "compress"})
  void theReportRemembersHowItsFileWasRead(String command) throws IOException {
    Path all =
        file(
            "all.csv",
            "export;2024;x\na;b;y\n0,5;0,5;NA\n1,5;1,5;NA\n1.000,5;1.000,5;hi\n1.100;1.100;hi\n");
    Path few =
        make(
            command,
            all,
            "few.csv",
            "--keep",
            2,
            "--decimal",
            "comma",
            "--skip-lines",
            1,
            "--na",
            "");
    assertThat(predict(few, file("q.csv", "1.100;1.100\n")).succeeded().out()).isEqualTo("hi\n");
    assertThat(predict(few, all).succeeded().out()).isEqualTo("\"NA\"\n\"NA\"\nhi\nhi\n");
    assertThat(predict(few, all, "--skip-lines", 1).succeeded().out()).hasLineCount(4);
    assertThat(predict(few, file("q.csv", "a;b\n0;0\n"), "--skip-lines", 1).succeeded().out())
        .hasLineCount(1);
  }

  @Test
  void skippedLinesApplyToQueriesWithoutAReport() throws IOException {
    Path titled = file("titled.csv", "export,2024,x\na,b,y\n0,0,lo\n1,1,lo\n10,10,hi\n11,11,hi\n");
    assertThat(thin("predict", titled, titled, "--skip-lines", 1).out())
        .isEqualTo("lo\nlo\nhi\nhi\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "predict F F",
        "reduce F -o OUT",
        "compress F --keep 2",
        "verify F F",
        "inspect F",
        "compare F --folds 2 --methods cnn",
        "hull F --label kind",
        "voronoi F --label kind",
        "completion",
        "--help"
      })
  void aFailedWriteIsAFailure(String line) throws IOException {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    StringWriter err = new StringWriter();
    assertThat(Thin.run(new PrintWriter(full), new PrintWriter(err), words(line)))
        .isEqualTo(ExitCodes.FAILED);
    assertThat(err.toString()).containsOnlyOnce("could not be printed");
    assertThat(file("out.csv")).doesNotExist();
  }

  private String[] words(String line) throws IOException {
    Path input = file("line.csv", LINE);
    return Stream.of(line.split(" "))
        .map(
            word ->
                switch (word) {
                  case "F" -> input.toString();
                  case "NPZ" -> FAULTS.resolve("bytes.npz").toString();
                  default ->
                      word.startsWith("OUT")
                          ? file("out" + (word.length() > 3 ? word.substring(3) : ".csv"))
                              .toString()
                          : word;
                })
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reduce F --seed 3 | --seed",
        "reduce F -k 2 --method exact(k=1) | -k has no effect",
        "reduce F --metric cosine --method cnn(metric=manhattan) | --metric has no effect",
        "reduce F --copies first --method exact(copies=all) | --copies has no effect",
        "reduce F --min-per-class 2 --method random(keep=2,minPerClass=1) | --min-per-class has no effect",
        "reduce F --verbatim | -o",
        "reduce F --categorical kind | --categorical",
        "reduce NPZ --delimiter ; | --delimiter",
        "compress NPZ --skip-lines 1 | --skip-lines",
        "inspect NPZ --no-header | --no-header",
        "compare NPZ --decimal comma | --decimal",
        "hull NPZ --encoding latin1 | --encoding",
        "predict NPZ NPZ --header | --header",
        "compress F --keep 2 --no-trial -k 3 | -k has no effect",
        "compress F --in-range --metric cosine | cosine",
        "plot F --method compress --weights distance -o OUT.png | --weights",
        "verify F F --method exact --tolerance 1% --queries F | --tolerance",
        "verify F F --queries F --time-limit 1s | --time-limit",
        "compress F -o OUT.onnx | thin predict",
        "reduce F -o OUT.h.gz | thin predict",
        "reduce F --rows OUT.npy | plain lines",
        "predict F F -o OUT.csv.gz | plain lines"
      })
  void whatCannotTakeEffectIsRefused(String line, String cause) throws IOException {
    thin((Object[]) words(line)).refused(cause);
  }

  @Test
  void anOptionThatRepeatsWhatAMethodStatesIsAccepted() throws IOException {
    thin((Object[])
            words(
                "reduce F -k 2 --seed 1 --weights uniform --keep 3 --method enn(k=1)+approx(k=2,keep=3)"))
        .succeeded();
  }

  @Test
  void labelsLikeFormulasAreNamedOrLeftAlone() throws IOException {
    Path all = file("all.csv", "x,y\n0,+ve\n9,-ve\n");
    Path few = make("reduce", all, "few.csv");
    Run guarded = predict(few, all);
    assertThat(guarded.out()).isEqualTo("\" +ve\"\n\" -ve\"\n");
    assertThat(guarded.err()).contains("'+ve', '-ve'", "--verbatim");
    assertThat(predict(few, all, "--verbatim").succeeded().out()).isEqualTo("+ve\n-ve\n");
    assertThat(Files.readString(make("compress", all, "small.csv", "--keep", 2))).contains(" +ve");
    assertThat(json("r.json").get("warnings").toString()).contains("--verbatim");
    assertThat(Files.readString(make("compress", all, "small.csv", "--keep", 2, "--verbatim")))
        .contains(",+ve");
  }

  @Test
  void anEncodedColumnThatClashesWithAnotherIsRefusedFirst() {
    thin("compress", FAULTS.resolve("name-clash.parquet"), "--one-hot", "-o", file("small.parquet"))
        .refused("'c=u'", "rename");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reduce", "compress"})
  void labelsThatDifferInPaddingStayApartInCsv(String command) throws IOException {
    Path padded = FAULTS.resolve("padded-labels.parquet");
    Path few = make(command, padded, "few.csv", "--keep", 3);
    assertThat(new TableReader().read(few).classes()).containsExactly("a", "a ", "b");
    assertThat(predict(few, padded).succeeded().out()).isEqualTo("a\n\"a \"\nb\n");
  }

  @Test
  void unequalScalesAreNoFaultUnderTheCosine() throws IOException {
    Path all = file("all.csv", "a,b,y\n1,1000,p\n2,5000,q\n3,9000,p\n");
    assertThat(thin("reduce", all).succeeded().out()).contains("unequal scales");
    assertThat(thin("reduce", all, "--metric", "cosine").succeeded().out())
        .doesNotContain("unequal scales");
  }
}
