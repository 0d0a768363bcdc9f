package dev.thinning.export;

import dev.thinning.input.Quotes;
import dev.thinning.model.Element;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Stream;

/** Spells numbers and a user's text in C. */
final class CText {
  /** The longest string that every C99 compiler must take. */
  private static final int LONGEST = 4095;

  private static final int WIDTH = 100;

  private CText() {}

  static String type(Element type) {
    return switch (type) {
      case U8 -> "unsigned char";
      case I8 -> "signed char";
      case I16 -> "short";
      case I32 -> "int";
      case F32 -> "float";
      case F64 -> "double";
    };
  }

  /** Returns a literal that reads back as the nearest value of a type. */
  static String number(double value, Element type) {
    return switch (type) {
      case F32 ->
          Float.isFinite((float) value)
              ? (float) value + "f"
              : value < 0 ? "-INFINITY" : "INFINITY";
      case F64 -> String.valueOf(value);
      case U8, I8, I16, I32 ->
          value == Integer.MIN_VALUE ? "(-2147483647 - 1)" : String.valueOf((int) value);
    };
  }

  /** Returns a literal of UTF-8. A question mark is escaped, since two may start a trigraph. */
  static String string(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (bytes.length > LONGEST) {
      throw new IllegalArgumentException(
          "The class " + Quotes.quote(text) + " has too long a name for C");
    }
    StringBuilder literal = new StringBuilder("\"");
    for (byte each : bytes) {
      if (each < ' ' || each > '~') {
        literal.append(String.format(Locale.ROOT, "\\%03o", Byte.toUnsignedInt(each)));
      } else {
        literal.append("\"\\?".indexOf(each) >= 0 ? "\\" : "").append((char) each);
      }
    }
    return literal.append('"').toString();
  }

  /**
   * Returns text that can neither end a comment, start one, join two lines nor hide from a reader.
   * What could is written as its code point.
   */
  static String comment(String text) {
    StringBuilder safe = new StringBuilder();
    int last = ' ';
    for (int point : text.codePoints().toArray()) {
      boolean plain =
          (point >= ' ' && point <= '~' && point != '\\') || Character.isLetterOrDigit(point);
      boolean pair =
          (last == '*' && point == '/')
              || (last == '/' && point == '*')
              || (last == '?' && point == '?');
      safe.append(
          plain && !pair
              ? Character.toString(point)
              : String.format(Locale.ROOT, "<U+%04X>", point));
      last = point;
    }
    return safe.toString();
  }

  /** Joins words with spaces, in lines that start alike. */
  static String wrap(Stream<String> words, String margin) {
    StringBuilder text = new StringBuilder();
    StringBuilder line = new StringBuilder(margin);
    words.forEachOrdered(
        word -> {
          if (line.length() > margin.length() && line.length() + word.length() >= WIDTH) {
            text.append(line).append('\n');
            line.setLength(margin.length());
          }
          line.append(line.length() > margin.length() ? " " : "").append(word);
        });
    return text.append(line).append('\n').toString();
  }
}
