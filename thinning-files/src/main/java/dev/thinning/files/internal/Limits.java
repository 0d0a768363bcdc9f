package dev.thinning.files.internal;

import dev.thinning.files.InputException;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** The sizes past which a file is taken to be broken or hostile. All lie far above real use. */
public final class Limits {
  public static final int RECORD_LENGTH = 8_000_000;
  public static final int COLUMNS = 200_000;

  /** Those of a sparse matrix have no names, and hashed words need over a million. */
  public static final int SPARSE_COLUMNS = 2_000_000;

  public static final int LINES_BETWEEN_ROWS = 500_000;
  public static final int ARRAYS = 1000;
  public static final long VALUES = 2_000_000_000L;

  /** Past this size packed data may not expand by more than {@link #PACKED_RATIO}. */
  private static final long PACKED_ALLOWANCE = 1L << 28;

  private static final int PACKED_RATIO = 800;

  /**
   * A zip of a .gz or of an .npz is common. The limit on values bounds what two ratios multiply to.
   */
  public static final int PACKINGS = 2;

  /** The thinner needs a copy, so the table may take half the heap. */
  public static final long BYTES = Runtime.getRuntime().maxMemory() / 2;

  /** A row's label, its place in the file, and its numbers in the thinner. */
  private static final int ROW_OVERHEAD = 24;

  /** What the objects of a sparse row take. */
  private static final int SPARSE_OVERHEAD = 64;

  /** The greediest method takes this many times the size of the table in doubles. */
  private static final int WORKING_COPIES = 10;

  private Limits() {}

  public static InputException exceeded(String what, long limit, String unit) {
    return new InputException(
        String.format(Locale.ROOT, "%s more than the limit of %,d %s", what, limit, unit));
  }

  public static void requireColumns(long count, String what) {
    if (count > COLUMNS) {
      throw exceeded(what + " would need", COLUMNS, "columns");
    }
  }

  /** Refuses a bomb: something that has given so many bytes for so few. */
  public static void requireModestExpansion(long given, long taken, String what) {
    if (given > PACKED_ALLOWANCE && given > taken * PACKED_RATIO) {
      throw exceeded(what + " expands by", PACKED_RATIO, "times");
    }
  }

  /** Refuses a dense table of doubles that would not fit. */
  public static void requireRoom(long rows, int features) {
    requireRoom(rows, features, false, 0, () -> 1);
  }

  /**
   * Refuses a dense table that would not fit, together with some bytes of text. Floats may take
   * more of the heap, since a compressor needs no copy of them.
   *
   * @param shareRead the share of the file that these rows are, or NaN
   */
  public static void requireRoom(
      long rows, int features, boolean floats, long textBytes, DoubleSupplier shareRead) {
    if (rows > VALUES / features) {
      throw exceeded(size(rows, features) + " are", VALUES, "values");
    }
    if (rows * ((floats ? 4L : 8L) * features + ROW_OVERHEAD) + textBytes
        > (floats ? BYTES / 3 * 4 : BYTES)) {
      double all = (rows * (8.0 * features + ROW_OVERHEAD) + textBytes) / shareRead.getAsDouble();
      throw new InputException(
          "the table is too large: %s need more than the limit of %s the %s MB heap; raise it%s"
              .formatted(
                  size(rows, features),
                  floats ? "two thirds of" : "half",
                  BYTES >> 19,
                  Double.isFinite(all)
                      ? ", as in JAVA_OPTS=-Xmx"
                          + (long) (2 + WORKING_COPIES * all / (1L << 30))
                          + "g"
                      : " with -Xmx in JAVA_OPTS"));
    }
  }

  public static long sparseBytes(long rows, long values) {
    return rows * SPARSE_OVERHEAD + values * (Integer.BYTES + Double.BYTES);
  }

  /** Refuses sparse rows that take so many bytes, together with any text. */
  public static void requireSparseRoom(long rows, long bytes) {
    if (rows * ROW_OVERHEAD + bytes > BYTES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the table is too large: %,d sparse rows need more than the limit of half the %s MB heap; raise it with -Xmx in JAVA_OPTS",
              rows,
              BYTES >> 19));
    }
  }

  private static String size(long rows, int features) {
    return String.format(Locale.ROOT, "%,d rows of %,d features", rows, features);
  }
}
