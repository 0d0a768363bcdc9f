package dev.thinning.files.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thinning.files.InputException;
import dev.thinning.input.CellText;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a text file's bytes become characters.
 *
 * <p>An unmarked file is read one character for each byte, and each cell is decoded on its own: as
 * UTF-8 if it is valid, and as Windows-1252 if not. So a file that was pasted together from both
 * still has one spelling of each label.
 */
public final class Encoding {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  /** Null if each cell is decoded on its own. */
  private final @Nullable Charset charset;

  private final byte[] mark;
  private boolean sawWindows;

  private Encoding(@Nullable Charset charset, byte[] mark) {
    this.charset = charset;
    this.mark = mark;
  }

  /** A byte-order mark counts for more than the user's choice. */
  static Encoding of(byte[] head, @Nullable Charset chosen) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return new Encoding(charset.equals(UTF_8) ? null : charset, mark);
      }
    }
    int even = zeros(head, 0);
    int odd = zeros(head, 1);
    if (Math.max(even, odd) > head.length / 4 && Math.min(even, odd) <= head.length / 16) {
      return new Encoding(odd > even ? UTF_16LE : UTF_16BE, new byte[0]);
    }
    if (chosen != null && !new String("\r\n,".getBytes(US_ASCII), chosen).equals("\r\n,")) {
      throw new InputException("the file does not look like " + chosen + " text");
    }
    return new Encoding(chosen, new byte[0]);
  }

  private static int zeros(byte[] head, int parity) {
    return (int)
        IntStream.range(0, head.length).filter(i -> i % 2 == parity && head[i] == 0).count();
  }

  byte[] mark() {
    return mark.clone();
  }

  /** Returns the charset in which to read the file's stream. */
  Charset ofStream() {
    return charset == null ? ISO_8859_1 : charset;
  }

  /** Returns the charset of new text, which is UTF-8 if each cell was decoded on its own. */
  Charset forWriting() {
    return charset == null ? UTF_8 : charset;
  }

  /** Returns the bytes of an ASCII character. */
  byte[] bytesOf(char c) {
    return String.valueOf(c).getBytes(MARKED.contains(ofStream()) ? ofStream() : US_ASCII);
  }

  /** Decodes a piece of the stream, and strips its padding. */
  String decode(String raw) {
    return CellText.strip(decodeVerbatim(raw));
  }

  String decodeVerbatim(String raw) {
    for (int i = 0; i < raw.length() && charset == null; i++) {
      if (raw.charAt(i) >= 0x80) {
        return decodeBytes(raw.getBytes(ISO_8859_1));
      }
    }
    return raw;
  }

  private String decodeBytes(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      sawWindows = true;
      char[] text = new String(bytes, WINDOWS).toCharArray();
      for (int i = 0; i < text.length; i++) {
        // The code page leaves five bytes undefined, which must stay distinct.
        text[i] = text[i] == '\uFFFD' ? (char) Byte.toUnsignedInt(bytes[i]) : text[i];
      }
      return new String(text);
    }
  }

  /** Bytes that are no text must not all become the same replacement character. */
  public static String decodeOrHex(ByteBuffer bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(bytes.duplicate()).toString();
    } catch (CharacterCodingException e) {
      byte[] raw = new byte[bytes.remaining()];
      bytes.duplicate().get(raw);
      return "0x" + HexFormat.of().formatHex(raw);
    }
  }

  /** Returns the name, or nothing for UTF-8, which goes without saying. */
  String describe() {
    return charset != null ? charset.name() : sawWindows ? "Windows-1252" : "";
  }
}
