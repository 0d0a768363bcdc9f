/**
 * The contract of a format.
 *
 * <p>A {@code Format} knows one file's syntax, with the help of {@code FormatHints}. It yields a
 * schema, and then each record's cells. In a format with types, one value has one text, and a value
 * that the format calls missing has none; {@code MissingMarkers} adds the words that people use for
 * that. As a {@code RecordWriter}, a format copies its own records, or writes {@code NewRows} in
 * kind.
 */
@NullMarked
package dev.thinning.files.internal.format;

import org.jspecify.annotations.NullMarked;
