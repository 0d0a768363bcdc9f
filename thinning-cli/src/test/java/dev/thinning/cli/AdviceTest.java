package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever options a message suggests must work on that file, the first time. */
class AdviceTest extends CommandTestBase {
  private static final Pattern OPTIONS =
      Pattern.compile(
          "(?: --(?:one-hot|na=\\S+|(?:ignore|categorical|missing|na|label|features) (?!names )[^\\s;]*[^\\s;,.]))+");

  /** Runs each alternative, and returns how many there were. */
  private long follow(Path input, Object... given) {
    List<Object> command =
        new ArrayList<>(List.of("reduce", input, "--method", "random", "--keep", "100%"));
    command.addAll(List.of(given));
    Run first = thin(command.toArray());
    first.refused("--");
    List<String> alternatives =
        OPTIONS.matcher(first.err()).results().map(MatchResult::group).toList();
    for (String advice : alternatives) {
      Run next =
          thin(
              Stream.concat(
                      command.stream(),
                      Stream.of(advice.strip().split(" ")).map(word -> word.replace("'", "")))
                  .toArray());
      assertThat(next.status()).as("%s%s: %s", first.err(), advice, next.err()).isZero();
    }
    return alternatives.size();
  }

  @Test
  void onAnyMixOfTextCodesGapsAndEmptyColumns() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int[] kinds =
          IntStream.concat(
                  IntStream.of(1 + random.nextInt(4)), random.ints(seed % 10 == 0 ? 60 : 3, 0, 5))
              .toArray();
      StringBuilder text = new StringBuilder("x");
      IntStream.range(0, kinds.length)
          .forEach(column -> text.append(column % 3 == 0 ? ",c " : ",c").append(column));
      text.append(",kind\n");
      for (int row = 0; row < 12; row++) {
        text.append(row).append(".5");
        for (int kind : kinds) {
          List<String> cells =
              List.of(
                  "1.5",
                  row % 2 == 0 ? "red" : "blue",
                  row == 9 ? "B/7" : "44",
                  row == 4 ? "" : "2",
                  "");
          text.append(',').append(cells.get(kind));
        }
        text.append(row % 2 == 0 ? ",a\n" : ",b\n");
      }
      assertThat(follow(file("mixed.csv", text.toString()))).isPositive();
    }
  }

  @Test
  void onWrongLabelsMarkersAndArrays() throws IOException {
    assertThat(follow(file("mnist.csv", "7,0,3,0\n2,5,0,0\n7,1,1,0\n"))).isEqualTo(2);
    assertThat(follow(file("namibia.csv", "x,k\n1,NA\n2,EU\n3,AS\n"))).isEqualTo(2);
    assertThat(
            follow(
                file("codes.csv", "code,c,x,k\nB7,red,1,a\n44,red,2,b\n45,blue,3,a\n"),
                "--one-hot"))
        .isEqualTo(2);
    assertThat(
            follow(
                file(
                    "e.arff",
                    "@relation r\n@attribute x real\n@attribute u real\n@attribute class {a,b}\n@data\n1,?,a\n2,?,b\n"),
                "--missing",
                "drop"))
        .isOne();
    assertThat(follow(Path.of("../thinning-files/src/test/resources/numpy/split.npz"))).isOne();
  }

  @Test
  void aColumnThatIsCalledTheLabelIsNeitherIgnoredNorEncoded() throws IOException {
    for (String last : List.of("7", "seen", "")) {
      Path input =
          file(
              "first.csv",
              "Class,note,x,z\na,red,1,%s\nb,blue,2,%<s\na,red,3,%<s\n".formatted(last));
      assertThat(follow(input)).isEqualTo(2);
      thin("reduce", input).refused("--label Class --ignore note");
    }
  }

  @Test
  void aStrayWordAmongNumbersMayMarkAGap() throws IOException {
    for (String word : List.of("n.a.", "-", "unknown")) {
      String csv = "x,y,k\n%s,1,a\n2,2,b\n3,3,a\n4,4,b\n".formatted(word);
      assertThat(follow(file("gap.csv", csv))).isEqualTo(3);
      String json =
          "{'x':'%s','y':1,'k':0}\n{'x':2,'y':2,'k':1}\n{'x':3,'y':3,'k':0}\n".formatted(word);
      assertThat(follow(file("gap.jsonl", json.replace('\'', '"')))).isEqualTo(3);
    }
  }

  @Test
  void aSuggestedHeapIsEnough() throws Exception {
    Path wide =
        file(
            "wide.svm",
            IntStream.range(0, 3000)
                .mapToObj(row -> row % 2 + " 1:" + row + " 4000:1\n")
                .collect(Collectors.joining()));
    String[] command = {"reduce", wide.toString(), "--method", "random", "--keep", "10"};
    String message =
        new String(
            process("-Xmx64m", command).start().getErrorStream().readAllBytes(),
            StandardCharsets.UTF_8);
    String heap =
        Pattern.compile("-Xmx\\w+").matcher(message).results().findFirst().orElseThrow().group();
    assertThat(
            process(heap, command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor())
        .isZero();
  }

  @Test
  void anOutputOfAnotherFormatIsRefusedAndALabelCannotTurnTheTerminalRound() throws IOException {
    Path input = file("line.csv", LINE.replace("b", "b\u202ec"));
    thin("reduce", input, "-o", file("x.parquet")).refused("cannot be written as .parquet");
    assertThat(file("x.parquet")).doesNotExist();
    assertThat(thin("reduce", input).succeeded().out())
        .contains("b\\u202ec")
        .doesNotContain("\u202e");
  }

  @Test
  void manyParquetColumnsAreWrittenInASmallHeap() throws Exception {
    String wide = "../thinning-files/src/test/resources/wide.parquet.xz";
    ProcessBuilder run =
        process(
            "-Xmx128m", "reduce", wide, "--method", "cnn", "-o", file("out.parquet").toString());
    assertThat(run.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor()).isZero();
    assertThat(new TableReader().read(file("out.parquet")).featureNames()).hasSize(5000);
  }
}
