package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.input.Words;
import dev.thinning.model.ModelParts;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelCommandTest extends CommandTestBase {
  private static final Path RESOURCES = Path.of("../thinning-files/src/test/resources");

  private Path model;

  @BeforeEach
  void nameTheModel() {
    model = file("model.safetensors");
  }

  private Run make(Path input, String command) {
    return thin(Stream.concat(Stream.of(command.split(" ")), Stream.of(input, "--model", model))
            .toArray())
        .succeeded();
  }

  private Run predict(Object... arguments) {
    Run run = thin(Stream.concat(Stream.of("predict", model), Stream.of(arguments)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  /** Scans the model's own rows. The features are scaled here, and not by the model. */
  private List<String> byScan(List<double[]> queries, UnaryOperator<double[]> scaler)
      throws IOException {
    KnnModel loaded = KnnModel.load(model);
    ModelParts parts = Internals.partsOf(loaded);
    return queries.stream()
        .map(scaler)
        .map(
            query -> {
              int[] votes = new int[loaded.classes().size()];
              IntStream.range(0, loaded.size())
                  .boxed()
                  .sorted(
                      Comparator.comparingDouble(
                          row -> loaded.metric().distance(parts.rows().row(row), query)))
                  .limit(loaded.k())
                  .forEach(row -> votes[parts.classes()[row]]++);
              return loaded
                  .classes()
                  .get(
                      IntStream.range(0, votes.length)
                          .reduce((a, b) -> votes[b] > votes[a] ? b : a)
                          .orElseThrow());
            })
        .toList();
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "" : String.valueOf(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reduce -k 3",
        "reduce --method boundary",
        "reduce --keep 30 --metric manhattan",
        "reduce --method enn+cnn --metric cosine",
        "compress --keep 12"
      })
  void categoriesGapsAndReorderedColumnsNeedNoOption(String command) throws IOException {
    Random random = new Random(1);
    List<String> colours = List.of("", "blue", "red");
    StringBuilder training = new StringBuilder("id;kind;size;colour\n");
    StringBuilder queries = new StringBuilder("colour,extra,size\n");
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double[] row = {i % 25 == 3 ? Double.NaN : 100 * random.nextDouble(), 0, 0, 0};
      int colour = random.nextInt(3);
      row[1 + colour] = 1;
      rows.add(row);
      if (i < 101) {
        training.append(
            "%d;%s;%s;%s\n"
                .formatted(
                    i,
                    row[0] + 20 * colour > 70 ? "big" : "small",
                    cell(row[0]).replace('.', ','),
                    colours.get(colour)));
      } else {
        queries.append("%s,x,%s\n".formatted(colours.get(colour), cell(row[0])));
      }
    }
    double[] sizes =
        rows.stream()
            .limit(101)
            .mapToDouble(row -> row[0])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    Path input = file("in.csv", training.toString());
    make(
        input,
        command
            + " --label kind --ignore id --one-hot --missing fill --scale minmax -o "
            + file("rows.csv")
            + " --report "
            + file("r.json"));
    List<String> expected =
        byScan(
            rows.subList(101, 200),
            row -> {
              double size = Double.isNaN(row[0]) ? sizes[sizes.length / 2] : row[0];
              return new double[] {
                (size - sizes[0]) / (sizes[sizes.length - 1] - sizes[0]), row[1], row[2], row[3]
              };
            });
    Run run = predict(file("q.csv", queries.toString()));
    assertThat(run.out().lines()).isEqualTo(expected).contains("big", "small");
    assertThat(run.err()).hasLineCount(1).contains("no value at all", "line 29");
    assertThat(thin("predict", file("rows.csv"), file("q.csv"), "--report", file("r.json")))
        .isEqualTo(run);
    thin("verify", input, model).succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numpy/plain.npz",
        "numpy/matrix.npy",
        "numpy/images.npz",
        "json/pandas.json",
        "json/spark.jsonl",
        "embedding.parquet",
        "half.parquet",
        "spark-vectors-lz4.parquet",
        "excel/pandas.xlsx",
        "packed/table.csv.zst",
        "0 1:1/n1 2:5/n1 1:9 3:2/n",
        "1 2 a/n3 5 b/n9 1 a/n",
        "@relation r/n@attribute x real/n@attribute c {a,b}/n@data/n1,a/n5,b/n7,a/n"
      })
  void everyFormatGivesAModelThatReadsIt(String source) throws IOException {
    Path input =
        source.contains("/n") && source.contains(" ")
            ? file("in", source.replace("/n", "\n"))
            : RESOURCES.resolve(source);
    Table table = new TableReader().read(input);
    for (String command : List.of("reduce", "compress --keep 100%")) {
      make(input, command + " --scale standard");
      Run run = predict(input);
      assertThat(run.out().lines())
          .isEqualTo(byScan(table.rows(), Scaler.fit(Scaler.Kind.STANDARD, table.rows())::apply));
      assertThat(run.err()).contains("Accuracy: 100.00%");
      thin("verify", input, model).succeeded();
    }
  }

  @Test
  void labelsThatComeApartAreReadForTheQueriesAndTheFullRows() {
    Path features = RESOURCES.resolve("numpy/features.npy");
    Path labels = RESOURCES.resolve("numpy/labels.npy");
    make(features, "reduce --labels " + labels);
    assertThat(predict(features).err()).isEmpty();
    assertThat(predict(features, "--labels", labels).err()).startsWith("Accuracy: 100.00%");
    assertThat(thin("verify", features, model, "--labels", labels).succeeded().out())
        .contains("Proof");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reduce", "compress --keep 2"})
  void placesAreTakenInTheOrderOfTheTrainingFile(String command) throws IOException {
    make(
        file("in.csv", "lon,lat,side\n170,10,east\n171,11,east\n-100,10,west\n-101,11,west\n"),
        command + " --metric haversine");
    assertThat(predict(file("q.csv", "lat,lon\n10,-175\n10,-120\n")).out())
        .isEqualTo("east\nwest\n");
    assertThat(predict(file("q.csv", "-175,10\n")).out()).isEqualTo("east\n");
    assertThat(KnnModel.load(model).predict(new double[] {-120, 10})).isOne();
    thin("predict", model, file("q.csv", "10,-175\n")).refused("line 1", "beyond 90 degrees");
  }

  @Test
  void aColumnNamedLikeACategoryIsNoTrouble() {
    Path input = Path.of("src/test/resources/faults/name-clash.parquet");
    make(input, "reduce --one-hot");
    assertThat(predict(input).err()).startsWith("Accuracy: 100.00%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x\n-9\n", "x,kind\n-9,a\n"})
  void verifyTakesAMarkerOfTrainingAsANumberIfToldOfOthers(String queries) throws IOException {
    Path input = file("in", "x,kind\n1,a\n50,b\n51,b\n52,b\n");
    make(input, "reduce --method fcnn --na=-9");
    Run run = thin("verify", input, model, "--queries", file("q", queries), "--na=NA");
    assertThat(run.succeeded().out()).contains("changes 0 of 1 answer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"drop", "fill"})
  void otherMarkersForTheQueriesReplaceThoseOfTraining(String missing) throws IOException {
    make(
        file("in", "x,kind\n0,a\n-999,a\n10,b\n-500,c\n"), "reduce --na=-999 --missing " + missing);
    assertThat(predict(file("q", "x\n-999\n"), "--na", "NA").succeeded().out()).isEqualTo("c\n");
    thin("predict", model, file("q", "x\n1\n2\nnil\n"))
        .refused("line 4", "The training set has numbers there", "--na=nil");
  }

  @Test
  void probabilitiesAreCsvAndTheAccuracyGoesApart() throws IOException {
    make(
        file("in", "x,kind\n0,\"a,1\"\n1,\"a,1\"\n2,=b\n3,=b\n"), "reduce -k 4 --weights distance");
    Run run =
        predict(
            file("q", "x,kind\n0,\"a,1\"\n,=b\n1.5,other\n3,\n"),
            "--probabilities",
            "--missing",
            "drop");
    assertThat(run.out().lines())
        .containsExactly(
            "label,p(=b),\"p(a,1)\"",
            "\"a,1\",0.0,1.0",
            ",,",
            "\" =b\",0.5,0.5",
            "\" =b\",1.0,0.0");
    assertThat(run.err())
        .contains("Accuracy: 50.00% (1 of the 2", "no class for 1", "the line is empty for 1 row");
  }

  @Test
  void aCoverKeepsKnownQueriesWithinTheMaximumDistance() throws IOException {
    Path input =
        file(
            "in",
            IntStream.range(0, 100)
                .mapToObj(x -> x + "," + (x < 50 ? "a" : "b") + "\n")
                .collect(Collectors.joining("", "x,kind\n", "")));
    make(input, "reduce");
    Run bare = predict(input, "--max-distance", 5);
    assertThat(bare.out().lines().filter("unknown"::equals)).hasSize(88);
    assertThat(bare.err()).contains("no --cover", "counts as wrong");
    assertThat(make(input, "reduce --cover 5").out()).contains("Kept 18 of 100", "within 5,");
    assertThat(predict(input, "--max-distance", 5).out()).doesNotContain("unknown");
    assertThat(
            predict(file("q", "-5\n-5.1\n"), "--max-distance", 5, "--unknown-label", "far")
                .succeeded()
                .out())
        .isEqualTo("a\nfar\n");
    assertThat(thin("verify", input, model).succeeded().out())
        .contains("Proof", "within the promised 5");
    Run further = thin("verify", file("more", Files.readString(input) + "-9,a\n"), model);
    assertThat(further.status()).isOne();
    assertThat(further.out()).contains("line 102", "beyond the promised", "may be another file");
  }

  @Test
  void verifyHoldsAModelToItsOwnPromise() throws IOException {
    Path input = file("in", LINE);
    Path other = file("other", "x,kind\n0,b\n1,a\n2,b\n3,a\n4,b\n");
    for (String command : List.of("reduce", "reduce --method boundary", "reduce --method cnn")) {
      make(input, command);
      assertThat(thin("verify", input, model).succeeded().out())
          .contains(command.endsWith("cnn") ? "Sample, not a proof" : "Proof");
      assertThat(thin("verify", other, model).status()).as(command).isOne();
    }
    Path spirals =
        Files.write(
            file("spirals.csv"),
            Files.readAllLines(DATASETS.resolve("spirals.csv")).subList(0, 1500));
    make(spirals, "reduce --tolerance 5%");
    thin("verify", spirals, model, "--queries", spirals).succeeded();
    assertThat(thin("verify", spirals, model, "--queries", spirals, "--tolerance", "0%").status())
        .isOne();
  }

  @Test
  void inspectSaysWhatAModelIsAndPrintsNoControlCharacter() throws IOException {
    make(file("in", "x,c,kind\n0,p,a\u001b\n1,q,b\n"), "reduce --one-hot --scale minmax");
    assertThat(thin("inspect", model).succeeded().out())
        .contains(
            "1-NN model of 2 kept rows",
            "exact(k=1)",
            "x, c (one of 2)",
            "minmax",
            "No 1-NN prediction changes",
            Words.count(Files.size(model), "byte"))
        .doesNotContain("\u001b");
  }

  @Test
  void misuseIsRefusedAndNothingIsLost() throws IOException {
    Path input = file("in", LINE + "9,unknown\n");
    make(input, "reduce");
    byte[] bytes = Files.readAllBytes(model);
    thin("predict", model, input, "-k", 3).refused("-k is 1 in this model");
    thin("verify", input, model, "--scale", "standard").refused("--scale is none");
    thin("predict", model, input, "--report", input).refused("no effect");
    thin("predict", model, input, "--missing", "fill").refused("medians");
    thin("predict", model, input, "--max-distance", 1).refused("--unknown-label");
    thin("predict", input, model).refused("this is a model");
    thin("inspect", model, "-k", 3).refused("no effect");
    thin("reduce", input, "--model", file("m.onnx")).refused(".safetensors");
    thin("reduce", input, "--keep", 3, "--cover", 1).refused("--cover applies only to exact");
    thin("reduce", input, "-k", 99, "--model", model).refused("k is 99");
    thin("predict", model, file("q", "x\n1\noops\n"), "-o", file("old.csv", "old"))
        .refused("line 3");
    assertThat(file("old.csv")).hasContent("old");
    assertThat(model).hasBinaryContent(bytes);
    thin("predict", Files.write(file("cut.bin"), Arrays.copyOf(bytes, 100)), input)
        .refused("cut.bin", "cut short");
    make(input, "reduce --threads 1");
    assertThat(model).hasBinaryContent(bytes);
  }

  /** As a table, these rows would not fit the heap. */
  @Test
  @Timeout(300)
  void aPipeIsAnsweredAsItComesInLittleMemory() throws Exception {
    make(file("in", LINE), "reduce");
    Process thin =
        process("-Xmx24m", "predict", model.toString(), "-")
            .redirectError(file("err").toFile())
            .start();
    BufferedReader answers = thin.inputReader();
    Writer queries = thin.outputWriter();
    for (String query : List.of("x\n0", "9")) {
      queries.append(query).append('\n').flush();
      assertThat(answers.readLine()).isEqualTo(query.equals("9") ? "b" : "a");
    }
    CompletableFuture<Long> count =
        CompletableFuture.supplyAsync(() -> answers.lines().filter("b"::equals).count());
    for (int i = 0; i < 3_000_000; i++) {
      queries.write("3.5\n");
    }
    queries.close();
    assertThat(count.get()).as(Files.readString(file("err"))).isEqualTo(3_000_000);
    assertThat(thin.waitFor()).isZero();
  }

  @Test
  void queriesThatStartWithAnIdAreWarnedOf() throws IOException {
    make(file("in", LINE), "reduce");
    Path queries = file("q.csv", "1,3.5\n2,4.5\n");
    assertThat(thin("predict", model, queries).err()).contains("out of step", "--features");
    assertThat(thin("predict", model, queries, "--features", 2).out()).isEqualTo("b\nb\n");
  }
}
