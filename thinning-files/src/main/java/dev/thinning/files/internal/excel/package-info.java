/**
 * Excel's workbooks. {@code ExcelSheet} turns one sheet into CSV, which {@code ExcelFormat} reads
 * like any other.
 */
@NullMarked
package dev.thinning.files.internal.excel;

import org.jspecify.annotations.NullMarked;
