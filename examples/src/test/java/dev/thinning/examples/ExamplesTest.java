package dev.thinning.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private static final String SPIRALS = "../datasets/spirals.csv";
  private static final String SAME_ACCURACY =
      "from all rows: (0\\.9\\d+)\\s+Accuracy when thinned: \\1\\s";

  @TempDir Path directory;

  /** Returns a file of a data set's first rows. */
  private String head(String file, int rows) throws IOException {
    List<String> lines = Files.readAllLines(Path.of(file)).subList(0, 1 + rows);
    return Files.write(directory.resolve("head.csv"), lines).toString();
  }

  private static String output(Executable program) throws Throwable {
    PrintStream original = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      program.execute();
    } finally {
      System.setOut(original);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  @Test
  void plainArraysAreThinned() throws Throwable {
    assertThat(output(() -> PlainArrays.main(new String[] {SPIRALS})))
        .containsPattern("kept 1\\d{3} of 6000");
  }

  @Test
  void aSavedModelAnswersARecordWithAGapAndTheTutorialsPenguin() throws Throwable {
    String[] args = {"../datasets/penguins.csv", directory.resolve("model.safetensors").toString()};
    assertThat(output(() -> SavedModel.main(args)))
        .startsWith("Chinstrap [")
        .contains("5-fold cross-validation", "changes 0 of 342 answers");
    assertThat(output(() -> Penguins.main(new String[] {args[1]}))).startsWith("Chinstrap");
  }

  @Test
  void eachHostsClassifierKnowsPenguins() throws Throwable {
    String penguins = "../datasets/penguins.csv";
    Path model = directory.resolve("model.safetensors");
    Path onnx = directory.resolve("model.onnx");
    assertThat(output(() -> SmileClassifier.main(new String[] {penguins, model.toString()})))
        .startsWith("Accuracy: 0.9");
    assertThat(
            output(
                () -> TribuoClassifier.main(new String[] {penguins, "species", onnx.toString()})))
        .containsPattern("AUC: (0\\.9|1)");
    assertThat(List.of(model, onnx)).allMatch(Files::isRegularFile);
  }

  @Test
  void wideDataIsThinnedToASizeAndToATolerance() throws Throwable {
    assertThat(output(() -> SizeAndTolerance.main(new String[] {"../datasets/digits.csv"})))
        .contains("kept 120 of 1198", "With 95% confidence, at most 2%", "metric=cosine");
  }

  @Test
  void prototypesAreLearnedDirectlyAndInBothHosts() throws Throwable {
    assertThat(
            output(
                () -> LearnedPrototypes.main(new String[] {head("../datasets/digits.csv", 800)})))
        .containsPattern("^\\d{2,3} prototypes stand for 800 rows")
        .contains("the first row 0", "familiar, with 10 probabilities, and 10 classes")
        .containsPattern("training rows: (0\\.9[89]|1\\.0)");
  }

  @Test
  void aFileIsThinnedAndDrawn() throws Throwable {
    String[] args = {"../datasets/iris.csv", directory.resolve("thinned.csv").toString()};
    assertThat(output(() -> FilesAndPictures.main(args)))
        .contains("150 rows, 4 features", "pixels");
    assertThat(Files.readAllLines(Path.of(args[1]))).hasSize(113);
  }

  @Test
  void aStreamIsThinnedAndHullsAreMeasured() throws Throwable {
    assertThat(output(() -> OnlineAndGeometry.main(new String[] {"../datasets/iris.csv"})))
        .contains("Kept 112 rows", "first hull: false", "the gap is 1.63");
  }

  @Test
  void smileIsAsAccurateWhenThinned() throws Throwable {
    assertThat(output(() -> SmileCrossValidation.main(new String[] {SPIRALS})))
        .containsPattern(SAME_ACCURACY);
  }

  @Test
  void tribuoIsAsAccurateWhenThinnedAndLoaded() throws Throwable {
    String[] args = {head(SPIRALS, 1500), "arm", directory.resolve("model").toString()};
    assertThat(output(() -> TribuoPipeline.main(args))).containsPattern(SAME_ACCURACY);
  }

  @Test
  void allJavaInTheDocsIsQuotedFromTheExamples() throws IOException {
    String examples =
        squeeze(
            contents(Path.of("src/main/java/dev/thinning/examples"))
                + contents(Path.of("geocoder/src/main/java/dev/thinning/examples/geocoder"))
                + contents(Path.of("spark/src/main/java/dev/thinning/examples/spark")));
    String docs = Files.readString(Path.of("../README.md")) + contents(Path.of("../docs"));
    List<String> quotes =
        Pattern.compile("```java(.*?)```", Pattern.DOTALL)
            .matcher(docs)
            .results()
            .map(quote -> squeeze(quote.group(1)))
            .toList();
    assertThat(quotes).isNotEmpty().allMatch(examples::contains);
  }

  private static String contents(Path directory) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.filter(f -> f.toString().matches(".*\\.(md|java)")).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }

  private static String squeeze(String code) {
    return code.replaceAll("\\s+", "");
  }
}
