package dev.thinning.files.internal.numpy;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.text.Encoding;
import dev.thinning.input.CellText;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The type of a NumPy array's elements.
 *
 * @param code as the header spells it, such as {@code <f4}
 * @param kind f, i, u or b for a number, S or U for a string, and anything else for what cannot be
 *     read
 * @param size in bytes
 */
record NpyType(String code, char kind, int size, ByteOrder order) {
  private static final Pattern CODE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,7})(\\[\\w+\\])?");
  private static final Pattern KNOWN = Pattern.compile("f(2|4|8|12|16)|[iu][1248]|b1|[SU]\\d+");
  private static final char UNKNOWN = '?';

  static NpyType of(String code) {
    Matcher parts = CODE.matcher(code);
    if (!parts.matches()) {
      return new NpyType(code, UNKNOWN, 0, ByteOrder.LITTLE_ENDIAN);
    }
    char kind = parts.group(2).charAt(0);
    int size = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
    return new NpyType(
        code,
        kind == 'O' || KNOWN.matcher(kind + parts.group(3)).matches() ? kind : UNKNOWN,
        kind == 'U' ? Integer.BYTES * size : size,
        parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  boolean isNumber() {
    return "fiub".indexOf(kind) >= 0;
  }

  boolean isReadable() {
    return isNumber() || kind == 'S' || kind == 'U';
  }

  /** Returns whether a float holds every value exactly. */
  boolean isSingle() {
    return isNumber() && size <= (kind == 'f' ? Float.BYTES : Short.BYTES);
  }

  /** Says what an array of an unreadable type holds, and what to do. */
  String whyUnreadable() {
    return kind == 'O'
        ? "holds pickled objects, which are never loaded; save it after astype(float) or astype(str)"
        : "has the type " + quote(code) + ", which is neither a plain number nor a string";
  }

  double number(ByteBuffer bytes, int at) {
    if (kind != 'f') {
      return !isNumber()
          ? Numbers.parse(text(bytes, at))
          : kind == 'u' && size == Long.BYTES
              ? Double.parseDouble(text(bytes, at))
              : (double) whole(bytes, at);
    }
    return switch (size) {
      case Short.BYTES -> Numbers.ofHalf(bytes.getShort(at));
      case Float.BYTES -> bytes.getFloat(at);
      case Double.BYTES -> bytes.getDouble(at);
      default -> extended(bytes, at);
    };
  }

  private long whole(ByteBuffer bytes, int at) {
    long signed =
        switch (size) {
          case Byte.BYTES -> bytes.get(at);
          case Short.BYTES -> bytes.getShort(at);
          case Integer.BYTES -> bytes.getInt(at);
          default -> bytes.getLong(at);
        };
    return kind == 'i' ? signed : signed & (-1L >>> (Long.SIZE - Byte.SIZE * size));
  }

  /** Reads an x86 long double. Other processors' have the same code, but not its leading bit. */
  private double extended(ByteBuffer bytes, int at) {
    boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
    long digits = bytes.getLong(little ? at : at + size - Long.BYTES);
    short top = bytes.getShort(little ? at + Long.BYTES : at + size - Long.BYTES - Short.BYTES);
    int exponent = top & 0x7fff;
    if ((exponent != 0) != (digits < 0)) {
      throw new InputException("these long doubles are not those of an x86; save them as float64");
    }
    double magnitude =
        exponent == 0x7fff && digits << 1 != 0
            ? Double.NaN
            : Math.scalb((double) (digits >>> 1 | (digits & 1)), exponent - 16383 - 62);
    return top < 0 ? -magnitude : magnitude;
  }

  /** Returns an element as a word, in which the label 1.0 is 1. NaN is empty. */
  String text(ByteBuffer bytes, int at) {
    return switch (kind) {
      case 'i' -> Long.toString(whole(bytes, at));
      case 'u' -> Long.toUnsignedString(whole(bytes, at));
      case 'b' -> whole(bytes, at) == 0 ? "False" : "True";
      case 'f' -> text(number(bytes, at));
      default -> string(bytes, at);
    };
  }

  private String text(double value) {
    if (value == (short) value) {
      return Integer.toString((short) value);
    }
    return Double.isNaN(value)
        ? ""
        : CellText.canonical(isSingle() ? Float.toString((float) value) : Double.toString(value));
  }

  private String string(ByteBuffer bytes, int at) {
    int step = kind == 'U' ? Integer.BYTES : 1;
    int length = size;
    while (length > 0
        && (kind == 'U' ? bytes.getInt(at + length - step) : bytes.get(at + length - step)) == 0) {
      length -= step;
    }
    Charset wide = Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
    return Encoding.decodeOrHex(
        bytes.slice(at, length), kind == 'U' ? wide : StandardCharsets.UTF_8);
  }
}
