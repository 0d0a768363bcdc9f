package dev.thinning.spark;

import dev.thinning.selection.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * The driver's side of one run: its sizes, and what it has stored on the executors until it ends.
 */
final class DriverResources implements AutoCloseable {
  private final JavaSparkContext context;
  private final int width;
  private final int valuesPerRow;
  private final List<String> classNames;
  private final SparkOptions options;
  private final List<Runnable> releases = new ArrayList<>();

  DriverResources(JavaSparkContext context, BatchReader reader, SparkOptions options) {
    classNames = reader.classNames();
    this.context = context;
    width = reader.width();
    valuesPerRow = reader.valuesPerRow();
    this.options = options;
  }

  int width() {
    return width;
  }

  int valuesPerRow() {
    return valuesPerRow;
  }

  int blockRows() {
    return options.blockRows(valuesPerRow);
  }

  int taskRows() {
    return options.taskRows(valuesPerRow);
  }

  /** Returns how many blocks so many rows fill. */
  int blocksFor(long rows) {
    return Math.toIntExact((rows + blockRows() - 1) / blockRows());
  }

  /** Keeps the data on disk once it is computed, which leaves the heap to the geometry. */
  <T> JavaRDD<T> persist(JavaRDD<T> data) {
    releases.add(() -> data.unpersist(false));
    return data.persist(StorageLevel.DISK_ONLY());
  }

  /** Computes, persists and counts the rows. */
  RowSet store(JavaRDD<Batch> batches) {
    long[] counts =
        persist(batches)
            .aggregate(new long[classNames.size()], DriverResources::count, DriverResources::add);
    return new RowSet(batches, new Census(classNames, counts));
  }

  private static long[] count(long[] counts, Batch rows) {
    Arrays.stream(rows.classes()).forEach(label -> counts[label]++);
    return counts;
  }

  private static long[] add(long[] counts, long[] more) {
    Arrays.setAll(counts, label -> counts[label] + more[label]);
    return counts;
  }

  RowSet store(Batch few) {
    return store(context.parallelize(List.of(few), 1));
  }

  <T> Broadcast<T> share(T value) {
    Broadcast<T> shared = context.broadcast(value);
    releases.add(shared::unpersist);
    return shared;
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
