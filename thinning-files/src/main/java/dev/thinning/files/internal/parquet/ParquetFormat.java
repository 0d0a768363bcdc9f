package dev.thinning.files.internal.parquet;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.packing.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * Parquet. Nested columns other than vectors cannot be read as cells, but are copied like any
 * other.
 */
public final class ParquetFormat implements Format {
  private interface RowHandler {
    void accept(Group row, int number) throws IOException;
  }

  private final Path file;
  private final FileMetaData metadata;
  private final String packing;
  private final long rows;
  private final FileSchema layout;
  private final PandasIndex index;

  public ParquetFormat(Source source) throws IOException {
    packing = source.describe();
    file = source.whole();
    try (ParquetFileReader reader = open()) {
      metadata = reader.getFileMetaData();
      rows = reader.getRecordCount();
    }
    List<Column> columns = new ArrayList<>();
    index = new PandasIndex(metadata.getKeyValueMetaData());
    for (Type field : metadata.getSchema().getFields()) {
      boolean rowNames = FileSchema.isRowNames(field.getName()) || index.includes(field.getName());
      Column column = ParquetCells.columnOf(field);
      columns.add(
          rowNames && column.kind() != Kind.NESTED
              ? new Column(field.getName(), Kind.UNUSED)
              : column);
    }
    Limits.requireColumns(columns.size(), "the schema");
    layout = new FileSchema(columns, true, List.of());
  }

  /** Tells Parquet from a text file whose first column happens to be named PAR1. */
  public static boolean fits(String head) {
    return head.startsWith("PAR1")
        && head.chars().limit(16).anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
  }

  /** Runs a step of the library, which meets a damaged file with exceptions of every kind. */
  private static <T> T guarded(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception | OutOfMemoryError | StackOverflowError | NoClassDefFoundError e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException ours) {
          throw ours;
        }
      }
      throw new InputException(
          e instanceof OutOfMemoryError
              ? "the Parquet file is damaged, or its row groups need a larger heap"
              : "the Parquet file is damaged, encrypted or cut short");
    }
  }

  private ParquetFileReader open() {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .usePageChecksumVerification()
            .build();
    return guarded(() -> ParquetFileReader.open(new LocalInputFile(file), options));
  }

  private void forEachRow(RowHandler handler) throws IOException {
    MessageType schema = metadata.getSchema();
    try (ParquetFileReader reader = open()) {
      int number = 0;
      for (PageReadStore group; (group = guarded(reader::readNextRowGroup)) != null; ) {
        PageReadStore pages = new ParquetPages(group);
        RecordReader<Group> records =
            guarded(
                () ->
                    new ColumnIOFactory(metadata.getCreatedBy())
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema)));
        for (long i = 0; i < pages.getRowCount(); i++) {
          handler.accept(guarded(() -> Objects.requireNonNull(records.read())), number++);
        }
      }
    }
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {

    forEachRow(
        (row, number) ->
            guarded(
                () -> {
                  records.accept(new ParquetCells(row));
                  return row;
                }));
  }

  @Override
  public OptionalLong count(ColumnSelection columns) {
    return OptionalLong.of(rows);
  }

  @Override
  public List<String> extensions() {
    return List.of("parquet", "pq");
  }

  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    Map<String, String> extras = new HashMap<>(metadata.getKeyValueMetaData());
    extras.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
    Optional<PandasIndex.Range> range = index.range(rows, layout.names());
    MessageType schema =
        range
            .map(ids -> ParquetOutput.withLongs(metadata.getSchema(), ids.column()))
            .orElse(metadata.getSchema());
    if (range.isPresent()) {
      extras.put(PandasIndex.KEY, index.notesWith(range.get()));
      // Arrow's copy of the schema lacks the column, and holds the old notes, which would prevail.
      extras.remove("ARROW:schema");
    }
    try (ParquetWriter<Group> writer = ParquetOutput.open(schema, extras, out)) {
      forEachRow(
          (row, number) -> {
            if (records.get(number)) {
              writer.write(
                  range
                      .map(ids -> ParquetOutput.withLong(row, schema, ids.at(number)))
                      .orElse(row));
            }
          });
    }
  }

  /** A label keeps its type, so it is copied from a row that has it. */
  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    int column = rows.labelColumn();
    Map<String, Group> examples = new HashMap<>();
    forEachRow((row, number) -> examples.putIfAbsent(new ParquetCells(row).text(column), row));
    ParquetOutput.write(rows, metadata.getSchema().getType(column), examples, out);
  }

  @Override
  public String describe() {
    return Format.join("Parquet", packing);
  }
}
