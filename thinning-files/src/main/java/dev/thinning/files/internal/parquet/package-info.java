/**
 * Parquet, by Apache's library with no Hadoop and no native code. {@code ParquetCells} and {@code
 * ParquetVectors} read a row, and {@code ParquetOutput} writes rows.
 */
@NullMarked
package dev.thinning.files.internal.parquet;

import org.jspecify.annotations.NullMarked;
