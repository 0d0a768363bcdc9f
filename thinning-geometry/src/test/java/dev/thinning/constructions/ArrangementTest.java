package dev.thinning.constructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

class ArrangementTest {
  private static int side(double[] a, double[] b, double offset) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> new BigDecimal(a[i]).multiply(new BigDecimal(b[i])))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .compareTo(new BigDecimal(offset));
  }

  private static double[] halves(Random random, int length) {
    return random.ints(length, -6, 7).mapToDouble(value -> value / 2.0).toArray();
  }

  @SeededProperty
  void pointsShareACellIfAScanFindsTheSameSides(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    double[][] normals = new double[1 + random.nextInt(12)][];
    Arrays.setAll(
        normals,
        i -> grid ? halves(random, dimension) : random.doubles(dimension, -1, 1).toArray());
    Arrays.stream(normals).forEach(normal -> normal[0] = normal[0] == 0 ? 1 : normal[0]);
    double[] offsets = halves(random, normals.length);
    Arrangement arrangement = Arrangement.of(normals, offsets);
    Map<List<Integer>, Integer> cellOfSides = new HashMap<>();
    for (int trial = 0; trial < 100; trial++) {
      double[] point = halves(random, dimension);
      List<Integer> sides =
          IntStream.range(0, normals.length)
              .mapToObj(i -> side(normals[i], point, offsets[i]))
              .toList();
      OptionalInt cell = arrangement.cellOf(point);
      assertThat(arrangement.countAbove(point))
          .isEqualTo(sides.stream().filter(side -> side > 0).count());
      assertThat(cell.isEmpty()).isEqualTo(sides.contains(0));
      cell.ifPresent(
          found -> assertThat(cellOfSides.computeIfAbsent(sides, key -> found)).isEqualTo(found));
    }
    assertThat(cellOfSides.values()).doesNotHaveDuplicates();
  }

  @SeededProperty
  void countingMatchesAScan(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] x = shape.draw(random, shape == Shape.WILD ? 5 : 12, 1 + random.nextInt(3)).x();
    HalfspaceCounter counter = HalfspaceCounter.of(x);
    for (int trial = 0; trial < 40; trial++) {
      double[] normal = halves(random, x[0].length);
      double[] row = x[random.nextInt(x.length)];
      double through = IntStream.range(0, row.length).mapToDouble(i -> normal[i] * row[i]).sum();
      double offset = Double.isFinite(through) ? through + trial % 2 * random.nextGaussian() : 0;
      assertThat(counter.count(normal, offset))
          .isEqualTo(Arrays.stream(x).filter(other -> side(normal, other, offset) > 0).count());
    }
  }

  @Test
  void linesInGeneralPositionHaveAllTheirCells() {
    Random random = new Random(1);
    double[][] normals = new double[40][];
    Arrays.setAll(normals, i -> random.doubles(2, -1, 1).toArray());
    assertThat(Arrangement.of(normals, random.doubles(40).toArray()).cellCount())
        .isEqualTo(1 + 40 + 40 * 39 / 2);
  }

  @Test
  void theSizeLimitIsStated() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HalfspaceCounter.of(new double[1414][2]))
        .withMessageContaining("limit is 1,000,000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Arrangement.of(new double[1][2], new double[1]))
        .withMessageContaining("zero");
  }
}
