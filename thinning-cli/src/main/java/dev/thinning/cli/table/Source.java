package dev.thinning.cli.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;

/** An input that can be read more than once. A pipe is first saved to a temporary file. */
final class Source {
  private static final byte[] UTF8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private final Path name;
  private final Path file;
  private final long size;
  private final FileTime modified;
  private final boolean marked;

  Source(Path name) throws IOException {
    this.name = name;
    if (Files.isDirectory(name)) {
      throw new InputException("this is a directory, not a file");
    }
    file = Files.isRegularFile(name) ? name : spool(name);
    size = Files.size(file);
    modified = Files.getLastModifiedTime(file);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(64);
      for (byte b : head) {
        if (b == 0) {
          throw new InputException("this is binary or UTF-16; save it as CSV in UTF-8");
        }
      }
      marked = Arrays.equals(Arrays.copyOf(head, UTF8_MARK.length), UTF8_MARK);
    }
  }

  private static Path spool(Path pipe) throws IOException {
    try (InputStream in = Files.newInputStream(pipe)) {
      Path copy = Files.createTempFile("thin", ".input");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    }
  }

  byte[] byteOrderMark() {
    return marked ? UTF8_MARK.clone() : new byte[0];
  }

  /** Opens the content, after the byte-order mark. */
  InputStream open() throws IOException {
    InputStream in = Files.newInputStream(file);
    in.skipNBytes(byteOrderMark().length);
    return in;
  }

  void requireUnchanged() throws IOException {
    if (Files.size(file) != size || !Files.getLastModifiedTime(file).equals(modified)) {
      throw new InputException(name + ": the file changed while it was being thinned");
    }
  }
}
