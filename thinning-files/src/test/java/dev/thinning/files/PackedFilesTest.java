package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.thinning.files.internal.packing.Archive;
import dev.thinning.files.internal.packing.Packing;
import dev.thinning.files.internal.packing.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedFilesTest extends ReadingTestBase {
  private static final String CSV = "x,y,kind\n1.5,-2,café\n2.25,0,tea\n1000.5,7,café\n";

  private Path zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(Archive.newEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return file(bytes.toByteArray());
  }

  private Path write(Table table, String name) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new TableWriter(table, Path.of(name)).write(new int[] {0, 1, 2}, out);
    return file(out.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz", "zst", "zip"})
  void eachPackingIsReadWrittenAndRefusedWhenCut(String ending) throws IOException {
    Path packed = resource("packed/table.csv." + ending);
    Table table = assertReadsAsClean(packed);
    assertThat(assertReadsAsClean(write(table, "out.csv." + ending)).describeFormat())
        .isEqualTo(table.describeFormat());
    assertReadsAsClean(write(reader.read(resource("snappy.parquet")), "out." + ending));
    byte[] bytes = Files.readAllBytes(packed);
    assertRefused(file(Arrays.copyOf(bytes, bytes.length - 9)), "cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz", "zst"})
  void joinedStreamsAreReadToTheEnd(String ending) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (String part : List.of(CSV.substring(0, 20), CSV.substring(20))) {
      try (OutputStream out = Packing.ofExtension(ending).orElseThrow().pack(joined, "")) {
        out.write(part.getBytes(StandardCharsets.UTF_8));
      }
    }
    assertReadsAsClean(file(joined.toByteArray()));
  }

  @Test
  void aBombIsRefused() throws IOException {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (OutputStream out = Packing.ZSTANDARD.pack(bomb, "")) {
      out.write(new byte[1 << 22]);
    }
    byte[] frame = bomb.toByteArray();
    for (int copy = 0; copy < 80; copy++) {
      bomb.write(frame);
    }
    InputStream in = Source.of(file(bomb.toByteArray())).unpacked(Packing.ZSTANDARD).open();
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
        .withMessageContaining("800 times");
  }

  @Test
  void aZipNeedsJustOneDataFile() throws IOException {
    assertReadsAsClean(
        zip("d/", "", "d/README.txt", "hello", "__MACOSX/d/._t.csv", "", "d/t.csv", CSV));
    assertRefused(zip("a.csv", CSV, "b.csv", CSV), "2 files", "'a.csv'");
    assertRefused(zip("mimetype", "", "content.xml", ""), "office document");
  }

  @Test
  void aWorkbookIsReadAndItsRowsAreWrittenAsCsv() throws IOException {
    Path book = resource("excel/pandas.xlsx");
    Table table = assertReadsAsClean(book);
    assertThat(table.warnings())
        .anyMatch(warning -> warning.contains("'Odd'") && warning.contains("--sheet"));
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> write(table, "out.xlsx"))
        .withMessageContaining("end the name in .csv");
    reader.sheet("odd");
    assertRefused(book, "row 2", "'2024-02-29'", "--ignore day --missing drop");
    Table odd = reader.ignore("day", "n").read(book);
    assertThat(odd.features()).isDeepEqualTo(new double[][] {{1}, {0}});
    assertThat(labelsOf(odd)).containsExactly("NA", "=1+1");
    assertThat(new String(written(odd, 1), StandardCharsets.UTF_8)).endsWith("\" =1+1\"\n");
    reader.sheet("none");
    assertRefused(book, "the sheets are 'Data', 'Odd'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numpy/compressed.npz",
        "json/pandas.json",
        "json/spark.jsonl",
        "spark-vectors-lz4.parquet",
        "zstd.parquet"
      })
  void anyFormatIsConvertedToCsvAndToNoOther(String name) throws IOException {
    Table table = reader.read(resource(name));
    Table converted = reader.readSubset(table, write(table, "out.csv"));
    assertThat(converted.describeFormat()).contains("commas");
    assertThat(converted.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(converted)).isEqualTo(LABELS);
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> write(table, "out.ARFF.gz"))
        .withMessageContaining("cannot be written as .arff");
  }

  @Test
  void aPointerIsNamedAsOne() throws IOException {
    assertRefused(
        file("version https://git-lfs.github.com/spec/v1/noid sha256:00/nsize 12/n"),
        "Git LFS pointer");
  }

  @Test
  void joinedGzipStreamsLoseNoRowInAZipOrToDamage() throws IOException {
    assertThat(reader.read(resource("packed/gzip-members.zip")).size()).isEqualTo(7000);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(gzip("x,y,kind\n1.5,-2,café\n".getBytes(StandardCharsets.UTF_8)));
    int second = joined.size();
    joined.write(gzip("2.25,0,tea\n1000.5,7,café\n".getBytes(StandardCharsets.UTF_8)));
    joined.write(new byte[512]);
    byte[] bytes = joined.toByteArray();
    assertReadsAsClean(file(bytes));
    assertRefused(file(Arrays.copyOf(bytes, second + 5)), "cut short");
    bytes[second + 1]++;
    assertRefused(file(bytes), "damaged");
  }
}
