package dev.thinning.files.internal.text;

import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.NewRows;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.BitSet;
import java.util.Objects;

/** A format whose records are lines of text, which the file itself can find again and copy. */
public abstract class TextFormat implements Format {
  /** So much of a line tells it from others. */
  private static final int TELLING_LENGTH = 100;

  public final TextFile text;

  public TextFormat(TextFile text) {
    this.text = text;
  }

  @Override
  public final String place(int record) {
    return "line " + lineOf(record);
  }

  /** Returns the line, from 1, on which a record starts. */
  public final int lineOf(int record) {
    return text.lineOf(record);
  }

  @Override
  public final void forget() {
    text.forget();
  }

  @Override
  public final String firstLine() throws IOException {
    try (BufferedReader reader = text.open(0)) {
      String line = text.decode(Objects.requireNonNullElse(reader.readLine(), ""));
      return line.substring(0, Math.min(line.length(), TELLING_LENGTH));
    }
  }

  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    text.copy(records, out);
  }

  @Override
  public final void create(NewRows rows, OutputStream out) throws IOException {
    Writer writer = text.writerTo(out);
    create(rows, writer);
    writer.flush();
  }

  protected abstract void create(NewRows rows, Writer out) throws IOException;
}
