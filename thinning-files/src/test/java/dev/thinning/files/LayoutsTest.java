package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.thinning.files.internal.packing.Packing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Variants of the formats that particular programs write, and files that are named but not read.
 */
class LayoutsTest extends ReadingTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "kind\tx\tid\ty/nd\tc\tc\tcontinuous/nclass\t\tmeta/ncafé\t1.5\t1\t-2/ntea\t2.25\t2\t0/ncafé\t1000.5\t3\t7/n",
        "x,name,y,kind/nc,s,c,d/n/n1.5,a,-2,café/n2.25,b,0,tea/n1000.5,c,7,café/n",
        "x\ty\tkind\tw/nc\tc\tcafé tea\tc/n\t\tclass\tweight/n1.5\t-2\tcafé\t/n2.25\t0\ttea\t/n1000.5\t7\tcafé\t/n",
        "cD#kind,C#x,i#n,y/ncafé,1.5,1,-2/ntea,2.25,2,0/ncafé,1000.5,3,7/n",
        "1.5,-2,café;/n2.25,0,\"tea\";/n1000.5,7,café; /n",
        "x y kind/n1.5 -2 café;/n2.25 0 tea;/n1000.5 7 café",
        "1.5,-2,café,;\r\n2.25,0,tea,;\r\n1000.5,7,café,;\r\n",
        "x;y;kind;/n1,5;-2;café;/n2,25;0;tea;/n1000,5;7;café;/n"
      })
  void orangesHeaderAndClosingSemicolonsAreNoValues(String text) throws IOException {
    Table table = assertReadsAsClean(file(text));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    table.writeNew(table.rows(), table.labels(), out);
    assertReadsAsClean(file(out.toByteArray()));
  }

  @Test
  void orangesCodesAreEncodedAndItsMarkersAreMissing() throws IOException {
    Table table =
        reader
            .oneHot()
            .dropMissing()
            .read(file("k\tcode\tx/nd\td\tc/nclass\t\t/na\t1\t.5/n~\t2\t1/nb\t2\t~/nb\t3\t2/n"));
    assertThat(table.featureNames()).containsExactly("code=1", "code=3", "x");
    assertThat(table.droppedRows()).isEqualTo(2);
  }

  @Test
  void lettersThatLookLikeOrangesAreRows() throws IOException {
    assertThat(reader.oneHot().read(file("cap,gill,kind/nc,s,t/nc,m,w/nd,s,t/nc,s,w/n")).size())
        .isEqualTo(4);
    assertThat(reader.read(file("S#,C#,i#x,k/n1,2,3,a/n4,5,6,b")).featureNames()).hasSize(3);
  }

  @Test
  void aSemicolonThatAnOldReportKeptStaysInItsFile() throws IOException {
    Outline old = new Outline(List.of("x"), "k;", List.of("a;", "b;"), List.of());
    assertThat(reader.readReference(old, file("x,k;/n1,b;/n2,a;/n")).labels())
        .containsExactly(1, 0);
  }

  @Test
  void theSemicolonOfAnEntityIsItsOwn() throws IOException {
    assertThat(reader.read(file("x,k/n1,&lt;/n2,&gt;")).classes()).containsExactly("&gt;", "&lt;");
  }

  @Test
  void longWholeLabelsStayApart() throws IOException {
    for (String text :
        List.of(
            "%s 1:1/n%s 1:2",
            "@relation r/n@attribute x real/n@attribute k real/n@data/n1,%s/n2,%s")) {
      assertThat(reader.read(file(text.formatted(1L << 60, (1L << 60) + 1))).classes()).hasSize(2);
    }
  }

  @Test
  void libsvmHasOneLabelAndPerhapsAnAmount() throws IOException {
    Table table = reader.read(file("1;80.0 1:1.5 2:-2/n2;5 1:2.25/n1;25.5 1:1000.5 2:7/n"));
    assertThat(table.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(table)).containsExactly("1", "2", "1");
    assertThat(table.warnings()).singleElement().asString().contains("amount");
    assertRefused(file("1,2,5 1:1 2:3/n1,2,4 1:2 2:2/n"), "starts with one number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "[NaN]", "[null]", "[NaN, NaN, NaN]"})
  void aFailedEmbeddingIsMissing(String failed) throws IOException {
    String first = failed.length() < 9 ? failed : "null";
    Path file =
        file(
            Stream.of(first, "[1,2]", failed, "[3,4]")
                .map("{\"v\":%s,\"k\":1}/n"::formatted)
                .collect(Collectors.joining()));
    assertRefused(file, "the vector is missing", "--missing drop");
    assertThat(reader.dropMissing().read(file).features())
        .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
  }

  @Test
  void zstandardsSkippableFramesMayStandAnywhere() throws IOException {
    byte[] skippable = {0x5e, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7};
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : List.of("x,k\n", "1,a\n".repeat(100_000), "2,b\n")) {
      bytes.write(skippable);
      try (OutputStream frame = Packing.ZSTANDARD.pack(bytes, "")) {
        frame.write(part.getBytes(StandardCharsets.UTF_8));
      }
    }
    bytes.write(skippable);
    assertThat(reader.read(file(bytes.toByteArray())).size()).isEqualTo(100_001);
    assertRefused(file(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 15)), "cut short");
  }

  private Path zip(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(("x,k\n1," + name + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
    return file(bytes.toByteArray());
  }

  @Test
  void aDataFileMayBeNamedLikeALicence() throws IOException {
    assertThat(reader.read(zip("LICENSE-2.0.txt", "license_plates.csv")).classes())
        .containsExactly("license_plates.csv");
    assertThat(reader.read(zip("README", "licensees.txt")).classes())
        .containsExactly("licensees.txt");
    assertRefused(zip("license_plates.csv", "owners.csv"), "2 files");
  }

  @Test
  void otherFormatsAreNamedWithAWayToConvertThem() throws IOException {
    Map<String, List<String>> formats =
        Map.of(
            "MATLAB 5.0 MAT-file",
            List.of("MATLAB", "loadmat"),
            "MATLAB 7.3 MAT-file",
            List.of("MATLAB", "h5py"),
            "\0\0\0\0\3\0\0\0\2\0\0\0\0\0\0\0\2\0\0\0x",
            List.of("MATLAB"),
            "FEA1",
            List.of("Feather", "read_feather"),
            "ARROW1",
            List.of("Feather", "read_feather"),
            "\u00ff\u00ff\u00ff\u00ff\u00d8\1\0\0\20",
            List.of("Arrow stream", "to_parquet"),
            "\u0089HDF\r\n",
            List.of("HDF5", "h5py"),
            "\u00d0\u00cf\u0011\u00e0",
            List.of(".xls", "save it as"),
            "\t\4\6\0\0\0\20",
            List.of(".xls"));
    for (Map.Entry<String, List<String>> format : formats.entrySet()) {
      assertRefused(
          file(Arrays.copyOf(format.getKey().getBytes(StandardCharsets.ISO_8859_1), 64)),
          format.getValue().toArray(String[]::new));
    }
  }

  /** Takes names in the folder. Each gets a Parquet file with one row of a fixture, in turn. */
  private Path folder(String... names) throws IOException {
    Table table = new TableReader().read(resource("snappy.parquet"));
    Path folder = Files.createTempDirectory(directory, "parts");
    for (int row = 0; row < names.length; row++) {
      Files.createDirectories(folder.resolve(names[row]).getParent());
      Files.write(folder.resolve(names[row]), written(table, row));
    }
    return folder;
  }

  @Test
  void partsAreOneTableInTheOrderOfTheirNumbers() throws IOException {
    Path folder = folder("part.2.parquet", "part.10.parquet", "part.11");
    Files.writeString(folder.resolve("README.md"), "words");
    Files.writeString(folder.resolve(".part.2.parquet.crc"), "words");
    Table table = reader.read(folder);
    assertThat(table.features())
        .isDeepEqualTo(Arrays.copyOf(reader.read(resource("snappy.parquet")).features(), 3));
    Files.delete(folder.resolve("part.11"));
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> written(table, 0))
        .withMessageContaining("changed");
  }

  @Test
  void aFolderThatIsMoreOrLessThanOneTableIsRefused() throws IOException {
    assertRefused(
        folder("train-00000-of-00001.parquet", "extra-00000-of-00001.parquet"), "different splits");
    assertRefused(folder("x_train.parquet", "x_test.parquet"), "different splits");
    assertRefused(
        folder("train-00000-of-00003.parquet", "train-00002-of-00003.parquet"), "2 of the 3 parts");
    assertRefused(folder("label=a/0.parquet", "label=b/0.parquet"), "partitioned");
    assertRefused(folder("0.parquet", "_delta_log/0.parquet"), "_delta_log");
    assertRefused(folder("data/0.parquet"), "name the one");
    assertRefused(folder(), "no Parquet parts");
    Path mixed = folder("0.parquet");
    Files.copy(resource("embedding.parquet"), mixed.resolve("1.parquet"));
    assertRefused(mixed, "'1.parquet' has other columns");
    Files.write(mixed.resolve("1.parquet"), new byte[0]);
    assertRefused(mixed, "'1.parquet'", "damaged");
  }
}
