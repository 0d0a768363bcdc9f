package dev.thinning.files.internal.packing;

import dev.thinning.files.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Saves a pipe, or unpacked bytes, to a temporary file, but only as far as it has been read, so
 * that an endless one is refused before it fills the disk.
 */
public final class Spool {
  private static final int CHUNK = 1 << 18;

  private final InputStream pipe;
  private final Path file;
  private long saved;
  private boolean ended;

  Spool(InputStream pipe) throws IOException {
    this.pipe = pipe;
    file = newFile();
  }

  public static Path newFile() throws IOException {
    Path file = Files.createTempFile("thin", ".input");
    file.toFile().deleteOnExit();
    return file;
  }

  Path file() {
    return file;
  }

  void drain() throws IOException {
    while (!ended) {
      if (saved > Limits.VALUES * Double.BYTES) {
        throw Limits.exceeded("the pipe holds", Limits.VALUES * Double.BYTES, "bytes");
      }
      reach(saved);
    }
  }

  /** Saves the byte at a position, if there is one, and returns how many from there are saved. */
  private synchronized long reach(long position) throws IOException {
    if (position == saved && !ended) {
      byte[] chunk = pipe.readNBytes(CHUNK);
      Files.write(file, chunk, StandardOpenOption.APPEND);
      saved += chunk.length;
      ended = chunk.length < CHUNK;
      if (ended && !pipe.equals(System.in)) {
        pipe.close();
      }
    }
    return saved - position;
  }

  InputStream open() throws IOException {
    RandomAccessFile copy = new RandomAccessFile(file.toFile(), "r");
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return available() > 0 ? copy.read() : -1;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return available() > 0 ? copy.read(buffer, offset, length) : -1;
      }

      /** Waits for the pipe, because gzip ends a series of members when this says 0. */
      @Override
      public int available() throws IOException {
        return (int) Math.min(CHUNK, reach(copy.getFilePointer()));
      }

      @Override
      public void close() throws IOException {
        copy.close();
      }
    };
  }
}
