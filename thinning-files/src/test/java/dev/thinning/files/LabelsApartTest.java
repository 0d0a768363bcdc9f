package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Weights;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every format may have its labels in another file. */
class LabelsApartTest extends ReadingTestBase {
  private static final String PLAIN = "1.5,-2/n2.25,0/n1000.5,7/n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "1.5 -2/n2.25 0/n1000.5 7",
        "a title/n/nx;y/n1,5;-2/n2,25;0/n1000,5;7/n;/n",
        "x\ty/n1.5\t-2/n# note/n2.25\t0/n1000.5\t7/n",
        "@relation r/n@attribute x real/n@attribute y real/n@data/n1.5,-2/n% note/n{0 2.25}/n1000.5,7 % note/n",
        "@relation r/n@attribute x real/n@attribute class {u}/n@attribute y real/n@data/n1.5,?,-2/n2.25,?,0/n1000.5,u,7/n",
        "@relation r/n@attribute x real/n@attribute y real/n@inputs x, y/n@data/n1.5, -2/n2.25, 0/n1000.5, 7/n",
        "x\tk\ty\tg/nc\td\tc\td/n\tclass\t\tmeta/n1.5\tu\t-2\t1/n2.25\tu\t0\t2/n1000.5\tu\t7\t3/n",
        "1:1.5 2:-2/n1:2.25/n1:1000.5 2:7/n",
        "# made up/n0 1:1.5 2:-2/n0 1:2.25/n0 1:1000.5 2:7/n",
        "{\"x\":1.5,\"y\":-2}/n{\"y\":0,\"x\":2.25}/n{\"x\":1000.5,\"y\":7}/n",
        "[{\"v\":[1.5,-2]},{\"v\":[2.25,0]},{\"v\":[1000.5,7]}]",
        "numpy/features.npy",
        "numpy/plain.npz"
      })
  void keptRowsAndNewOnesAreWrittenWithTheirLabels(String content) throws IOException {
    Path features = content.startsWith("numpy") ? resource(content) : file(content);
    for (List<String> labels : List.of(List.of("a b", "c,d", "a b"), List.of("7", "-1", "7"))) {
      Table table =
          reader
              .labels(
                  file(
                      labels.stream()
                          .map(word -> '"' + word + '"')
                          .collect(Collectors.joining("\n"))))
              .read(features);
      assertThat(table.features()).isDeepEqualTo(FEATURES);
      assertThat(labelsOf(table)).isEqualTo(labels);
      assertThat(new TableReader().readQueries(table, file(PLAIN)).features())
          .isDeepEqualTo(FEATURES);
      ByteArrayOutputStream made = new ByteArrayOutputStream();
      table.writeNew(table.rows().subList(1, 3), Arrays.copyOfRange(table.labels(), 1, 3), made);
      Path kept = file(written(table, 1, 2));
      for (Table again :
          List.of(
              new TableReader().readSubset(table, kept),
              new TableReader().read(kept),
              new TableReader().read(file(made.toByteArray())))) {
        assertThat(again.features()).isDeepEqualTo(Arrays.copyOfRange(FEATURES, 1, 3));
        assertThat(labelsOf(again)).isEqualTo(labels.subList(1, 3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/n0/n1/n/n/n",
        "y/n1/n0/n1",
        "1/n/n0/n/n1/n",
        ",0/n0,1/n1,0/n2,1/n",
        "1.000e+00/n0.000e+00/n1.000e+00/n",
        "{\"y\":1.0}/n{\"y\":0}/n{\"y\":1}"
      })
  void theLabelsMayComeInManyForms(String labels) throws IOException {
    assertThat(labelsOf(reader.labels(file(labels)).read(file(PLAIN))))
        .containsExactly("1", "0", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/nNA/nb", "a/n/nb", "kind/na/n/nb/n", "a/n\"\"/nb"})
  void aMissingLabelShiftsNoOther(String labels) throws IOException {
    reader.labels(file(labels));
    assertRefused(file(PLAIN), "line 2", "the label is missing");
    Table table = reader.dropMissing().read(file(PLAIN));
    assertThat(table.features()).isDeepEqualTo(new double[][] {FEATURES[0], FEATURES[2]});
    assertThat(labelsOf(table)).containsExactly("a", "b");
  }

  @Test
  void aModelsQueriesMayHaveTheirsApartToo() throws IOException {
    KnnModel model =
        KnnModel.of(
            reader.read(file("x,y,k/n0,0,a/n900,0,b")).toReferenceSet(),
            1,
            Metric.EUCLIDEAN,
            Weights.UNIFORM);
    assertThat(reader.labels(file("a/nc/nb")).readQueries(model, file(PLAIN)).labels())
        .containsExactly(0, -1, 1);
  }

  @Test
  void theFilesOwnLabelIsNotLeftAmongTheFeaturesInSilence() throws IOException {
    assertThat(reader.labels(file("a/nb")).read(file("x,label/n1.5,0/n2.5,1")).warnings())
        .singleElement()
        .asString()
        .endsWith("--ignore label");
  }

  @Test
  void labelsThatDoNotFitAreRefused() throws IOException {
    reader.labels(file("a/nb/na/nb"));
    assertRefused(file(PLAIN), "more labels than the 3 rows");
    for (String shifted : List.of("label/na/nb", "digit/n1/n2")) {
      reader.labels(file(shifted));
      assertRefused(file(PLAIN), "only 2 labels for 3 rows");
    }
    reader.labels(file("1,a/n2,b/n3,a"));
    assertRefused(file(PLAIN), "several columns");
    reader.labels(resource("numpy/matrix.npy"));
    assertRefused(file(PLAIN), "several values in a row");
    reader.labels(file("a/nb/na")).label("1");
    assertRefused(file(PLAIN), "--label and --labels");
  }
}
