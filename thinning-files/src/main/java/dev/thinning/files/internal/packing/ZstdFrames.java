package dev.thinning.files.internal.packing;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Passes on Zstandard's frames, but for the skippable ones that pzstd and seekable files have,
 * which the library refuses. The layout is that of RFC 8878.
 */
final class ZstdFrames extends BulkStream {
  private static final int SKIPPABLE = 0x184d2a5;
  private static final int REPEATED_BYTE = 1;

  private final InputStream in;

  /** The bytes to pass on before the next header. */
  private long left;

  private boolean inFrame;
  private boolean hasChecksum;

  /** Takes a stream that can be reset. */
  ZstdFrames(BufferedInputStream in) {
    this.in = in;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (left == 0 && inFrame) {
      measureBlock();
    } else if (left == 0 && !findFrame()) {
      return -1;
    }
    int count = in.read(buffer, offset, (int) Math.min(length, left));
    if (count < 0) {
      throw new EOFException();
    }
    left -= count;
    return count;
  }

  /** Returns the next bytes as a little-endian number, or -1 at the end, and leaves them unread. */
  private long peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes.length == 0
        ? -1
        : ByteBuffer.wrap(Arrays.copyOf(bytes, Long.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getLong();
  }

  private boolean findFrame() throws IOException {
    long start = peek(Long.BYTES);
    for (; (int) start >>> 4 == SKIPPABLE; start = peek(Long.BYTES)) {
      in.skipNBytes(Long.BYTES + (start >>> Integer.SIZE));
    }
    if (peek(1) < 0) {
      return false;
    }
    int flags = (int) (start >>> Integer.SIZE) & 0xff;
    boolean oneSegment = (flags & 0x20) != 0;
    int sizeBytes = flags >> 6 > 0 ? 1 << (flags >> 6) : oneSegment ? 1 : 0;
    int dictionaryBytes = (1 << (flags & 3)) >> 1;
    hasChecksum = (flags & 4) != 0;
    left = Integer.BYTES + 1L + (oneSegment ? 0 : 1) + dictionaryBytes + sizeBytes;
    inFrame = true;
    return true;
  }

  private void measureBlock() throws IOException {
    long header = peek(3) & 0xffffff;
    inFrame = (header & 1) == 0;
    left =
        3
            + (((header >> 1) & 3) == REPEATED_BYTE ? 1 : header >> 3)
            + (!inFrame && hasChecksum ? Integer.BYTES : 0);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
