package dev.thinning.files.internal.packing;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.tukaani.xz.MemoryLimitException;

/**
 * Unpacks bytes, refuses a bomb, and puts the libraries' many kinds of failure into plain words.
 */
final class Unpacker extends BulkStream {
  private final String name;
  private final LongSupplier taken;
  private final InputStream in;
  private long given;

  /** Takes the packed bytes, and a count of how many of them have been used. */
  Unpacker(Packing packing, InputStream packed, LongSupplier taken) throws IOException {
    name = "the " + packing + " data";
    this.taken = taken;
    try {
      in = packing.unpack(packed);
    } catch (IOException | RuntimeException e) {
      packed.close();
      throw explain(e);
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    Limits.requireModestExpansion(given, taken.getAsLong(), name);
    try {
      int count = in.read(buffer, offset, length);
      given += count;
      return count;
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
  }

  private InputException explain(Exception failure) {
    if (failure instanceof InputException ours) {
      return ours;
    }
    boolean greedy =
        failure instanceof MemoryLimitException
            || String.valueOf(failure.getMessage()).contains("Window size");
    return new InputException(
        name + (greedy ? " needs too much memory; unpack it first" : " is damaged or cut short"));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
