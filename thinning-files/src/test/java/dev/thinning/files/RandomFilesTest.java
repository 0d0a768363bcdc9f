package dev.thinning.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RandomFilesTest extends ReadingTestBase {
  private static final int TRIALS = Integer.getInteger("jqwik.tries.default", 150);
  private static final List<String> WORDS =
      List.of("a", "Iris setosa", "naïve €", "x,y", "p;q", "say \"hi\"", "<b>&", "7", "-1", "=1+1");

  /** One random way to save a table. */
  private static final class Dialect {
    final Random random;
    final String delimiter;
    final String newline;
    final Charset charset;
    final boolean header;
    final boolean commas;
    final boolean quoted;
    final boolean padded;
    final boolean rowNames;

    Dialect(Random random) {
      this.random = random;
      delimiter = pick(",", ";", "\t", " ", "   ");
      newline = pick("\n", "\r\n", "\r");
      charset = Charset.forName(pick("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
      header = random.nextInt(3) > 0;
      commas = random.nextInt(3) == 0;
      quoted = random.nextInt(3) == 0;
      padded = random.nextInt(3) == 0;
      rowNames = header && random.nextInt(3) == 0;
    }

    String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }

    String cell(String text) {
      boolean needed =
          text.isEmpty() || text.contains("\"") || text.contains(delimiter.substring(0, 1));
      String cell = quoted || needed ? '"' + text.replace("\"", "\"\"") + '"' : text;
      return padded ? pick("", " ", "  ") + cell + pick("", " ") : cell;
    }

    String line(String rowName, List<String> cells) {
      return (rowNames ? cell(rowName) + delimiter : "")
          + cells.stream().map(this::cell).collect(Collectors.joining(delimiter))
          + newline;
    }

    String number(double value) {
      String text = pick(Double.toString(value), BigDecimal.valueOf(value).toPlainString());
      return commas ? text.replace('.', ',') : text;
    }

    String top(int width) {
      String mark = !charset.name().startsWith("w") && random.nextBoolean() ? "\uFEFF" : "";
      String title =
          pick("", "", "# Saved on 1 May; v2, final" + newline, "Survey" + newline + newline);
      List<String> names = IntStream.rangeClosed(0, width).mapToObj(i -> "größe " + i).toList();
      return mark + title + (header ? line("", names) : "");
    }
  }

  @Test
  void aTableInAnyDialectReadsBackAndIsCopiedByteForByte() throws IOException {
    for (int seed = 0; seed < 5 * TRIALS; seed++) {
      Random random = new Random(seed * 7919L);
      Dialect dialect = new Dialect(random);
      // A lone "1,5 a" could as well be 1 and "5 a".
      int fewest = dialect.commas && dialect.delimiter.isBlank() && !dialect.header ? 2 : 1;
      double[][] x = new double[4 + random.nextInt(30)][fewest + random.nextInt(5)];
      List<String> labels = new ArrayList<>();
      String top = dialect.top(x[0].length);
      StringBuilder whole = new StringBuilder(top);
      StringBuilder odd = new StringBuilder(top);
      for (int row = 0; row < x.length; row++) {
        Arrays.setAll(
            x[row],
            i -> Math.rint(random.nextGaussian() * 1e4) / Math.pow(10, random.nextInt(9)) + 0.0);
        labels.add(row == 3 ? labels.get(0) : WORDS.get(random.nextInt(WORDS.size())));
        List<String> cells =
            new ArrayList<>(Arrays.stream(x[row]).mapToObj(dialect::number).toList());
        cells.add(labels.get(row));
        String line = dialect.line(String.valueOf(row + 1), cells);
        whole.append(line).append(random.nextInt(9) == 0 ? dialect.newline : "");
        odd.append(row % 2 == 1 ? line : "");
      }
      byte[] bytes = whole.toString().getBytes(dialect.charset);
      Table table = readOrShow(file(random.nextInt(5) == 0 ? gzip(bytes) : bytes), whole);
      assertThat(table.features()).as("%s", whole).isDeepEqualTo(x);
      assertThat(labelsOf(table)).as("%s", whole).isEqualTo(labels);
      assertThat(written(table, IntStream.range(0, x.length).filter(row -> row % 2 == 1).toArray()))
          .as("%s", whole)
          .isEqualTo(odd.toString().getBytes(dialect.charset));
    }
  }

  private Table readOrShow(Path file, CharSequence text) throws IOException {
    try {
      return reader.read(file);
    } catch (InputException e) {
      throw new AssertionError(e.getMessage() + " in:\n" + text, e);
    }
  }

  @Test
  @Timeout(600)
  void aMutatedFileIsReadOrRefusedAndNothingElse() throws IOException {
    String csv = "Title\n,x,t,kind\n0,1.5,\"p,q\",a\n1,NA,r,b\n2,\"3,5\",r,b\n";
    List<byte[]> originals =
        List.of(
            csv.getBytes(UTF_8),
            csv.replace(',', ' ').getBytes("UTF-16"),
            gzip(csv.getBytes(UTF_8)),
            "# x;k\n1,5;a\n2;b\n".getBytes(UTF_8),
            DeclaredFormatsTest.SPARSE.getBytes(UTF_8),
            (DeclaredFormatsTest.KEEL + "1, tea, 1, 2\n").getBytes(UTF_8),
            DeclaredFormatsTest.LIBSVM.getBytes(UTF_8),
            Files.readAllBytes(ParquetTest.fixture("uncompressed")),
            Files.readAllBytes(ParquetTest.fixture("zstd")));
    int read = 0;
    for (int seed = 0; seed < 30 * TRIALS; seed++) {
      Random random = new Random(seed * 7919L);
      byte[] bytes = originals.get(seed % originals.size());
      for (int count = 1 + random.nextInt(3); count > 0 && bytes.length > 0; count--) {
        bytes = mutate(bytes, random);
      }
      read += isRead(file(bytes), random) ? 1 : 0;
    }
    assertThat(read).isBetween(3 * TRIALS, 27 * TRIALS);
  }

  private boolean isRead(Path file, Random random) throws IOException {
    TableReader lenient = new TableReader().oneHot().dropMissing();
    try {
      Table table =
          (random.nextInt(4) == 0 ? lenient.header(random.nextBoolean()) : lenient).read(file);
      assertThat(table.toReferenceSet().size()).isEqualTo(table.size());
      assertThat(table.warnings()).doesNotContainNull();
      assertThat(written(table, 0)).isNotEmpty();
      return true;
    } catch (InputException e) {
      return false;
    } finally {
      Files.delete(file);
    }
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    int removed =
        random.nextInt(9) == 0 ? random.nextInt(bytes.length - at + 1) : random.nextInt(2);
    byte[] result = new byte[bytes.length - removed + 1];
    String special = ",;\t \"'\n\r{}#%@:?.-e09";
    System.arraycopy(bytes, 0, result, 0, at);
    result[at] =
        (byte)
            (random.nextBoolean()
                ? random.nextInt(256)
                : special.charAt(random.nextInt(special.length())));
    System.arraycopy(bytes, at + removed, result, at + 1, bytes.length - at - removed);
    return result;
  }
}
