package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;

class ProximityTest {
  @SeededProperty
  void gabrielAndRngMatchTheirDefinitionsAndNestInExact(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    Sample sample =
        shape.draw(random, 8 + random.nextInt(shape == Shape.WILD ? 16 : 70), dimension);
    int k = 1 + random.nextInt(4);
    Assume.that(Arrays.stream(sample.y()).distinct().count() > 1);
    int[] gabriel = sample.thinnedBy(Thinners.gabriel(k));
    int[] rng = sample.thinnedBy(Thinners.rng(k));
    assertThat(gabriel).isEqualTo(paired(sample, k, BigInteger::add)).contains(rng);
    assertThat(rng).isEqualTo(paired(sample, k, BigInteger::max));
    assertThat(sample.thinnedBy(Thinners.exact(k))).contains(gabriel);
  }

  /** A row is inside a pair's region if its two squared distances combine to less than theirs. */
  private static int[] paired(Sample sample, int k, BinaryOperator<BigInteger> combine) {
    int n = sample.size();
    int[] y = sample.y();
    BruteForce exact = new BruteForce(sample);
    BigInteger[][] d = new BigInteger[n][n];
    IntStream.range(0, n).forEach(p -> Arrays.setAll(d[p], q -> exact.squaredDistance(p, q)));
    return IntStream.range(0, n)
        .filter(
            p ->
                IntStream.range(0, p).filter(q -> y[q] == y[p] && d[p][q].signum() == 0).count()
                    < k)
        .filter(
            p ->
                IntStream.range(0, n)
                    .filter(q -> y[q] != y[p])
                    .anyMatch(
                        q ->
                            IntStream.range(0, n)
                                    .filter(
                                        r -> combine.apply(d[p][r], d[q][r]).compareTo(d[p][q]) < 0)
                                    .count()
                                < k))
        .toArray();
  }
}
