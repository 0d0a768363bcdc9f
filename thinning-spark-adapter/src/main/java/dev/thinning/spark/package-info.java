/**
 * Thins training sets that outgrow one machine, on Apache Spark 4.
 *
 * <p>{@link dev.thinning.spark.SparkThinning} thins a dataset, and {@link
 * dev.thinning.spark.ThinningEstimator} does so inside an ML pipeline.
 *
 * <p>The input is read once, into a snapshot that numbers its rows. All that follows depends on
 * those numbers and on the rows' features and labels alone, so neither the partitioning nor a
 * retried task can change the result. Rows are dealt into spatial blocks, and each task holds one
 * block and the rows around it. The driver holds only samples and summaries.
 *
 * <p>Whatever passes through a shuffle or a broadcast is a plain class, because Spark's Kryo cannot
 * write a record.
 */
@NullMarked
package dev.thinning.spark;

import org.jspecify.annotations.NullMarked;
