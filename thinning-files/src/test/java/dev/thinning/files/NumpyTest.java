package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.numpy.NpyArray;
import dev.thinning.files.internal.packing.Archive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumpyTest extends ReadingTestBase {
  private static Path npz(String name) {
    return resource("numpy/" + name + ".npz");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "compressed", "half", "long", "positional"})
  void eachWidthOrderAndKindOfLabelIsRead(String name) throws IOException {
    assertReadsAsClean(npz(name));
  }

  @Test
  void everyIntegerKeepsItsSignAndSize() throws IOException {
    Table table = reader.features("1-7").label("u8").read(npz("integers"));
    assertThat(table.features())
        .isDeepEqualTo(
            new double[][] {
              {-128, 0, -32768, 0, -0x1p31, 0, -0x1p63},
              {127, 255, 32767, 65535, 0x1p31 - 1, 0x1p32 - 1, 0x1p63}
            });
    assertThat(labelsOf(table)).containsExactly("0", "18446744073709551615");
  }

  @Test
  void everyHalfFloatIsExact() {
    for (int bits = 0; bits < 0x7c00; bits++) {
      int exponent = bits >> 10;
      double value =
          Math.scalb((bits & 0x3ff) + (exponent == 0 ? 0.0 : 1024), Math.max(1, exponent) - 25);
      assertThat((double) Numbers.ofHalf((short) (bits | 0x8000))).isEqualTo(-value);
    }
    assertThat(Numbers.ofHalf((short) 0x7e00)).isNaN();
  }

  @Test
  void imagesInFortranOrderAreFlattenedAsNumpyWould() throws IOException {
    Table table = reader.read(npz("images"));
    assertThat(table.rows().get(1)).isEqualTo(IntStream.range(242, 254).asDoubleStream().toArray());
    assertThat(reader.read(file(written(table, 1))).rows().get(0)).isEqualTo(table.rows().get(1));
    assertThat(labelsOf(table)).containsExactly("True", "False");
  }

  @Test
  void otherArraysAreChosenByNameAndAreWrittenToo() throws IOException {
    assertRefused(npz("split"), "'x_test' (1x2 of f8)", "--features x_train --label y_train");
    Path subset = file(written(reader.read(npz("compressed")), 1, 2));
    assertThat(labelsOf(new TableReader().label("id").read(subset))).containsExactly("8", "9");
    assertThat(new Archive(subset).names()).contains("names.npy");
    reader.features("x_train").label("y_test");
    assertRefused(npz("split"), "differ in length");
    reader.label("y_train");
    assertReadsAsClean(npz("split"));
  }

  @Test
  void aMatrixHasItsLabelLastOrInAnotherFile() throws IOException {
    Table matrix = reader.read(resource("numpy/matrix.npy"));
    assertThat(matrix.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(matrix)).containsExactly("1", "0", "1");
    assertThat(matrix.toReferenceSet(Scaler.fit(Scaler.Kind.MINMAX, matrix.rows())).features(2))
        .containsExactly(1, 1);
    Path features = resource("numpy/features.npy");
    for (Path labels :
        List.of(
            resource("numpy/labels.npy"),
            file("café/ntea/ncafé/n"),
            file("kind/ncafé/ntea/ncafé"))) {
      reader.labels(labels);
      assertThat(reader.readQueries(assertReadsAsClean(features), features).features())
          .isDeepEqualTo(FEATURES);
    }
    assertReadsAsClean(npz("plain"));
    reader.labels(file("a/nb/n"));
    assertRefused(features, "only 2 labels for 3 rows");
  }

  @Test
  void vectorsAndPlainColumnsStandForEachOtherInQueries() throws IOException {
    Table vectors = reader.read(npz("plain"));
    assertThat(reader.readQueries(vectors, resource("numpy/matrix.npy")).features())
        .isDeepEqualTo(FEATURES);
    assertThat(reader.readQueries(reader.read(file("a,b,k/n1,2,x/n")), npz("half")).features())
        .isDeepEqualTo(FEATURES);
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> reader.readQueries(vectors, npz("images")))
        .withMessageContaining("12 features");
  }

  private Path matrix(double[]... rows) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NpyArray.write(List.of(rows), rows[0].length, true, out);
    return file(out.toByteArray());
  }

  @Test
  void whatCannotBeReadSaysWhy() throws IOException {
    assertRefused(npz("pickled"), "pickled objects", "never loaded");
    byte[] bytes = Files.readAllBytes(resource("numpy/matrix.npy"));
    assertRefused(file(Arrays.copyOf(bytes, bytes.length - 1)), "cut short");
    assertRefused(file(Arrays.copyOf(bytes, bytes.length + 1)), "more data follows");
    assertRefused(matrix(new double[] {1, 0.5}), "fractions", "--labels");
    assertRefused(
        matrix(new double[] {1, 0}, new double[] {Double.NaN, 1}), "row 2, column 1", "missing");
    ByteArrayOutputStream vast = new ByteArrayOutputStream();
    NpyArray.writeHeader("<f4", new long[] {1L << 40, 2}, vast);
    vast.write(new byte[1 << 18]);
    assertRefused(file(vast.toByteArray()), "limit");
    byte[] zip = Files.readAllBytes(npz("plain"));
    zip[200] ^= 1;
    assertRefused(file(zip), "damaged");
  }
}
