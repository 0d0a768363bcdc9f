package dev.thinning.files.internal.packing;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.input.Quotes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files in a zip. */
public final class Archive {
  private static final int MOST_ENTRIES = 100_000;
  private static final int MOST_LISTED = 8;

  /** What comes along with data: hidden files, a Mac's forks, and words for people. */
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?is)(.*/)?(\\..*|__MACOSX/.*|Thumbs\\.db|(readme|licen[cs]e|copying)(\\.txt|\\.rst)?|Index|.*\\.(md|pdf|names|html?))");

  /** What is likely to be such words too, unless it is all there is or is named as a table. */
  private static final Pattern SELDOM_DATA =
      Pattern.compile(
          "(?is)(.*/)?(readme|licen[cs]e|copying)(?![^/]*\\.(csv|tsv|tab|dat|data|arff|jsonl?|np[yz]|parquet|xlsx|libsvm|svm)\\b)[^/]*");

  private final Path file;
  private final List<String> names;

  public Archive(Path file) throws IOException {
    this.file = file;
    try (ZipFile zip = open()) {
      if (zip.size() > MOST_ENTRIES) {
        throw Limits.exceeded("the zip has", MOST_ENTRIES, "files");
      }
      names = zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  /** Returns an entry with a fixed date, so that the same content gives the same bytes. */
  public static ZipEntry newEntry(String name) {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    return entry;
  }

  /** A name that is not marked as UTF-8 may be in any code page, and this one takes every byte. */
  private ZipFile open() throws IOException {
    try {
      return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException e) {
      throw new InputException("the zip is damaged, encrypted, cut short, or packed in a rare way");
    }
  }

  public List<String> names() {
    return names;
  }

  public String onlyDataFile() {
    List<String> possible = names.stream().filter(NO_DATA.asMatchPredicate().negate()).toList();
    List<String> likely =
        possible.stream().filter(SELDOM_DATA.asMatchPredicate().negate()).toList();
    List<String> data = likely.isEmpty() ? possible : likely;
    if (names.contains("mimetype") || names.contains("[Content_Types].xml")) {
      throw new InputException(
          "this is an office document, but no .xlsx workbook; save it as that, or as CSV");
    }
    if (data.size() != 1) {
      throw new InputException(
          data.isEmpty()
              ? "the zip holds no data file"
              : data.stream()
                  .limit(MOST_LISTED)
                  .map(Quotes::quote)
                  .collect(
                      Collectors.joining(
                          ", ",
                          "the zip holds " + data.size() + " files, such as ",
                          "; unpack the one that you want")));
    }
    return data.get(0);
  }

  /** Returns how many bytes a file claims to unpack to. */
  long size(String name) throws IOException {
    try (ZipFile zip = open()) {
      return zip.getEntry(name).getSize();
    }
  }

  /** Opens a file. The JDK does not check its checksum, so this does. */
  public InputStream open(String name) throws IOException {
    ZipFile zip = open();
    ZipEntry entry = zip.getEntry(name);
    InputStream checked =
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          private long left = entry.getSize();

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            left -= Math.max(0, count);
            if ((count < 0 || left == 0) && getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException("wrong checksum");
            }
            return count;
          }

          @Override
          public void close() throws IOException {
            zip.close();
          }
        };
    long packed = Math.min(entry.getCompressedSize(), Files.size(file));
    return new Unpacker(Packing.ZIP, checked, () -> packed);
  }
}
