package dev.thinning.files.internal.packing;

import dev.thinning.files.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A pipe whose lines are wanted as they come, and which may never end.
 *
 * <p>While the format is found, its start is held in memory. A {@link #lookAhead} sees the whole
 * lines that have come, and ends where the pipe falls silent. Then one reader may {@link #takeAll},
 * and nothing more is held.
 */
public final class LivePipe implements AutoCloseable {
  /** No format needs to see more than this, which is twice the longest record. */
  public static final int MOST_HELD = 2 * Limits.RECORD_LENGTH;

  private static final int CHUNK = 1 << 16;
  private static final int CHUNKS_AHEAD = 16;

  /** Enough bytes to tell text from anything else. */
  private static final int TELLING = 256;

  /** A look ahead takes a pause of this many milliseconds for the end. */
  private static final long PAUSE = 20;

  /** It waits for no pause once this many have passed since the first bytes. */
  private static final long LOOKING = 200;

  private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(CHUNKS_AHEAD);
  private final Thread pump;
  private volatile @Nullable IOException failure;
  private byte[] held = new byte[CHUNK];
  private int size;

  /** How many of the held bytes are whole lines. */
  private int visible;

  private boolean ended;
  private long firstMillis;
  private @Nullable Runnable whenIdle;

  /** A stream cannot be read with a time limit, so a thread of its own waits for it. */
  public LivePipe(InputStream pipe) {
    pump = new Thread(() -> pump(pipe), "thin-pipe");
    pump.setDaemon(true);
    pump.start();
  }

  /** An empty chunk marks the end. */
  private void pump(InputStream pipe) {
    byte[] buffer = new byte[CHUNK];
    try {
      try (InputStream in = pipe.equals(System.in) ? CloseShieldInputStream.wrap(pipe) : pipe) {
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
          chunks.put(Arrays.copyOf(buffer, count));
        }
      } catch (IOException e) {
        failure = e;
      }
      chunks.put(new byte[0]);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // Nobody reads on.
    }
  }

  /** Returns the next chunk, or null if none comes in time. */
  private byte @Nullable [] next(long millis) throws IOException {
    byte[] chunk;
    try {
      chunk = chunks.poll(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    ended = chunk != null && chunk.length == 0;
    IOException failed = failure;
    if (ended && failed != null) {
      throw failed;
    }
    return chunk;
  }

  private static long millis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** Holds one more chunk, and returns whether one came in time, or the end. */
  private boolean hold(long millis) throws IOException {
    byte[] chunk = ended || size >= MOST_HELD || isTaking() ? null : next(millis);
    if (chunk == null) {
      return false;
    }
    firstMillis = size == 0 ? millis() : firstMillis;
    held = size + chunk.length > held.length ? Arrays.copyOf(held, 2 * held.length) : held;
    for (byte value : chunk) {
      held[size++] = value;
      visible = value == '\n' || value == '\r' ? size : visible;
    }
    visible = ended || (size >= MOST_HELD && visible == 0) ? size : visible;
    return true;
  }

  /** Returns how much a look ahead is sure to see. */
  public int visible() {
    return visible;
  }

  /** Waits until more than so many bytes are visible, and returns whether they came in time. */
  public boolean awaitMoreThan(int bytes, long millis) throws IOException {
    long start = millis();
    boolean open = true;
    while (visible <= bytes && open) {
      open = hold(millis - (millis() - start));
    }
    return visible > bytes;
  }

  /** Waits for the start, and returns whether it is of plain lines, and no JSON array or binary. */
  public boolean holdsLines() throws IOException {
    boolean open = true;
    while (visible == 0 && size < TELLING && open) {
      open = hold(Long.MAX_VALUE);
    }
    byte[] head = Arrays.copyOf(held, Math.min(size, TELLING));
    return Packing.ofContent(head).isEmpty()
        && !new String(head, StandardCharsets.ISO_8859_1)
            .matches("(?s).*[\\x00-\\x08].*|PAR1.*|\\W*?\\[\\s*(\\{.*)?");
  }

  InputStream lookAhead() {
    return new Bytes() {
      @Override
      boolean advance() throws IOException {
        boolean more = awaitMoreThan(at, millis() - firstMillis < LOOKING ? PAUSE : 0);
        bytes = held;
        end = visible;
        return more;
      }
    };
  }

  /** Ends the looking ahead, and takes what to do before each wait for more. */
  public void startTaking(Runnable idle) {
    whenIdle = idle;
  }

  boolean isTaking() {
    return whenIdle != null;
  }

  /** Returns all the bytes, from the first. */
  public InputStream takeAll() {
    return new Bytes() {
      private boolean started;

      @Override
      boolean advance() throws IOException {
        if (!started && size > 0) {
          started = true;
          bytes = held;
          end = size;
          return true;
        }
        if (!ended && chunks.isEmpty() && whenIdle != null) {
          whenIdle.run();
        }
        bytes = ended ? new byte[0] : Objects.requireNonNull(next(Long.MAX_VALUE));
        at = 0;
        end = bytes.length;
        return end > 0;
      }
    };
  }

  @Override
  public void close() {
    pump.interrupt();
  }

  /** It says that nothing is available, so a buffer above asks only when it has run dry. */
  private abstract static class Bytes extends InputStream {
    byte[] bytes = {};
    int at;
    int end;

    /** Finds bytes beyond the end, and returns whether there are any. */
    abstract boolean advance() throws IOException;

    @Override
    public int read() throws IOException {
      return at < end || advance() ? Byte.toUnsignedInt(bytes[at++]) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length > 0 && at == end && !advance()) {
        return -1;
      }
      int count = Math.min(length, end - at);
      System.arraycopy(bytes, at, into, offset, count);
      at += count;
      return count;
    }
  }
}
