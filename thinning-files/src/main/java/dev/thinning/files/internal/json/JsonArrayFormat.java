package dev.thinning.files.internal.json;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.text.TextFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON array of objects, which is read as a stream, since it may all stand on one line. */
public final class JsonArrayFormat implements Format, LabelColumn.Taker {
  private static final int HEAD = 4096;

  private interface Handler {
    /** Returns false to stop. */
    boolean accept(JsonObject record, int number) throws IOException;
  }

  private final TextFile text;
  private final JsonRecords records;

  public JsonArrayFormat(TextFile text) throws IOException {
    this.text = text;
    List<JsonObject> sample = new ArrayList<>();
    forEachRecord((record, number) -> sample.add(record) && sample.size() < JsonRecords.SAMPLE);
    records = new JsonRecords(sample);
  }

  public static boolean fits(TextFile text) throws IOException {
    char[] head = new char[HEAD];
    try (Reader reader = text.open(0)) {
      String start = new String(head, 0, Math.max(0, reader.read(head)));
      if (start.matches("(?s)\\s*\\[\\s*\\[[^\\]]*+\\]\\s*,\\s*\\[.*")) {
        throw JsonRecords.notRecords();
      }
      return start.matches("(?s)\\s*\\[\\s*\\{.*");
    }
  }

  private void forEachRecord(Handler handler) throws IOException {
    int number = 0;
    try (JsonReader json = JsonRecords.readerOf(text.openDecoded())) {
      json.beginArray();
      for (; json.hasNext(); number++) {
        if (!handler.accept(JsonRecords.next(json, place(number)), number)) {
          return;
        }
      }
      json.endArray();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw new InputException("more JSON follows the array");
      }
    } catch (MalformedJsonException | EOFException e) {
      throw new InputException("the JSON is damaged or cut short after " + place(number - 1));
    }
  }

  @Override
  public FileSchema layout() {
    return records.layout();
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> handler) throws IOException {
    forEachRecord(
        (record, number) -> {
          handler.accept(records.cells(record, columns));
          return true;
        });
  }

  @Override
  public String place(int record) {
    return "record " + (record + 1);
  }

  @Override
  public List<String> extensions() {
    return List.of("json");
  }

  @Override
  public void copy(BitSet wanted, OutputStream out) throws IOException {
    copy(wanted, null, out);
  }

  @Override
  public void copy(BitSet wanted, @Nullable LabelColumn labels, OutputStream out)
      throws IOException {
    Writer writer = text.writerTo(out);
    int first = wanted.nextSetBit(0);
    writer.write("[\n");
    forEachRecord(
        (record, number) -> {
          if (wanted.get(number)) {
            JsonObject whole =
                labels != null
                    ? records.labelled(record, number, number == first, labels)
                    : number == first ? records.inOrder(record) : record;
            writer.write((number == first ? "" : ",\n") + whole);
          }
          return true;
        });
    writer.write("\n]\n");
    writer.flush();
  }

  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    Writer writer = text.writerTo(out);
    writer.write(records.write(rows).collect(Collectors.joining(",\n", "[\n", "\n]\n")));
    writer.flush();
  }

  @Override
  public String describe() {
    return text.describe("JSON array");
  }

  @Override
  public List<String> warnings() {
    return records.warnings();
  }
}
