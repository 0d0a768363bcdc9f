/**
 * Reads labelled tables from files, and copies chosen records back out unchanged.
 *
 * <p>A file is either read as its author meant it or refused with an {@link
 * dev.thinning.cli.table.InputException} that names the line and the column.
 */
@NullMarked
package dev.thinning.cli.table;

import org.jspecify.annotations.NullMarked;
