package dev.thinning.files.internal.parquet;

import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.format.NewRows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes Parquet to a stream, which stays open. */
final class ParquetOutput {
  private static final int MOST_DICTIONARIES = 200;
  private static final int SMALLEST_PAGE = 1 << 10;

  private ParquetOutput() {}

  static ParquetWriter<Group> open(MessageType schema, Map<String, String> extras, OutputStream out)
      throws IOException {
    // Each column has a page and a dictionary of its own in memory.
    int columns = schema.getColumns().size();
    return ExampleParquetWriter.builder(new StreamFile(out))
        .withConf(new PlainParquetConfiguration())
        .withType(schema)
        .withExtraMetaData(extras)
        .withCodecFactory(new ParquetCodecs())
        .withCompressionCodec(ParquetCodecs.WRITTEN)
        .withRowGroupSize(Math.min(ParquetWriter.DEFAULT_BLOCK_SIZE, Limits.BYTES / 8))
        .withDictionaryEncoding(columns <= MOST_DICTIONARIES)
        .withPageSize(
            (int)
                Math.max(
                    SMALLEST_PAGE,
                    Math.min(ParquetWriter.DEFAULT_PAGE_SIZE, Limits.BYTES / 16 / columns)))
        .build();
  }

  /** Writes new rows, given one of the source's rows for each label. A vector becomes a list. */
  static void write(NewRows rows, Type labelType, Map<String, Group> examples, OutputStream out)
      throws IOException {
    List<NewRows.Field> fields = rows.fields();
    MessageType schema =
        new MessageType(
            "prototypes", rows.withLabel(fields.stream().map(ParquetOutput::typeOf), labelType));
    int place = rows.labelPlace();
    try (ParquetWriter<Group> writer = open(schema, Map.of(), out)) {
      for (int row = 0; row < rows.rows().size(); row++) {
        Group record = new SimpleGroup(schema);
        for (int i = 0; i < fields.size(); i++) {
          add(fields.get(i), rows.rows().get(row), record, i < place ? i : i + 1);
        }
        copy(
            Objects.requireNonNull(examples.get(rows.label(row))),
            rows.labelColumn(),
            record,
            place);
        writer.write(record);
      }
    }
  }

  private static Type typeOf(NewRows.Field field) {
    PrimitiveType.PrimitiveTypeName number = PrimitiveType.PrimitiveTypeName.DOUBLE;
    return field.isVector()
        ? Types.requiredList().requiredElement(number).named(field.name())
        : Types.required(number).named(field.name());
  }

  private static void add(NewRows.Field field, double[] values, Group record, int place) {
    if (field.isVector()) {
      Group list = record.addGroup(place);
      Arrays.stream(field.of(values)).forEach(value -> list.addGroup(0).add(0, value));
    } else {
      record.add(place, values[field.offset()]);
    }
  }

  /** Returns a schema with a further column of whole numbers. */
  static MessageType withLongs(MessageType schema, String name) {
    Type column = Types.required(PrimitiveType.PrimitiveTypeName.INT64).named(name);
    return schema.union(new MessageType(schema.getName(), column));
  }

  /** Returns a row with its value in that further column. */
  static Group withLong(Group row, MessageType schema, long value) {
    Group longer = new SimpleGroup(schema);
    int last = schema.getFieldCount() - 1;
    IntStream.range(0, last).forEach(column -> copy(row, column, longer, column));
    longer.add(last, value);
    return longer;
  }

  private static void copy(Group from, int column, Group to, int place) {
    Type type = to.getType().getType(place);
    for (int i = 0; i < from.getFieldRepetitionCount(column); i++) {
      if (!type.isPrimitive()) {
        to.add(place, from.getGroup(column, i));
        continue;
      }
      switch (type.asPrimitiveType().getPrimitiveTypeName()) {
        case BOOLEAN -> to.add(place, from.getBoolean(column, i));
        case INT32 -> to.add(place, from.getInteger(column, i));
        case INT64 -> to.add(place, from.getLong(column, i));
        case FLOAT -> to.add(place, from.getFloat(column, i));
        case DOUBLE -> to.add(place, from.getDouble(column, i));
        case INT96 -> to.add(place, from.getInt96(column, i));
        case BINARY, FIXED_LEN_BYTE_ARRAY -> to.add(place, from.getBinary(column, i));
      }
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
