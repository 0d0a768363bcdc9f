/**
 * Excel's workbooks, in Office Open XML (ECMA-376), transitional or strict.
 *
 * <p>{@code Workbook} holds what cells refer to, and {@code CellFormat} tells dates from numbers.
 * {@code ExcelSheet} turns one sheet into CSV, which {@code ExcelFormat} reads like any other. The
 * XML is walked by {@code XmlPart}, and not by fastexcel, which builds each row out to its last
 * styled cell and sets no limit on a cell. Here time follows the cells that have a value.
 */
@NullMarked
package dev.thinning.files.internal.excel;

import org.jspecify.annotations.NullMarked;
