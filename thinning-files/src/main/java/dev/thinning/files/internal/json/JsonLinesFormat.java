package dev.thinning.files.internal.json;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.files.internal.text.TextFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** One JSON object on each line. */
public final class JsonLinesFormat extends TextFormat implements LabelColumn.Taker {
  private final int skippedLines;
  private final JsonRecords records;

  public JsonLinesFormat(TextFile text, int skippedLines) throws IOException {
    super(text);
    this.skippedLines = skippedLines;
    List<JsonObject> sample = new ArrayList<>();
    text.forEachLine(
        skippedLines,
        (line, number) -> {
          if (sample.isEmpty() && line.equals("{")) {
            throw JsonRecords.notRecords();
          }
          sample.add(parse(line, number));
          return sample.size() < JsonRecords.SAMPLE;
        });
    records = new JsonRecords(sample);
    text.endHeaderAt(skippedLines);
  }

  public static boolean fits(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> line.matches("(?s)\\s*\\{\\s*(\"[^\"]*\"\\s*:.*)?"));
  }

  private JsonObject parse(String line, int number) {
    try {
      JsonReader json = JsonRecords.readerOf(new StringReader(text.decode(line)));
      JsonObject record = JsonRecords.next(json, "line " + number);
      if (json.peek() == JsonToken.END_DOCUMENT) {
        return record;
      }
    } catch (IOException e) {
      throw new InputException("line " + number + " is damaged JSON");
    }
    throw new InputException("line " + number + " has more than one JSON value");
  }

  @Override
  public FileSchema layout() {
    return records.layout();
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> handler) throws IOException {
    text.forEachLineToEnd(
        skippedLines,
        (line, number) -> {
          text.addRecord(number, number);
          handler.accept(records.cells(parse(line, number), columns));
          return true;
        });
  }

  @Override
  public List<String> extensions() {
    return List.of("jsonl", "ndjson", "json");
  }

  /** Lines are copied, unless the first would give the columns another order. */
  @Override
  public void copy(BitSet wanted, OutputStream out) throws IOException {
    int start = wanted.nextSetBit(0);
    List<JsonObject> first = new ArrayList<>();
    text.forEachRecord(
        wanted.get(0, start + 1), (line, record) -> first.add(parse(line, lineOf(record))));
    if (first.isEmpty()
        || records.inOrder(first.get(0)).toString().equals(first.get(0).toString())) {
      super.copy(wanted, out);
      return;
    }
    Writer writer = text.writerTo(out);
    text.forEachRecord(
        wanted,
        (line, record) ->
            writer.write(
                (record == start ? records.inOrder(first.get(0)) : text.decode(line)) + "\n"));
    writer.flush();
  }

  @Override
  public void copy(BitSet wanted, LabelColumn labels, OutputStream out) throws IOException {
    Writer writer = text.writerTo(out);
    int start = wanted.nextSetBit(0);
    text.forEachRecord(
        wanted,
        (line, record) ->
            writer.write(
                records.labelled(parse(line, lineOf(record)), record, record == start, labels)
                    + "\n"));
    writer.flush();
  }

  @Override
  protected void create(NewRows rows, Writer out) throws IOException {
    for (String line : records.write(rows).toList()) {
      out.write(line + "\n");
    }
  }

  @Override
  public String describe() {
    return text.describe("JSON Lines");
  }

  @Override
  public List<String> warnings() {
    return records.warnings();
  }
}
