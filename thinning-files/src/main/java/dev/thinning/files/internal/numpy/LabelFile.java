package dev.thinning.files.internal.numpy;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.Vocabulary;
import dev.thinning.files.internal.packing.Packing;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.text.RecordSplitter;
import dev.thinning.files.internal.text.TextFile;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The labels that go with a NumPy matrix: another array, or text with one on each line. */
public final class LabelFile {
  private LabelFile() {}

  /** Reads so many labels. Text with one line more has a header. */
  public static NpyArray read(Path file, long rows) throws IOException {
    try {
      Source source = Source.of(file);
      Optional<Packing> packing =
          Packing.ofContent(source.head(Packing.HEAD)).filter(any -> any != Packing.ZIP);
      source = packing.isPresent() ? source.unpacked(packing.get()) : source;
      boolean binary =
          NpyArray.fits(new String(source.head(Packing.HEAD), StandardCharsets.ISO_8859_1));
      return binary ? new NpyArray(source) : toArray(lines(new TextFile(source, null), rows));
    } catch (InputException e) {
      throw new InputException("its labels, " + file + ": " + e.getMessage());
    }
  }

  private static List<String> lines(TextFile text, long rows) throws IOException {
    Vocabulary words = new Vocabulary();
    List<String> labels = new ArrayList<>();
    try (BufferedReader reader = text.open(0)) {
      RecordSplitter splitter = new RecordSplitter(reader, ',', 0, 0);
      for (RecordSplitter.Fields next;
          labels.size() <= rows + 1 && (next = splitter.next()) != null; ) {
        TextFile.requireRowWithin(next.lastLine() - labels.size());
        if (next.cells().size() > 1) {
          throw new InputException(
              "line " + next.firstLine() + " has several columns, but must have only a label");
        }
        String label = text.decode(next.cells().get(0));
        if (!label.isEmpty()) {
          labels.add(words.word(words.add(label)));
          Limits.requireRoom(labels.size(), 1, false, words.bytes(), text::shareRead);
        }
      }
    }
    boolean header = labels.size() == rows + 1 && labels.lastIndexOf(labels.get(0)) == 0;
    if (labels.size() != rows && !header) {
      throw new InputException(
          labels.size() > rows
              ? "there are more labels than the " + rows + " rows"
              : "there are only " + labels.size() + " labels for " + rows + " rows");
    }
    return labels.subList(header ? 1 : 0, labels.size());
  }

  /** Whole numbers become integers, however numpy.savetxt has spelt them, and the rest strings. */
  private static NpyArray toArray(List<String> labels) throws IOException {
    boolean whole =
        labels.stream()
            .allMatch(
                label ->
                    label.matches("0|-?[1-9]\\d{0,14}|-?\\d\\.\\d+e\\+0\\d")
                        && Numbers.parse(label) % 1 == 0);
    int size =
        whole
            ? Long.BYTES
            : Integer.BYTES * labels.stream().mapToInt(String::length).max().orElse(1);
    Limits.requireRoom(labels.size(), 1 + size / Integer.BYTES);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    NpyArray.writeHeader(
        whole ? "<i8" : "<U" + size / Integer.BYTES, new long[] {labels.size()}, bytes);
    for (String label : labels) {
      ByteBuffer element = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
      if (whole) {
        element.putLong((long) Numbers.parse(label));
      } else {
        label.codePoints().forEach(element::putInt);
      }
      bytes.writeBytes(element.array());
    }
    return new NpyArray(Source.of(new ByteArrayInputStream(bytes.toByteArray())));
  }
}
