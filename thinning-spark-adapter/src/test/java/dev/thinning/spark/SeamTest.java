package dev.thinning.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** It reads the compiled classes, which also show the types that no import names. */
class SeamTest {
  /** A top-level class below {@code dev.thinning}, outside this package. */
  private static final Pattern INTERNAL_CLASS =
      Pattern.compile("-> dev\\.thinning\\.(?!spark\\.)((?:[a-z]\\w*\\.)+\\w+)");

  @Test
  void theCoresInternalsAreReachedOnlyThroughTheSeam() {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:class", "target/classes");
    assertThat(status).as("%s", report).isZero();
    List<String> used =
        INTERNAL_CLASS
            .matcher(report.toString())
            .results()
            .map(m -> m.group(1))
            .distinct()
            .toList();
    assertThat(used)
        .containsExactlyInAnyOrder(
            "blocks.BlockStore",
            "blocks.BlockWork",
            "compression.RowStore",
            "input.Features",
            "input.SparseFeatures",
            "input.SparseRow",
            "knn.Surface",
            "selection.Census",
            "selection.SizeLimits",
            "selection.tolerance.Tolerance",
            "selection.tolerance.TolerancePolicy",
            "work.Job");
  }
}
