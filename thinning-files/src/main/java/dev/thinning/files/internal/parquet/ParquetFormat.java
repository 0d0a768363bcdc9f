package dev.thinning.files.internal.parquet;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.columns.Precedent;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.input.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Parquet, in one file or a folder of parts. Nested columns other than vectors cannot be read as
 * cells, but are copied like any other.
 */
public final class ParquetFormat implements Format, LabelColumn.Taker {
  /** Enough bytes to tell it by. */
  static final int HEAD = 16;

  private final List<ParquetFile> parts = new ArrayList<>();
  private final String packing;
  private final MessageType schema;
  private final ParquetNotes notes;
  private final FileSchema layout;
  private final BitSet classLabels = new BitSet();
  private final boolean signedZeros;

  /** The columns to which later parts add categories. Known once they have been written. */
  private final Set<String> outgrown = new HashSet<>();

  public ParquetFormat(Source source, Precedent precedent) throws IOException {
    signedZeros = precedent.hadValue("-0.0");
    if (source.isFolder()) {
      List<Path> files = ParquetParts.in(source.whole());
      packing = "in " + Words.count(files.size(), "part");
      for (Path file : files) {
        addPart(file);
      }
    } else {
      packing = source.describe();
      parts.add(ParquetFile.of(source.whole()));
    }
    schema = parts.get(0).metadata().getSchema();
    Limits.requireColumns(schema.getFieldCount(), "the schema");
    notes = parts.get(0).notes();
    List<Column> columns = new ArrayList<>();
    for (Type field : schema.getFields()) {
      Column column = ParquetCells.columnOf(field);
      boolean rowNames =
          FileSchema.isRowNames(column.name()) || notes.pandas().isIndex(column.name());
      classLabels.set(
          columns.size(),
          column.kind() == Kind.NUMBER
              && notes.isClassLabel(column.name())
              && !precedent.hadValue("-1"));
      columns.add(
          rowNames && column.kind() != Kind.NESTED
              ? new Column(column.name(), Kind.UNUSED)
              : column);
    }
    layout = new FileSchema(columns, true, List.of());
  }

  /** A part with no rows may not know its types, so it counts only while there is no other. */
  private void addPart(Path file) throws IOException {
    String name = quote(String.valueOf(file.getFileName()));
    ParquetFile part;
    try {
      part = ParquetFile.of(file);
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage());
    }
    if (parts.isEmpty() || parts.get(0).rows() == 0) {
      parts.clear();
      parts.add(part);
    } else if (part.rows() > 0) {
      if (!parts.get(0).notes().agreesWith(part.notes())) {
        throw new InputException(
            "%s has other columns, types or classes than %s, so they are not parts of one table"
                .formatted(name, quote(String.valueOf(parts.get(0).file().getFileName()))));
      }
      parts.add(part);
    }
  }

  /** Tells Parquet from a text file whose first column happens to be named PAR1. */
  public static boolean fits(String head) {
    return head.startsWith("PAR1")
        && head.chars().limit(HEAD).anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
  }

  private void forEachRow(ParquetFile.RowHandler handler) throws IOException {
    for (ParquetFile part : parts) {
      part.forEachRow(handler);
    }
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public boolean holdsClasses(int column) {
    return classLabels.get(column);
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    forEachRow(
        row ->
            ParquetFile.guarded(
                () -> {
                  records.accept(new ParquetCells(row, classLabels, signedZeros));
                  return row;
                }));
  }

  @Override
  public OptionalLong count(ColumnSelection columns) {
    return OptionalLong.of(parts.stream().mapToLong(ParquetFile::rows).sum());
  }

  @Override
  public List<String> extensions() {
    return List.of("parquet", "pq");
  }

  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    copy(records, null, out);
  }

  @Override
  public void copy(BitSet records, @Nullable LabelColumn labels, OutputStream out)
      throws IOException {
    List<Type> fields = new ArrayList<>(schema.getFields());
    Stream.ofNullable(labels).map(ParquetRows::typeOf).forEach(fields::add);
    List<PandasNotes.Range> ranges =
        parts.stream()
            .flatMap(part -> part.notes().pandas().range(part.rows(), layout.names()).stream())
            .toList();
    Optional<PandasNotes.Range> index =
        ranges.stream().findFirst().filter(any -> ranges.size() == parts.size());
    PrimitiveIterator.OfLong ids = ranges.stream().flatMapToLong(PandasNotes.Range::ids).iterator();
    index.map(range -> PlainType.LONG.column(range.column())).ifPresent(fields::add);
    MessageType wider = new MessageType(schema.getName(), fields);
    ParquetOutput output = open(wider, out);
    AtomicInteger next = new AtomicInteger();
    forEachRow(
        row -> {
          int record = next.getAndIncrement();
          long id = index.isPresent() ? ids.nextLong() : 0;
          if (records.get(record)) {
            Group written = ParquetRows.widened(row, wider);
            if (labels != null) {
              ParquetRows.addLabel(labels.words().get(record), labels, written, labels.column());
            }
            index.ifPresent(range -> written.add(fields.size() - 1, id));
            output.write(written);
          }
        });
    output.finish(notes.describing(wider, index, outgrown));
  }

  /** A label keeps its type, so it is copied from a row that has it. */
  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    LabelColumn apart = rows.apart();
    int label = rows.labelColumn();
    Map<String, Group> examples = new HashMap<>();
    if (apart == null) {
      forEachRow(
          row ->
              examples.putIfAbsent(
                  new ParquetCells(row, classLabels, signedZeros).text(label), row));
    }
    List<NewRows.Field> fields = rows.fields();
    MessageType made =
        new MessageType(
            schema.getName(),
            rows.withLabel(
                fields.stream().map(field -> ParquetRows.typeOf(field, rows, schema)),
                apart == null ? schema.getType(label) : ParquetRows.typeOf(apart)));
    int place = rows.labelPlace();
    ParquetOutput output = open(made, out);
    for (int row = 0; row < rows.rows().size(); row++) {
      Group record = new SimpleGroup(made);
      double[] values = rows.rows().get(row);
      for (int i = 0; i < fields.size(); i++) {
        ParquetVectors.write(fields.get(i).of(values), record, i < place ? i : i + 1);
      }
      if (apart == null) {
        ParquetRows.copy(
            Objects.requireNonNull(examples.get(rows.label(row))), label, record, place);
      } else {
        ParquetRows.addLabel(rows.label(row), apart, record, place);
      }
      output.write(record);
    }
    output.finish(notes.describing(made, Optional.empty(), outgrown));
  }

  private ParquetOutput open(MessageType columns, OutputStream out) throws IOException {
    Map<String, Set<Binary>> categories = new HashMap<>();
    for (Type column : columns.getFields()) {
      if (notes.isCategorical(column.getName())
          && column.isPrimitive()
          && column.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
        Set<Binary> words = new LinkedHashSet<>(parts.get(0).dictionaryOf(column.getName()));
        for (ParquetFile part : parts.subList(1, parts.size())) {
          if (words.addAll(part.dictionaryOf(column.getName()))) {
            outgrown.add(column.getName());
          }
        }
        categories.put(column.getName(), words);
      }
    }
    return new ParquetOutput(columns, categories, out);
  }

  @Override
  public String describe() {
    return Format.join("Parquet", packing);
  }
}
