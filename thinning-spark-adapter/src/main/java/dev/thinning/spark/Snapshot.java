package dev.thinning.spark;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.shiftright;

import dev.thinning.ReferenceSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A checkpoint of the input, with its rows numbered from 0. A cache would not do: if part of it
 * were computed again in another order, the kept numbers would pick out the wrong rows.
 */
final class Snapshot implements AutoCloseable {
  /** Spark's increasing ids hold the partition above this many bits, and a count below. */
  private static final int COUNT_BITS = 33;

  private static final long MOST_BROADCAST_ROWS = 2_000_000;

  private final String number = "row_" + UUID.randomUUID().toString().replace("-", "");
  private final InputColumns columns;
  private final Dataset<Row> pinned;
  private final Dataset<Row> rows;
  private final long size;

  Snapshot(Dataset<Row> input, InputColumns columns) {
    this.columns = columns;
    // A null weight stays, so that it is refused.
    Dataset<Row> counted =
        columns.weight().map(weight -> input.where(not(weight.eqNullSafe(0)))).orElse(input);
    Dataset<Row> ordered = columns.id().map(id -> counted.orderBy(id)).orElse(counted);
    pinned = Checkpoints.write(ordered.withColumn(number, monotonically_increasing_id()));
    try {
      long[] starts = partitionStarts(pinned);
      size = starts[starts.length - 1];
      Column start = get(lit(starts), shiftright(col(number), COUNT_BITS).cast("int"));
      rows = pinned.withColumn(number, start.plus(col(number).bitwiseAND((1L << COUNT_BITS) - 1)));
    } catch (Throwable e) {
      Checkpoints.discard(pinned);
      throw e;
    }
  }

  /** Returns the number of each partition's first row, and then the number of rows. */
  private static long[] partitionStarts(Dataset<Row> pinned) {
    List<Long> counts =
        pinned.select().javaRDD().mapPartitions(part -> List.of(count(part)).iterator()).collect();
    long[] starts = new long[counts.size() + 1];
    for (int i = 0; i < counts.size(); i++) {
      starts[i + 1] = starts[i] + counts.get(i);
    }
    return starts;
  }

  private static long count(Iterator<Row> part) {
    long count = 0;
    for (; part.hasNext(); part.next()) {
      count++;
    }
    return count;
  }

  long size() {
    return size;
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext());
  }

  /**
   * Returns each row's number, features, label, id and weight. The number stands in for a missing
   * id.
   */
  Dataset<Row> numbered() {
    return rows.select(
        col(number),
        columns.features(),
        columns.label(),
        columns.id().orElse(col(number)),
        columns.weight().orElse(lit(1.0)));
  }

  /** Returns the labels alone. */
  Dataset<Row> labels() {
    return rows.select(columns.label());
  }

  /** Returns the given rows whole and in order, in a checkpoint that outlives this one. */
  Dataset<Row> select(RowSet kept) {
    Dataset<Row> numbers =
        rows.sparkSession()
            .createDataset(
                kept.batches().flatMap(batch -> Arrays.stream(batch.numbers()).iterator()).rdd(),
                Encoders.LONG())
            .toDF(number + "_kept");
    Column match = col(number).equalTo(col(number + "_kept"));
    Dataset<Row> chosen =
        kept.size() <= MOST_BROADCAST_ROWS
            ? rows.join(broadcast(numbers), match, "left_semi") // Leaves the order as it is.
            : rows.join(numbers, match, "left_semi").orderBy(number);
    return Checkpoints.write(chosen.drop(number));
  }

  /** Returns the features, as doubles, and the labels of all rows, in a checkpoint of their own. */
  Dataset<Row> featuresAndLabels() {
    Column features =
        columns.hasVectors() ? columns.features() : columns.features().cast("array<double>");
    return Checkpoints.write(
        rows.select(features.as(columns.featuresName()), columns.givenLabel()));
  }

  /**
   * Returns new rows in the same form. Their labels come from a join, which keeps any type intact.
   *
   * @param keyOfLabel turns one of their labels into one of {@link #labels}
   */
  Dataset<Row> like(ReferenceSet prototypes, IntFunction<Object> keyOfLabel) {
    boolean vectors = columns.hasVectors();
    Dataset<Row> labels =
        rows.select(columns.label().as("key"), columns.givenLabel().as("label"))
            .dropDuplicates("key");
    StructType schema =
        new StructType()
            .add("place", DataTypes.IntegerType)
            .add(
                "features",
                vectors
                    ? SQLDataTypes.VectorType()
                    : DataTypes.createArrayType(DataTypes.DoubleType))
            .add("key", labels.schema().apply("key").dataType());
    List<Row> made = new ArrayList<>();
    for (int row = 0; row < prototypes.size(); row++) {
      double[] features = prototypes.features(row);
      made.add(
          RowFactory.create(
              row,
              vectors ? Vectors.dense(features) : features,
              keyOfLabel.apply(prototypes.label(row))));
    }
    return Checkpoints.write(
        rows.sparkSession()
            .createDataFrame(made, schema)
            .join(labels, "key")
            .orderBy("place")
            .select(
                col("features").as(columns.featuresName()), col("label").as(columns.labelName())));
  }

  @Override
  public void close() {
    Checkpoints.discard(pinned);
  }
}
