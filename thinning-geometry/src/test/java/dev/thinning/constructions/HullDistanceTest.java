package dev.thinning.constructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Inequalities;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class HullDistanceTest {
  private static double[][] cloud(Random random, int size, int dimension, double shift) {
    double[][] rows = new double[size][dimension];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, axis -> random.nextGaussian() + shift));
    return rows;
  }

  /** Minimises the squared length of a mixture of the first set less a mixture of the second. */
  private static double[] byQuadraticProgram(double[][] first, double[][] second) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.iterations_abort = 10_000;
    List<double[]> signed = new ArrayList<>(List.of(first));
    Arrays.stream(second).forEach(row -> signed.add(Arrays.stream(row).map(v -> -v).toArray()));
    for (double[][] set : List.of(first, second)) {
      Expression total = model.addExpression().level(1);
      Arrays.stream(set).forEach(row -> total.set(model.addVariable().lower(0), 1));
    }
    Expression square = model.addExpression().weight(1);
    for (int i = 0; i < signed.size(); i++) {
      for (int j = 0; j < signed.size(); j++) {
        square.set(i, j, dot(signed.get(i), signed.get(j)));
      }
    }
    Optimisation.Result result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    double[] mixture = new double[first[0].length];
    for (int i = 0; i < signed.size(); i++) {
      for (int axis = 0; axis < mixture.length; axis++) {
        mixture[axis] += result.doubleValue(i) * signed.get(i)[axis];
      }
    }
    return mixture;
  }

  /**
   * Returns the duality gap of a difference between the hulls, which is zero only if it is the
   * shortest.
   */
  private static double gap(double[] v, double[][] first, double[][] second) {
    return dot(v, v)
        - Arrays.stream(first).mapToDouble(row -> dot(row, v)).min().orElseThrow()
        + Arrays.stream(second).mapToDouble(row -> dot(row, v)).max().orElseThrow();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @SeededProperty
  void theDistanceIsThatOfAQuadraticProgram(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(8);
    double[][] first = cloud(random, 1 + random.nextInt(25), dimension, 0);
    double[][] second =
        cloud(
            random,
            1 + random.nextInt(25),
            dimension,
            9 * random.nextDouble() / Math.sqrt(dimension));
    HullDistance found = HullDistance.between(first, second);
    double square = found.distance() * found.distance();
    double[] expected = byQuadraticProgram(first, second);
    if (gap(expected, first, second) < 1e-3) {
      // The program finds the square to about 1e-8, which leaves fewer digits near zero.
      assertThat(square).isCloseTo(dot(expected, expected), within(1e-6));
    } else {
      // Now and then ojAlgo calls an answer optimal that its gap proves is not.
      assertThat(square).isLessThan(dot(expected, expected));
    }
    double[] a = found.pointInFirst();
    double[] b = found.pointInSecond();
    double[] between = IntStream.range(0, dimension).mapToDouble(i -> a[i] - b[i]).toArray();
    assertThat(Math.sqrt(dot(between, between))).isCloseTo(found.distance(), within(1e-10));
    assertThat(gap(between, first, second)).isCloseTo(0, within(1e-9));
    assertThat(HullDistance.between(new double[][] {a}, first).distance()).isLessThan(1e-9);
    assertThat(HullDistance.between(new double[][] {b}, second).distance()).isLessThan(1e-9);
  }

  @Test
  void theDistanceIsLeastWhereTheProgramStopsShort() {
    theDistanceIsThatOfAQuadraticProgram(-4580);
  }

  @SeededProperty
  void overlapIsExact(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] x = shape.draw(random, 2 + random.nextInt(7), 1 + random.nextInt(3)).x();
    int split = 1 + random.nextInt(x.length - 1);
    BigInteger[][] exact = BruteForce.integers(x);
    Inequalities apart = new Inequalities();
    for (int pair = 0; pair < split * (x.length - split); pair++) {
      BigInteger[] a = exact[pair % split];
      BigInteger[] b = exact[split + pair / split];
      apart.require(
          IntStream.rangeClosed(0, a.length)
              .mapToObj(i -> i < a.length ? a[i].subtract(b[i]) : BigInteger.ZERO)
              .toArray(BigInteger[]::new),
          true);
    }
    assertThat(
            HullDistance.between(Arrays.copyOf(x, split), Arrays.copyOfRange(x, split, x.length))
                .overlap())
        .as("%s split at %d", Arrays.deepToString(x), split)
        .isEqualTo(!apart.isSolvable());
  }

  @Test
  void theNearestPointsOfLargeSetsNeedNotBeRows() {
    Random random = new Random(1);
    double[][] above = cloud(random, 30_000, 3, 20);
    double[][] below = cloud(random, 30_000, 3, -20);
    above[7] = new double[] {-1, 0, 1};
    above[8] = new double[] {1, 0, 1};
    below[9] = new double[] {0, -1, 0};
    below[10] = new double[] {0, 1, 0};
    HullDistance found = HullDistance.between(above, below);
    assertThat(found.distance()).isCloseTo(1, within(1e-10));
    assertThat(found.pointInFirst()).containsExactly(new double[] {0, 0, 1}, within(1e-10));
  }
}
