/**
 * Reads labelled tables from files, copies chosen records back out unchanged, and writes new rows
 * in kind.
 *
 * <p>Start at {@link dev.thinning.files.TableReader}. A file is either read as its author meant it
 * or refused with an {@link dev.thinning.files.InputException} that names the line, the column and
 * the option that would settle it. Whatever was guessed or left out is stated by the {@link
 * dev.thinning.files.Table}, whose features a {@link dev.thinning.files.Scaler} can bring to one
 * scale. {@code TableLoader} takes a file through four steps:
 *
 * <ol>
 *   <li>{@code Source} yields the bytes, unpacked, as often as they are needed.
 *   <li>{@code Formats} recognises the {@code Format}, which knows the syntax and yields a {@code
 *       FileSchema} and cells. {@code FormatHints} holds what is known beforehand.
 *   <li>{@code ColumnSelection} decides which columns are features, and which is the label.
 *   <li>{@code TableBuilder} turns their cells into numbers, alike for every format.
 * </ol>
 *
 * <p>The other classes, by role:
 *
 * <ul>
 *   <li>Bytes: {@code Spool} saves a pipe, and {@code LivePipe} passes one on as it comes. {@code
 *       Packing}, {@code Unpacker}, {@code GzipMembers} and {@code Archive} unpack.
 *   <li>Lines: {@code Encoding} makes characters, and {@code TextFile} numbers the lines, so that a
 *       {@code TextFormat} can copy records without holding them.
 *   <li>Delimited text: {@code DelimitedFormat}, with {@code DelimiterSniffer}, {@code
 *       PreambleReader}, {@code HeaderGuess}, {@code RecordSplitter}, {@code ReadAhead} and {@code
 *       StrayQuotes}. {@code ExcelFormat} reads what {@code ExcelSheet} has made into such text.
 *   <li>ARFF, KEEL and LIBSVM: {@code ArffFormat}, {@code ArffHeader}, {@code LibsvmFormat} and
 *       {@code LineTokenizer}.
 *   <li>JSON: {@code JsonLinesFormat} and {@code JsonArrayFormat}, over {@code JsonRecords}.
 *   <li>NumPy: {@code NpyFormat} and {@code NpzFormat}, over {@code NpyArray}, {@code NpyType} and
 *       {@code NpyCursor}. {@code LabelFile} reads labels that come apart.
 *   <li>Parquet: {@code ParquetFormat}, with {@code ParquetCells}, {@code ParquetVectors}, {@code
 *       ParquetPages} and {@code ParquetCodecs}.
 *   <li>Values: {@code RecordParser} reads a record's cells, by {@code Numbers}, {@code
 *       NumberReader}, {@link dev.thinning.files.DecimalMark}, {@code VectorText}, {@code
 *       MissingMarkers} and {@code Gaps}. {@code Vocabulary} numbers texts, and {@code FeatureRows}
 *       stores the result.
 *   <li>Other files: a {@code Convention} lets one follow a table's columns, which {@code
 *       ColumnMatcher} and {@code QueryColumns} find there. A {@code Precedent} lends it the
 *       table's habits. Both come from the core's description of the columns, which a model holds
 *       and an {@link dev.thinning.files.Outline} recovers from a report.
 *   <li>Writing: {@link dev.thinning.files.TableWriter} chooses by an {@code OutputName} a {@code
 *       RecordWriter}, which is the format itself or {@code CsvExport}. {@code NewRows} go out
 *       through {@link dev.thinning.files.DelimitedWriter}, {@code ArffWriter} or {@code
 *       ParquetOutput}.
 *   <li>Guards: {@code Limits} refuses absurd sizes, {@code Faults} gathers all that is wrong into
 *       advice that works at once, and {@code Warnings} finds the mistakes that parse without
 *       complaint.
 * </ul>
 */
@NullMarked
package dev.thinning.files;

import org.jspecify.annotations.NullMarked;
