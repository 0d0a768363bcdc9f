package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseCommandTest extends CommandTestBase {
  private String libsvm(String name, Texts texts) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < texts.y().length; row++) {
      int[] words = texts.words()[row];
      double[] counts = texts.counts()[row];
      text.append(
          IntStream.range(0, words.length)
              .mapToObj(i -> (words[i] + 1) + ":" + counts[i])
              .collect(Collectors.joining(" ", texts.y()[row] + " ", "\n")));
    }
    return file(name, text.toString()).toString();
  }

  private Run inSmallHeap(String... arguments) throws Exception {
    int status =
        process("-Xmx96m", arguments)
            .redirectOutput(file("out").toFile())
            .redirectError(file("err").toFile())
            .start()
            .waitFor();
    return new Run(status, Files.readString(file("out")), Files.readString(file("err")));
  }

  /** The dense table would take 640 MB. */
  @Test
  void wordsAreCompressedAndClassifiedInASmallHeapWhichOtherMethodsRefuse() throws Exception {
    String rows = libsvm("rows.libsvm", Texts.of(4000, 20_000, 3, 1));
    String model = file("model.safetensors").toString();
    Run compressed = inSmallHeap("compress", rows, "--keep", "3", "--trial", "--model", model);
    assertThat(compressed.out())
        .as(compressed.err())
        .contains("Learned 3 prototypes", "all rows, k=1");
    Run answers = inSmallHeap("predict", model, libsvm("new.libsvm", Texts.of(4000, 20_000, 3, 2)));
    assertThat(answers.out()).hasLineCount(4000);
    assertThat(answers.err()).containsPattern("Accuracy: (99|100)");
    inSmallHeap("inspect", rows).refused("too large", "-Xmx");
  }
}
