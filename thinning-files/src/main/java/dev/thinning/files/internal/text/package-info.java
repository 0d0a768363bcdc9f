/**
 * Lines of text, and the delimited text that most tables are.
 *
 * <p>{@code Encoding} makes characters, and {@code TextFile} numbers the lines, so that a {@code
 * TextFormat} can copy records without holding them. {@code DelimitedFormat} judges a sample in
 * three steps: {@code DelimiterSniffer} finds the delimiter, {@code PreambleReader} passes over
 * titles, and {@code HeaderGuess} tells a header from a row. {@code OrangeHeader} needs no guess.
 * What could be read in two ways is refused. Then {@code RecordSplitter} cuts the records, {@code
 * NumberReader} reads their numbers, and {@code LineWriter} writes new ones.
 */
@NullMarked
package dev.thinning.files.internal.text;

import org.jspecify.annotations.NullMarked;
