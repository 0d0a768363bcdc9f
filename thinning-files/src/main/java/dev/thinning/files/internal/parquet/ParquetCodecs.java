package dev.thinning.files.internal.parquet;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import io.airlift.compress.Compressor;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Parquet's compression in pure Java. The library's own needs native code, and Hadoop for gzip. */
final class ParquetCodecs implements CompressionCodecFactory {
  static final CompressionCodecName WRITTEN = CompressionCodecName.SNAPPY;

  /** Serves all of a writer's columns in turn, since it holds a large table. */
  private final Compressor snappy = new SnappyCompressor();

  private static byte[] bytesOf(BytesInput input) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    input.writeAllTo(bytes);
    return bytes.toByteArray();
  }

  private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size)
      throws IOException {
    if (size > Limits.BYTES / 2) {
      throw Limits.exceeded(
          "a Parquet page needs", Limits.BYTES / 2, "bytes, a quarter of the heap");
    }
    return switch (codec) {
      case UNCOMPRESSED -> packed;
      case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
      case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
      case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
      case LZ4 -> unpackHadoopLz4(packed, size);
      case GZIP -> {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
          yield in.readNBytes(size);
        }
      }
      default ->
          throw new InputException(
              codec + " compression is not supported; use Snappy, Zstandard, gzip or LZ4");
    };
  }

  /** Hadoop puts sizes before its blocks, and some writers use its name for a bare block. */
  private static byte[] unpackHadoopLz4(byte[] packed, int size) throws IOException {
    try (InputStream in =
        new Lz4HadoopStreams(size + size / 255 + 16)
            .createInputStream(new ByteArrayInputStream(packed))) {
      ByteBuffer sizes = ByteBuffer.wrap(packed);
      boolean framed =
          packed.length > 8
              && Integer.toUnsignedLong(sizes.getInt(0)) <= size
              && Integer.toUnsignedLong(sizes.getInt(4)) <= packed.length - 8L;
      return framed ? in.readNBytes(size) : unpack(new Lz4Decompressor(), packed, size);
    }
  }

  private static byte[] unpack(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] page = new byte[size];
    if (size > 0 && codec.decompress(packed, 0, packed.length, page, 0, size) != size) {
      throw new IOException("a page is shorter than it says");
    }
    return page;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        return BytesInput.from(unpack(codec, bytesOf(packed), size));
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] packed = new byte[packedSize];
        input.get(packed);
        output.put(unpack(codec, packed, size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName ignored) {
    return new BytesInputCompressor() {
      @Override
      public BytesInput compress(BytesInput input) throws IOException {
        byte[] page = bytesOf(input);
        byte[] packed = new byte[snappy.maxCompressedLength(page.length)];
        return BytesInput.from(
            packed, 0, snappy.compress(page, 0, page.length, packed, 0, packed.length));
      }

      @Override
      public CompressionCodecName getCodecName() {
        return WRITTEN;
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public void release() {}
}
