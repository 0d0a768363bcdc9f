package dev.thinning.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class FilesCommandTest extends CommandTestBase {
  private static final String MESSY = "id;x;kind\n1;0;a\n2;NA;a\n3;1,5;a\n4;2;A\n5;9;A\n";

  @Test
  void saysHowTheFileWasReadAndNumbersRowsAsTheFileDoes() throws IOException {
    Run run =
        thin(
                "reduce",
                file("in", MESSY),
                "--missing",
                "drop",
                "--ignore",
                "ID",
                "--rows",
                file("rows"),
                "--report",
                file("report"),
                "-o",
                file("out"))
            .succeeded();
    assertThat(run.out())
        .contains("semicolons", "decimal commas", "Features: x", "Label:    kind", "Ignored:  id")
        .contains("Dropped:  1 of 5 rows", "Warning: the labels 'A' and 'a'");
    assertThat(file("rows")).hasContent("2\n3\n");
    assertThat(file("out")).hasContent("id;x;kind\n3;1,5;a\n4;2;A\n");
    assertThat(json("report").get("rows").getAsInt()).isEqualTo(4);
    assertThat(json("report").get("dropped").getAsInt()).isEqualTo(1);
    thin("verify", file("in"), file("out"), "--missing", "drop", "--ignore", "id").succeeded();
  }

  @Test
  void aDiagramNumbersRowsAsTheFileDoes() throws IOException {
    thin("voronoi", file("in", "x\nNA\n0\n?\n2\n"), "--missing", "drop", "--facets", file("facets"))
        .succeeded();
    assertThat(Files.readAllLines(file("facets")).get(1)).matches("(1,3,1,3|3,1,3,1),1.0");
  }

  @Test
  void anOutputNamedGzIsZipped() throws IOException {
    thin("reduce", file("in", LINE), "-o", file("out.gz")).succeeded();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file("out.gz")))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("x,kind\n2,a\n3,b\n");
    }
  }

  @Test
  void anOutputOnADanglingLinkGoesWhereItPoints() throws IOException {
    Path link = Files.createSymbolicLink(file("link"), Path.of("real"));
    thin("reduce", file("in", LINE), "--rows", link).succeeded();
    assertThat(link).isSymbolicLink();
    assertThat(file("real")).hasContent("2\n3\n");
  }

  @Test
  void picturesAreWrittenInTheFormatOfTheirName() throws IOException {
    Path iris = DATASETS.resolve("iris.csv");
    assertThat(thin("plot", iris, "--keep", 20, "-o", file("a.PNG")).succeeded().out())
        .contains("Kept 20", "projection");
    assertThat(ImageIO.read(file("a.PNG").toFile()).getWidth()).isGreaterThan(1000);
    thin("compare", iris, "--methods", "fcnn", "--folds", 2, "--plot", file("b.svg")).succeeded();
    assertThat(file("b.svg")).content().contains("<svg", "approx, at every size");
    thin("plot", iris, "-o", file("c.jpg")).refused(".png or .svg");
  }
}
