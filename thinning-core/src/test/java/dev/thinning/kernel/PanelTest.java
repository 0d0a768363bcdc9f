package dev.thinning.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The build starts the core's tests with the Vector API. */
class PanelTest {
  @Property(tries = 60, seed = "1")
  void sumsAreWithinTheStatedErrorAndBothKernelsRoundAlike(
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 20) int count) {
    Random random = new Random(height + 100L * width);
    float[][] rows = table(height, width, random);
    float[][] queries = table(count, width, random);
    float[][] plain = sums(Kernels.plain(height, width), rows, queries);
    float[][] fastest = sums(Panel.ofProducts(height, width), rows, queries);
    float[][] unfused =
        sums(new ColumnPanel(height, width, ColumnPanel.Term.PRODUCT), rows, queries);
    float[][] magnitudes = sums(Panel.ofMagnitudes(height, width), rows, queries);
    for (int q = 0; q < count; q++) {
      for (int row = 0; row < height; row++) {
        double product = 1;
        double size = 1;
        double manhattan = 1;
        for (int axis = 0; axis < width; axis++) {
          product += -2.0 * rows[row][axis] * queries[q][axis];
          size += Math.abs(2.0 * rows[row][axis] * queries[q][axis]);
          manhattan += Math.abs(2.0 * rows[row][axis] + queries[q][axis]);
        }
        double error = (width + 1) * 0x1.01p-24;
        assertThat(fastest[q][row]).isEqualTo(plain[q][row]);
        assertThat((double) plain[q][row]).isCloseTo(product, within(error * size));
        assertThat((double) unfused[q][row]).isCloseTo(product, within(error * size));
        assertThat((double) magnitudes[q][row]).isCloseTo(manhattan, within(error * manhattan));
      }
    }
  }

  @Test
  void aJvmWithTheModuleGetsTheVectorKernel() {
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    assumeTrue(jvm.getVMOption("UseFMA").getValue().equals("true"));
    assertThat(Panel.ofProducts(1, 1).getClass().getSimpleName()).isEqualTo("VectorPanel");
  }

  @Test
  void aJvmThatWouldNotCompileVectorsGetsThePlainKernel() {
    assertThat(compilesVectors("UseFMA", "true", 17)).isTrue();
    assertThat(compilesVectors("UseJVMCICompiler", "true", 21)).isFalse();
    assertThat(compilesVectors("UseJVMCICompiler", "true", 25)).isTrue();
    assertThat(compilesVectors("EnableVectorSupport", "false", 25)).isFalse();
    assertThat(compilesVectors("UseCompiler", "false", 17)).isFalse();
    assertThat(compilesVectors("TieredStopAtLevel", "1", 17)).isFalse();
  }

  private static boolean compilesVectors(String name, String value, int release) {
    return Kernels.compilesVectors(
        option -> option.equals(name) ? value : option.equals("TieredStopAtLevel") ? "4" : "",
        release);
  }

  private static float[][] table(int height, int width, Random random) {
    float[][] table = new float[height][width];
    for (float[] row : table) {
      for (int axis = 0; axis < width; axis++) {
        row[axis] = (float) Math.scalb(random.nextGaussian(), random.nextInt(8));
      }
    }
    return table;
  }

  private static float[][] sums(Panel panel, float[][] rows, float[][] queries) {
    for (int row = 0; row < rows.length; row++) {
      panel.set(row, rows[row], -2);
    }
    float[][] sums = new float[queries.length][Panel.paddedHeight(rows.length)];
    Arrays.stream(sums).forEach(start -> Arrays.fill(start, 1));
    panel.addTerms(queries, queries.length, sums);
    return sums;
  }
}
