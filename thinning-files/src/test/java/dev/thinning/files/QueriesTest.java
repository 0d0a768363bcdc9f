package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries are read as their training file was, unless they show otherwise. */
class QueriesTest extends ReadingTestBase {
  private static final String PLAIN = "a,b,y/n0,0,lo/n10,10,hi/n5,5,mid/n";

  private String queries(Table training, String text) throws IOException {
    return Arrays.deepToString(new TableReader().readQueries(training, file(text)).features());
  }

  private void assertRefused(Table training, TableReader with, String text, String cause) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> with.readQueries(training, file(text)))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.100;1.100 | [[1100.0, 1100.0]]",
        "a;b/n1,100;2 | [[1.1, 2.0]]",
        "1.100;1.5 | [[1.1, 1.5]]",
        "a,b/n0,0/n10,10 | [[0.0, 0.0], [10.0, 10.0]]",
        "1.100,2.200 | [[1.1, 2.2]]"
      })
  void theDecimalMarkIsTheTrainingFiles(String text, String read) throws IOException {
    assertThat(queries(reader.read(file("a;b;y/n0,5;0,5;lo/n1500,5;1,5;hi/n")), text))
        .isEqualTo(read);
  }

  @Test
  void aDeclaredDelimiterBeyondAsciiIsAHabitToo() throws IOException {
    byte[] bytes = "sep=§\na§b§y\n0§0§lo\n1§1§hi\n".getBytes(Charset.forName("windows-1252"));
    assertThat(reader.read(file(bytes)).habits().delimiter()).isEqualTo('§');
  }

  @Test
  void aLoneColumnKeepsItsDecimalCommas() throws IOException {
    Table training = reader.read(file("a;y/n0,5;lo/n1500,5;hi/n"));
    assertThat(queries(training, "1,5/n2,25/n")).isEqualTo("[[1.5], [2.25]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "export,2024,x/na,b,y/n1,2,lo/n3,4,hi",
        "export,2025,z/na,b/n1,2/n3,4",
        "export,2025,z/n1,2,lo/n3,4,hi",
        "b,a/n2,1/n4,3",
        "1,2/n3,4"
      })
  void titlesAreSkippedOnlyWhereThereAreAny(String text) throws IOException {
    Table training = reader.skipLines(1).read(file("export,2024,x/n" + PLAIN));
    assertThat(queries(training, text)).isEqualTo("[[1.0, 2.0], [3.0, 4.0]]");
    assertThat(reader.readQueries(training, file(text)).size()).isEqualTo(2);
    assertRefused(training, reader, "a,c/n1,2/n3,4", "no column is named 'b'");
  }

  @Test
  void aTitleThatLooksLikeARowIsKnownByItsText() throws IOException {
    String text = "2,2,2/n1,2,0/n3,4,1/n";
    assertThat(queries(reader.skipLines(1).read(file(text)), text))
        .isEqualTo("[[1.0, 2.0], [3.0, 4.0]]");
  }

  @Test
  void markersAndCodePagesCarryOver() throws IOException {
    Charset greek = Charset.forName("windows-1253");
    Table training =
        reader
            .na("-999")
            .encoding(greek)
            .oneHot()
            .read(file("a,c,y\n0,αβ,lo\n1,NA,hi\n".getBytes(greek)));
    assertThat(
            new TableReader().readQueries(training, file("a,c\n3,αβ\n".getBytes(greek))).features())
        .isDeepEqualTo(new double[][] {{3, 0, 1}});
    assertThat(queries(training, "a,c/n3,αβ/n4,NA"))
        .isEqualTo("[[3.0, 0.0, 1.0], [4.0, 1.0, 0.0]]");
    assertRefused(training, new TableReader(), "a,c/n-999,NA", "missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a,b/n0,0/n,/n1,1/n/n | 0 2", ",/n0,0/n/n1,1/n, | 1 2", "a,b/n0,0/n\"\"/n1,1 | 0 2"})
  void aBlankQueryIsARowThatLacksItsValues(String text, String places) throws IOException {
    Table training = reader.read(file(PLAIN));
    assertRefused(training, reader, text, "missing");
    Table queries = reader.dropMissing().readQueries(training, file(text));
    assertThat(queries.rowInFile(0) + " " + queries.rowInFile(1)).isEqualTo(places);
    assertThat(queries.droppedRows()).isEqualTo(text.endsWith(",") ? 2 : 1);
  }

  @Test
  void inALoneColumnAnEmptyLineIsARowIfMoreFollow() throws IOException {
    Table training = reader.dropMissing().read(file("a,y/n0,lo/n1,hi/n"));
    Table queries = reader.readQueries(training, file("a/n0/n/n1/n/n"));
    assertThat(queries.rowInFile(1)).isEqualTo(2);
    assertThat(queries.droppedRows()).isEqualTo(1);
  }

  @Test
  void aBlankTrainingRowIsPassedOverAndKeepsItsNumber() throws IOException {
    Table table = reader.read(file("a,b,y/n0,0,lo/n,,/n1,1,hi/n,,/n"));
    assertThat(table.rowInFile(1)).isEqualTo(2);
    assertThat(table.droppedRows()).isZero();
    assertThat(written(table, 1)).asString().isEqualTo("a,b,y\n1,1,hi\n");
  }

  @Test
  void aFirstQueryOfWordsIsNoHeading() throws IOException {
    Table training = reader.oneHot().header(false).read(file("red,big,x,a/nblue,small,z,b/n"));
    assertThat(new TableReader().readQueries(training, file("red,big,x/nblue,small,z/n")).size())
        .isEqualTo(2);
    assertRefused(training, new TableReader(), "red,,/nblue,small,z/nblue,small,z/n", "missing");
  }

  @Test
  void aMarkedLabelIsNoFeatureWhereverTheTrainingFileHasItsOwn() throws IOException {
    Table labelFirst = new TableReader().label("y").read(file("y,a,b/n0,0,0/n1,10,0/n"));
    Table withId = new TableReader().ignore("id").read(file("id,a,b,y/n7,0,0,0/n3,10,0,1/n"));
    for (Table training : new Table[] {labelFirst, withId}) {
      Table queries = reader.readQueries(training, file("1 1:2 2:9/n"));
      assertThat(queries.features()).isDeepEqualTo(new double[][] {{2, 9}});
      assertThat(queries.labels()).containsExactly(1);
    }
    assertRefused(labelFirst, reader, "1 1:2/n", "columns");
    assertThat(queries(reader.read(file("1 1:0 2:0/n2 1:10 2:0/n")), "0,9/n"))
        .isEqualTo("[[0.0, 9.0]]");
  }

  @Test
  void labelsHaveTheTrainingSetsNumbers() throws IOException {
    Table training = reader.read(file(PLAIN));
    Table test = reader.readQueries(training, file("y,b,a/nmid,1,1/nlo,2,2/nnew,3,3/n,4,4/n"));
    assertThat(test.classes()).containsExactly("hi", "lo", "mid");
    assertThat(test.labels()).containsExactly(2, 1, -1, -1);
    assertThatIllegalArgumentException()
        .isThrownBy(test::toReferenceSet)
        .withMessageContaining("known classes");
    assertThat(reader.readQueries(training, file("1,2,mid/n")).labels()).containsExactly(2);
    assertThat(reader.readQueries(training, file("1,2/n")).labels()).isEmpty();
  }

  @Test
  void optionsThatDoNotRepeatTheTrainingSetsChooseAmongTheQueries() throws IOException {
    Table training = reader.read(file(PLAIN));
    double[][] expected = {{1, 2}};
    assertThat(
            new TableReader()
                .features("q", "p")
                .readQueries(training, file("p,q,a,b/n2,1,7,7"))
                .features())
        .isDeepEqualTo(expected);
    assertThat(new TableReader().ignore("1").readQueries(training, file("7,1,2")).features())
        .isDeepEqualTo(expected);
    assertThat(new TableReader().label("1").readQueries(training, file("7,1,2")).features())
        .isDeepEqualTo(expected);
    assertRefused(training, new TableReader().ignore("a"), PLAIN, "is a feature");
    assertRefused(training, new TableReader().label("nosuch"), PLAIN, "nosuch");
    assertRefused(training, new TableReader().features("b", "c"), "b,c/n1,2", "order");
    assertRefused(training, new TableReader().categorical("a"), PLAIN, "no effect");
  }

  @Test
  void theGlobeRefusesATableWhoseLongitudeComesFirst() throws IOException {
    Table table = reader.read(file("lon,lat,y/n80,0,east/n0,80,north/n"));
    ReferenceSet unswapped = table.toReferenceSet().subset(new int[] {0, 1});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReferenceClassifier.of(unswapped, 1, Metric.HAVERSINE))
        .withMessageContaining("Scaler.swapping()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.exact(1).withMetric(Metric.HAVERSINE).thin(unswapped));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Compressor.to(Goal.rows(2)).withMetric(Metric.HAVERSINE).compress(unswapped));
    assertThat(
            ReferenceClassifier.of(table.toReferenceSet(Scaler.swapping()), 1, Metric.HAVERSINE)
                .predict(new double[][] {{70, 0}}))
        .containsExactly(1);
  }

  @Test
  void aRareOneIsNoSignOfUnequalScales() throws IOException {
    for (int scale : new int[] {1, 1000}) {
      Random random = new Random(1);
      String rows =
          IntStream.range(0, 5000)
              .mapToObj(
                  i ->
                      String.format(
                          Locale.ROOT,
                          "%f,%d,%d/n",
                          scale * random.nextGaussian(),
                          i < 2 ? 1 : 0,
                          i % 2))
              .collect(Collectors.joining());
      assertThat(reader.read(file("a,rare,y/n" + rows)).scaleWarning().isPresent())
          .isEqualTo(scale > 1);
    }
  }
}
