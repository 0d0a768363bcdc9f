package dev.thinning.files.internal.parquet;

import dev.thinning.files.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.DictionaryPageReadStore;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;

/** One Parquet file: its footer, and its rows as they are stored. */
record ParquetFile(Path file, FileMetaData metadata, ParquetNotes notes, long rows) {
  interface RowHandler {
    void accept(Group row) throws IOException;
  }

  static ParquetFile of(Path file) throws IOException {
    try (ParquetFileReader reader = open(file)) {
      FileMetaData metadata = reader.getFileMetaData();
      return new ParquetFile(file, metadata, new ParquetNotes(metadata), reader.getRecordCount());
    }
  }

  /** Runs a step of the library, which meets a damaged file with exceptions of every kind. */
  static <T> T guarded(Callable<T> step) {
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

  private static ParquetFileReader open(Path file) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .usePageChecksumVerification()
            .build();
    return guarded(() -> ParquetFileReader.open(new LocalInputFile(file), options));
  }

  void forEachRow(RowHandler handler) throws IOException {
    MessageType schema = metadata.getSchema();
    try (ParquetFileReader reader = open(file)) {
      for (PageReadStore group; (group = guarded(reader::readNextRowGroup)) != null; ) {
        PageReadStore pages = new ParquetPages(group);
        RecordReader<Group> records =
            guarded(
                () ->
                    new ColumnIOFactory(metadata.getCreatedBy())
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema)));
        for (long i = 0; i < pages.getRowCount(); i++) {
          handler.accept(guarded(() -> Objects.requireNonNull(records.read())));
        }
      }
    }
  }

  /** Returns the words in a column's dictionaries, whether or not any row has them. */
  List<Binary> dictionaryOf(String name) throws IOException {
    ColumnDescriptor column = metadata.getSchema().getColumnDescription(new String[] {name});
    List<Binary> words = new ArrayList<>();
    try (ParquetFileReader reader = open(file)) {
      for (BlockMetaData group : reader.getRowGroups()) {
        DictionaryPageReadStore pages = reader.getDictionaryReader(group);
        DictionaryPage page = pages.readDictionaryPage(column);
        if (page != null) {
          Dictionary entries = page.getEncoding().initDictionary(column, page);
          IntStream.rangeClosed(0, entries.getMaxId())
              .forEach(id -> words.add(entries.decodeToBinary(id).copy()));
        }
      }
    }
    return words;
  }
}
