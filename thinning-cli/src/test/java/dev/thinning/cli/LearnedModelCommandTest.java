package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.thinning.KnnModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Probabilities, strangers, updates and weights, from file to file. */
class LearnedModelCommandTest extends CommandTestBase {
  private static final List<String> KINDS = List.of("ant", "bee", "cow", "doe");

  /** Each kind is a cloud along x, with a weight that is larger for bees. */
  private Path herd(String name, int rows, int... kinds) throws IOException {
    Random random = new Random(name.hashCode());
    StringBuilder text = new StringBuilder("x,w,y,kind\n");
    for (int row = 0; row < rows; row++) {
      int kind = kinds[row % kinds.length];
      text.append(1000 * (3 * kind + random.nextGaussian()))
          .append(kind == 1 ? ",20," : ",1,")
          .append(random.nextGaussian())
          .append(',')
          .append(KINDS.get(kind))
          .append('\n');
    }
    return file(name, text.toString());
  }

  private Path compress(Path rows, String options) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "compress", rows, "--model", file("m.safetensors"), "--report", file("r.json")));
    words.addAll(List.of(("--scale standard " + options).split(" ")));
    thin(words.toArray()).succeeded();
    return file("m.safetensors");
  }

  private List<String> answers(Path model, String queries) throws IOException {
    return thin("predict", model, file("q.csv", "x,y\n" + queries))
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  @Test
  void theDefaultIsNearTheBestAndTheSummaryShowsThePeers() throws IOException {
    Path rows = herd("a.csv", 600, 0, 1);
    Run run =
        thin("compress", "--near-best", rows, "--ignore", "w", "--report", file("r.json"))
            .succeeded();
    assertThat(run.out()).contains("nearBest=0.5%", "best k=", "class means", "log loss", "AUC");
    JsonObject report = json("r.json");
    assertThat(report.get("logLoss").getAsDouble()).isBetween(0.1, 0.3);
    assertThat(report.get("calibrationError").getAsDouble()).isLessThan(0.06);
    assertThat(report.get("auc").getAsDouble()).isBetween(0.95, 1.0);
    assertThat(thin("compress", rows).succeeded().out()).contains("nearBest=0.5%");
    assertThat(thin("compress", rows, "--near-best", "2%").succeeded().out())
        .contains("nearBest=2%");
    thin("compress", rows, "--near-best", "--max-loss", "1%").refused("not both");
    thin("compress", rows, "--near-best=0.5").refused("% sign");
  }

  @Test
  void strangersGetANoveltyAndAreAnsweredUnknown() throws IOException {
    Path model = compress(herd("a.csv", 900, 0, 1, 2), "--ignore w --keep 3");
    Path queries = file("q.csv", "x,y\n0,0\n,0\n3000,50\n");
    List<String> lines =
        thin("predict", model, queries, "--probabilities", "--unknown", "5%", "--missing", "drop")
            .out()
            .lines()
            .toList();
    assertThat(lines.get(0)).isEqualTo("label,p(ant),p(bee),p(cow),novelty");
    assertThat(lines.get(1)).matches("ant,0\\.9\\d+,[^,]+,[^,]+,0\\.[0-4]\\d*");
    assertThat(lines.get(2)).isEqualTo(",,,,");
    assertThat(lines.get(3)).startsWith("unknown,").endsWith(",1.0");
    Run known =
        thin(
            "predict",
            model,
            herd("b.csv", 2000, 0, 1, 2),
            "--unknown",
            "5%",
            "--unknown-label",
            "other");
    assertThat(known.out().lines().filter("other"::equals).count()).isBetween(60L, 160L);
    assertThat(known.err()).contains("--unknown refused");
    thin("predict", model, queries, "--unknown", "5").refused("such as 5%");
    thin("predict", model, queries, "--unknown", "5%", "--unknown-label", "bee")
        .refused("another word");
    thin("reduce", file("a.csv"), "--model", model).succeeded();
    thin("predict", model, file("a.csv"), "--unknown", "5%").refused("--max-distance");
    thin("update", model, file("a.csv"), "--model", file("n.safetensors")).refused("keeps rows");
  }

  @Test
  void anUpdateAddsAndRemovesClassesInTheModelsUnits() throws IOException {
    Path model = compress(herd("a.csv", 1500, 1, 2, 3), "--ignore w --keep 6");
    Path next = file("n.safetensors");
    assertThat(thin("update", model, herd("b.csv", 300, 0), "--model", next).succeeded().out())
        .contains("Added the class ant", "8 prototypes");
    String centres = "0,0\n3000,0\n6000,0\n9000,0\n";
    assertThat(answers(next, centres)).isEqualTo(KINDS);
    Path last = file("l.safetensors");
    assertThat(thin("update", next, "--remove", "bee,doe", "--model", last).succeeded().out())
        .contains("stale");
    assertThat(answers(last, "0,0\n9000,0\n")).containsExactly("ant", "cow");
    assertThat(thin("predict", last, herd("c.csv", 50, 0, 2), "--probabilities").err())
        .contains("stale", "Accuracy: 100.00%");
    thin("update", model, file("b.csv"), "--keep", 12, "--model", next).succeeded();
    assertThat(KnnModel.load(next).size()).isEqualTo(12);
    thin("update", model, file("d.libsvm", "7 1:20000 2:1\n"), "--model", next).succeeded();
    assertThat(answers(next, "20000,1\n")).containsExactly("7");
    Path reordered = file("d.jsonl", "{\"kind\":\"=ant\",\"y\":0,\"x\":-9000}\n");
    thin("update", model, reordered, "--model", next).succeeded();
    assertThat(KnnModel.load(next).classes()).containsExactly("bee", "cow", "doe", "=ant");
  }

  @Test
  void aBadUpdateWritesNothing() throws IOException {
    Path model = compress(herd("a.csv", 90, 0, 1), "--ignore w --keep 2");
    Path next = file("n.safetensors");
    thin("update", model, "--model", next).refused("--remove");
    thin("update", model, "--remove", "eel", "--model", next).refused("no class 'eel'");
    thin("update", model, file("b.csv", "x,y\n1,2\n"), "--model", next).refused("need a label");
    thin("update", model, file("b.csv", "x,y,kind\n1,2,cow\n1,2,\n"), "--model", next)
        .refused("line 3", "label is missing");
    thin("update", model, file("b.csv", "x,kind\n1,cow\n"), "--model", next).refused("'y'");
    thin("update", file("a.csv"), file("a.csv"), "--model", next).refused("no model");
    thin("update", model, file("a.csv"), "--model", model).refused(model.toString());
    thin("update", file("none.safetensors"), file("a.csv"), "--model", next)
        .refused("no such file");
    thin(
            "update",
            model,
            file("b.csv", "0,1,2,0.1\n0,1,2,0.2\n1,1,2,0.3\n1,1,2,0.4\n1,1,2,0.5\n"),
            "--model",
            next)
        .refused("measurements");
    assertThat(next).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--row-weights w", "--ignore w --class-weights bee=20,ant=1"})
  void weightsMoveTheBorder(String weights) throws IOException {
    Path rows = herd("a.csv", 2000, 0, 1);
    assertThat(answers(compress(rows, "--ignore w --keep 2"), "1100,0\n")).containsExactly("ant");
    assertThat(answers(compress(rows, weights + " --keep 2"), "1100,0\n")).containsExactly("bee");
    for (String command : List.of("reduce", "compare")) {
      thin(Stream.concat(Stream.of(command, rows), Stream.of(weights.split(" "))).toArray())
          .refused("only to compress");
    }
  }

  @Test
  void badWeightsAreNamed() throws IOException {
    for (String cell : List.of("-1", "heavy", "1e999")) {
      thin("compress", file("a.csv", "x,w,kind\n1,1,a\n2," + cell + ",b\n"), "--row-weights", "w")
          .refused("line 3", "'w'", cell);
    }
    Path gap = file("a.csv", "x,kind,w\n1,a,1\n2,b,\n3,b,2\n");
    thin("compress", gap, "--row-weights", "w", "--missing", "fill")
        .refused("line 3", "weight is missing");
    assertThat(
            thin("compress", gap, "--row-weights", "w", "--missing", "drop", "--keep", 2)
                .succeeded()
                .out())
        .contains("Label:    kind", "Dropped:  1");
    thin("compress", gap, "--row-weights", "w", "--label", "w")
        .refused("both the label and the weight");
    thin("compress", gap, "--class-weights", "3").refused("a=3,b=1");
  }

  @Test
  void thePicturesShowTheCurveOfCompress() throws IOException {
    Path rows = herd("a.csv", 200, 0, 1);
    thin("plot", rows, "--ignore", "w", "--method", "compress", "-o", file("p.svg")).succeeded();
    assertThat(Files.readString(file("p.svg"))).contains("Accuracy by size");
    thin(
            "compare",
            rows,
            "--row-weights",
            "w",
            "--methods",
            "compress",
            "--folds",
            2,
            "--plot",
            file("c.svg"))
        .succeeded();
    assertThat(Files.readString(file("c.svg"))).contains("compress, at every size");
  }
}
