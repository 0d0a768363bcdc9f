package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with a wrong label, an id or a clock, beside ordinary ones that come near them. */
class DoubtsTest extends ReadingTestBase {
  private final Random random = new Random(0);

  private Path table(String header, int rows, IntFunction<String> row) throws IOException {
    return file(
        IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header, "\n")));
  }

  private String wholes(int count, int bound) {
    return random.ints(count, 0, bound).mapToObj(String::valueOf).collect(Collectors.joining(","));
  }

  private List<String> warnings(String header, IntFunction<String> row) throws IOException {
    return reader.read(table(header, 600, row)).warnings();
  }

  @Test
  void aLabelThatStandsFirstIsPointedTo() throws IOException {
    List<IntFunction<String>> rows =
        List.of(
            i -> i % 3 + "," + random.nextGaussian() + "," + random.nextGaussian(),
            i -> i % 10 + "," + wholes(4, 256) + "," + (i % 40 == 7 ? wholes(1, 256) : 0),
            i -> i % 10 + "," + wholes(8, 17),
            i -> i % 10 + "," + wholes(20, 2),
            i -> i % 2 + "," + wholes(1, 200) + "," + wholes(1, 40));
    for (IntFunction<String> row : rows) {
      assertThat(warnings("", row)).singleElement().asString().endsWith("give --label 1");
    }
    assertThat(warnings("digit,p1,p2,p3,p4,p5\n", i -> i % 5 + "," + wholes(5, 4)))
        .singleElement()
        .asString()
        .endsWith("give --label digit");
    assertThat(
            warnings("a,outcome,children\n", i -> wholes(1, 90) + "," + i % 2 + "," + wholes(1, 4)))
        .singleElement()
        .asString()
        .endsWith("give --label outcome");
    assertThat(warnings("a,target,town\n", i -> wholes(1, 90) + "," + i % 2 + ",t" + i % 3))
        .singleElement()
        .asString()
        .endsWith("give --label target --ignore town");
    assertThat(warnings("", i -> wholes(8, 17)))
        .singleElement()
        .asString()
        .contains("like those of a feature", "--labels");
  }

  @Test
  void anOddLabelThatStandsLastIsLeftAlone() throws IOException {
    List<IntFunction<String>> rows =
        List.of(
            i -> i % 2 + "," + wholes(3, 50) + "," + (i < 3 ? 1 : 0),
            i -> i % 2 + "," + wholes(5, 100) + "," + i % 10,
            i -> i % 3 + "," + wholes(5, 4) + "," + i % 26,
            i -> i % 3 + "," + wholes(2, 90) + "," + (i % 100 < 5 ? i % 100 : 5),
            i -> i % 4 + "," + wholes(2, 90) + "," + (i % 3 * 10 + 0.5));
    for (IntFunction<String> row : rows) {
      assertThat(warnings("", row)).isEmpty();
    }
    for (IntPredicate second : List.<IntPredicate>of(i -> i % 2 == 1, i -> i == 7)) {
      assertThat(
              reader
                  .read(
                      table(
                          "",
                          10_000,
                          i ->
                              wholes(1, 3)
                                  + ","
                                  + random.nextGaussian()
                                  + ","
                                  + (second.test(i) ? 1 : 0)))
                  .warnings())
          .isEmpty();
    }
    assertThat(warnings("rank,a,b,c,d,e,survived\n", i -> i % 3 + "," + wholes(6, 2))).isEmpty();
    assertThat(reader.label("3").read(table("", 600, i -> i % 3 + "," + wholes(2, 17))).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 30_000})
  void aClockRisesEvenlyAndASortedMeasurementDoesNot(int rows) throws IOException {
    double[] sorted =
        random.doubles(rows).map(share -> Math.rint(share * 50 * rows)).sorted().toArray();
    int[] someIds = IntStream.range(0, 9 * rows).filter(any -> random.nextInt(5) < 2).toArray();
    IntFunction<String> rest = i -> "," + random.nextGaussian() + ",k" + i % 2;
    assertThat(reader.read(table("a,x,k\n", rows, i -> sorted[i] + rest.apply(i))).warnings())
        .isEmpty();
    List<IntFunction<Object>> clocks =
        List.of(
            i -> i * 0.02 + random.nextDouble() / 500,
            i -> 1.7e9 + sorted[i],
            i -> 1.7e12 - i / 5 * 1000,
            i -> someIds[i]);
    for (IntFunction<Object> clock : clocks) {
      assertThat(
              reader.read(table("a,x,k\n", rows, i -> clock.apply(i) + rest.apply(i))).warnings())
          .singleElement()
          .asString()
          .endsWith("--ignore a");
    }
    assertThat(reader.read(table("time_s,x,k\n", rows, i -> sorted[i] + rest.apply(i))).warnings())
        .singleElement()
        .asString()
        .contains("clock");
  }

  @Test
  void aSlipIsNamedAndItsColumnIsNotGivenUp() throws IOException {
    for (Path file :
        List.of(
            table("x,z,k\n", 8, i -> (i == 5 ? "2.5q" : i + ".5") + ",1,a"),
            table("x,z,k\n", 80, i -> (i % 40 == 5 ? i + "l" : i) + ",1,a"))) {
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> reader.read(file))
          .withMessageContaining("line 7, column 1")
          .withMessageNotContaining("--");
    }
  }

  @Test
  void noRowIsDroppedForALabelThatAllLack() throws IOException {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> reader.read(file("x,k,note/n1,0,/n2,1,/n")))
        .withMessageContaining("No row has a label in column 3")
        .withMessageNotContaining("drop");
    assertThat(reader.read(file("x,k/n1,>50K/n2,>50K./n")).warnings())
        .singleElement()
        .asString()
        .contains("a full stop");
  }

  @Test
  void adviceSaysWhenItWouldCostMostRowsAndEncodesNoMeasurement() throws IOException {
    assertRefused(
        table("x,k\n", 40, i -> i % 7 + (i % 20 == 0 ? ",a" : ",")),
        "38 of the 40 rows have a gap");
    Path strings =
        table(
            "@relation r\n@attribute x string\n@attribute z real\n@attribute k real\n@data\n",
            40,
            i -> (i == 30 ? "1.2.3" : i + ".5") + ",1," + i % 2);
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> reader.read(strings))
        .withMessageContainingAll("numbers as text", "'1.2.3'")
        .withMessageNotContaining("--");
  }

  @Test
  void aGapInTheLikelyLabelIsNotOnlyOfferedAFilling() throws IOException {
    assertRefused(
        table("target,x,n\n", 40, i -> (i == 39 ? "" : i % 2) + ",1.5," + i % 3),
        "give --label target --missing drop");
    Path sorted = table("sex,x,k\n", 90, i -> i % 2 + (i == 60 ? ",," : ",1.5,") + i / 45);
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> reader.read(sorted))
        .withMessageNotContaining("--label");
  }

  @Test
  void titlesThatPassForRowsAreSkippedAndNotEncoded() throws IOException {
    Path titled = table("export,2024,x\n\nsite,7,y\na,b,k\n", 90, i -> i + ".5,1," + i % 2);
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> reader.header(false).read(titled))
        .withMessageEndingWith("give --skip-lines 3");
    assertThat(new TableReader().skipLines(3).read(titled).featureNames())
        .containsExactly("a", "b");
  }

  @Test
  void adviceOnOneMarkerKeepsTheOthers() throws IOException {
    assertRefused(file("x,k/n1.5,a/nnil,b/n2.5,?/n3.5,b/n4.5,a"), "--na='nil,?' --missing drop");
    assertRefused(file("x,k/n1,NA/n2,EU/n3,?/n4,AS"), "if 'NA' is a class, give --na '?'");
  }
}
