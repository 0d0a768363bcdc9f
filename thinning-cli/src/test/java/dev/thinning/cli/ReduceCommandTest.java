package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.thinning.cli.output.AtomicOutputs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReduceCommandTest extends CommandTestBase {
  @Test
  void writesTheKeptLinesTheirNumbersAndAReport() throws IOException {
    Run run =
        thin(
                "reduce",
                file("in", LINE),
                "-o",
                file("out"),
                "--rows",
                file("rows"),
                "--report",
                file("report"))
            .succeeded();
    assertThat(file("out")).hasContent("x,kind\n2,a\n3,b\n");
    assertThat(file("rows")).hasContent("2\n3\n");
    assertThat(run.out())
        .containsPattern("a +3 +1")
        .contains("Kept 2 of 5", "No 1-NN prediction changes");
    JsonObject report = json("report");
    assertThat(report.toString())
        .contains(
            "\"rows\":5",
            "\"features\":1",
            "\"classes\":2",
            "\"kept\":2",
            "\"undecided\":0",
            "\"method\":\"exact\"",
            "\"k\":1");
    assertThat(report.get("seconds").getAsDouble()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void copiesRecordsByteForByte(String newline) throws IOException {
    String header = "\uFEFF\"x\",\"the\nkind\"\n";
    String kept = " 2.0e0 ,\"é, \"\"a\"\"\n\n!\"\n+3.,b";
    String input = header + "1,\"é, \"\"a\"\"\n\n!\"\n\n4,b\n" + kept;
    thin("reduce", file("in", input.replace("\n", newline)), "-o", file("out")).succeeded();
    assertThat(file("out"))
        .hasBinaryContent((header + kept).replace("\n", newline).getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aFirstLineOfNumbersIsARow() throws IOException {
    thin("reduce", file("in", "2,a\n1,a\n3,b\n"), "-o", file("out")).succeeded();
    assertThat(file("out")).hasContent("2,a\n3,b\n");
  }

  @Test
  void rowNamesAreNoFeatureAndPaddingAroundQuotesIsIgnored() throws IOException {
    thin("reduce", file("in", ",x,kind\n7,0,a\n0,1, \"a\" \n9,2,b\n"), "-o", file("out"))
        .succeeded();
    assertThat(file("out")).hasContent(",x,kind\n0,1, \"a\" \n9,2,b\n");
  }

  @Test
  void aNameThatStartsWithAnAtSignIsAFile() throws IOException {
    thin("reduce", "@" + file("arguments", file("in", LINE).toString())).refused("no such file");
  }

  @Test
  void dataOnStandardOutputIsNotMixedWithTheSummary() throws IOException, InterruptedException {
    process("-Xmx256m", "reduce", file("in", LINE).toString(), "-o", "-")
        .redirectOutput(file("out").toFile())
        .redirectError(file("err").toFile())
        .start()
        .waitFor();
    assertThat(file("out")).hasContent("x,kind\n2,a\n3,b\n");
    assertThat(file("err")).content().contains("Kept 2 of 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind", "KIND", "1"})
  void theLabelIsFoundByNameOrNumber(String label) throws IOException {
    thin("reduce", file("in", "kind,x\na,1\na,2\nb,3\n"), "--label", label, "--rows", file("rows"))
        .succeeded();
    assertThat(file("rows")).hasContent("1\n2\n");
  }

  @ParameterizedTest
  @CsvSource({"standard, 2, 1.4142135623730951", "minmax, 0, 4"})
  void theScalerIsReportedWithAWarning(String kind, double offset, double scale)
      throws IOException {
    Run run =
        thin("reduce", file("in", LINE), "--scale", kind, "--report", file("report")).succeeded();
    JsonObject scaler = json("report").getAsJsonObject("scaler");
    assertThat(scaler.get("offset").getAsDouble()).isEqualTo(offset);
    assertThat(scaler.get("scale").getAsDouble()).isEqualTo(scale);
    assertThat(run.out()).contains("same scaler");
  }

  @Test
  void saysWhyLittleIsDropped() {
    assertThat(thin("reduce", DATASETS.resolve("digits.csv")).succeeded().out())
        .contains("with 64 features");
  }

  @Test
  void aTimeLimitLeavesRowsUndecided() throws IOException {
    Run run =
        thin("reduce", file("in", LINE), "--time-limit", "0s", "--report", file("report"))
            .succeeded();
    assertThat(json("report").get("undecided").getAsInt()).isEqualTo(5);
    assertThat(run.out()).contains("undecided");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`` | empty",
        "x,y/ | no rows",
        "x/1/ | only one column",
        "x,z,y/1,2,a/3,b/ | line 3 has 2 columns instead of 3: column 3 ('y')",
        "x,y/1,a/2,b,c/ | line 3 has 3 columns",
        "x,y/1,a//abc,b/ | line 4, column 1 ('x'): 'abc'",
        "x,y/1,a/NaN,b/ | line 3, column 1 ('x')",
        "x,y/1,a/Infinity,b/ | line 3, column 1",
        "x,y/1,a/1e999,b/ | too large",
        "x,y/1,a/2f,b/ | '2f'",
        "x,y/1,a/2,/ | line 3, column 2 ('y'): the label is missing",
        "NaN,a/1,b/ | line 1, column 1",
        "x,y/1,\"a/2,b/3,c/ | line 2",
        "0,1,2,y/4,5,6,a/ | --no-header",
        "0,1,2/4,5,2/ | --no-header",
        "450,350,kind/0,0,1/1,1,2/ | --no-header",
        "inf,a/1,a/2,b/ | line 1, column 1"
      })
  void badFilesAreRefusedAndOutputsUntouched(String content, String cause) throws IOException {
    thin("reduce", file("in", content.replace('/', '\n')), "-o", file("out", "old")).refused(cause);
    assertThat(file("out")).hasContent("old");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("in", "out");
  }

  @Test
  void badOptionsAreRefused() throws IOException {
    Path in = file("in", LINE);
    thin("reduce", file("absent")).refused("absent", "no such file");
    thin("reduce", in, "-k", 0).refused("k must be");
    thin("reduce", in, "-k", 6).refused("only 5 rows");
    thin("reduce", in, "--threads", 0).refused("thread");
    thin("reduce", in, "--time-limit", "soon").refused("soon");
    thin("reduce", in, "--label", "sort").refused("'sort'", "'kind'");
    thin("reduce", in, "-o", in).refused("overwrite the input");
    thin("reduce", in, "-o", file("a"), "--rows", file("a")).refused("share one file");
    thin("reduce", in, "-o", file("a"), "--rows", file("nowhere/b")).refused("nowhere");
    assertThat(directory.toFile().list()).containsExactly("in");
  }

  @Test
  void outputsThatAreNeverCommittedLeaveNoTrace() throws IOException {
    try (AtomicOutputs outputs = new AtomicOutputs(List.of(file("in")), file("out", "old"))) {
      outputs.writeText(file("out"), out -> out.write("new"));
    }
    assertThat(file("out")).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("out");
  }

  @Test
  void anOutputThatIsALinkStaysOne() throws IOException {
    Path link = Files.createSymbolicLink(file("link"), file("real", "old"));
    thin("reduce", file("in", LINE), "--rows", link).succeeded();
    assertThat(link).isSymbolicLink();
    assertThat(file("real")).hasContent("2\n3\n");
  }

  @ParameterizedTest
  @CsvSource({"--bytes, 1k", "--project, 1", "--class-weights, balanced", "--row-weights, 1"})
  void anOptionOfCompressIsNotOfferedButPointsThere(String option, String value)
      throws IOException {
    assertThat(thin("reduce", "--help").succeeded().out()).doesNotContain(option + "=");
    assertThat(thin("compress", "--help").succeeded().out()).contains(option + "=");
    thin("reduce", file("in", "w,x,k\n1,0,a\n2,1,b\n"), option, value).refused("compress");
  }
}
