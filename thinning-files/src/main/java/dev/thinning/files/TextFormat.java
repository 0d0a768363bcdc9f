package dev.thinning.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;

/** A format whose records are lines of text, which the file itself can find again and copy. */
abstract class TextFormat implements Format {
  final TextFile text;

  TextFormat(TextFile text) {
    this.text = text;
  }

  @Override
  public final String place(int record) {
    return text.place(record);
  }

  @Override
  public final void copy(BitSet records, OutputStream out) throws IOException {
    text.copy(records, out);
  }
}
