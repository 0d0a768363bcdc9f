package dev.thinning.files.internal;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.thinning.files.DecimalMark;
import dev.thinning.input.CellText;

/** Tells numbers from text. */
public final class Numbers {

  private Numbers() {}

  /** Like {@link CellText#parse}, with a parser that is fast enough for whole files. */
  public static double parse(String text) {
    return CellText.parse(text, JavaDoubleParser::parseDouble);
  }

  /** Reads an index, and returns -1 for anything else. One that overflows is the largest int. */
  public static int parseIndex(String text) {
    long index = text.isEmpty() ? -1 : 0;
    for (int i = 0; i < text.length() && index >= 0; i++) {
      char c = text.charAt(i);
      index = c < '0' || c > '9' ? -1 : Math.min(Integer.MAX_VALUE, 10 * index + c - '0');
    }
    return (int) index;
  }

  /** Returns whether the text is a number with either decimal mark. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(valueOf(text));
  }

  /** Reads a number with whichever decimal mark fits, the point first. */
  public static double valueOf(String text) {
    double value = Notation.of(DecimalMark.POINT).parse(text);
    return Double.isNaN(value) ? Notation.of(DecimalMark.COMMA).parse(text) : value;
  }

  /** Reads the bits of an IEEE half-precision float. */
  public static float ofHalf(short bits) {
    // Moved to a float's places, the bits differ only in the exponent's bias.
    float magnitude = Float.intBitsToFloat((bits & 0x7fff) << 13) * 0x1p112f;
    if ((bits & 0x7c00) == 0x7c00) {
      magnitude = (bits & 0x3ff) == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    }
    return bits < 0 ? -magnitude : magnitude;
  }

  /** Returns whether a cell could not stand in a column of numbers, not even as a bad one. */
  public static boolean isText(String cell) {
    return !isNumber(cell)
        && !CellText.isMissingNumber(cell)
        && !cell.matches("(?i)[+-]?inf(inity)?");
  }
}
