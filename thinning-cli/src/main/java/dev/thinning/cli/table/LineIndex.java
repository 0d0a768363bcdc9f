package dev.thinning.cli.table;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.BitSet;

/** Where each record stands in its file, so that it can be copied without being held in memory. */
public final class LineIndex {
  private static final int BUFFER_SIZE = 1 << 16;

  private final Source source;
  private final IntArrayList firstLines = new IntArrayList();
  private final IntArrayList lastLines = new IntArrayList();
  private int headerEnd;

  LineIndex(Source source) {
    this.source = source;
  }

  void endHeaderAt(int line) {
    headerEnd = line;
  }

  void addRow(int firstLine, int lastLine) {
    firstLines.add(firstLine);
    lastLines.add(lastLine);
  }

  /** Returns the line, counted from 1, on which a row starts. */
  public int lineOf(int row) {
    return firstLines.get(row);
  }

  /** Copies the header and the given rows, byte for byte. */
  public void copy(int[] rows, OutputStream out) throws IOException {
    BitSet wanted = new BitSet();
    wanted.set(1, headerEnd + 1);
    for (int row : rows) {
      wanted.set(firstLines.get(row), lastLines.get(row) + 1);
    }
    out.write(source.byteOrderMark());
    try (InputStream in = source.open()) {
      copyLines(in, wanted, out);
    }
    source.requireUnchanged();
  }

  private static void copyLines(InputStream in, BitSet wanted, OutputStream out)
      throws IOException {
    byte[] buffer = new byte[BUFFER_SIZE];
    int line = 1;
    byte previous = 0;
    for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
      int start = 0;
      for (int i = 0; i < length; previous = buffer[i++]) {
        if (previous == '\n' || (previous == '\r' && buffer[i] != '\n')) {
          out.write(buffer, start, wanted.get(line++) ? i - start : 0);
          start = i;
        }
      }
      out.write(buffer, start, wanted.get(line) ? length - start : 0);
    }
  }
}
