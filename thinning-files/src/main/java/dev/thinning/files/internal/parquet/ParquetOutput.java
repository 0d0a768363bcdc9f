package dev.thinning.files.internal.parquet;

import dev.thinning.files.internal.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.dictionary.DictionaryValuesWriter.PlainBinaryDictionaryValuesWriter;
import org.apache.parquet.column.values.factory.DefaultV1ValuesWriterFactory;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Writes Parquet to a stream, which stays open. The library's ready writer would list categories as
 * they first come, and so change their order.
 */
final class ParquetOutput {
  private static final int MOST_DICTIONARIES = 200;
  private static final int SMALLEST_PAGE = 1 << 10;
  private static final long GROUP_BYTES =
      Math.min(ParquetWriter.DEFAULT_BLOCK_SIZE, Limits.BYTES / 8);

  private final MessageType schema;
  private final ParquetProperties properties;
  private final ParquetCodecs codecs = new ParquetCodecs();
  private final ParquetFileWriter file;
  private @Nullable RowGroup group;

  /** Takes the categories of the columns that have a list of them. */
  ParquetOutput(MessageType schema, Map<String, Set<Binary>> categories, OutputStream out)
      throws IOException {
    this.schema = schema;
    // Each column has a page and a dictionary of its own in memory.
    int columns = schema.getColumns().size();
    properties =
        ParquetProperties.builder()
            .withDictionaryEncoding(columns <= MOST_DICTIONARIES)
            .withPageSize(
                (int)
                    Math.max(
                        SMALLEST_PAGE,
                        Math.min(ParquetWriter.DEFAULT_PAGE_SIZE, Limits.BYTES / 16 / columns)))
            .withValuesWriterFactory(
                new DefaultV1ValuesWriterFactory() {
                  @Override
                  public ValuesWriter newValuesWriter(ColumnDescriptor column) {
                    Set<Binary> words = categories.getOrDefault(column.getPath()[0], Set.of());
                    return words.isEmpty() ? super.newValuesWriter(column) : startingWith(words);
                  }
                })
            .build();
    file =
        new ParquetFileWriter(
            new StreamFile(out),
            schema,
            ParquetFileWriter.Mode.CREATE,
            GROUP_BYTES,
            0,
            null,
            properties);
    file.start();
  }

  /** A reset forgets the values, and keeps the dictionary. */
  private static ValuesWriter startingWith(Set<Binary> words) {
    ValuesWriter values =
        new PlainBinaryDictionaryValuesWriter(
            Integer.MAX_VALUE,
            Encoding.RLE_DICTIONARY,
            Encoding.PLAIN,
            HeapByteBufferAllocator.getInstance());
    words.forEach(values::writeBytes);
    values.reset();
    return values;
  }

  void write(Group row) throws IOException {
    RowGroup current = group == null ? new RowGroup() : group;
    group = current;
    current.writer.write(row);
    current.rows++;
    if (current.values.getBufferedSize() > GROUP_BYTES) {
      endGroup();
    }
  }

  private void endGroup() throws IOException {
    if (group != null) {
      group.flush();
      group = null;
    }
  }

  void finish(Map<String, String> footer) throws IOException {
    endGroup();
    file.end(footer);
  }

  private final class RowGroup {
    private final ColumnChunkPageWriteStore pages =
        ColumnChunkPageWriteStore.builder()
            .withCompressorProvider(column -> codecs.getCompressor(ParquetCodecs.WRITTEN))
            .withSchema(schema)
            .withAllocator(properties.getAllocator())
            .withColumnIndexTruncateLength(properties.getColumnIndexTruncateLength())
            .build();
    private final ColumnWriteStore values = properties.newColumnWriteStore(schema, pages);
    private final RecordConsumer records =
        new ColumnIOFactory().getColumnIO(schema).getRecordWriter(values);
    private final GroupWriter writer = new GroupWriter(records, schema);
    private long rows;

    void flush() throws IOException {
      records.flush();
      file.startBlock(rows);
      values.flush();
      pages.flushToFileWriter(file);
      file.endBlock();
      values.close();
    }
  }

  private record StreamFile(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return new PositionOutputStream() {
        private long position;

        @Override
        public long getPos() {
          return position;
        }

        @Override
        public void write(int value) throws IOException {
          out.write(value);
          position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          out.write(bytes, offset, length);
          position += length;
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
