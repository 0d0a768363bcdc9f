package dev.thinning.files.internal.numpy;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.input.Booleans;
import dev.thinning.input.CellText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A NumPy matrix whose label is one of its columns. */
public final class NpyFormat implements Format {
  private final NpyArray array;
  private final FileSchema layout;

  public NpyFormat(NpyArray array) {
    this.array = array;
    NpyType type = array.type();
    if (!type.isReadable()) {
      throw new InputException("the array " + type.whyUnreadable());
    }
    if (array.rows() < 0 || array.width() == 0) {
      throw new InputException("the array has no rows of values");
    }
    Limits.requireColumns(array.width(), "a row of the array");
    List<FileSchema.Column> columns =
        IntStream.rangeClosed(1, array.width())
            .mapToObj(
                number ->
                    new FileSchema.Column(
                        "column " + number, FileSchema.Kind.NUMBER, type.isSingle()))
            .toList();
    layout = new FileSchema(columns, false, List.of());
  }

  /** Returns the file, which may be inside a zip. */
  public Source source() {
    return array.source();
  }

  /** Returns this matrix as the features x of an archive. */
  public Format asArrays() {
    return new NpzFormat(Map.of("x", array));
  }

  @Override
  public FileSchema layout() {
    return layout;
  }

  @Override
  public OptionalLong count(ColumnSelection columns) {
    return OptionalLong.of(array.rows());
  }

  @Override
  public void read(ColumnSelection columns, Consumer<Cells> records) throws IOException {
    try (NpyCursor cursor = new NpyCursor(array)) {
      Row cells = new Row(cursor);
      for (long row = 0; row < array.rows(); row++) {
        cursor.next();
        requireClass(columns, cursor);
        records.accept(cells);
      }
    }
  }

  /** An embedding's last value would otherwise make each row a class of its own. */
  private static void requireClass(ColumnSelection columns, NpyCursor cursor) {
    double label = columns.labelIsGuessed() ? cursor.number(columns.label()) : 0;
    if (label > Math.floor(label)) {
      throw new InputException(
          "the last column has fractions, such as %s, so it does not look like the label; if the labels are in another file, give --labels FILE, and %s"
              .formatted(
                  cursor.text(columns.label()),
                  cursor.number(0) % 1 == 0
                      ? "if they are the first column, give --label 1"
                      : "else say with --label which column they are"));
    }
  }

  private record Row(NpyCursor cursor) implements Cells {
    @Override
    public String text(int column) {
      return cursor.text(column);
    }

    @Override
    public double number(int column) {
      return cursor.number(column);
    }

    @Override
    public boolean copyFloats(int column, int count, float[] into, int offset) {
      return cursor.copyFloats(column, count, into, offset);
    }
  }

  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public void copy(BitSet records, OutputStream out) throws IOException {
    array.copy(records, out);
  }

  @Override
  public void create(NewRows rows, OutputStream out) throws IOException {
    List<double[]> matrix = new ArrayList<>();
    for (int row = 0; row < rows.rows().size(); row++) {
      String word = rows.label(row);
      double label = Numbers.isNumber(word) ? Numbers.parse(word) : Booleans.parse(word);
      if (Double.isNaN(label)
          || (Numbers.isNumber(word) && !CellText.canonical(word).equals(word))) {
        throw new InputException(
            "a matrix of numbers cannot hold the label "
                + quote(word)
                + "; end the output's name in .csv");
      }
      matrix.add(
          rows.withLabel(Arrays.stream(rows.rows().get(row)).boxed(), label).stream()
              .mapToDouble(value -> value)
              .toArray());
    }
    NpyArray.write(matrix, rows.convention().width() + 1, array.type().isSingle(), out);
  }

  @Override
  public String describe() {
    return Format.join("NumPy array", array.describe(), array.source().describe());
  }
}
