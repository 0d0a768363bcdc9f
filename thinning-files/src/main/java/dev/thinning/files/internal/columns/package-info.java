/**
 * Which columns of a file are its features and its label.
 *
 * <p>A {@code FileSchema} lists the columns, and a {@code ColumnSelection} gives them their roles.
 * Once a table is read, its {@code Convention} lets another file follow it: {@code ColumnMatcher}
 * finds the same columns there, and a {@code Precedent} settles that file's doubts. Both can be
 * rebuilt from the core's description of the columns, which a model holds.
 */
@NullMarked
package dev.thinning.files.internal.columns;

import org.jspecify.annotations.NullMarked;
