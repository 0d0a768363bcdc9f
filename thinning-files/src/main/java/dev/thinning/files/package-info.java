/**
 * Reads labelled tables from files, copies chosen records back out unchanged, and writes new rows
 * in kind.
 *
 * <p>Start at {@link dev.thinning.files.TableReader}. A file is either read as its author meant it
 * or refused with an {@link dev.thinning.files.InputException} that names the line, the column and
 * the option that would settle it. Whatever was guessed or left out is stated by the {@link
 * dev.thinning.files.Table}, whose features a {@link dev.thinning.files.Scaler} can bring to one
 * scale. {@link dev.thinning.files.TableWriter} converts and packs, and an {@link
 * dev.thinning.files.Outline} recovers a table's columns from a report.
 *
 * <p>The packages below {@code internal} are no API. There, {@code table} has the steps of reading,
 * and each format has a package of its own.
 */
@NullMarked
package dev.thinning.files;

import org.jspecify.annotations.NullMarked;
