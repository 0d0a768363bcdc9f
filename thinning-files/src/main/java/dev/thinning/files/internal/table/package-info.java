/**
 * Turns a file of any format into features and labels. {@code TableLoader} takes it through four
 * steps:
 *
 * <ol>
 *   <li>{@code Formats} recognises the format, beneath any packing. {@code LabelsApart} joins it to
 *       a {@code LabelFile}, if there is one.
 *   <li>A plan chooses the columns. For a file that follows another, {@code QueryColumns} makes it.
 *   <li>{@code RecordParser} reads each record's cells, alike for every format. {@code Faults}
 *       gathers all that is wrong, for {@code Advice} that works at once.
 *   <li>{@code TableBuilder} stores them as {@code Content}, whole or a batch at a time.
 * </ol>
 *
 * <p>{@code Warnings} then finds the mistakes that parse without complaint, with {@code Ids} and
 * {@code LikelierLabel}. Advice never accepts a file by spoiling it: it gives up no likely label,
 * and no column of numbers for a slip. For writing, {@code OutputName} says what a name promises,
 * and {@code CsvExport} converts.
 */
@NullMarked
package dev.thinning.files.internal.table;

import org.jspecify.annotations.NullMarked;
