package dev.thinning.spark;

import org.apache.spark.api.java.JavaRDD;

/** Stored rows, in no order, and their number. */
record RowSet(JavaRDD<Batch> batches, long size) {}
