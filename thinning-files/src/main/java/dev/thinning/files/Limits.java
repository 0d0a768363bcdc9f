package dev.thinning.files;

import java.util.Locale;

/** The sizes past which a file is taken to be broken or hostile. All lie far above real use. */
final class Limits {
  static final int RECORD_LENGTH = 8_000_000;
  static final int COLUMNS = 200_000;
  static final int LINES_BETWEEN_ROWS = 500_000;
  static final long VALUES = 2_000_000_000L;

  /** Past this size a gzip file may not expand by more than {@link #GZIP_RATIO}. */
  static final long GZIP_ALLOWANCE = 1L << 28;

  static final int GZIP_RATIO = 800;

  /** The thinner needs a copy, so the table may take half the heap. */
  static final long BYTES = Runtime.getRuntime().maxMemory() / 2;

  /** A row's label, its place in the file, and its numbers in the thinner. */
  private static final int ROW_OVERHEAD = 24;

  private Limits() {}

  static InputException exceeded(String what, long limit, String unit) {
    return new InputException(
        String.format(Locale.ROOT, "%s more than the limit of %,d %s", what, limit, unit));
  }

  static void requireColumns(long count, String what) {
    if (count > COLUMNS) {
      throw exceeded(what + " would need", COLUMNS, "columns");
    }
  }

  /** Refuses a dense table that would not fit, together with some bytes of text. */
  static void requireRoom(long rows, int features, long textBytes) {
    if (rows > VALUES / features) {
      throw exceeded(size(rows, features) + " are", VALUES, "values");
    }
    if (rows * (8L * features + ROW_OVERHEAD) + textBytes > BYTES) {
      throw new InputException(
          "the table is too large: %s need more than the limit of half the %s MB heap; raise it, as in JAVA_OPTS=-Xmx8g"
              .formatted(size(rows, features), BYTES >> 19));
    }
  }

  private static String size(long rows, int features) {
    return String.format(Locale.ROOT, "%,d rows of %,d features", rows, features);
  }
}
