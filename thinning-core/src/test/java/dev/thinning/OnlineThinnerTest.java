package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnlineThinnerTest {
  private static int[] exactOnFirst(Sample data, int count, int k) {
    int[] first = IntStream.range(0, count).toArray();
    return count < k ? first : data.subset(first).thinnedBy(Thinners.exact(k));
  }

  /** Also replays the changes, which must lead to the same rows. */
  private static void add(OnlineThinner online, Sample data, int to, BitSet replayed) {
    int from = online.size();
    OnlineThinner.Change change =
        online.addAll(
            Arrays.copyOfRange(data.x(), from, to), Arrays.copyOfRange(data.y(), from, to));
    assertThat(Arrays.stream(change.entered())).noneMatch(replayed::get);
    assertThat(Arrays.stream(change.left())).allMatch(replayed::get);
    IntStream.concat(IntStream.of(change.entered()), IntStream.of(change.left()))
        .forEach(replayed::flip);
    assertThat(online.rows()).isEqualTo(replayed.stream().toArray());
  }

  @SeededProperty
  void afterEachCallTheRowsAreThoseOfExact(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    Sample data =
        shape.draw(
            random, shape == Shape.WILD ? 18 : shape == Shape.NEARLY_FLAT ? 26 : 60, dimension);
    int k = 1 + random.nextInt(3);
    OnlineThinner online = Thinners.online(k);
    BitSet replayed = new BitSet();
    while (online.size() < data.size()) {
      int count = online.size() < 16 ? 1 + random.nextInt(12) : 1 + random.nextInt(3) / 2;
      add(online, data, Math.min(data.size(), online.size() + count), replayed);
      assertThat(online.rows())
          .as("k = %d after %d of %s", k, online.size(), data)
          .isEqualTo(exactOnFirst(data, online.size(), k));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 3, 1, 2000",
    "GRID, 2, 3, 2000",
    "DECIMALS, 3, 2, 600",
    "FLAT, 3, 1, 600",
    "UNIFORM, 7, 1, 120"
  })
  void longStreamsEndAtTheRowsOfExact(Shape shape, int dimension, int k, int size) {
    Sample data = shape.draw(new Random(size), size, dimension);
    OnlineThinner online = Thinners.online(k);
    BitSet replayed = new BitSet();
    IntStream.rangeClosed(1, size).forEach(to -> add(online, data, to, replayed));
    assertThat(online.rows()).isEqualTo(exactOnFirst(data, size, k));
  }

  @Test
  void aDroppedRowComesBack() {
    OnlineThinner online = Thinners.online(1);
    double[][] line =
        IntStream.range(0, 40).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    online.addAll(line, IntStream.range(0, 40).map(i -> i < 20 ? -5 : 7).toArray());
    assertThat(online.add(new double[] {3.5}, 7).entered()).containsExactly(3, 4, 40);
    assertThat(online.add(new double[] {19.5}, 7).left()).containsExactly(20);
    assertThat(online.label(3)).isEqualTo(-5);
    assertThat(online.features(40)).containsExactly(3.5);
  }

  /** From the new row, the tiny cluster hides every other. From outside, it is a near miss. */
  @Test
  void aRowInsideATinyClusterIsStillANearMiss() {
    double[][] x = IntStream.range(0, 35).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    x[32] = new double[] {10 + 1e-12};
    x[33] = new double[] {10 - 1e-12};
    x[10] = new double[] {10 + 2e-12};
    x[34] = new double[] {10};
    Sample data =
        new Sample(x, IntStream.range(0, 35).map(i -> i == 0 || i == 34 ? 1 : 0).toArray());
    OnlineThinner online = Thinners.online(1);
    BitSet replayed = new BitSet();
    add(online, data, 34, replayed);
    add(online, data, 35, replayed);
    assertThat(online.rows()).isEqualTo(exactOnFirst(data, 35, 1)).contains(9, 11);
  }

  @Test
  void aCallThatFailsAddsNothing() {
    Sample data = Shape.UNIFORM.draw(new Random(3), 200, 2);
    OnlineThinner online = Thinners.online(2);
    BitSet replayed = new BitSet();
    add(online, data, 190, replayed);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> add(online, data, 195, replayed))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThatIllegalArgumentException().isThrownBy(() -> online.add(new double[3], 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> online.add(new double[] {0, Double.NaN}, 0));
    assertThat(online.size()).isEqualTo(190);
    add(online, data, 200, replayed);
    assertThat(online.rows()).isEqualTo(exactOnFirst(data, 200, 2));
  }
}
