package dev.thinning.files.internal.packing;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Reads gzip streams that were joined, to the very end. The JDK's reader stops without a word if
 * the next one is damaged, or if its source has no byte at hand (JDK-7036144).
 */
final class GzipMembers extends BulkStream {
  private final BufferedInputStream packed;
  private InputStream member;

  GzipMembers(BufferedInputStream packed) throws IOException {
    this.packed = packed;
    member = new GzipCompressorInputStream(packed);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = member.read(buffer, offset, length);
    while (count < 0 && findMember()) {
      member = new GzipCompressorInputStream(packed);
      count = member.read(buffer, offset, length);
    }
    return count;
  }

  /** Passes over the zeros and line ends that tapes and mailers add. */
  private boolean findMember() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0 || next == '\r' || next == '\n');
    packed.reset();
    return next >= 0;
  }

  @Override
  public void close() throws IOException {
    member.close();
  }
}
