/**
 * Parquet, by Apache's library with no Hadoop and no native code.
 *
 * <p>{@code ParquetFormat} is one {@code ParquetFile}, or the {@code ParquetParts} of a folder.
 * {@code ParquetCells} and {@code ParquetVectors} read a row. To write, {@code ParquetRows} puts
 * rows together for {@code ParquetOutput}. A column that is written keeps its type, and all that
 * pandas, Spark, Hugging Face and Arrow noted about it: see {@code ParquetNotes}.
 */
@NullMarked
package dev.thinning.files.internal.parquet;

import org.jspecify.annotations.NullMarked;
