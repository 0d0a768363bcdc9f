package dev.thinning.spark;

import dev.thinning.blocks.BlockStore;
import dev.thinning.selection.Census;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Stored rows that prototypes are learned from. Only prototypes and held-out samples reach the
 * driver.
 */
final class ClusterRows extends BlockStore {
  /** A round learns on this many blocks at once. More would cost much, and smooth only a little. */
  private static final int BLOCKS_PER_TURN = 4;

  /** A rare class's rows are copied until a block has about this many of them, or all. */
  private static final int FEWEST_OF_A_CLASS = 64;

  private final DriverResources driver;
  private final RowSet rows;
  private @Nullable JavaRDD<Batch> fairBlocks;

  ClusterRows(DriverResources driver, RowSet rows) {
    this.driver = driver;
    this.rows = rows;
  }

  @Override
  public Census census() {
    return rows.census();
  }

  @Override
  public int dimension() {
    return driver.width();
  }

  @Override
  public int valuesPerRow() {
    return driver.valuesPerRow();
  }

  @Override
  public long blockRows() {
    return driver.blockRows();
  }

  @Override
  public long capacity() {
    return driver.taskRows();
  }

  private static double randomKey(Batch batch, int row, long seed) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + batch.numbers()[row])
        .nextDouble();
  }

  @Override
  protected <T> T onShares(double[] shareOfClass, long seed, Task<T> work) {
    int width = dimension();
    return Parcels.open(
        rows.where((batch, row) -> randomKey(batch, row, seed) < shareOfClass[batch.classes()[row]])
            .repartition(1)
            .mapPartitions(part -> Tasks.only(run(work, Batch.merge(part, width), 0)))
            .first());
  }

  @Override
  protected <T> T onFirstRows(Task<T> work) {
    return Parcels.open(
        rows.batches().filter(batch -> batch.size() > 0).map(batch -> run(work, batch, 0)).first());
  }

  private static byte[] run(Task<?> work, Batch batch, int block) {
    return Parcels.wrap(batch.run(work, block));
  }

  @Override
  public <T> T onAllRows(Task<T> work, Merge<T> merge, Job job) {
    JavaRDD<byte[]> results = onPartitions(rows.batches(), work, merge);
    int count = results.getNumPartitions();
    int step = Math.max(1, results.context().defaultParallelism());
    // A few partitions at a time, so that the driver never holds all their results.
    return IntStream.iterate(0, from -> from < count, from -> from + step)
        .boxed()
        .flatMap(from -> collect(results, IntStream.range(from, Math.min(count, from + step))))
        .map(Parcels::<T>open)
        .reduce(merge)
        .orElseThrow();
  }

  @Override
  public <T> T onFairBlocks(int turn, Task<T> work, Merge<T> merge, Job job) {
    JavaRDD<byte[]> results = onPartitions(fairBlocks(), work, merge);
    int count = results.getNumPartitions();
    IntStream chosen =
        IntStream.range(0, Math.min(count, BLOCKS_PER_TURN))
            .map(i -> (turn * BLOCKS_PER_TURN + i) % count);
    return collect(results, chosen).map(Parcels::<T>open).reduce(merge).orElseThrow();
  }

  private static <T> JavaRDD<byte[]> onPartitions(
      JavaRDD<Batch> batches, Task<T> work, Merge<T> merge) {
    Function2<Integer, Iterator<Batch>, Iterator<byte[]>> task =
        (number, part) ->
            StreamSupport.stream(
                    Spliterators.spliteratorUnknownSize(part, Spliterator.ORDERED), false)
                .filter(batch -> batch.size() > 0)
                .map(batch -> batch.run(work, number))
                .reduce(merge)
                .map(Parcels::wrap)
                .stream()
                .iterator();
    return batches.mapPartitionsWithIndex(task, false);
  }

  private static Stream<byte[]> collect(JavaRDD<byte[]> results, IntStream partitions) {
    return Arrays.stream(results.collectPartitions(partitions.toArray())).flatMap(List::stream);
  }

  /** Deals the rows at random, since the input's partitions may be sorted by class or by place. */
  private JavaRDD<Batch> fairBlocks() {
    if (fairBlocks == null) {
      int blocks = driver.blocksFor(rows.size());
      int width = dimension();
      Census census = census();
      fairBlocks =
          driver.persist(
              rows.batches()
                  .flatMapToPair(batch -> deal(batch, blocks, census))
                  .partitionBy(new HashPartitioner(blocks))
                  .values()
                  .mapPartitions(part -> Tasks.only(Batch.merge(part, width))));
    }
    return fairBlocks;
  }

  private static Iterator<Tuple2<Integer, Batch>> deal(Batch batch, int blocks, Census census) {
    Map<Integer, Batch.Builder> hands = new HashMap<>();
    for (int row = 0; row < batch.size(); row++) {
      int first = (int) (blocks * randomKey(batch, row, blocks));
      double wanted = (double) FEWEST_OF_A_CLASS * blocks / census.count(batch.classes()[row]);
      for (int copy = 0; copy < Math.min(blocks, wanted); copy++) {
        hands
            .computeIfAbsent((first + copy) % blocks, block -> new Batch.Builder(batch.width()))
            .add(batch, row);
      }
    }
    return hands.entrySet().stream()
        .map(hand -> new Tuple2<>(hand.getKey(), hand.getValue().build()))
        .iterator();
  }

  @Override
  protected BlockStore part(int part, int parts, boolean inside, long seed) {
    return new ClusterRows(
        driver,
        driver.store(
            rows.where(
                (batch, row) ->
                    inside == ((int) (parts * new Location(batch, row).randomKey(seed)) == part))));
  }
}
