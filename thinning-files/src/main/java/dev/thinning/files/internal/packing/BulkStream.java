package dev.thinning.files.internal.packing;

import java.io.IOException;
import java.io.InputStream;

/** A stream that reads into buffers, and takes a single byte in that way too. */
abstract class BulkStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;
}
