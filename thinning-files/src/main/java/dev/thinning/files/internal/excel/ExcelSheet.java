package dev.thinning.files.internal.excel;

import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.packing.Spool;
import dev.thinning.files.internal.text.LineWriter;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/**
 * One sheet as CSV, in a temporary file. A row ends at its last value, so the rows are first saved
 * as they are, and padded once the widest is known.
 */
final class ExcelSheet {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int LETTERS = 26;

  /**
   * Padding must not make the work quadratic: past so many cells, one in a hundred needs a value.
   */
  private static final long PADDING_ALLOWANCE = 10_000_000;

  private static final int CELLS_A_VALUE = 100;

  private final Workbook book;
  private final long packedBytes;
  private final Path file = Spool.newFile();

  /** The lines of the CSV that only continue a row, since a cell holds a line break. */
  private final BitSet continued = new BitSet();

  private final List<String> cells = new ArrayList<>();
  private int row;
  private int column;
  private long characters;

  private int filledRows;
  private long values;
  private long bytes;
  private int width;
  private String farthest = "";

  ExcelSheet(Workbook book, Workbook.Sheet sheet, long packedBytes) throws IOException {
    this.book = book;
    this.packedBytes = packedBytes;
    Path ragged = Spool.newFile();
    try {
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(ragged)))) {
        book.forEachRow(sheet, element -> save(element, out));
      }
      pad(ragged);
    } finally {
      Files.delete(ragged);
    }
  }

  Path file() {
    return file;
  }

  /** Returns the row that starts on a line of the file. Both count from 1. */
  int rowAt(int line) {
    return line - continued.get(0, line).cardinality();
  }

  /** Names a cell as Excel does. Its column counts from 0. */
  static String reference(int row, int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / LETTERS - 1) {
      letters.insert(0, (char) ('A' + rest % LETTERS));
    }
    return letters.toString() + row;
  }

  private void save(XmlPart element, DataOutputStream out) throws IOException, XMLStreamException {
    String number = element.attribute("r");
    int before = row;
    row = number.isEmpty() ? row + 1 : Numbers.parseIndex(number);
    if (row > MOST_ROWS) {
      throw Limits.exceeded("the sheet has", MOST_ROWS, "rows");
    }
    if (row <= before) {
      throw XmlPart.damaged("the rows after row " + before + " are out of order");
    }
    cells.clear();
    column = -1;
    characters = 0;
    element.forEach("c", this::add);
    if (cells.isEmpty()) {
      return;
    }
    if (cells.size() > width) {
      width = cells.size();
      farthest = reference(row, width - 1);
    }
    byte[] line = LineWriter.join(cells, ',').getBytes(StandardCharsets.UTF_8);
    filledRows++;
    bytes += line.length;
    requireProportion();
    out.writeInt(row);
    out.writeInt(cells.size());
    out.writeInt(line.length);
    out.write(line);
  }

  private void add(XmlPart cell) throws IOException, XMLStreamException {
    column = columnOf(cell.attribute("r"));
    String text = book.textOf(cell);
    if (text.isEmpty()) {
      return;
    }
    characters += text.length();
    XmlPart.requireShort(characters);
    while (cells.size() <= column) {
      cells.add("");
    }
    if (!cells.set(column, LineWriter.inert(text)).isEmpty()) {
      throw XmlPart.damaged("the cell " + reference(row, column) + " has two values");
    }
    values++;
  }

  /** A cell with no reference follows the one before it. */
  private int columnOf(String reference) {
    int number = 0;
    for (int i = 0;
        i < reference.length() && reference.charAt(i) >= 'A' && number <= MOST_COLUMNS;
        i++) {
      number = LETTERS * number + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    number = number == 0 ? column + 2 : number;
    if (number > MOST_COLUMNS) {
      throw Limits.exceeded("row " + row + " of the sheet has", MOST_COLUMNS, "columns");
    }
    return number - 1;
  }

  /** One long string may stand in any number of cells, and one far cell widens every row. */
  private void requireProportion() {
    Limits.requireModestExpansion(bytes, packedBytes, "the sheet");
    if ((long) filledRows * width > Math.max(PADDING_ALLOWANCE, CELLS_A_VALUE * values)) {
      throw Limits.exceeded(
          "the sheet reaches as far as the cell " + farthest + ", which may be astray, and so has",
          CELLS_A_VALUE,
          "empty cells for each value");
    }
  }

  private void pad(Path ragged) throws IOException {
    byte[] commas = ",".repeat(width).getBytes(StandardCharsets.UTF_8);
    try (DataInputStream in =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(ragged)));
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int saved = 0, written = 0, lines = 0; saved < filledRows; saved++) {
        for (int number = in.readInt(); ++written < number; lines++) {
          out.write('\n');
        }
        int missing = width - in.readInt();
        byte[] line = in.readNBytes(in.readInt());
        out.write(line);
        out.write(commas, 0, missing);
        out.write('\n');
        int covered = (int) new String(line, StandardCharsets.ISO_8859_1).lines().count();
        continued.set(lines + 2, lines + covered + 1);
        lines += covered;
      }
    }
  }
}
