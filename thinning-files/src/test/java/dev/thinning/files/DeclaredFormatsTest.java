package dev.thinning.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ARFF, KEEL and LIBSVM. */
class DeclaredFormatsTest extends ReadingTestBase {
  static final String ARFF =
      "% A remark\n@RELATION 'my drinks'\n\n@attribute Class {café, 'tea'}\n@ATTRIBUTE\t'x'\tREAL % cm\n"
          + "@attribute y integer\n@DATA\n";
  static final String KEEL =
      "@relation d\n@attribute x real[1.5,1000.5]\n@attribute kind{café,tea}\n@attribute id integer [1, 3]\n"
          + "@attribute Class integer [-2, 7]\n@inputs x, Class\n@outputs kind\n@data\n";
  static final String SPARSE =
      ARFF + "{1 1.5, 2 -2}\n{0 tea,1 2.25}\n{0 'café', 2 7, 1 1000.5}, {1}\n";
  static final String LIBSVM =
      "# Drinks\n+1 1:1.5 2:-2 \n-1 qid:4 1:2.25 # no y\n\n1.0\t1:1000.5 2:7\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        ARFF + "café,1.5,-2\n% A remark\n'tea' , 2.25 ,0 % Another\n\n\"café\",1000.5,7",
        ARFF + "café 1.5 -2\ntea\t2.25\t0\ncafé 1000.5 7",
        SPARSE,
        KEEL + "1.5, café, 1, -2\n2.25, tea, 2, 0\n1000.5, café, 3, 7\n",
        "@relation r/n@attribute x numeric/n@attribute y numeric/n@attribute k string/n@data/n"
            + "1.5,-2,café/n2.25,0,tea/n1000.5,7,café"
      })
  void theLabelIsFoundWhereverItStands(String text) throws IOException {
    assertReadsAsClean(file(text));
  }

  @Test
  void theHeaderAndTheKeptRecordsAreCopied() throws IOException {
    assertThat(written(reader.read(file(SPARSE)), 1))
        .asString(UTF_8)
        .isEqualTo(ARFF + "{0 tea,1 2.25}\n");
    assertThat(written(reader.read(file(LIBSVM)), 1))
        .asString(UTF_8)
        .isEqualTo("# Drinks\n-1 qid:4 1:2.25 # no y\n");
  }

  @Test
  void quotedValuesMayHoldAnything() throws IOException {
    Table table =
        reader.read(file(ARFF.replace("'tea'", "'it\\'s 5%, {ok}'") + "'it\\'s 5%, {ok}',1,2\n"));
    assertThat(table.classes()).containsExactly("it's 5%, {ok}");
  }

  @Test
  void aDeclaredClassIsNeverMissingAndANumericOneHasOneSpelling() throws IOException {
    String top = "@relation r/n@attribute x real/n@attribute class ";
    assertThat(reader.read(file(top + "{NA,EU}/n@data/n1,NA/n2,EU")).classes())
        .containsExactly("EU", "NA");
    assertThat(reader.read(file(top + "real/n@data/n{0 1}/n{1 0.0}")).classes())
        .containsExactly("0");
  }

  @Test
  void libsvmFillsInZerosAndReadsLabelsAsNumbers() throws IOException {
    Table table = reader.read(file(LIBSVM));
    assertThat(table.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(table)).containsExactly("1", "-1", "1");
    assertThat(reader.readSubset(table, file(written(table, 1))).rows().get(0))
        .containsExactly(2.25, 0);
    assertThat(reader.read(file("1/n2 0:5 2:6")).features())
        .isDeepEqualTo(new double[][] {{0, 0, 0}, {5, 0, 6}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "A tea,?,1 | line 8, column 2 ('x'): the value is missing",
        "K 1, tea, 1, <null> | line 9, column 4 ('Class'): the value is missing",
        "A Tea,1,2 | line 8, column 1 ('Class'): 'Tea' is not among",
        "A tea,1 | line 8 has 2 columns instead of 3",
        "A tea,1,2,3 | line 8: there are more values",
        "A 'tea,1,2 | line 8: a quote is never closed",
        "A {1 2, 1 3} | repeated",
        "A {3 2} | from 0 to 2",
        "A {1 2, | a brace is never closed",
        "@relation r/n@attribute x real | no @data",
        "@relation r/n@attribute n {1,2}/n@attribute k {a}/n@data/n1,a | --one-hot",
        "@relation r/n@attribute x relational/n@data | unsupported type",
        "@relation r/n@attribute x real/n@attribute y real/n@outputs x, y/n@data/n1,2 | --label",
        "1 1:2/n1 1:2 1:3 | line 2: the index 1 is repeated",
        "1 1:2/n1 2 | line 2: '2' is no index:value pair",
        "1 1:2/n1,2 1:2 | line 2: a LIBSVM line starts with one number",
        "1 1:2/n1 1:x | line 2, column 1"
      })
  void brokenFilesAreRefused(String text, String cause) throws IOException {
    assertRefused(file(text.replaceFirst("^A ", ARFF).replaceFirst("^K ", KEEL)), cause);
  }
}
