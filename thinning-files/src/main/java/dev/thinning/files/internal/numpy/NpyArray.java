package dev.thinning.files.internal.numpy;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.packing.Archive;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.input.FloatFeatures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipOutputStream;

/**
 * One array in NumPy's format, seen as rows: the first axis counts them, and the others are
 * flattened.
 */
public final class NpyArray implements RowArray {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 20;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)|(\\[.{0,30}))");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,64})\\s*\\)");

  private final Source source;
  private final NpyType type;
  private final boolean fortran;
  private final long[] shape;
  private final int dataStart;

  public NpyArray(Source source) throws IOException {
    this.source = source;
    byte[] head = source.head(MAGIC.length() + 6);
    if (head.length < MAGIC.length() + 6 || !fits(new String(head, StandardCharsets.ISO_8859_1))) {
      throw damaged();
    }
    ByteBuffer lengths = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    boolean first = head[MAGIC.length()] == 1;
    long length = first ? lengths.getChar(8) : Integer.toUnsignedLong(lengths.getInt(8));
    if (length > LONGEST_HEADER) {
      throw Limits.exceeded("the NumPy header has", LONGEST_HEADER, "bytes");
    }
    dataStart = (first ? 10 : 12) + (int) length;
    String header = new String(source.head(dataStart), StandardCharsets.ISO_8859_1);
    Matcher code = find(TYPE, header);
    type = NpyType.of(code.group(1) == null ? code.group(2) : code.group(1));
    fortran = find(ORDER, header).group(1).equals("True");
    shape =
        Pattern.compile("\\d+")
            .matcher(find(SHAPE, header).group(1))
            .results()
            .mapToLong(axis -> Long.parseLong(axis.group()))
            .toArray();
  }

  public static boolean fits(String head) {
    return head.startsWith(MAGIC);
  }

  /** Returns labels as they came, or else as integers if they are whole, and as strings if not. */
  static NpyArray of(LabelColumn labels) throws IOException {
    if (labels.array() != null) {
      return new NpyArray(labels.array());
    }
    List<String> words = labels.words();
    int size =
        labels.areWhole()
            ? Long.BYTES
            : Integer.BYTES * Math.max(1, words.stream().mapToInt(String::length).max().orElse(0));
    Limits.requireRoom(words.size(), 1 + size / Integer.BYTES);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writeHeader(
        labels.areWhole() ? "<i8" : "<U" + size / Integer.BYTES, new long[] {words.size()}, bytes);
    for (String word : words) {
      ByteBuffer element = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
      if (labels.areWhole()) {
        element.putLong(
            (long) Numbers.parse(word)); // A row whose label is missing is never written.
      } else {
        word.codePoints().forEach(element::putInt);
      }
      bytes.writeBytes(element.array());
    }
    return new NpyArray(Source.of(new ByteArrayInputStream(bytes.toByteArray())));
  }

  private static Matcher find(Pattern pattern, String header) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw damaged();
    }
    return matcher;
  }

  static InputException damaged() {
    return new InputException("the NumPy array is damaged or cut short");
  }

  Source source() {
    return source;
  }

  @Override
  public NpyType type() {
    return type;
  }

  int dataStart() {
    return dataStart;
  }

  /** Returns whether the elements of a row lie apart, as they do in Fortran's order. */
  boolean isTransposed() {
    return fortran && shape.length > 1;
  }

  long[] shape() {
    return shape.clone();
  }

  @Override
  public long rows() {
    return shape.length == 0 ? -1 : shape[0];
  }

  @Override
  public int width() {
    return (int)
        Math.min(
            Limits.COLUMNS + 1,
            Arrays.stream(shape).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b));
  }

  @Override
  public String describe() {
    return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining("x"))
        + " of "
        + type.code().replaceFirst("^[<|=]", "");
  }

  @Override
  public NpyCursor open() throws IOException {
    return new NpyCursor(this);
  }

  /** Returns the value of an array that is one short word, or else nothing. */
  String onlyText() throws IOException {
    if (shape.length > 0 || !type.isReadable() || type.size() > ALIGNMENT) {
      return "";
    }
    byte[] bytes = source.head(dataStart + type.size());
    if (bytes.length < dataStart + type.size()) {
      throw damaged();
    }
    return type.text(ByteBuffer.wrap(bytes).order(type.order()), dataStart);
  }

  /** Starts an array of an archive, and returns that. */
  static OutputStream entry(String name, ZipOutputStream zip) throws IOException {
    zip.putNextEntry(Archive.newEntry(name + NpzFormat.SUFFIX));
    return zip;
  }

  @Override
  public void copy(String name, BitSet records, ZipOutputStream zip) throws IOException {
    copy(records, entry(name, zip));
  }

  @Override
  public void copyWhole(String name, ZipOutputStream zip) throws IOException {
    try (InputStream whole = source.open()) {
      whole.transferTo(entry(name, zip));
    }
  }

  /** Writes the given rows as an array of this type. */
  void copy(BitSet records, OutputStream out) throws IOException {
    long[] fewer = shape();
    fewer[0] = records.cardinality();
    writeHeader(type.code(), fewer, out);
    try (NpyCursor cursor = new NpyCursor(this)) {
      for (int row = 0; row < records.length(); row++) {
        cursor.next();
        if (records.get(row)) {
          out.write(cursor.bytes());
        }
      }
    }
  }

  /** Writes a matrix of floats or of doubles. */
  public static void write(List<double[]> rows, int width, boolean single, OutputStream out)
      throws IOException {
    writeHeader(single ? "<f4" : "<f8", new long[] {rows.size(), width}, out);
    ByteBuffer bytes =
        ByteBuffer.allocate(width * (single ? Float.BYTES : Double.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (double[] row : rows) {
      bytes.clear();
      for (double value : row) {
        if (single) {
          bytes.putFloat(FloatFeatures.round(value));
        } else {
          bytes.putDouble(value);
        }
      }
      out.write(bytes.array());
    }
  }

  public static void writeHeader(String code, long[] shape, OutputStream out) throws IOException {
    String axes =
        Arrays.stream(shape).mapToObj(axis -> axis + ",").collect(Collectors.joining(" "));
    String header = "{'descr': '" + code + "', 'fortran_order': False, 'shape': (" + axes + "), }";
    header += " ".repeat(Math.floorMod(-(MAGIC.length() + 5 + header.length()), ALIGNMENT)) + "\n";
    String start = MAGIC + "\1\0" + (char) (header.length() & 0xff) + (char) (header.length() >> 8);
    out.write((start + header).getBytes(StandardCharsets.ISO_8859_1));
  }
}
