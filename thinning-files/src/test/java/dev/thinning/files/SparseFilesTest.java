package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Weights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseFilesTest extends ReadingTestBase {
  private static final String ARFF =
      "@relation r/n@attribute a numeric/n@attribute b numeric/n@attribute c {5,0}/n@attribute class {x,y}/n@data/n";

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  @Test
  void aMatrixOfSciPyIsReadAndWritten() throws IOException {
    assertReadsAsClean(resource("numpy/csr.npz"));
    assertRefused(resource("numpy/csc.npz"), "tocsr()");
    assertRefused(resource("numpy/coo.npz"), "tocsr()");
    assertRefused(resource("numpy/csr-repeated.npz"), "row 1", "repeated");
    assertRefused(resource("numpy/csr-short.npz"), "do not fit together");
  }

  @Test
  void aTableThatCouldNeverBeDenseIsReadButNotCopiedOrScaled() throws IOException {
    String header =
        lines(50_000, column -> "@attribute w" + column + " numeric")
            + "@attribute class {0,1}\n@data\n";
    for (String text :
        List.of(
            lines(50_000, row -> row % 2 + " " + (row + 1) + ":2.5"),
            "@relation r\n"
                + header
                + lines(50_000, row -> "{" + row + " 2.5, 50000 " + row % 2 + "}"))) {
      Table table = reader.read(file(text));
      assertThat(table.toReferenceSet().features(49_998)).endsWith(0, 2.5, 0);
      assertThat(table.labels()).startsWith(0, 1, 0);
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(table::features)
          .withMessageContaining("50,000 rows of 50,000 features");
      Scaler scaler = Scaler.fit(Scaler.Kind.MINMAX, table.rows().subList(0, 2));
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> table.toReferenceSet(scaler));
    }
  }

  @Test
  void laterRowsGetTheSameLookAsTheFirst() throws IOException {
    String start = "0 1:1 2:4/n1 2:8/n";
    assertRefused(file(start + "0 1:x/n"), "line 3", "'x'");
    assertRefused(file(start + "0 1:1e999/n"), "line 3", "too large");
    assertRefused(file(start + "0 2:NaN/n"), "line 3", "missing");
    assertThat(
            new TableReader()
                .fillMissing()
                .read(file(start + "0 2:NaN 1:3/n"))
                .toReferenceSet()
                .features(2))
        .containsExactly(3, 6);
    assertThat(
            new TableReader().fillMissing().na("0").read(file("1 1:1 2:4/n2 2:8/n")).features()[1])
        .containsExactly(1, 8);
    assertThat(new TableReader().ignore("1").read(file(start + "0 1:x 2:3/n")).features()[2])
        .containsExactly(3);
    assertThat(new TableReader().label("2").read(file("5 1:1 2:1/n7 2:2/n")).features()[1])
        .containsExactly(0, 7);
    assertThat(new TableReader().categorical("2").read(file(start)).features()[1])
        .containsExactly(0, 0, 1);
  }

  @Test
  void whatArffLeavesOutIsTheFirstCategoryAndLinesMayBeOfBothKinds() throws IOException {
    Path mixed = file(ARFF + "{0 1}/n{1 2, 2 0, 3 y}/n3,4,0,y/n{0 7}/n");
    assertThat(new TableReader().oneHot().read(mixed).features())
        .isDeepEqualTo(new double[][] {{1, 0, 0, 1}, {0, 2, 1, 0}, {3, 4, 1, 0}, {7, 0, 0, 1}});
    Table numbers = new TableReader().ignore("c").read(mixed);
    assertThat(numbers.features()).isDeepEqualTo(new double[][] {{1, 0}, {0, 2}, {3, 4}, {7, 0}});
    assertThat(labelsOf(numbers)).containsExactly("x", "y", "y", "x");
  }

  @Test
  void aBatchOfQueriesEndsByItsValuesAndNotByItsWidth() throws IOException {
    KnnModel model =
        KnnModel.of(
            reader.read(file("0 1:1/n1 100000:1/n")).toReferenceSet(),
            1,
            Metric.EUCLIDEAN,
            Weights.UNIFORM);
    String full =
        IntStream.rangeClosed(1, 100_000)
            .mapToObj(index -> index + ":1")
            .collect(Collectors.joining(" ", "0 ", ""));
    List<Integer> sizes = new ArrayList<>();
    reader.streamQueries(
        model,
        file(lines(1000, row -> "0 7:1") + lines(9, row -> full)),
        batch -> sizes.add(batch.size()));
    assertThat(sizes).containsExactly(1007, 2);
  }

  @Test
  void queriesThatCountFromZeroBesideRowsThatDoNotDrawAWarning() throws IOException {
    Table rows = reader.read(file("0 1:1/n1 2:1/n"));
    assertThat(reader.readQueries(rows, file("0 0:1/n1 1:1/n")).matchWarning().orElseThrow())
        .contains("counts from 0");
    assertThat(reader.readQueries(rows, file("0 1:1/n1 3:1/n")).matchWarning()).isEmpty();
  }
}
