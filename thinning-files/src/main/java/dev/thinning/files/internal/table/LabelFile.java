package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.Vocabulary;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.files.internal.numpy.NpyFormat;
import dev.thinning.files.internal.packing.Packing;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.text.RecordSplitter;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.input.CellText;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The labels that go with a file of features: a NumPy array, or any table of one column. */
final class LabelFile {
  /** Whole numbers as people spell them, and as numpy.savetxt does. */
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,14}|-?\\d\\.\\d+e\\+0\\d");

  private final Source source;
  private final MissingMarkers markers;
  private final long records;
  private final Vocabulary distinct = new Vocabulary();
  private final List<String> words = new ArrayList<>();

  /** The places of the lines with nothing on them. */
  private final BitSet blanks = new BitSet();

  private LabelFile(Source source, MissingMarkers markers, long records) {
    this.source = source;
    this.markers = markers;
    this.records = records;
  }

  /** Reads a label for each of so many records, as a column of that name and place. */
  static LabelColumn read(Path file, MissingMarkers markers, long records, String name, int column)
      throws IOException {
    try {
      Source source = Source.of(file);
      Optional<Packing> packing =
          source.isFolder()
              ? Optional.empty()
              : Packing.ofContent(source.head(Packing.HEAD)).filter(any -> any != Packing.ZIP);
      return new LabelFile(packing.map(source::unpacked).orElse(source), markers, records)
          .read(name, column);
    } catch (InputException e) {
      throw new InputException("its labels, " + file + ": " + e.getMessage());
    }
  }

  private LabelColumn read(String name, int column) throws IOException {
    Format format =
        Formats.isLines(source)
            ? null
            : Formats.recognise(source, FormatHints.of(markers)).format();
    if (format == null) {
      readLines();
    } else {
      readColumn(format);
    }
    if (words.size() != records) {
      throw new InputException(
          words.size() > records
              ? "there are more labels than the "
                  + records
                  + " rows"
                  + (words.size() == records + 1
                      ? "; if the first line is a header, remove it"
                      : "")
              : "there are only " + words.size() + " labels for " + records + " rows");
    }
    Set<String> present =
        words.stream().filter(word -> !word.isEmpty()).collect(Collectors.toSet());
    boolean whole =
        present.stream()
            .allMatch(word -> WHOLE.matcher(word).matches() && Numbers.parse(word) % 1 == 0);
    if (whole) {
      Map<String, String> plain =
          present.stream().collect(Collectors.toMap(word -> word, CellText::canonical));
      words.replaceAll(word -> plain.getOrDefault(word, ""));
    }
    return new LabelColumn(
        name, column, words, whole, format instanceof NpyFormat array ? array.source() : null);
  }

  private void add(String word) {
    words.add(distinct.word(distinct.add(word)));
    Limits.requireRoom(words.size(), 1, false, distinct.bytes(), source::shareRead);
  }

  private void readColumn(Format format) throws IOException {
    FileSchema layout = format.layout();
    List<Integer> used =
        IntStream.range(0, layout.count())
            .filter(c -> layout.kind(c) != FileSchema.Kind.UNUSED)
            .boxed()
            .toList();
    if (used.size() != 1 || layout.kind(used.get(0)) == FileSchema.Kind.VECTOR) {
      throw new InputException(
          "it has several values in a row, but must have only a label; if they are one-hot, save their argmax(1)");
    }
    format.read(
        ColumnSelection.of(layout, ColumnSelection.NO_LABEL, used, List.of()),
        cells -> add(Objects.requireNonNullElse(markers.category(cells, used.get(0)), "")));
  }

  /**
   * The number of records shows whether there is a header, and whether an empty line is a label.
   */
  private void readLines() throws IOException {
    TextFile text = new TextFile(source, null);
    boolean indexed = false;
    try (BufferedReader reader = text.open(0)) {
      RecordSplitter splitter = new RecordSplitter(reader, ',');
      int filled = 0;
      for (RecordSplitter.Fields next;
          filled <= records + 1 && (next = splitter.next()) != null; ) {
        List<String> cells = next.cells();
        // By default, pandas writes its nameless index first.
        indexed |= words.isEmpty() && cells.size() == 2 && cells.get(0).isEmpty();
        if (cells.size() > (indexed ? 2 : 1)) {
          throw new InputException(
              "line " + next.firstLine() + " has several columns, but must have only a label");
        }
        String word = text.decode(cells.get(cells.size() - 1));
        boolean quoted = next.quoted().get(cells.size() - 1);
        boolean blank = word.isEmpty() && !quoted && cells.size() == 1;
        blanks.set(words.size(), blank);
        filled += blank ? 0 : 1;
        TextFile.requireRowWithin(next.lastLine() - filled);
        add(markers.isMissing(word, quoted) ? "" : word);
      }
    }
    while (!words.isEmpty() && blanks.get(words.size() - 1)) {
      words.remove(words.size() - 1);
    }
    if (words.size() != records && !hasHeader()) {
      List<String> filled =
          IntStream.range(0, words.size())
              .filter(i -> !blanks.get(i))
              .mapToObj(words::get)
              .toList();
      words.clear();
      words.addAll(filled);
    }
    if (indexed || hasHeader() || startsWithName()) {
      words.remove(0);
    }
  }

  /** With a label too few, a header would pass for one, and shift all the others. */
  private boolean startsWithName() {
    return words.size() > 2
        && words.lastIndexOf(words.get(0)) == 0
        && (FileSchema.isLabelName(words.get(0))
            || (Numbers.isText(words.get(0))
                && words.stream().skip(1).distinct().noneMatch(Numbers::isText)));
  }

  /** A header is a line too many, and is like no label. */
  private boolean hasHeader() {
    return words.size() == records + 1
        && !words.get(0).isEmpty()
        && words.lastIndexOf(words.get(0)) == 0;
  }
}
