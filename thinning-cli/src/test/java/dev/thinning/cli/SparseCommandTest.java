package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseCommandTest extends CommandTestBase {
  /** Each text has three of its class's ten words, and one of 15,000 others. */
  private String libsvm(String name, long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 2000; row++) {
      int label = random.nextInt(3);
      text.append(label);
      random
          .ints(1, 11)
          .distinct()
          .limit(3)
          .forEach(word -> text.append(" ").append(10 * label + word).append(":1"));
      text.append(" ").append(random.nextInt(31, 15_031)).append(":1\n");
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

  /** The dense table would take 240 MB. */
  @Test
  void wordsAreCompressedAndClassifiedInASmallHeapWhichOtherMethodsRefuse() throws Exception {
    String rows = libsvm("rows.libsvm", 1);
    String model = file("model.safetensors").toString();
    Run compressed = inSmallHeap("compress", rows, "--keep", "3", "--trial", "--model", model);
    assertThat(compressed.out())
        .as(compressed.err())
        .contains("Learned 3 prototypes", "all rows, k=1");
    Run answers = inSmallHeap("predict", model, libsvm("new.libsvm", 2));
    assertThat(answers.out()).hasLineCount(2000);
    assertThat(answers.err()).containsPattern("Accuracy: (99|100)");
    inSmallHeap("inspect", rows).refused("too large", "-Xmx");
  }
}
