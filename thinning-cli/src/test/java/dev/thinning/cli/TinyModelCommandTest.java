package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.KnnModel;
import dev.thinning.export.Export;
import dev.thinning.input.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A projection, a budget and an export, from file to file. */
class TinyModelCommandTest extends CommandTestBase {
  private static final Path PENGUINS = DATASETS.resolve("penguins.csv");

  private Run compress(String options) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "compress",
                PENGUINS,
                "--model",
                file("m.safetensors"),
                "--report",
                file("r.json")));
    words.addAll(List.of(("--scale standard " + options).split(" ")));
    return thin(words.toArray());
  }

  @Test
  void aBudgetIsMetAndEverySummaryGivesTheBytes() throws IOException {
    Path model = file("m.safetensors");
    String summary = compress("--bytes 0.5k").succeeded().out();
    long bytes = json("r.json").get("bytes").getAsLong();
    assertThat(bytes).isEqualTo(KnnModel.load(model).bytes()).isLessThanOrEqualTo(512);
    assertThat(json("r.json").get("fullBytes").getAsLong()).isEqualTo(342 * 17);
    String line = bytes + " to predict, where all rows take 5,814";
    assertThat(summary)
        .contains(line, Words.format("file takes %,d", Files.size(model)))
        .doesNotContain("same scaler");
    assertThat(thin("inspect", model).succeeded().out()).contains(line);
    assertThat(thin("predict", model, PENGUINS).err()).containsPattern("Accuracy: (9[6-9]|100)");
    assertThat(thin("verify", PENGUINS, model).succeeded().out()).contains("agreement");
    assertThat(thin("update", model, PENGUINS, "--model", file("n.safetensors")).succeeded().out())
        .contains(" to predict");
    assertThat(thin("reduce", PENGUINS, "--model", file("k.safetensors")).succeeded().out())
        .contains(" to predict");
  }

  @Test
  void aMapIsInspectedPlottedAndCompared() throws IOException {
    assertThat(compress("--project 2 --keep 3").succeeded().out())
        .contains("from 4 features to 2 axes");
    assertThat(json("r.json").get("axes").getAsInt()).isEqualTo(2);
    assertThat(thin("inspect", file("m.safetensors")).succeeded().out())
        .containsPattern("Weighs: +bill_");
    thin("plot", file("m.safetensors"), "-o", file("a.svg")).succeeded();
    thin("plot", PENGUINS, "--project", 2, "--keep", 3, "-o", file("b.svg")).succeeded();
    assertThat(List.of(file("a.svg"), file("b.svg")))
        .allSatisfy(picture -> assertThat(picture).content().contains("learned axis 2", "Gentoo"));
    thin("plot", file("m.safetensors"), "-k", 3, "-o", file("a.svg")).refused("-k has no effect");
    assertThat(
            thin("compare", PENGUINS, "--methods", "compress", "--project", 2, "--keep", 3)
                .succeeded()
                .out())
        .contains("compress");
  }

  @Test
  void rowsAndConflictingGoalsAreRefusedBeforeAnyWork() {
    compress("--project auto -o " + file("rows.csv")).refused("cannot be undone", "--model");
    compress("--bytes 1k -o " + file("rows.csv")).refused("no rows in the input's units");
    thin("reduce", PENGUINS, "--project", 2, "-o", file("rows.csv")).refused("use thin compress");
    thin("reduce", PENGUINS, "--method", "exact", "--bytes", "1k")
        .refused("--bytes applies only to compress");
    compress("--bytes 1k --keep 5").refused("not both");
    compress("--bytes 1k --max-loss 1%").refused("not both");
    compress("--project auto --keep 5 --no-trial").refused("--no-trial");
    compress("--project few").refused("a number of axes, or auto");
    compress("--bytes 50").refused("too small", "the least");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void theEndingChoosesTheExport() throws IOException {
    Path model = file("m.safetensors");
    thin("reduce", PENGUINS, "--model", model).succeeded();
    assertThat(thin("export", model, "-o", file("m.h"), "--name", "bird").succeeded().out())
        .contains("in doubles");
    assertThat(file("m.h"))
        .content()
        .contains("int bird_predict(const float *x)")
        .doesNotContain("thin_");
    thin("export", model, "-o", file("m.onnx")).succeeded();
    assertThat(file("m.onnx")).hasBinaryContent(Export.of(KnnModel.load(model)).toOnnx());
    thin("export", model, "-o", file("m.c")).refused(".onnx or .h");
    thin("export", model, "-o", file("n.onnx"), "--name", "bird").refused("--name");
    thin("export", model, "-o", file("n.h"), "--name", "1st").refused("cannot start a name");
    thin("export", PENGUINS, "-o", file("n.h")).refused("is no model");
    assertThat(file("n.h")).doesNotExist();
  }
}
