package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.testing.BruteForce;
import dev.thinning.testing.Sample;
import dev.thinning.testing.SeededProperty;
import dev.thinning.testing.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;

/** The facts about k-relevant rows that let filters be chained and work be divided. */
class RelevanceFactsTest {
  private static Sample draw(boolean grid, Random random) {
    Sample data = (grid ? Shape.GRID : Shape.SCATTERED).draw(random, 60, 1 + random.nextInt(3));
    data.y()[0] = data.y()[1] + 1; // A single class has a rule of its own.
    return data;
  }

  private static int[] exactAmong(Sample data, IntPredicate chosen, int k) {
    int[] rows = IntStream.range(0, data.size()).filter(chosen).toArray();
    return Arrays.stream(data.subset(rows).thinnedBy(Thinners.exact(Math.min(k, rows.length))))
        .map(i -> rows[i])
        .toArray();
  }

  @SeededProperty
  void aSupersetHasTheSameRelevantRows(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = draw(grid, random);
    int k = 1 + random.nextInt(4);
    int[] relevant = data.thinnedBy(Thinners.exact(k));
    assertThat(
            exactAmong(
                data, row -> Arrays.binarySearch(relevant, row) >= 0 || random.nextBoolean(), k))
        .isEqualTo(relevant);
  }

  @SeededProperty
  void thinningEachPairOfBlocksLosesNothing(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = draw(grid, random);
    int k = 1 + random.nextInt(4);
    BitSet union = new BitSet();
    BruteForce.subsets(
        new int[] {0, 1, 2, 3},
        2,
        pair ->
            Arrays.stream(exactAmong(data, row -> row % 4 == pair[0] || row % 4 == pair[1], k))
                .forEach(union::set));
    assertThat(union.stream().toArray()).contains(data.thinnedBy(Thinners.exact(k)));
  }

  @SeededProperty
  void peelingEachClassKTimesCoversTheRelevantRows(@ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    Sample data = draw(grid, random);
    BruteForce oracle = new BruteForce(data);
    int k = 1 + random.nextInt(4);
    BitSet layers = new BitSet();
    for (int label : Arrays.stream(data.y()).distinct().toArray()) {
      for (int layer = 0; layer < k; layer++) {
        for (int peeled : exactAmong(data, row -> data.y()[row] != label || !layers.get(row), 1)) {
          IntStream.range(0, data.size())
              .filter(
                  row ->
                      data.y()[peeled] == label
                          && data.y()[row] == label
                          && oracle.coincide(row, peeled))
              .forEach(layers::set);
        }
      }
    }
    assertThat(layers.stream().toArray()).contains(data.thinnedBy(Thinners.exact(k)));
  }
}
