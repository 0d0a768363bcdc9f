package dev.thinning.cli.output;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.table.OutputName;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * A command's output files. Each is written beside its target, and they are renamed into place only
 * once all are complete, so a failure or Ctrl-C leaves existing files untouched.
 */
public final class AtomicOutputs implements AutoCloseable {
  /** Writes one file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes one file's text. */
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  /** What to say if printing has failed. */
  public static final String LOST_MESSAGES =
      "the output could not be printed; the disk may be full, or the pipe closed";

  private static final int MOST_LINKS = 40;

  private final Map<Path, Path> targetOfDraft = new LinkedHashMap<>();
  private final Thread cleaner = new Thread(this::discardDrafts);
  private boolean discarded;
  private @Nullable PrintWriter messages;
  private final boolean usesStandardOutput;

  /** Refuses unusable targets now, before the work is done. A null target is not wanted. */
  public AtomicOutputs(List<Path> inputs, @Nullable Path... targets) throws IOException {
    usesStandardOutput =
        Arrays.stream(targets).filter(Objects::nonNull).anyMatch(AtomicOutputs::isStandardOutput);
    List<Path> seen = new ArrayList<>();
    for (Path target : Arrays.stream(targets).filter(Objects::nonNull).toList()) {
      if (Files.isDirectory(target)) {
        throw new InputException(target + ": this is a directory, not a file");
      }
      if (isDevice(target)) {
        continue;
      }
      Path real = resolve(target);
      for (Path name : inputs) {
        Path input = name.toString().equals("-") ? Path.of("/dev/stdin") : name;
        if (Files.exists(real) && Files.exists(input) && Files.isSameFile(real, input)) {
          throw new InputException(target + ": refusing to overwrite the input");
        }
        if (Files.isDirectory(input) && real.startsWith(input.toRealPath())) {
          throw new InputException(
              target + ": refusing to write into the input, where it would pass for a part");
        }
      }
      if (seen.contains(real)) {
        throw new InputException(target + ": two outputs cannot share one file");
      }
      if (!Files.isWritable(real.resolveSibling("."))
          || (Files.exists(real) && !Files.isWritable(real))) {
        throw new AccessDeniedException(target.toString());
      }
      seen.add(real);
    }
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** A pipe or a device cannot be replaced, and is written directly. */
  private static boolean isDevice(Path target) {
    return isStandardOutput(target)
        || target.startsWith("/dev/fd")
        || target.equals(Path.of("/dev/stderr"))
        || (Files.exists(target) && !Files.isRegularFile(target));
  }

  private static boolean isStandardOutput(Path target) {
    return List.of("-", "/dev/stdout", "/dev/fd/1").contains(target.toString());
  }

  /** Returns where messages for a person go: not into standard output, if a file goes there. */
  public PrintWriter messages(CommandLine command) {
    messages = usesStandardOutput ? command.getErr() : command.getOut();
    return messages;
  }

  /** Follows links, so that a link stays one. */
  private static Path resolve(Path name) throws IOException {
    Path target = name;
    for (int hops = 0; !Files.exists(target) && Files.isSymbolicLink(target); hops++) {
      if (hops == MOST_LINKS) {
        throw new InputException(name + ": its links run in a circle");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return Files.exists(target)
        ? target.toRealPath()
        : target
            .toAbsolutePath()
            .resolveSibling(".")
            .normalize()
            .toRealPath()
            .resolve(target.getFileName());
  }

  /** Opens a target for the caller to write and close, or returns null if it is not wanted. */
  public @Nullable OutputStream open(@Nullable Path target) throws IOException {
    if (target == null) {
      return null;
    }
    if (isStandardOutput(target)) {

      return new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)) {
        @Override
        public void close() throws IOException {
          flush();
        }
      };
    }
    Path file = isDevice(target) ? target : newDraft(resolve(target));
    return new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND));
  }

  /** Refuses a name that promises more than plain lines, for the targets that are wanted. */
  public static void requireForLines(@Nullable Path... targets) {
    Arrays.stream(targets).filter(Objects::nonNull).forEach(OutputName::requireForLines);
  }

  /** Writes a target's bytes, unless the target is null. */
  public void write(@Nullable Path target, Content content) throws IOException {
    try (OutputStream out = open(target)) {
      if (out != null) {
        content.writeTo(out);
      }
    }
  }

  /** Writes a target's text in UTF-8, unless the target is null. */
  public void writeText(@Nullable Path target, Text text) throws IOException {
    write(
        target,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.writeTo(writer);
          writer.flush();
        });
  }

  private synchronized Path newDraft(Path target) throws IOException {
    requireAlive();
    // Creating refuses a name that is taken, so it need not come from a slow, secure source.
    String name = ".thin-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createFile(target.resolveSibling(name));
    targetOfDraft.put(draft, target);
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return draft;
  }

  /** Renames every draft into place. Without this, {@link #close} deletes them. */
  public synchronized void commit() throws IOException {
    requireAlive();
    if (messages != null && messages.checkError()) {
      throw new IOException(LOST_MESSAGES);
    }
    for (Map.Entry<Path, Path> entry : targetOfDraft.entrySet()) {
      Files.move(entry.getKey(), entry.getValue(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private void requireAlive() throws IOException {
    if (discarded) {
      throw new IOException("interrupted");
    }
  }

  private synchronized void discardDrafts() {
    discarded = true;
    targetOfDraft.keySet().forEach(draft -> draft.toFile().delete());
  }

  @Override
  public synchronized void close() {
    if (!discarded) {
      discardDrafts();
      Runtime.getRuntime().removeShutdownHook(cleaner);
    }
  }
}
