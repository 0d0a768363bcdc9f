package dev.thinning.voronoi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Inequalities;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;

class PolytopesTest {
  @SeededProperty
  void anExtremePointIsAloneAtTheFrontOfSomeDirection(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data =
        shape.draw(random, 1 + random.nextInt(shape == Shape.WILD ? 7 : 14), 1 + random.nextInt(3));
    BruteForce oracle = new BruteForce(data);
    int[] sites = oracle.firstRows();
    int[] expected =
        Arrays.stream(sites)
            .filter(
                p -> {
                  Inequalities ahead = new Inequalities();
                  Arrays.stream(sites)
                      .filter(q -> q != p)
                      .mapToObj(q -> oracle.nearer(p, q))
                      .forEach(
                          form -> {
                            form[data.dimension()] = BigInteger.ZERO;
                            ahead.require(form, true);
                          });
                  return ahead.isSolvable();
                })
            .toArray();
    assertThat(Polytopes.extremePoints(data.x())).as("%s", data).isEqualTo(expected);
  }

  @SeededProperty
  void aFacetIsAnInequalityThatCanBeViolatedAlone(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    double[][] a = new double[1 + random.nextInt(10)][];
    Arrays.setAll(a, i -> random.ints(dimension, -2, 3).asDoubleStream().toArray());
    double[] b = random.ints(a.length, 1, 4).asDoubleStream().toArray();
    IntStream.range(0, a.length)
        .forEach(i -> b[i] += 5 * a[i][0]); // The origin need not be inside.
    boolean[] dropped = new boolean[a.length];
    for (int i = a.length - 1; i >= 0; i--) {
      Inequalities system = new Inequalities().require(form(a[i], b[i], -1), true);
      for (int j = 0; j < a.length; j++) {
        if (j != i && !dropped[j]) {
          system.require(form(a[j], b[j], 1), false);
        }
      }
      dropped[i] = !system.isSolvable();
    }
    assertThat(Polytopes.nonRedundant(a, b))
        .isEqualTo(IntStream.range(0, a.length).filter(i -> !dropped[i]).toArray());
  }

  private static BigInteger[] form(double[] a, double b, int sign) {
    return IntStream.rangeClosed(0, a.length)
        .mapToObj(i -> BigInteger.valueOf(sign * (long) (i < a.length ? -a[i] : b)))
        .toArray(BigInteger[]::new);
  }

  @Example
  void aRegionWithoutInteriorIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Polytopes.nonRedundant(new double[][] {{1}, {-1}}, new double[] {2, -2}));
  }
}
