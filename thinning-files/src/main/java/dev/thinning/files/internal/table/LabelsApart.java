package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.MissingMarkers;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.numpy.NpzFormat;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.input.SparseRow;
import dev.thinning.model.Columns;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of any format, with its labels from another. They replace any label that it marks. */
final class LabelsApart implements Format {
  private final Format format;
  private final Path file;
  private final MissingMarkers markers;
  private final int label;
  private final FileSchema layout;

  /** Read with the first records, since the chosen columns may decide how many there are. */
  private @Nullable LabelColumn labels;

  LabelsApart(Format format, Path file, MissingMarkers markers) {
    this.format = format;
    this.file = file;
    this.markers = markers;
    FileSchema own = format.layout();
    List<FileSchema.Column> columns = new ArrayList<>(own.columns());
    label = own.labels().size() == 1 ? own.labels().get(0) : own.count();
    if (label == own.count()) {
      String name =
          format instanceof NpzFormat ? "y" : own.named() ? "label" : "column " + (label + 1);
      while (own.hasAll(List.of(name))) {
        name += "_";
      }
      columns.add(new FileSchema.Column(name, FileSchema.Kind.TEXT));
    } else {
      columns.set(label, new FileSchema.Column(own.name(label), FileSchema.Kind.TEXT));
    }
    layout = new FileSchema(columns, own.named(), List.of(label), own.features());
  }

  LabelColumn labels() {
    return Objects.requireNonNull(labels);
  }

  /** Returns whether the format can write the labels, which otherwise go out as delimited text. */
  boolean writesInKind() {
    return format instanceof LabelColumn.Taker taker && taker.takes(labels());
  }

  /** Returns the delimiter of that text. Unlike runs of spaces, tabs can show an empty cell. */
  char delimiter() {
    return format instanceof DelimitedFormat text
        ? (text.delimiter() == ' ' ? '\t' : text.delimiter())
        : ',';
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    ColumnSelection own = columns.without(label);
    if (labels == null) {
      if (columns.label() != label && columns.label() != ColumnSelection.NO_LABEL) {
        throw new InputException("--label and --labels both say what the label is; give only one");
      }
      labels = LabelFile.read(file, markers, countRecords(own), layout.name(label), label);
    }
    Iterator<String> words = labels.words().iterator();
    format.read(
        own, cells -> records.accept(new Row(cells, label, words.hasNext() ? words.next() : "")));
  }

  /** Leaves out the blank ones at the end, which spreadsheets leave behind. */
  private long countRecords(ColumnSelection own) throws IOException {
    OptionalLong stated = format.count(own);
    if (stated.isPresent()) {
      return stated.getAsLong();
    }
    AtomicLong all = new AtomicLong();
    AtomicLong filled = new AtomicLong();
    format.read(
        own,
        cells -> {
          Limits.requireRoom(all.incrementAndGet(), 1);
          filled.set(cells.isBlank() ? filled.get() : all.get());
        });
    return filled.get();
  }

  private record Row(Cells cells, int label, String word) implements Cells {
    @Override
    public String text(int column) {
      return column == label ? word : cells.text(column);
    }

    @Override
    public @Nullable String category(int column) {
      return column == label ? Cells.super.category(column) : cells.category(column);
    }

    @Override
    public boolean isBlank() {
      return cells.isBlank();
    }

    @Override
    public boolean isLiteral(int column) {
      return column == label || cells.isLiteral(column);
    }

    @Override
    public double number(int column) {
      return column == label ? Numbers.parse(word) : cells.number(column);
    }

    @Override
    public double @Nullable [] vector(int column) {
      return cells.vector(column);
    }

    @Override
    public boolean copyFloats(int column, int count, float[] into, int offset) {
      return cells.copyFloats(column, count, into, offset);
    }

    @Override
    public @Nullable SparseRow sparse(int[] places) {
      return cells.sparse(places);
    }
  }

  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    ((LabelColumn.Taker) format).copy(records, labels(), out);
  }

  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    format.create(
        new NewRows(rows.convention(), rows.rows(), rows.labels(), rows.guard(), labels()), out);
  }

  @Override
  public List<String> extensions() {
    return writesInKind() ? format.extensions() : List.of(delimiter() == '\t' ? "tsv" : "csv");
  }

  @Override
  public String describe() {
    return format.describe() + ", and labels from " + file;
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public Format own() {
    return format;
  }

  @Override
  public boolean hasCells(int column) {
    return column == label || format.hasCells(column);
  }

  @Override
  public boolean goTogether(int column, int other) {
    return other == label || format.goTogether(column, other);
  }

  @Override
  public OptionalLong count(ColumnSelection columns) {
    return format.count(columns);
  }

  @Override
  public Columns.Syntax syntax() {
    return format.syntax();
  }

  @Override
  public boolean isSparse() {
    return format.isSparse();
  }

  @Override
  public void forget() {
    format.forget();
  }

  @Override
  public boolean dropsPadding() {
    return format.dropsPadding();
  }

  @Override
  public String firstLine() throws IOException {
    return format.firstLine();
  }

  @Override
  public String place(int record) {
    return format.place(record);
  }

  @Override
  public String place(int record, int column) {
    return column == label ? place(record) + ", in " + file : format.place(record, column);
  }

  @Override
  public List<String> warnings() {
    return format.warnings();
  }

  @Override
  public Optional<String> copyWarning() {
    return format.copyWarning();
  }
}
