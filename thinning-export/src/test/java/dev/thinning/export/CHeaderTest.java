package dev.thinning.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.compression.Budget;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The GNU compilers build each kind of model. They are skipped where they are not installed. */
class CHeaderTest {
  private static final String STRICT =
      " -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wdouble-promotion -Wcast-qual -Werror ";

  private static final String MAIN =
      """
      #include <stdio.h>
      #include "model.h"
      #include "model.h"
      int main(void) {
        float x[THIN_FEATURES], p[THIN_CLASSES];
        for (;;) {
          for (int i = 0; i < THIN_FEATURES; i++) if (scanf("%f", &x[i]) != 1) return 0;
          if (thin_predict(x) != thin_probabilities(x, p)) return 1;
          printf("%d", thin_predict(x));
          for (int c = 0; c < THIN_CLASSES; c++) printf(" %.9g", (double)p[c]);
      #ifdef NOVELTY
          printf(" %.9g", (double)thin_novelty(x));
      #endif
          puts("");
        }
      }
      """;

  /** Calls all that a prediction can need. */
  private static final String USE =
      """
      #include "model.h"
      float use(const float *x, float *p) {
        return (float)(thin_predict(x) + thin_probabilities(x, p)) + thin_novelty(x);
      }
      """;

  @TempDir Path folder;

  private String run(String command) throws IOException, InterruptedException {
    String tool = command.split(" ")[0];
    assumeTrue(
        tool.startsWith("./")
            || Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> Files.isExecutable(Path.of(place, tool))),
        tool + " is not installed");
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private void write(KnnModel model, String program) throws IOException {
    Files.writeString(folder.resolve("model.h"), Export.of(model).toC());
    Files.writeString(folder.resolve("main.c"), program);
  }

  private void build(KnnModel model) throws IOException, InterruptedException {
    write(model, MAIN);
    String flags = STRICT + (model.hasNovelty() ? "-DNOVELTY" : "");
    assertThat(run("gcc -std=c99 -O2" + flags + " main.c -o main -lm")).isEmpty();
    assertThat(run("g++ -std=c++11 -fsyntax-only" + flags + " main.c")).isEmpty();
  }

  private double[][] ask(double[][] queries) throws IOException, InterruptedException {
    Files.write(
        folder.resolve("queries"),
        Stream.of(queries).flatMapToDouble(DoubleStream::of).mapToObj(String::valueOf).toList());
    return run("./main < queries")
        .lines()
        .map(
            line ->
                Stream.of(line.split(" "))
                    .mapToDouble(
                        word -> word.contains("nan") ? Double.NaN : Double.parseDouble(word))
                    .toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("dev.thinning.export.Specimen#all")
  void itCompilesWithoutAWarningAndAnswersAsTheModelDoes(Specimen specimen)
      throws IOException, InterruptedException {
    build(specimen.model());
    specimen.check(ask(specimen.queries()));
    specimen.checkRefusals(ask(specimen.refused()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "exact(k=4)", "exact(k=2,weights=distance)"})
  void tiesGoTheModelsWay(String method) throws IOException, InterruptedException {
    Specimen grid = Specimen.onAGrid(method);
    build(grid.model());
    grid.check(ask(grid.queries()));
  }

  private long constantsIn(String object, String size) throws IOException, InterruptedException {
    return run(size + " -A " + object)
        .lines()
        .filter(line -> line.matches("\\.(rodata|data|bss).*"))
        .mapToLong(line -> Long.parseLong(line.split(" +")[1]))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bytes=1k",
        "bytes=1k,metric=cosine",
        "four bits",
        "two classes",
        "table in bytes",
        "globe in bytes"
      })
  void theConstantsFitTheBudget(String name) throws IOException, InterruptedException {
    KnnModel model = Specimen.named(name).model();
    write(model, USE);
    for (String level : List.of("-O0", "-Os", "-O2")) {
      run("gcc -c " + level + " main.c");
      assertThat(constantsIn("main.o", "size"))
          .as(level)
          .isLessThanOrEqualTo(Internals.partsOf(model).learned().budget());
    }
    run("gcc -c main.c");
    assertThat(constantsIn("main.o", "size"))
        .isBetween(model.bytes(), model.bytes() + Budget.RESERVE);
  }

  @Test
  void itBuildsForACortexMWithLittleStackAndNoDoubles() throws IOException, InterruptedException {
    write(Specimen.named("bytes=1k").model(), USE);
    run(
        "arm-none-eabi-gcc -std=c99 -Os -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -Wstack-usage=256"
            + STRICT
            + "-c main.c");
    assertThat(constantsIn("main.o", "arm-none-eabi-size")).isBetween(200L, 1024L);
    assertThat(run("arm-none-eabi-nm -u -j main.o").lines())
        .isSubsetOf("expf", "fmaxf", "logf", "sqrtf", "memset");
  }

  @Test
  void namesStayTextAndTwoModelsShareAProgram() throws IOException, InterruptedException {
    KnnModel model = Specimen.named("table").model();
    write(
        Specimen.named("exact").model(),
        """
        #include <stdio.h>
        #include "model.h"
        #include "other.h"
        int main(void) {
          double x[THIN_FEATURES] = {0};
          for (int c = 0; c < ZOO_CLASSES; c++) printf("%s|", Zoo_class_name(c));
          return thin_predict_double(x) == THIN_NO_ANSWER;
        }
        """);
    Files.writeString(folder.resolve("other.h"), Export.of(model).toC("Zoo"));
    run("gcc -std=c99" + STRICT + "main.c -o main -lm");
    assertThat(run("./main").split("\\|")).containsExactlyElementsOf(model.classes());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Export.of(model).toC("a-b"))
        .withMessageContaining("'a-b'");
  }
}
