package dev.thinning.files.internal.parquet;

import com.google.flatbuffers.FlatBufferBuilder;
import com.google.flatbuffers.Table;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Arrow's own schema in a Parquet footer, which holds the types that Parquet lacks: durations, time
 * zones, ordered categories and lists of a fixed length.
 *
 * <p>It is a FlatBuffers message, laid out by Arrow's Message.fbs and Schema.fbs. A schema for
 * other columns embeds the old bytes and points at their fields, so a type is kept without being
 * understood.
 */
final class ArrowSchema {
  static final String KEY = "ARROW:schema";

  // The slots of the tables Message, Schema, Field and KeyValue.
  private static final int VERSION = 0;
  private static final int HEADER_TYPE = 1;
  private static final int HEADER = 2;
  private static final int FIELDS = 1;
  private static final int NOTES = 2;
  private static final int NAME = 0;
  private static final int NULLABLE = 1;
  private static final int TYPE_CODE = 2;
  private static final int TYPE = 3;
  private static final int DICTIONARY = 4;
  private static final int CHILDREN = 5;
  private static final int VALUE = 1;

  // Those of DictionaryEncoding.
  private static final int ID = 0;
  private static final int INDEX_TYPE = 1;
  private static final int ORDERED = 2;

  // The members of the enums MetadataVersion and Precision, and of the unions MessageHeader and
  // Type.
  private static final short V5 = 4;
  private static final short SINGLE = 1;
  private static final short DOUBLE = 2;
  private static final byte SCHEMA = 1;
  private static final byte INT = 2;
  private static final byte FLOATING_POINT = 3;
  private static final byte UTF8 = 5;
  private static final byte LIST = 12;

  /** Stands before the message's length, except in old files. */
  private static final int CONTINUATION = -1;

  private final byte[] message;
  private final Map<String, Node> fields = new HashMap<>();
  private final Map<String, String> notes = new LinkedHashMap<>();

  private ArrowSchema(byte[] framed) {
    boolean marked = littleEndian(framed).getInt() == CONTINUATION;
    message = Arrays.copyOfRange(framed, (marked ? 2 : 1) * Integer.BYTES, framed.length);
    ByteBuffer bytes = littleEndian(message);
    Node schema = new Node(bytes, bytes.getInt(0)).child(HEADER);
    schema.list(FIELDS).forEach(field -> fields.put(field.text(NAME), field));
    schema.list(NOTES).forEach(note -> notes.put(note.text(NAME), note.text(VALUE)));
  }

  /** Returns a file's schema, unless it has none that Arrow itself would use. */
  static Optional<ArrowSchema> of(@Nullable String base64, MessageType columns) {
    try {
      return Optional.ofNullable(base64)
          .map(text -> new ArrowSchema(Base64.getMimeDecoder().decode(text)))
          .filter(
              schema ->
                  columns.getFields().stream()
                      .allMatch(field -> schema.fields.containsKey(field.getName())));
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the notes, which Arrow prefers to those of the footer. */
  Map<String, String> notes() {
    return notes;
  }

  boolean isCategorical(String column) {
    return fields.containsKey(column) && fields.get(column).has(DICTIONARY);
  }

  /**
   * Returns the schema of other columns, with other notes. Those that are not kept have plain
   * types.
   *
   * @param outgrown the columns whose categories may be too many for their old codes
   */
  String describing(
      MessageType columns, Set<String> kept, Set<String> outgrown, Map<String, String> newNotes) {
    FlatBufferBuilder out = new FlatBufferBuilder();
    out.prep(Long.BYTES, message.length);
    for (int i = message.length - 1; i >= 0; i--) {
      out.putByte(message[i]);
    }
    // A builder works backwards, and counts from the end.
    int start = out.offset();
    int[] tables = new int[columns.getFieldCount()];
    for (int i = 0; i < tables.length; i++) {
      Type column = columns.getType(i);
      Node old = kept.contains(column.getName()) ? fields.get(column.getName()) : null;
      if (old != null && !outgrown.contains(column.getName())) {
        tables[i] = start - old.position();
      } else {
        int codes = old == null ? 0 : wideCodes(out, old);
        tables[i] =
            field(
                out,
                column.getName(),
                PlainType.of(column),
                !column.isPrimitive(),
                !column.isRepetition(Type.Repetition.REQUIRED),
                codes);
      }
    }
    int newFields = out.createVectorOfTables(tables);
    int pairs =
        out.createVectorOfTables(
            newNotes.entrySet().stream()
                .mapToInt(note -> pair(out, note.getKey(), note.getValue()))
                .toArray());
    out.startTable(NOTES + 1);
    out.addOffset(FIELDS, newFields, 0);
    out.addOffset(NOTES, pairs, 0);
    int schema = out.endTable();
    out.startTable(HEADER + 1);
    out.addShort(VERSION, V5, 0);
    out.addByte(HEADER_TYPE, SCHEMA, 0);
    out.addOffset(HEADER, schema, 0);
    out.finish(out.endTable());
    byte[] body = out.sizedByteArray();
    return Base64.getEncoder()
        .encodeToString(
            littleEndian(new byte[2 * Integer.BYTES + body.length])
                .putInt(CONTINUATION)
                .putInt(body.length)
                .put(body)
                .array());
  }

  private static int wideCodes(FlatBufferBuilder out, Node old) {
    int type = signedInteger(out, Integer.SIZE);
    out.startTable(ORDERED + 1);
    out.addLong(ID, (1L << Integer.SIZE) + old.position(), 0); // No other dictionary has it.
    out.addOffset(INDEX_TYPE, type, 0);
    out.addBoolean(ORDERED, old.child(DICTIONARY).isTrue(ORDERED), false);
    return out.endTable();
  }

  private static int signedInteger(FlatBufferBuilder out, int bits) {
    out.startTable(2);
    out.addInt(0, bits, 0);
    out.addBoolean(1, true, false);
    return out.endTable();
  }

  /** Returns the table of a type that has no parameter, or only a precision. */
  private static int simpleType(FlatBufferBuilder out, int precision) {
    out.startTable(1);
    out.addShort(0, (short) precision, 0);
    return out.endTable();
  }

  private static int field(
      FlatBufferBuilder out,
      String name,
      PlainType plain,
      boolean isList,
      boolean nullable,
      int dictionary) {
    int children =
        out.createVectorOfTables(
            isList ? new int[] {field(out, "element", plain, false, false, 0)} : new int[0]);
    int text = out.createString(name);
    byte code =
        isList
            ? LIST
            : plain == PlainType.STRING ? UTF8 : plain == PlainType.LONG ? INT : FLOATING_POINT;
    int type =
        code == INT
            ? signedInteger(out, Long.SIZE)
            : simpleType(
                out, code != FLOATING_POINT ? 0 : plain == PlainType.FLOAT ? SINGLE : DOUBLE);
    out.startTable(CHILDREN + 1);
    out.addOffset(NAME, text, 0);
    out.addBoolean(NULLABLE, nullable, false);
    out.addByte(TYPE_CODE, code, 0);
    out.addOffset(TYPE, type, 0);
    out.addOffset(DICTIONARY, dictionary, 0);
    out.addOffset(CHILDREN, children, 0);
    return out.endTable();
  }

  private static int pair(FlatBufferBuilder out, String key, String value) {
    int first = out.createString(key);
    int second = out.createString(value);
    out.startTable(VALUE + 1);
    out.addOffset(NAME, first, 0);
    out.addOffset(VALUE, second, 0);
    return out.endTable();
  }

  /** Any table of the message, read by its slots. */
  private static final class Node extends Table {
    Node(ByteBuffer bytes, int position) {
      __reset(position, bytes);
    }

    int position() {
      return bb_pos;
    }

    private int offset(int slot) {
      return __offset(Integer.BYTES + Short.BYTES * slot);
    }

    boolean has(int slot) {
      return offset(slot) != 0;
    }

    boolean isTrue(int slot) {
      return has(slot) && bb.get(bb_pos + offset(slot)) != 0;
    }

    Node child(int slot) {
      return new Node(bb, __indirect(bb_pos + offset(slot)));
    }

    String text(int slot) {
      return has(slot) ? __string(bb_pos + offset(slot)) : "";
    }

    Stream<Node> list(int slot) {
      return IntStream.range(0, has(slot) ? __vector_len(offset(slot)) : 0)
          .mapToObj(i -> new Node(bb, __indirect(__vector(offset(slot)) + Integer.BYTES * i)));
    }
  }
}
