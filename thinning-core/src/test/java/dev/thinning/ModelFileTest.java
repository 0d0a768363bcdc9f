package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.thinning.input.Features;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.Transform;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.SeededProperty;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static final int CHECKSUM_AT = 8 + "{\"__metadata__\":{\"checksum\":\"".length();
  private static final double[] QUERY = {1, 0, 1};

  /** Has prototypes, a map and codes. */
  private static final byte[] CODED = coded();

  private static byte[] coded() {
    try {
      return KnnModelTest.bytesOf(
          Compressor.to(Goal.bytes(400))
              .withProjection(2)
              .fit(new Blobs(3, 3, 2).draw(90).toSet()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Has every optional part of kept rows. */
  private static byte[] sample() throws IOException {
    Columns columns =
        new Columns(
            List.of(new Column("size", 0, List.of()), new Column("colour", 0, List.of("", "red"))),
            List.of(0.1, 1.0, 0.0),
            new Columns.Layout(
                List.of("size", "colour", "kind"),
                true,
                List.of(0, 1),
                2,
                Columns.ABSENT,
                Columns.Syntax.DELIMITED,
                3),
            new Habits(';', "comma", "KOI8-R", 1, "Title", List.of("-999")));
    Transform scaler =
        new Transform(
            Transform.Scaling.MINMAX, new double[] {0.1, 0, 0}, new double[] {3, 1, 1}, false);
    Features rows = Features.of(new double[] {0, 1, 0, 0.3, 0, 1, 0.7, 0, 1, 1, 1, 0}, 3);
    ReferenceSet data =
        Internals.inPlace(
            rows,
            new Lineage(new Intake(columns, scaler), null, Lineage.NO_FLOATS, null),
            new int[] {0, 0, 1, 1});
    return KnnModelTest.bytesOf(Thinners.exact(2).withCover(0.5).fit(data));
  }

  private static KnnModel load(byte[] bytes) throws IOException {
    return KnnModel.load(new ByteArrayInputStream(bytes));
  }

  /** Gives some bytes the checksum that the manual specifies. */
  private static byte[] sealed(byte[] bytes) {
    Arrays.fill(bytes, CHECKSUM_AT, CHECKSUM_AT + 8, (byte) '0');
    CRC32 crc = new CRC32();
    crc.update(bytes);
    System.arraycopy(
        "%08x".formatted(crc.getValue()).getBytes(StandardCharsets.US_ASCII),
        0,
        bytes,
        CHECKSUM_AT,
        8);
    return bytes;
  }

  private static int headerLength(byte[] file) {
    return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  private static byte[] withHeader(byte[] file, UnaryOperator<String> change) {
    int length = headerLength(file);
    byte[] header =
        change
            .apply(new String(file, 8, length, StandardCharsets.UTF_8))
            .getBytes(StandardCharsets.UTF_8);
    return sealed(
        ByteBuffer.allocate(file.length - length + header.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(header.length)
            .put(header)
            .put(file, 8 + length, file.length - 8 - length)
            .array());
  }

  @Test
  void theChecksumIsThatOfTheManual() throws IOException {
    assertThat(sealed(sample())).isEqualTo(sample());
    assertThat(KnnModelTest.bytesOf(load(sample()))).isEqualTo(sample());
  }

  @Test
  void everyFlippedBitAndEveryCutIsRefused() throws IOException {
    byte[] whole = sample();
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatIOException().isThrownBy(() -> load(cut)).withMessageContaining("cut short");
      for (int bit = 0; bit < 8; bit++) {
        byte[] flipped = whole.clone();
        flipped[at] ^= (byte) (1 << bit);
        assertThatIOException()
            .isThrownBy(() -> load(flipped))
            .withMessageMatching(".*(damaged|later release).*");
      }
    }
    assertThatIOException()
        .isThrownBy(() -> load(Arrays.copyOf(whole, whole.length + 1)))
        .withMessageContaining("follow its end");
  }

  /** The checksum would stop these, so it is mended, to reach the checks behind it. */
  @SeededProperty
  void aMutatedFileWithTheRightChecksumIsRefusedOrWorks(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] whole = random.nextBoolean() ? sample() : CODED;
    List<String> tokens =
        List.of(
            "",
            "0",
            "-1",
            "2000000000",
            "99999999999999999999",
            "1e999",
            "[]",
            "{}",
            "null",
            "\"",
            "NaN",
            "U8",
            "I8",
            "F64",
            "cosine",
            "haversine",
            "true");
    for (int trial = 0; trial < 50; trial++) {
      byte[] mutant =
          withHeader(
              whole,
              header -> {
                List<MatchResult> words =
                    Pattern.compile("[\\w.-]+").matcher(header).results().skip(3).toList();
                MatchResult word = words.get(random.nextInt(words.size()));
                return header.substring(0, word.start())
                    + tokens.get(random.nextInt(tokens.size()))
                    + header.substring(word.end());
              });
      if (random.nextBoolean()) {
        mutant = whole.clone();
        mutant[whole.length - 1 - random.nextInt(whole.length - 8 - headerLength(whole))] =
            (byte) random.nextInt();
      }
      assertRefusedOrWorking(sealed(mutant));
    }
  }

  private static void assertRefusedOrWorking(byte[] bytes) {
    try {
      KnnModel model = load(bytes);
      assertThat(model.toString()).contains("Promise:");
      assertThat(model.labels()).contains(model.predict(QUERY));
    } catch (IOException refusal) {
      assertThat(refusal).hasMessageFindingMatch("damaged|later release");
    } catch (IllegalArgumentException ofQuery) {
      assertThat(ofQuery).hasMessageContaining("overflows when feature");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\":\"1\" | \"version\":\"2\" | version 2, from a later release",
        "thinning-knn | pt | no model of Thinning",
        "[4,3] | [2000000000,2000000000] | claims a type, a size",
        "[4,3],\"data_offsets\":[0,96] | [80000000,3],\"data_offsets\":[0,1920000000] | claims more bytes than it holds",
        "\"k\":\"2\" | \"k\":\"5\" | k must be from 1",
        "place\\\":0 | place\\\":0,\\\"length\\\":2000000000 | do not fit together",
        "euclidean | custom | is unknown"
      })
  void aFalseClaimIsNamed(String from, String to, String cause) throws IOException {
    byte[] file = withHeader(sample(), header -> header.replace(from, to));
    assertThatIOException().isThrownBy(() -> load(file)).withMessageContaining(cause);
  }

  @Test
  void valuesTakeTheNarrowestTypeThatChangesNone() throws IOException {
    Map<Double, String> types =
        Map.of(
            255.0,
            "U8",
            -1.0,
            "I16",
            40000.0,
            "I32",
            0.5,
            "F32",
            3e9,
            "F32",
            0.1,
            "F64",
            Double.MIN_VALUE,
            "F64");
    for (Map.Entry<Double, String> type : types.entrySet()) {
      ReferenceSet row = ReferenceSet.of(new double[][] {{type.getKey()}}, new int[1]);
      byte[] bytes = KnnModelTest.bytesOf(KnnModel.of(row, 1, Metric.MANHATTAN, Weights.UNIFORM));
      assertThat(new String(bytes, StandardCharsets.ISO_8859_1))
          .contains("\"rows\":{\"dtype\":\"" + type.getValue());
      assertThat(load(bytes).neighbors(new double[1]).get(0).distance())
          .isEqualTo(Math.abs(type.getKey()));
    }
  }
}
