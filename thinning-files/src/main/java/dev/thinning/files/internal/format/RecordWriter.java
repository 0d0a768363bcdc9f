package dev.thinning.files.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;

/** Writes files of one format. The stream stays open. */
public interface RecordWriter {
  /** Writes the header and the given records. */
  void copy(BitSet records, OutputStream out) throws IOException;

  /** Writes rows that the file does not hold. */
  void create(NewRows rows, OutputStream out) throws IOException;
}
