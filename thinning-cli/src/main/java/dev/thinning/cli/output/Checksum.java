package dev.thinning.cli.output;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Ties a report to the rows that were written with it. It sums a CRC of each row's class and values
 * as floats, so it outlasts a change of format or order.
 */
public final class Checksum {
  private Checksum() {}

  /** Returns the checksum of some rows and their labels. */
  public static String of(List<double[]> rows, int[] labels) {
    return format(
        IntStream.range(0, labels.length).mapToLong(row -> of(rows.get(row), labels[row])).sum());
  }

  private static long of(double[] row, int label) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (row.length + 1)).putInt(label);
    for (double value : row) {
      bytes.putFloat((float) value + 0f); // The sum turns -0 into 0.
    }
    CRC32 crc = new CRC32();
    crc.update(bytes.flip());
    return crc.getValue();
  }

  private static String format(long sum) {
    return HexFormat.of().toHexDigits((int) sum);
  }
}
