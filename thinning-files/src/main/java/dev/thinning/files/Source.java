package dev.thinning.files;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, unzipped if need be, which can be read more than once. */
final class Source {
  private static final int BUFFER_SIZE = 1 << 16;

  private final Path file;
  private final @Nullable Spool spool;
  private final long size;
  private final FileTime modified;
  private final boolean zipped;

  Source(Path name) throws IOException {
    if (isStandardInput(name)) {
      spool = new Spool(System.in);
    } else if (Files.isDirectory(name)) {
      throw new InputException("this is a directory, not a file");
    } else {
      spool = Files.isRegularFile(name) ? null : new Spool(Files.newInputStream(name));
    }
    file = spool == null ? name : spool.file();
    size = Files.size(file);
    modified = Files.getLastModifiedTime(file);
    try (InputStream in = openRaw()) {
      zipped = in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  static boolean isStandardInput(Path name) {
    return name.toString().equals("-");
  }

  boolean isZipped() {
    return zipped;
  }

  private InputStream openRaw() throws IOException {
    return spool == null ? Files.newInputStream(file) : spool.open();
  }

  InputStream open() throws IOException {
    InputStream raw = openRaw();
    try {
      return new BufferedInputStream(zipped ? new Unzipper(raw) : raw, BUFFER_SIZE);
    } catch (ZipException | EOFException e) {
      raw.close();
      throw damaged();
    }
  }

  byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  /** Returns the whole input as a file, for a format that must seek. */
  Path whole() throws IOException {
    if (spool != null) {
      spool.drain();
    }
    return file;
  }

  void requireUnchanged() throws IOException {
    if (spool == null
        && (Files.size(file) != size || !Files.getLastModifiedTime(file).equals(modified))) {
      throw new InputException(file + ": the file changed after it was read");
    }
  }

  private static InputException damaged() {
    return new InputException("the gzip data is damaged or cut short");
  }

  private static final class Unzipper extends GZIPInputStream {
    private long taken;
    private long given;

    Unzipper(InputStream raw) throws IOException {
      super(raw, BUFFER_SIZE);
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      taken += len;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (given > Limits.GZIP_ALLOWANCE && given > taken * Limits.GZIP_RATIO) {
        throw Limits.exceeded("the gzip data expands by", Limits.GZIP_RATIO, "times");
      }
      try {
        int count = super.read(buffer, offset, length);
        given += count;
        return count;
      } catch (ZipException | EOFException e) {
        throw damaged();
      }
    }
  }
}
