package dev.thinning.files.internal.packing;

import dev.thinning.files.internal.Limits;
import io.airlift.compress.zstd.ZstdInputStream;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways in which one file may be compressed. */
public enum Packing {
  GZIP("gzip", "gz", "\u001f\u008b.*"),
  BZIP2("bzip2", "bz2", "BZh[1-9](1AY&SY|\u0017rE8P).*"),
  XZ("xz", "xz", "\u00fd7zXZ\0.*"),
  ZSTANDARD("Zstandard", "zst", "(\\(\u00b5/\u00fd|[P-_]\\*M\u0018).*"),
  ZIP("zip", "zip", "PK(\3\4|\5\6).*");

  /** Enough bytes to tell each by. */
  public static final int HEAD = 10;

  private static final int BUFFER_SIZE = 1 << 16;

  private final String title;
  private final String extension;
  private final String signature;

  Packing(String title, String extension, String signature) {
    this.title = title;
    this.extension = extension;
    this.signature = "(?s)" + signature;
  }

  public static Optional<Packing> ofContent(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return Arrays.stream(values()).filter(packing -> text.matches(packing.signature)).findFirst();
  }

  public static Optional<Packing> ofExtension(String extension) {
    return Arrays.stream(values())
        .filter(packing -> packing.extension.equals(extension))
        .findFirst();
  }

  /** Reads on through streams that were joined. A zip's entry comes already unpacked. */
  InputStream unpack(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new GzipMembers(new BufferedInputStream(in, BUFFER_SIZE));
      case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER_SIZE), true);
      case XZ ->
          new XZInputStream(new BufferedInputStream(in, BUFFER_SIZE), (int) (Limits.BYTES >> 10));
      case ZSTANDARD ->
          new ZstdInputStream(new ZstdFrames(new BufferedInputStream(in, BUFFER_SIZE)));
      case ZIP -> in;
    };
  }

  /** Returns a stream to be closed. Only a zip records the name. */
  public OutputStream pack(OutputStream out, String name) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPOutputStream(out);
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(3));
      case ZSTANDARD -> new ZstdOutputStream(out);
      case ZIP -> {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(Archive.newEntry(name));
        yield zip;
      }
    };
  }

  @Override
  public String toString() {
    return title;
  }
}
