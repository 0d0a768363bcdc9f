package dev.thinning.files.internal.numpy;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.packing.Archive;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.input.SparseRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Several NumPy arrays with a row each for every record. A matrix is a column of vectors. */
public final class NpzFormat implements Format, LabelColumn.Taker {
  static final String SUFFIX = ".npy";

  private final List<RowArray> arrays;
  private final FileSchema layout;
  private final NpzSplits splits;
  private long rows;

  /**
   * The arrays that are as long as the table's, and yet may be about other rows. Null until that is
   * read.
   */
  private @Nullable BitSet otherSplit;

  /** Whether some array that is no part of the table has rows like its features. */
  private boolean holdsSplits;

  NpzFormat(Map<String, ? extends RowArray> byName) {
    arrays = List.copyOf(byName.values());
    List<String> names = List.copyOf(byName.keySet());
    List<Column> columns =
        names.stream()
            .map(name -> columnOf(name, Objects.requireNonNull(byName.get(name))))
            .toList();
    layout = new FileSchema(columns, true, firstOf(names, "y", "Y"), firstOf(names, "x", "X"));
    splits = new NpzSplits(arrays, layout);
  }

  /** A zip of one array is left to be read as that array. */
  public static boolean fits(Archive archive) {
    return archive.names().size() > 1
        && archive.names().stream().allMatch(name -> name.endsWith(SUFFIX) && !name.contains("/"));
  }

  public static NpzFormat of(Source source, Archive archive) throws IOException {
    if (archive.names().size() > Limits.ARRAYS) {
      throw Limits.exceeded("the file has", Limits.ARRAYS, "arrays");
    }
    Map<String, NpyArray> byName = new LinkedHashMap<>();
    for (String name : archive.names()) {
      byName.put(
          name.substring(0, name.length() - SUFFIX.length()),
          new NpyArray(source.entry(archive, name)));
    }
    return new NpzFormat(
        byName.keySet().containsAll(CsrMatrix.MARKS) && !byName.containsKey("x")
            ? withMatrix(byName)
            : byName);
  }

  /** Joins the parts of a sparse matrix, as x. */
  private static Map<String, RowArray> withMatrix(Map<String, NpyArray> byName) throws IOException {
    Map<String, RowArray> joined = new LinkedHashMap<>(Map.of("x", new CsrMatrix(byName)));
    joined.putAll(byName);
    CsrMatrix.PARTS.forEach(joined::remove);
    joined.remove("_is_array");
    return joined;
  }

  @Override
  public boolean isSparse() {
    return arrays.get(0) instanceof CsrMatrix;
  }

  private static Column columnOf(String name, RowArray array) {
    Kind kind =
        array.width() != 1
            ? Kind.VECTOR
            : array.type().isNumber() || !array.type().isReadable() ? Kind.NUMBER : Kind.TEXT;
    return new Column(name, kind, array.type().isSingle());
  }

  private static List<Integer> firstOf(List<String> names, String... wanted) {
    return Stream.of(wanted).map(names::indexOf).filter(place -> place >= 0).limit(1).toList();
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public OptionalLong count(ColumnSelection columns) {
    return OptionalLong.of(arrays.get(columns.feature(0)).rows());
  }

  @Override
  public boolean hasCells(int column) {
    return goesWithRows(column) && arrays.get(column).type().isReadable();
  }

  private boolean goesWithRows(int column) {
    return arrays.get(column).rows() == rows && (otherSplit == null || !otherSplit.get(column));
  }

  @Override
  public boolean goTogether(int column, int other) {
    return arrays.get(column).rows() == arrays.get(other).rows()
        && arrays.get(other).type().isReadable();
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    rows = count(columns).orElseThrow();
    requireUsable(columns);
    if (otherSplit == null) {
      otherSplit = splits.asLongButApart(columns);
      holdsSplits = splits.hasOtherThan(columns);
    }
    Map<Integer, RowArray.Cursor> cursors = new HashMap<>();
    try {
      for (int column : columns.all().toArray()) {
        cursors.put(column, arrays.get(column).open());
      }
      Row cells = new Row(cursors);
      for (long row = 0; row < rows; row++) {
        for (RowArray.Cursor cursor : cursors.values()) {
          cursor.next();
        }
        records.accept(cells);
      }
    } finally {
      IOUtils.close(cursors.values().toArray(Closeable[]::new));
    }
  }

  private void requireUsable(ColumnSelection columns) {
    if (arrays.size() > 2 && (columns.featuresAreGuessed() || columns.labelIsGuessed())) {
      throw new InputException(
          "there are no arrays x and y, but " + listArrays() + splits.advice(columns));
    }
    for (int column : columns.all().toArray()) {
      RowArray array = arrays.get(column);
      if (!array.type().isReadable()) {
        throw new InputException(
            "the array " + quote(layout.name(column)) + " " + array.type().whyUnreadable());
      }
      if (array.rows() != rows || rows < 0) {
        throw new InputException("the arrays differ in length: " + listArrays());
      }
    }
    if (columns.label() != ColumnSelection.NO_LABEL
        && layout.kind(columns.label()) == Kind.VECTOR) {
      throw new InputException(
          "the labels, "
              + quote(layout.name(columns.label()))
              + ", have several values in a row; if they are one-hot, save their argmax(1)");
    }
  }

  private String listArrays() {
    return IntStream.range(0, arrays.size())
        .limit(12)
        .mapToObj(c -> quote(layout.name(c)) + " (" + arrays.get(c).describe() + ")")
        .collect(Collectors.joining(", "));
  }

  private final class Row implements Cells {
    private final Map<Integer, RowArray.Cursor> cursors;

    Row(Map<Integer, RowArray.Cursor> cursors) {
      this.cursors = cursors;
    }

    private RowArray.Cursor at(int column) {
      return Objects.requireNonNull(cursors.get(column));
    }

    @Override
    public String text(int column) {
      return layout.kind(column) == Kind.VECTOR
          ? VectorText.format(vector(column))
          : at(column).text(0);
    }

    @Override
    public double number(int column) {
      return at(column).number(0);
    }

    @Override
    public double[] vector(int column) {
      return at(column).vector();
    }

    @Override
    public @Nullable SparseRow sparse(int[] places) {
      SparseRow row =
          places[0] == 0 && IntStream.of(places).skip(1).allMatch(place -> place < 0)
              ? at(0).sparse()
              : null;
      return row != null && row.isFinite() ? row : null;
    }

    @Override
    public boolean copyFloats(int column, int count, float[] into, int offset) {
      return count == arrays.get(column).width() && at(column).copyFloats(0, count, into, offset);
    }
  }

  @Override
  public List<String> extensions() {
    return List.of("npz");
  }

  /**
   * An array of another length is about the whole, such as the classes' names, and is kept whole.
   */
  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    copy(records, null, out);
  }

  @Override
  public void copy(BitSet records, @Nullable LabelColumn labels, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
      for (int column = 0; column < arrays.size(); column++) {
        if (labels != null && column == labels.column()) {
          continue;
        }
        if (hasCells(column)) {
          arrays.get(column).copy(layout.name(column), records, zip);
        } else if (!goesWithRows(column)) {
          arrays.get(column).copyWhole(layout.name(column), zip);
        }
      }
      if (labels != null) {
        NpyArray.of(labels).copy(labels.name(), records, zip);
      }
    }
  }

  @Override
  public Optional<String> copyWarning() {
    return Stream.ofNullable(otherSplit)
        .flatMapToInt(BitSet::stream)
        .mapToObj(column -> quote(layout.name(column)))
        .reduce((some, more) -> some + ", " + more)
        .map(
            names ->
                "arrays that may hold other rows, such as a test set, are copied whole: " + names);
  }

  /**
   * A label keeps its type, so it is copied from a row that has it. Arrays about the whole stay,
   * unless some are another split.
   */
  @Override
  public void create(NewRows made, OutputStream out) throws IOException {
    LabelColumn apart = made.apart();
    NpyArray labels =
        apart != null ? NpyArray.of(apart) : (NpyArray) arrays.get(made.labelColumn());
    Map<String, byte[]> examples = new HashMap<>();
    try (NpyCursor cursor = new NpyCursor(labels)) {
      for (long row = 0; row < rows; row++) {
        cursor.next();
        examples.putIfAbsent(
            apart != null ? apart.words().get((int) row) : cursor.text(0), cursor.bytes());
      }
    }
    try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
      NpyArray.entry("x", zip);
      NpyArray.write(
          made.rows(), made.convention().width(), made.convention().columns().areSingle(), zip);
      NpyArray.entry("y", zip);
      NpyArray.writeHeader(labels.type().code(), new long[] {made.rows().size()}, zip);
      for (int row = 0; row < made.rows().size(); row++) {
        zip.write(Objects.requireNonNull(examples.get(made.label(row))));
      }
      for (int column = 0; column < arrays.size() && !holdsSplits; column++) {
        if (!goesWithRows(column) && !layout.name(column).matches("[xy]")) {
          arrays.get(column).copyWhole(layout.name(column), zip);
        }
      }
    }
  }

  @Override
  public String describe() {
    return "NumPy arrays " + listArrays();
  }

  @Override
  public List<String> warnings() {
    return IntStream.range(0, arrays.size())
        .filter(column -> goesWithRows(column) && !hasCells(column))
        .mapToObj(
            column ->
                "the array "
                    + quote(layout.name(column))
                    + " cannot be read, and will not be written")
        .toList();
  }
}
