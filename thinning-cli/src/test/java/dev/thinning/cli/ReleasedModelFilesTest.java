package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.KnnModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A model file of each kind that 0.3.0 writes, made from random rows. Beside each are the answers
 * that it gave then. None is ever changed.
 */
class ReleasedModelFilesTest extends CommandTestBase {
  private static final Path MODELS = Path.of("src/test/resources/released/models-0.3");

  @ParameterizedTest
  @CsvSource({
    "exact-globe, queries, 'exact(k=1,cover=3000,metric=haversine)'",
    "boundary, queries, after minmax scaling",
    "tolerance, queries, With 95% confidence",
    "chain, queries, 'enn(k=3,metric=cosine)+fcnn(k=1,metric=cosine)'",
    "prototypes, queries, classWeights=balanced",
    "updated, queries, 8 prototypes",
    "wide-map, wide-queries, 'in floats, and prototypes in floats'",
    "wide-bytes, wide-queries, 'in bytes, and prototypes in bytes'",
    "wide-nibbles, wide-queries, 'in 4 bits, and prototypes in 4 bits'"
  })
  void aModelAnswersAndIsWrittenAsItWas(String name, String queries, String kind)
      throws IOException {
    Path model = MODELS.resolve(name + ".safetensors");
    assertThat(thin("inspect", model).succeeded().out()).contains(kind);

    Run run = thin("predict", model, MODELS.resolve(queries + ".csv"), "--probabilities");
    List<String> now = run.out().lines().toList();
    List<String> then = Files.readAllLines(MODELS.resolve(name + ".csv"));
    assertThat(now).as(run.err()).hasSameSizeAs(then).startsWith(then.get(0));
    for (int line = 1; line < then.size(); line++) {
      assertAlike(now.get(line).split(","), then.get(line).split(","));
    }

    KnnModel.load(model).save(file("again"));
    assertThat(file("again")).hasSameBinaryContentAs(model);
  }

  private static void assertAlike(String[] now, String[] then) {
    assertThat(now).hasSameSizeAs(then).startsWith(then[0]);
    for (int cell = 1; cell < then.length; cell++) {
      assertThat(Double.parseDouble(now[cell]))
          .isCloseTo(Double.parseDouble(then[cell]), within(1e-6));
    }
  }

  /** Its class "a" lies west of the longitude -50. */
  @Test
  void prototypesStillTakeAnUpdate() throws IOException {
    Path rows = file("new.csv", "lon,lat,kind\n500,0,d\n510,5,d\n505,-5,d\n");
    Path updated = file("next.safetensors");
    thin("update", MODELS.resolve("prototypes.safetensors"), rows, "--model", updated).succeeded();
    assertThat(thin("predict", updated, file("q.csv", "lon,lat\n-150,0\n505,0\n")).out())
        .isEqualTo("a\nd\n");
  }

  @Test
  void labelsKeepTheirNamesWhenAClassIsRemoved() throws IOException {
    KnnModel model = KnnModel.load(MODELS.resolve("prototypes.safetensors")).without("a");
    assertThat(model.className(model.predict(new double[] {150, 50}))).isEqualTo("b");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.className(0))
        .withMessageContaining("label 0");
  }
}
