package dev.thinning.files.internal.text;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.packing.Source;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A text input as numbered lines. It remembers which lines each record covers, so that records can
 * be copied without being held in memory.
 */
public final class TextFile {
  /** Takes one line that is not blank, with its number from 1. */
  public interface LineHandler {
    /** Returns false to stop. */
    boolean accept(String line, int number) throws IOException;
  }

  private static final int BUFFER_SIZE = 1 << 16;
  private static final int SAMPLE_LINES = 500;
  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final int FEWEST_SAMPLE_LINES = 3;

  private final Source source;
  private final Encoding encoding;
  private final IntArrayList firstLines = new IntArrayList();
  private final IntArrayList lastLines = new IntArrayList();
  private int forgotten;
  private int headerEnd;

  public TextFile(Source source, @Nullable Charset chosen) throws IOException {
    this.source = source;
    encoding = Encoding.of(source.head(256), chosen);
  }

  /** Decodes a piece of a line, and strips its padding. */
  public String decode(String raw) {
    return encoding.decode(raw);
  }

  /** Joins the format's name and traits with those of the bytes. */
  public String describe(String... traits) {
    return Format.join(Format.join(traits), encoding.describe(), source.describe());
  }

  /** Returns the share of the file that the last reader has passed, or NaN. */
  public double shareRead() {
    return source.shareRead();
  }

  /** Returns how many threads may share a pass. The copy of a pipe serves one at a time. */
  int readers() {
    return source.isPipe() ? 1 : Math.min(2, Runtime.getRuntime().availableProcessors());
  }

  /** Opens the whole text as characters, with no limit on a line. An unmarked file is UTF-8. */
  public Reader openDecoded() throws IOException {
    return new BufferedReader(
        new InputStreamReader(openBytes(), encoding.forWriting().newDecoder()), BUFFER_SIZE);
  }

  /** Turns decoded text back into a piece of a line. */
  public String encodeLikeStream(String decoded) {
    return encoding.ofStream().equals(encoding.forWriting())
        ? decoded
        : new String(decoded.getBytes(encoding.forWriting()), encoding.ofStream());
  }

  /** Decodes a piece of a line, padding and all. */
  public String decodeVerbatim(String raw) {
    return encoding.decodeVerbatim(raw);
  }

  private InputStream openBytes() throws IOException {
    return pastMark(source.open());
  }

  private InputStream pastMark(InputStream in) throws IOException {
    in.skipNBytes(encoding.mark().length);
    return in;
  }

  /** Opens the text after some lines. Of a live pipe, that is as much as has come. */
  public BufferedReader open(int skippedLines) throws IOException {
    return open(openBytes(), skippedLines);
  }

  /** Like {@link #open}, for a pass that takes the rows. A live pipe allows only one. */
  BufferedReader openToEnd(int skippedLines) throws IOException {
    forget();
    forgotten = 0;
    return open(pastMark(source.openToEnd()), skippedLines);
  }

  private BufferedReader open(InputStream bytes, int skippedLines) throws IOException {
    Reader decoder = new InputStreamReader(bytes, encoding.ofStream().newDecoder());
    BufferedReader reader = new BufferedReader(new Guard(decoder), BUFFER_SIZE);
    int skipped = 0;
    while (skipped < skippedLines && reader.readLine() != null) {
      skipped++;
    }
    return reader;
  }

  /** Returns the first lines: enough to judge the format by, beyond any comments. */
  public List<String> sample(int skippedLines) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = open(skippedLines)) {
      long characters = 0;
      int counted = 0;
      boolean inVector = false;
      for (String line; counted < SAMPLE_LINES && (line = reader.readLine()) != null; ) {
        requireRowWithin(lines.size() - counted);
        // Comments matter too little to be held in full.
        boolean idle = line.isBlank() || (line.startsWith("%") && characters > SAMPLE_CHARACTERS);
        lines.add(idle ? "" : line);
        characters += idle ? 0 : line.length();
        // NumPy prints a vector across lines, which must be seen whole.
        inVector = VectorText.staysOpen(line, inVector) && characters < Limits.RECORD_LENGTH;
        if (inVector) {
          continue;
        }
        counted += idle || (isComment(line) && characters < SAMPLE_CHARACTERS) ? 0 : 1;
        if (characters > SAMPLE_CHARACTERS && counted >= FEWEST_SAMPLE_LINES) {
          break;
        }
      }
    }
    return lines;
  }

  public static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("#") || text.startsWith("%") || text.startsWith("//");
  }

  /** Hands over, trimmed, each line after the skipped ones that is not blank. */
  public void forEachLine(int skippedLines, LineHandler handler) throws IOException {
    forEachLine(open(skippedLines), skippedLines, handler);
  }

  /** Like {@link #forEachLine}, for the one pass that takes the rows. */
  public void forEachLineToEnd(int skippedLines, LineHandler handler) throws IOException {
    forEachLine(openToEnd(skippedLines), skippedLines, handler);
  }

  /** Takes a record that is one line, trimmed, and its number from 0. */
  public interface RecordHandler {
    void accept(String line, int record) throws IOException;
  }

  /** Hands over some of the records that have been read, if each is one line. */
  public void forEachRecord(BitSet wanted, RecordHandler handler) throws IOException {
    AtomicInteger next = new AtomicInteger(wanted.nextSetBit(0));
    forEachLine(
        headerEnd,
        (line, number) -> {
          int record = next.get();
          if (record >= 0 && number == lineOf(record)) {
            handler.accept(line, record);
            next.set(wanted.nextSetBit(record + 1));
          }
          return next.get() >= 0;
        });
  }

  private static void forEachLine(BufferedReader reader, int skippedLines, LineHandler handler)
      throws IOException {
    try (reader) {
      int number = skippedLines;
      int lastFull = number;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        number = Math.incrementExact(number);
        String text = line.trim();
        lastFull = text.isEmpty() || isComment(text) ? lastFull : number;
        requireRowWithin(number - lastFull);
        if (!text.isEmpty() && !handler.accept(text, number)) {
          return;
        }
      }
    }
  }

  public static void requireRowWithin(long idleLines) {
    if (idleLines > Limits.LINES_BETWEEN_ROWS) {
      throw Limits.exceeded("there is no row in", Limits.LINES_BETWEEN_ROWS, "lines");
    }
  }

  /** Says that the lines up to this one go before any copied records. */
  public void endHeaderAt(int line) {
    headerEnd = line;
  }

  public void addRecord(int firstLine, int lastLine) {
    firstLines.add(firstLine);
    lastLines.add(lastLine);
  }

  int lineOf(int record) {
    return firstLines.get(record - forgotten);
  }

  /** Lets go of the lines of the records so far. */
  void forget() {
    forgotten += firstLines.size();
    firstLines.elementsCount = 0;
    lastLines.elementsCount = 0;
  }

  /** Returns whether the rows are wanted as they come down a pipe. */
  boolean isLive() {
    return source.isLive();
  }

  /** Copies the header and the given records, byte for byte. */
  void copy(BitSet records, OutputStream out) throws IOException {
    BitSet wanted = new BitSet();
    wanted.set(1, headerEnd + 1);
    records.stream().forEach(i -> wanted.set(firstLines.get(i), lastLines.get(i) + 1));
    out.write(encoding.mark());
    try (InputStream in = openBytes()) {
      copyLines(in, wanted, out);
    }
  }

  /** Starts another file in this one's encoding. */
  public Writer writerTo(OutputStream out) throws IOException {
    out.write(encoding.mark());
    return new BufferedWriter(new OutputStreamWriter(out, encoding.forWriting().newEncoder()));
  }

  private void copyLines(InputStream in, BitSet wanted, OutputStream out) throws IOException {
    byte[] feed = encoding.bytesOf('\n');
    byte[] carriageReturn = encoding.bytesOf('\r');
    int line = 1;
    boolean afterFeed = false;
    boolean afterReturn = false;
    for (byte[] bytes = in.readNBytes(BUFFER_SIZE);
        bytes.length > 0;
        bytes = in.readNBytes(BUFFER_SIZE)) {
      int start = 0;
      for (int i = 0; i + feed.length <= bytes.length; i += feed.length) {
        boolean isFeed = holds(bytes, i, feed);
        if (afterFeed || (afterReturn && !isFeed)) {
          out.write(bytes, start, wanted.get(line++) ? i - start : 0);
          start = i;
        }
        afterFeed = isFeed;
        afterReturn = holds(bytes, i, carriageReturn);
        if (feed.length == 1 && !afterFeed && !afterReturn) {
          i = beforeLineEnd(bytes, i, feed[0], carriageReturn[0]);
        }
      }
      out.write(bytes, start, wanted.get(line) ? bytes.length - start : 0);
    }
  }

  private static int beforeLineEnd(byte[] bytes, int from, byte feed, byte carriageReturn) {
    for (int i = from; i < bytes.length; i++) {
      if (bytes[i] == feed || bytes[i] == carriageReturn) {
        return i - 1;
      }
    }
    return bytes.length - 1;
  }

  private static boolean holds(byte[] bytes, int at, byte[] unit) {
    return bytes[at] == unit[0] && Arrays.equals(bytes, at, at + unit.length, unit, 0, unit.length);
  }

  /** Refuses an endless line or binary data before anything tries to hold it. */
  private static final class Guard extends FilterReader {
    private long feeds;
    private long returns;
    private long length;

    Guard(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int most) throws IOException {
      int count = super.read(buffer, offset, most);
      int lineStart = offset;
      for (int i = offset; i < offset + count; i++) {
        if (buffer[i] <= '\r' && endsLine(buffer[i])) {
          lineStart = i + 1;
          length = 0;
        }
      }
      length += offset + count - lineStart;
      if (length > Limits.RECORD_LENGTH) {
        throw Limits.exceeded(line() + " is too long: it has", Limits.RECORD_LENGTH, "characters");
      }
      return count;
    }

    private boolean endsLine(char c) {
      if (c == 0) {
        throw new InputException(line() + " has a zero byte: the file is binary or damaged");
      }
      feeds += c == '\n' ? 1 : 0;
      returns += c == '\r' ? 1 : 0;
      if (Math.max(feeds, returns) > Limits.VALUES) {
        throw Limits.exceeded("the file has", Limits.VALUES, "lines");
      }
      return c == '\n' || c == '\r';
    }

    private String line() {
      return "line " + (Math.max(feeds, returns) + 1);
    }
  }
}
