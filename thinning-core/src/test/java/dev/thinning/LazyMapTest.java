package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LazyMapTest {
  private static final MetricSpace SPACE =
      MetricSpace.euclidean(new Random(1).doubles(2000).toArray(), 2);
  private static final LabelledRows ROWS =
      new LabelledRows(SPACE, new Random(2).ints(1000, 0, 2).toArray());

  @Test
  void theHundredthQueryBuildsItOnce() {
    LazyMap lazy = new LazyMap(ROWS, 1, 1000);
    for (int call = 1; call < 100; call++) {
      assertThat(lazy.forOne()).isNull();
    }
    assertThat(lazy.forOne()).isNotNull().isSameAs(lazy.forOne()).isSameAs(lazy.forBatch(1));
  }

  @Test
  void batchesBuildItOnlyOnceTheyRepayIt() {
    LazyMap lazy = new LazyMap(ROWS, 1, 1000);
    assertThat(lazy.forBatch(20_000)).isNull();
    assertThat(lazy.forBatch(20_000)).isNotNull();
    assertThat(new LazyMap(ROWS, 1, 0).forBatch(40_000)).isNull();
  }

  @Test
  void aTightHeapGetsASmallerMapOrNone() {
    assertThat(LazyMap.usualBytes(SPACE)).isEqualTo(6 * 24_000);
    assertThat(new LazyMap(ROWS, 1, Long.MAX_VALUE, 1 << 20).forBatch(40_000).bytes())
        .isBetween(1L << 14, 100L + (1 << 15));
    assertThat(new LazyMap(ROWS, 1, Long.MAX_VALUE, 1 << 18).forBatch(40_000)).isNull();
  }
}
