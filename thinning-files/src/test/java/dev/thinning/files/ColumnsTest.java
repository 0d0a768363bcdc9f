package dev.thinning.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest extends ReadingTestBase {
  @Test
  void columnsAreChosenByNameInAnyCaseOrByNumberAndWrittenBackWhole() throws IOException {
    String header = "Name,Kind,x,Note,y\n";
    reader.label("kIND").ignore("1", "NOTE");
    Table table =
        assertReadsAsClean(
            file(header + "p,café,1.5,,-2\nq,tea,2.25,\"a,b\",0\nr,café,1000.5,?,7\n"));
    assertThat(table.ignoredNames()).containsExactly("Name", "Note");
    assertThat(written(table, 1)).asString(UTF_8).isEqualTo(header + "q,tea,2.25,\"a,b\",0\n");
  }

  @Test
  void theLabelIsTheLastColumnThatIsNotIgnored() throws IOException {
    assertThat(reader.ignore("note").read(file("x,k,note/n1,a,z")).labelName()).contains("k");
    reader.label("note");
    assertRefused(file("x,k,note/n1,a,z"), "both the label and ignored");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN", "?", "<null>"})
  void aMissingValueIsRefusedOrItsRowDropped(String hole) throws IOException {
    Path file = file("x,y,k/n1,1,a/n2,_,lost/n3,3,_/n4,4,b".replace("_", hole));
    assertRefused(file, "line 3, column 2 ('y')", "missing");
    Table table = reader.dropMissing().read(file);
    assertThat(table.droppedRows()).isEqualTo(2);
    assertThat(table.classes()).containsExactly("a", "b");
    assertThat(table.rowInFile(1)).isEqualTo(3);
    assertThat(table.place(1)).isEqualTo("line 5");
    assertThat(written(table, 1)).asString(UTF_8).isEqualTo("x,y,k\n4,4,b");
  }

  @Test
  void oneHotEncodesTextAlikeInTheQueries() throws IOException {
    Table table = reader.oneHot().categorical("n").read(file("t,x,n,k/nq,5,10,a/np,6,9,b"));
    assertThat(table.featureNames()).containsExactly("t=p", "t=q", "x", "n=9", "n=10");
    assertThat(table.features()).isDeepEqualTo(new double[][] {{0, 1, 5, 0, 1}, {1, 0, 6, 1, 0}});
    assertThat(reader.readQueries(table, file("x,N,t/n1,10,new/n2,9,q")).features())
        .isDeepEqualTo(new double[][] {{0, 0, 1, 0, 1}, {0, 1, 2, 1, 0}});
  }

  @Test
  void aFileOfTextAloneHasAHeaderIfItsFirstLineNeverRecurs() throws IOException {
    assertThat(reader.oneHot().read(file("colour,k/nred,a/nblue,b/nred,a")).size()).isEqualTo(3);
    assertThat(reader.read(file("red,a/nblue,b/nred,a")).size()).isEqualTo(3);
  }

  @Test
  void queriesWithoutNamesMayLackTheLabelOrTheIgnoredColumnsToo() throws IOException {
    Table table = reader.label("2").ignore("1").read(file("7,a,1,2/n8,b,3,4/n9,a,0,0"));
    for (String text : new String[] {"9,z,5,6", "9,5,6", "5,6"}) {
      assertThat(reader.readQueries(table, file(text)).rows().get(0)).containsExactly(5, 6);
    }
  }

  @Test
  void classesThatAreNumbersAreInNumericOrder() throws IOException {
    assertThat(reader.read(file("5,10/n6,9/n7,-1")).classes()).containsExactly("-1", "9", "10");
  }

  private Table generate(String header, IntFunction<String> row) throws IOException {
    return reader.read(
        file(
            IntStream.range(0, 60)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", ""))));
  }

  @Test
  void suspectColumnsAreWarnedOf() throws IOException {
    assertThat(generate("x,userId,k", i -> i / 7.0 + "," + i * 37 % 61 + ",a").warnings())
        .singleElement()
        .asString()
        .contains("looks like an id", "--ignore userId");
    assertThat(generate("x,n,k", i -> i / 7.0 + "," + (500 + i) + ",a").warnings())
        .singleElement()
        .asString()
        .contains("'n'");
    assertThat(generate("x,price", i -> i % 3 + "," + i / 7.0).warnings())
        .singleElement()
        .asString()
        .contains("looks continuous");
    assertThat(generate("x,k", i -> i % 3 + (i < 9 ? ",New York" : ",new  york")).warnings())
        .singleElement()
        .asString()
        .contains("case or spacing");
    assertThat(
            generate("x,grams,k", i -> i % 3 + "," + i % 5 * 1000 + ",a")
                .scaleWarning()
                .orElseThrow())
        .contains("'grams'", "--scale");
    assertThat(
            generate("x,y,k", i -> i % 3 + "e-300," + i % 5 + "e300,a")
                .scaleWarning()
                .orElseThrow())
        .contains("over a billion times");
  }

  @Test
  void anOrdinaryTableHasNoWarning() throws IOException {
    Table table =
        generate("width,grid,k", i -> i / 7.0 + "," + i % 9 + "," + (i % 2 == 0 ? -1.0 : 1.0));
    assertThat(table.warnings()).isEmpty();
    assertThat(table.scaleWarning()).isEmpty();
  }
}
