package dev.thinning.files.internal.packing;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, which can be read more than once. */
public final class Source {
  private static final int BUFFER_SIZE = 1 << 16;

  private interface Opener {
    InputStream open() throws IOException;
  }

  /** The user's file, as it was when it was opened. */
  private record Stamp(Path file, long size, FileTime modified) {
    /** That of a folder covers the files in it. */
    static Stamp of(Path file) throws IOException {
      long size = 0;
      FileTime latest = Files.getLastModifiedTime(file);
      try (Stream<Path> parts = Files.isDirectory(file) ? Files.list(file) : Stream.of(file)) {
        for (Path part : parts.filter(Files::isRegularFile).toList()) {
          size += Files.size(part);
          latest = Collections.max(List.of(latest, Files.getLastModifiedTime(part)));
        }
      }
      return new Stamp(file, size, latest);
    }

    /** Compares by hand, because the first call of a record's equals is slow to link. */
    boolean isCurrent() throws IOException {
      Stamp now = of(file);
      return size == now.size && modified.equals(now.modified);
    }
  }

  private final Opener opener;
  private final @Nullable Stamp stamp;
  private final List<Packing> packings;

  /** How much of the input the last stream has read, or NaN if its size is unknown. */
  private final DoubleSupplier progress;

  /** Has these very bytes, if a file does. */
  private @Nullable Path file;

  private @Nullable Spool spool;
  private @Nullable LivePipe live;

  private Source(
      Opener opener, @Nullable Stamp stamp, List<Packing> packings, DoubleSupplier progress) {
    this.opener = opener;
    this.stamp = stamp;
    this.packings = packings;
    this.progress = progress;
  }

  /** Opens a file, a folder or a pipe, as it is. */
  public static Source of(Path name) throws IOException {
    Optional<InputStream> pipe = openPipe(name);
    if (pipe.isPresent()) {
      return of(pipe.get());
    }
    Stamp stamp = Stamp.of(name);
    Source source = counting(() -> Files.newInputStream(name), stamp.size, stamp, List.of());
    source.file = name;
    return source;
  }

  /** Opens a name, unless it is that of a plain file or a folder. */
  public static Optional<InputStream> openPipe(Path name) throws IOException {
    if (isStandardInput(name)) {
      return Optional.of(System.in);
    }
    return Files.isRegularFile(name) || Files.isDirectory(name)
        ? Optional.empty()
        : Optional.of(Files.newInputStream(name));
  }

  /** Reads lines as they come. */
  public static Source of(LivePipe pipe) {
    Source source = new Source(pipe::lookAhead, null, List.of(), () -> Double.NaN);
    source.live = pipe;
    return source;
  }

  public static Source of(InputStream pipe) throws IOException {
    Spool spool = new Spool(pipe);
    Source source = new Source(spool::open, null, List.of(), () -> Double.NaN);
    source.spool = spool;
    return source;
  }

  private static Source counting(
      Opener opener, long size, @Nullable Stamp stamp, List<Packing> packings) {
    AtomicReference<LongSupplier> count = new AtomicReference<>(() -> 0);
    Opener counted =
        () -> {
          BoundedInputStream in = counted(opener.open());
          count.set(in::getCount);
          return in;
        };
    return new Source(
        counted,
        stamp,
        packings,
        () -> (double) Objects.requireNonNull(count.get()).getAsLong() / size);
  }

  private static BoundedInputStream counted(InputStream in) throws IOException {
    return BoundedInputStream.builder().setInputStream(in).get();
  }

  public static boolean isStandardInput(Path name) {
    return name.toString().equals("-");
  }

  /** Returns what these bytes unpack to. */
  public Source unpacked(Packing packing) {
    Opener unpacking =
        () -> {
          BoundedInputStream packed = counted(opener.open());
          return new Unpacker(packing, packed, packed::getCount);
        };
    return new Source(unpacking, stamp, and(packing), progress);
  }

  /** Returns one file of the zip that these bytes are. */
  public Source entry(Archive archive, String name) throws IOException {
    return counting(() -> archive.open(name), archive.size(name), stamp, and(Packing.ZIP));
  }

  private List<Packing> and(Packing packing) {
    if (packings.size() == Limits.PACKINGS) {
      throw Limits.exceeded("the file is packed", Limits.PACKINGS, "times over");
    }
    return Stream.concat(packings.stream(), Stream.of(packing)).toList();
  }

  public boolean isPipe() {
    return stamp == null;
  }

  /** Names the ways in which the bytes were packed, if they were. */
  public String describe() {
    return packings.stream().map(Packing::toString).collect(Collectors.joining(", "));
  }

  /** Returns the share of the input that the last stream has read, or NaN if that is unknown. */
  public double shareRead() {
    return progress.getAsDouble();
  }

  public InputStream open() throws IOException {
    return new BufferedInputStream(opener.open(), BUFFER_SIZE);
  }

  /**
   * Opens the bytes for the one pass that takes the rows, after which a live pipe has none left.
   */
  public InputStream openToEnd() throws IOException {
    return live == null || !live.isTaking() ? open() : live.takeAll();
  }

  public boolean isLive() {
    return live != null;
  }

  /** Like {@link #open}, but reads a plain file without a copy in between. */
  public ReadableByteChannel openChannel() throws IOException {
    return file == null ? Channels.newChannel(open()) : FileChannel.open(file);
  }

  public byte[] head(int length) throws IOException {
    try (InputStream in = opener.open()) {
      return in.readNBytes(length);
    }
  }

  /** Returns the bytes as a file, for a format that must seek. */
  public Path whole() throws IOException {
    if (file == null) {
      Spool saved = spool == null ? new Spool(opener.open()) : spool;
      saved.drain();
      file = saved.file();
    }
    return file;
  }

  public void requireUnchanged() throws IOException {
    if (stamp != null && !stamp.isCurrent()) {
      throw new InputException(stamp.file + ": the file changed after it was read");
    }
  }

  /** Returns whether this has no bytes of its own, but is the folder that {@link #whole} names. */
  public boolean isFolder() {
    return file != null && Files.isDirectory(file);
  }
}
