package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest extends CommandTestBase {
  @ParameterizedTest
  @CsvSource({
    "penguins, exact, 1, standard",
    "iris, exact, 3, none",
    "iris, boundary, 1, minmax",
    "spirals, boundary, 4, none"
  })
  void acceptsWhatReduceWrites(String name, String method, int k, String scale) {
    Path full = DATASETS.resolve(name + ".csv");
    thin("reduce", full, "--method", method, "-k", k, "--scale", scale, "-o", file("out"))
        .succeeded();
    Run run = thin("verify", full, file("out"), "--method", method, "-k", k, "--scale", scale);
    assertThat(run.succeeded().out()).contains("100.00%");
  }

  @Test
  void noticesOneMissingRow() throws IOException {
    Path full = DATASETS.resolve("spirals.csv");
    thin("reduce", full, "--method", "boundary", "-o", file("out")).succeeded();
    List<String> lines = new ArrayList<>(Files.readAllLines(file("out")));
    lines.remove(100);
    Run run = thin("verify", full, Files.write(file("out"), lines), "--method", "boundary");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("Differing query").doesNotContain("100.00%");
  }

  @Test
  void tiesCountForExactAndNotForBoundary() throws IOException {
    Path full = file("full", "x,y\n0,a\n2,b\n");
    Path swapped = file("swapped", "x,y\n2,b\n0,a\n");
    Run exact = thin("verify", full, swapped);
    assertThat(exact.status()).isEqualTo(1);
    assertThat(exact.out()).contains("Differing query: 1.0", "--method boundary");
    thin("verify", full, swapped, "--method", "boundary").succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"x/9/2.25/ | line 3", "kind,x/a,9/a,2.25/ | line 3", "9/2.25/ | line 2"})
  void readsQueriesWithOrWithoutLabelsAndHeader(String queries, String line) throws IOException {
    Run run =
        thin(
            "verify",
            file("full", LINE),
            file("wrong", "x,kind\n1,a\n3,b\n"),
            "--queries",
            file("q", queries.replace('/', '\n')));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("1 of 2", "2.25 (" + line + ")");
  }

  @Test
  void comparesDistancesThatDoublesCannotTellApart() throws IOException {
    Path full = file("full", "x,y\n0,a\n1e-300,b\n1e300,b\n");
    Path queries = file("q", "x\n1\n");
    thin("verify", full, file("right", "x,y\n0,a\n1e-300,b\n"), "--queries", queries).succeeded();
    assertThat(
            thin("verify", full, file("wrong", "x,y\n0,a\n1e300,b\n"), "--queries", queries)
                .status())
        .isEqualTo(1);
  }

  @Test
  void mismatchedFilesAreRefused() throws IOException {
    Path full = file("full", LINE);
    thin("verify", full, file("other", "z,kind\n1,a\n")).refused("'x'");
    thin("verify", full, file("other", "x,kind\n1,c\n")).refused("line 2", "'c'");
    thin("verify", full, file("other", "x,kind\n1,a\n"), "-k", 2).refused("k must be");
  }
}
